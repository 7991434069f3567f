#include "device/opencl/harvest.h"

#include "device/plane.h"
#include "sampling/map.h"

enum { TASK = 1 << 13 };

gboolean bb_cl_harvest_is_sound(const BbClHarvest *harvest, guint32 checksum) {
  for (gsize i = 0; i < harvest->bytes / sizeof *harvest->counts; i++)
    checksum -= bb_cl_check(i, harvest->counts[i]);
  for (guint i = 0; i < harvest->spills->len; i++) {
    const BbClSpill *spill = &g_array_index(harvest->spills, BbClSpill, i);
    if (spill->cell >= bb_view_cells(&harvest->histogram->view) || spill->parity > 1 ||
        spill->plane >= harvest->planes.count || spill->exponent > BB_MAX_EXPONENT)
      return FALSE;
  }
  return checksum == 0;
}

typedef struct {
  const BbClHarvest *harvest;
  gsize next;
} Work;

static gboolean claim(Work *work, gsize count, gsize *first, gsize *end) {
  *first = __atomic_fetch_add(&work->next, TASK, __ATOMIC_RELAXED);
  *end = MIN(*first + TASK, count);
  return *first < count;
}

static void deposit_planes(G_GNUC_UNUSED int worker, gpointer data) {
  const BbClHarvest *harvest = ((Work *)data)->harvest;
  BbHistogram *histogram = harvest->histogram;
  const gsize cells = bb_view_cells(&histogram->view);
  for (gsize first, end; claim(data, cells, &first, &end);)
    for (int p = 0; p < harvest->planes.count; p++)
      bb_plane_add(histogram, harvest->planes.channels[p],
                   harvest->counts + p * bb_plane_size(histogram), first, end);
}

static void deposit_spills(G_GNUC_UNUSED int worker, gpointer data) {
  const BbClHarvest *harvest = ((Work *)data)->harvest;
  for (gsize i, end; claim(data, harvest->spills->len, &i, &end);)
    for (; i < end; i++) {
      const BbClSpill *spill = &g_array_index(harvest->spills, BbClSpill, i);
      const unsigned channels = harvest->planes.channels[spill->plane];
      if (spill->amount)
        bb_plane_bypass(harvest->histogram, channels, spill->cell, spill->parity, spill->amount,
                        spill->exponent);
      else
        bb_plane_carry(harvest->histogram, channels, spill->cell, spill->parity, 1, 32);
    }
}

void bb_cl_harvest_deposit(const BbClHarvest *harvest, BbPool *pool, int threads) {
  bb_pool_run(pool, threads, deposit_planes, &(Work){harvest});
  bb_pool_run(pool, threads, deposit_spills, &(Work){harvest});
}
