#include "store/checkpoint.h"

#include "base/error.h"
#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

/* The lock is on a file beside the checkpoint, since each save replaces the checkpoint itself. */
struct BbClaim {
  char *path, *lock_path;
  int fd;
};

/* A lock on a file that its last owner has just removed would keep nobody out. */
static gboolean still_named(int fd, const char *path) {
  struct stat held;
  struct stat named;
  return fstat(fd, &held) == 0 && stat(path, &named) == 0 && held.st_ino == named.st_ino;
}

static int open_locked(const char *path) {
  for (;;) {
    int fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (fd < 0)
      return -1;
    int cause = flock(fd, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    if (!cause && still_named(fd, path))
      return fd;
    close(fd);
    errno = cause;
    if (cause)
      return -1;
  }
}

BbClaim *bb_checkpoint_claim(const char *path, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED, _("The checkpoint “%s” is not a regular file"),
                name);
    return NULL;
  }
  if (!bb_output_check(path, error))
    return NULL;
  char *target = realpath(path, NULL);
  g_autofree char *lock_path = g_strconcat(target ? target : path, ".lock", NULL);
  free(target);
  int fd = open_locked(lock_path);
  if (fd < 0 && errno == EWOULDBLOCK)
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED,
                _("The checkpoint “%s” is in use by another render"), name);
  else if (fd < 0)
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED, _("Cannot lock the checkpoint “%s”: %s"), name,
                g_strerror(errno));
  if (fd < 0)
    return NULL;
  BbClaim *claim = g_new(BbClaim, 1);
  *claim = (BbClaim){g_strdup(path), g_steal_pointer(&lock_path), fd};
  return claim;
}

void bb_claim_free(BbClaim *claim) {
  if (!claim)
    return;
  g_unlink(claim->lock_path);
  close(claim->fd);
  g_free(claim->lock_path);
  g_free(claim->path);
  g_free(claim);
}

typedef struct {
  BbOutput *output;
  const BbHalt *halt;
} Writing;

static gboolean write_bytes(gconstpointer bytes, gsize size, gpointer data, GError **error) {
  const Writing *writing = data;
  if (writing->halt && bb_halted(writing->halt))
    return bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Cancelled"));
  return bb_output_write(writing->output, bytes, size, error);
}

gboolean bb_checkpoint_write(const BbClaim *claim, const BbRecord *record, const BbHalt *halt,
                             GError **error) {
  g_autoptr(GError) problem = NULL;
  g_autoptr(BbOutput) output = bb_output_open(claim->path, TRUE, &problem);
  if (output && bb_record_encode(record, write_bytes, &(Writing){output, halt}, &problem) &&
      bb_output_commit(output, TRUE, &problem))
    return TRUE;
  return bb_fail(error, problem->domain == BB_ERROR ? problem->code : BB_ERROR_FAILED,
                 g_file_test(claim->path, G_FILE_TEST_EXISTS)
                     ? _("%s. The previous checkpoint is kept")
                     : _("%s. No checkpoint is saved yet"),
                 problem->message);
}

static GBytes *map_file(const char *path, GError **error) {
  int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (fd < 0) {
    g_set_error_literal(error, BB_ERROR, BB_ERROR_FAILED, g_strerror(errno));
    return NULL;
  }
  struct stat status;
  g_autoptr(GMappedFile) file = NULL;
  if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode))
    file = g_mapped_file_new_from_fd(fd, FALSE, error);
  else
    g_set_error_literal(error, BB_ERROR, BB_ERROR_FORMAT, _("it is not a Buddhabrot checkpoint"));
  close(fd);
  return file ? g_mapped_file_get_bytes(file) : NULL;
}

BbRecord *bb_checkpoint_read(const char *path, BbReadDepth depth, GError **error) {
  g_autoptr(GBytes) bytes = map_file(path, error);
  BbRecord *record = bytes ? bb_record_decode(bytes, depth, error) : NULL;
  if (!record) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, _("Cannot read the checkpoint “%s”: "), name);
  }
  return record;
}
