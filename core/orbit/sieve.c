#include "orbit/sieve.h"

static void note_lanes(BbHits *hits) {
  BbSieve *sieve = (BbSieve *)hits;
  for (int i = 0; i < hits->count; i++)
    sieve->lanes_hit |= 1U << hits->tag[i];
  hits->count = 0;
}

static void sift(BbSlice orbits, G_GNUC_UNUSED unsigned channels, gpointer data) {
  BbSieve *sieve = data;
  const BbScene *scene = sieve->scene;
  for (int done = 0; done < orbits.count; done += BB_BUNDLE) {
    const BbSlice bundle = bb_bundle_at(orbits, done);
    scene->kernel->replay(&scene->formula, &scene->view, bundle, bb_lane_tags, &sieve->hits,
                          sieve->halt);
    note_lanes(&sieve->hits);
    for (; sieve->lanes_hit; sieve->lanes_hit &= sieve->lanes_hit - 1) {
      int index = bundle.first + __builtin_ctz(sieve->lanes_hit);
      BbFind find = {bb_list_orbit(bundle.list, index),
                     (int)bb_list_get(bundle.list, BB_FIELD_END, index)};
      g_array_append_val(sieve->finds, find);
    }
  }
}

BbSieve *bb_sieve_new(const BbScene *scene, const BbHalt *halt) {
  BbSieve *sieve = g_new0(BbSieve, 1);
  sieve->hits.flush = note_lanes;
  sieve->scene = scene;
  sieve->halt = halt;
  sieve->tracer = bb_tracer_new(scene, halt, NULL, sift, sieve);
  sieve->finds = g_array_new(FALSE, FALSE, sizeof(BbFind));
  return sieve;
}

void bb_sieve_free(BbSieve *sieve) {
  bb_tracer_free(sieve->tracer);
  g_array_unref(sieve->finds);
  g_free(sieve);
}
