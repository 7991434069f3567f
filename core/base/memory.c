#include "base/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

static guint64 limit_in_file(const char *path) {
  g_autofree char *text = NULL;
  guint64 limit = 0;
  if (g_file_get_contents(path, &text, NULL, NULL))
    limit = g_ascii_strtoull(text, NULL, 10);
  return limit ? limit : G_MAXUINT64;
}

guint64 bb_memory_limit(void) {
  guint64 limit = (guint64)sysconf(_SC_PHYS_PAGES) * (guint64)sysconf(_SC_PAGESIZE);
  guint64 cgroup2 = limit_in_file("/sys/fs/cgroup/memory.max");
  guint64 cgroup1 = limit_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  limit = MIN(limit, MIN(cgroup1, cgroup2));
  struct rlimit own;
  if (getrlimit(RLIMIT_AS, &own) == 0 && own.rlim_cur != RLIM_INFINITY)
    limit = MIN(limit, own.rlim_cur);
  return MIN(limit, G_MAXSSIZE);
}

/* Hits land anywhere in a block, so with small pages most of them would miss the TLB. A huge page
 * needs an aligned address, so a large block is cut out of a larger mapping. */
static const gsize HUGE_PAGE = 2 << 20;

static gsize rounded(gsize bytes) {
  return bytes < HUGE_PAGE / 2 ? bytes : (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

gpointer bb_block_new(gsize bytes) {
  bytes = rounded(bytes);
  const gsize slack = bytes < HUGE_PAGE ? 0 : HUGE_PAGE;
  char *mapping =
      mmap(NULL, bytes + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) // NOLINT(performance-no-int-to-ptr): the macro is a cast
    return NULL;
  if (!slack)
    return mapping;
  const gsize head = -(guintptr)mapping % HUGE_PAGE;
  if (head)
    munmap(mapping, head);
  munmap(mapping + head + bytes, slack - head);
#ifdef MADV_HUGEPAGE
  madvise(mapping + head, bytes, MADV_HUGEPAGE);
#endif
  return mapping + head;
}

void bb_block_free(gpointer block, gsize bytes) {
  if (block)
    munmap(block, rounded(bytes));
}
