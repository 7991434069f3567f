#include "device/opencl/readback.h"

#include "device/plane.h"
#include "sampling/map.h"

enum { TASK = 1 << 13 };

gboolean bb_cl_readback_is_sound(const BbClReadback *readback, guint32 checksum) {
  for (gsize i = 0; i < readback->bytes / sizeof *readback->counts; i++)
    checksum -= bb_cl_check(i, readback->counts[i]);
  for (guint i = 0; i < readback->spills->len; i++) {
    const BbClSpill *spill = &g_array_index(readback->spills, BbClSpill, i);
    if (spill->cell >= bb_view_cells(&readback->histogram->view) || spill->parity > 1 ||
        spill->plane >= readback->planes.count || spill->exponent > BB_MAX_EXPONENT)
      return FALSE;
  }
  return checksum == 0;
}

typedef struct {
  const BbClReadback *readback;
  gsize next;
} Work;

static gboolean claim(Work *work, gsize count, gsize *first, gsize *end) {
  *first = __atomic_fetch_add(&work->next, TASK, __ATOMIC_RELAXED);
  *end = MIN(*first + TASK, count);
  return *first < count;
}

static void deposit_planes(G_GNUC_UNUSED int worker, gpointer data) {
  const BbClReadback *readback = ((Work *)data)->readback;
  BbHistogram *histogram = readback->histogram;
  const gsize cells = bb_view_cells(&histogram->view);
  for (gsize first, end; claim(data, cells, &first, &end);)
    for (int p = 0; p < readback->planes.count; p++)
      bb_plane_add(histogram, readback->planes.channels[p],
                   readback->counts + p * bb_plane_size(histogram), first, end);
}

static void deposit_spills(G_GNUC_UNUSED int worker, gpointer data) {
  const BbClReadback *readback = ((Work *)data)->readback;
  for (gsize i, end; claim(data, readback->spills->len, &i, &end);)
    for (; i < end; i++) {
      const BbClSpill *spill = &g_array_index(readback->spills, BbClSpill, i);
      const unsigned channels = readback->planes.channels[spill->plane];
      if (spill->amount)
        bb_plane_bypass(readback->histogram, channels, spill->cell, spill->parity, spill->amount,
                        spill->exponent);
      else
        bb_plane_carry(readback->histogram, channels, spill->cell, spill->parity, 1, 32);
    }
}

void bb_cl_readback_deposit(const BbClReadback *readback, BbPool *pool, int threads) {
  bb_pool_run(pool, threads, deposit_planes, &(Work){readback});
  bb_pool_run(pool, threads, deposit_spills, &(Work){readback});
}
