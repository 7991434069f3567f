/* Preloaded, it makes every file system one without locks or unnamed files. */
#include <errno.h>
#include <string.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <unistd.h>

int flock(int fd, int operation) {
  (void)fd;
  (void)operation;
  errno = ENOSYS;
  return -1;
}

int access(const char *name, int type) {
  errno = ENOENT;
  return strstr(name, "/proc/self/fd/") ? -1 : (int)syscall(SYS_faccessat, AT_FDCWD, name, type);
}
