/* Records that hold more than one estimate: long continuations, and shards of different maps. */
#include "helpers.h"

#include "render/resume.h"
#include "store/checkpoint.h"
#include "store/merge.h"

#define ZOOM "size=24x24 max-iterations=400/40 center=-0.1592-1.0317i span=0.03 "
#define WHOLE "size=24x24 max-iterations=60/10 "

static BbRecord *continued(BbRecord *record, const char *key, const char *value) {
  BbSettings settings = record->settings;
  g_assert_true(
      bb_settings_assign(&settings, bb_setting_find(key, NULL), value, BB_FROM_USER, NULL));
  return bb_job_finish(bb_job_start(&settings, record, NULL), NULL);
}

static char *saved(const BbRecord *record, const char *name) {
  char *path = scratch_path(name);
  g_autoptr(BbClaim) claim = bb_checkpoint_claim(path, NULL, NULL);
  g_assert_true(bb_checkpoint_write(claim, record, NULL, NULL));
  return path;
}

static void assert_equal_density(const BbRecord *a, const BbRecord *b) {
  g_autofree float *first = density_of(a);
  g_autofree float *second = density_of(b);
  g_assert_cmpmem(first, density_size(a) * sizeof *first, second, density_size(b) * sizeof *second);
}

static void test_a_long_continuation_learns_a_new_map(void) {
  g_autoptr(BbRecord) longer = continued(render(ZOOM, "samples=50k"), "samples", "1500k");
  g_autoptr(BbRecord) fresh = render(ZOOM, "samples=1500k");
  g_assert_true(bb_map_equal(longer->current.map, fresh->current.map));
  g_assert_cmpint(bb_record_estimates(longer), ==, 1);
  g_assert_cmpuint(bb_record_samples(longer), ==, 1500000);
  g_assert_cmpfloat_with_epsilon(channel_mean(longer, 1) / channel_mean(fresh, 1), 1, 0.02);
}

static void test_a_short_one_keeps_its_map(void) {
  g_autoptr(BbRecord) first = render(WHOLE, "samples=200k");
  g_autoptr(BbRecord) longer = continued(render(WHOLE, "samples=200k"), "samples", "700k");
  g_assert_true(bb_map_equal(longer->current.map, first->current.map));
}

static void test_two_estimates_are_stored_and_continued(void) {
  g_autoptr(BbRecord) both = continued(render(WHOLE, "samples=200k"), "samples", "1M");
  g_autoptr(BbRecord) fresh = render(WHOLE, "samples=1M");
  g_assert_cmpint(bb_record_estimates(both), ==, 2);
  g_assert_cmpfloat_with_epsilon(channel_mean(both, 0) / channel_mean(fresh, 0), 1, 0.01);
  g_autofree char *path = saved(both, "both.buddha");
  g_autoptr(BbRecord) read = bb_checkpoint_read(path, BB_READ_ALL, NULL);
  assert_equal_density(read, both);
  read = continued(read, "samples", "1500k");
  both = continued(both, "samples", "1500k");
  assert_equal_density(read, both);
}

static void test_a_full_map_is_kept(void) {
  g_autoptr(BbRecord) record = render(WHOLE, "samples=200k");
  record->settings = settings_of(WHOLE "samples=1e15");
  g_assert_true(bb_outgrows_map(record, 0));
  record->current.plan.samples = 1e10;
  g_assert_false(bb_outgrows_map(record, 0));
}

static void test_a_stop_while_relearning_loses_nothing(void) {
  g_autoptr(BbRecord) before = render(WHOLE, "samples=200k");
  const BbSettings endless = settings_of(WHOLE "samples=1e15");
  BbJob *job = bb_job_start(&endless, render(WHOLE, "samples=200k"), NULL);
  bb_job_stop(job);
  g_autoptr(BbRecord) after = bb_job_finish(job, NULL);
  g_assert_false(after->provisional);
  assert_equal_density(after, before);
}

/* A shard with the even map and no mirror, as another release might have chosen. */
static BbRecord *foreign_shard(const char *words) {
  const BbSettings settings = settings_of(words);
  BbRecord *record = bb_record_new(&settings);
  BbView view = bb_view_of(&settings.values);
  bb_view_set_mirror(&view, record->current.method.mirror = BB_MIRROR_NONE);
  record->current.method.single = FALSE;
  record->current.histogram = bb_histogram_new(view, bb_channels(&settings.values), NULL);
  record->current.map = bb_map_new_even();
  return bb_job_finish(bb_job_start(&settings, record, NULL), NULL);
}

static void test_shards_of_other_methods_merge(void) {
  g_autoptr(BbRecord) one = render(WHOLE, "samples=1500k shard=1/3");
  g_autoptr(BbRecord) two = foreign_shard(WHOLE "samples=1500k shard=2/3");
  g_autoptr(BbRecord) three = foreign_shard(WHOLE "samples=1500k shard=3/3");
  char *paths[] = {saved(two, "2"), saved(one, "1"), saved(three, "3"), NULL};
  g_autoptr(BbRecord) all = bb_merge_checkpoints((const char *const *)paths, &(BbHalt){0}, NULL);
  g_assert_null(all->missing_shards);
  g_assert_cmpint(bb_record_estimates(all), ==, 2);
  g_assert_cmpfloat_with_epsilon(channel_mean(two, 0) / channel_mean(one, 0), 1, 0.02);
  g_assert_cmpfloat_with_epsilon(3 * channel_mean(all, 0),
                                 channel_mean(one, 0) + channel_mean(two, 0) +
                                     channel_mean(three, 0),
                                 1e-5 * channel_mean(all, 0));
  for (int i = 0; paths[i]; i++)
    g_free(paths[i]);
}

/* Eight shards with eight maps, as a release with other rules could have merged them. */
static BbRecord *full_of_old_estimates(const char *sampler) {
  BbRecord *all = NULL;
  for (int i = 1; i <= BB_MAX_ESTIMATES; i++) {
    g_autofree char *words = g_strdup_printf("sampler=%s samples=400k shard=%d/8", sampler, i);
    BbRecord *shard = render(WHOLE, words);
    shard->current.method.rules = 1;
    if (!all) {
      all = shard;
      continue;
    }
    g_array_append_val(all->others, shard->current);
    bb_record_add_range(all, g_array_index(shard->done, BbRange, 0));
    shard->current = (BbEstimate){0};
    bb_record_free(shard);
  }
  all->settings.values.shard[0] = all->settings.values.shard[1] = 1;
  return all;
}

static void test_old_estimates_get_a_new_one_beside_them(gconstpointer sampler) {
  g_autoptr(BbRecord) old = full_of_old_estimates(sampler);
  g_autofree char *old_path = saved(old, "old.buddha");
  g_autoptr(BbRecord) same =
      continued(bb_checkpoint_read(old_path, BB_READ_ALL, NULL), "samples", "400k");
  g_assert_cmpint(bb_record_estimates(same), ==, BB_MAX_ESTIMATES);
  g_autoptr(BbRecord) more =
      continued(bb_checkpoint_read(old_path, BB_READ_ALL, NULL), "samples", "600k");
  g_assert_cmpint(bb_record_estimates(more), ==, BB_MAX_ESTIMATES + 1);
  g_assert_cmpuint(more->current.samples, ==, 200000);
  g_assert_false(bb_estimate_is_read_only(&more->current, &more->settings.values));
  const BbHistogram *kept = bb_record_estimate(more, BB_MAX_ESTIMATES).histogram;
  g_assert_cmpmem(kept->low, kept->size * 8, old->current.histogram->low, kept->size * 8);
  g_assert_cmpfloat_with_epsilon(channel_mean(more, 0) / channel_mean(old, 0), 1, 0.02);
  g_autofree char *path = saved(more, "more.buddha");
  g_autoptr(BbRecord) read = bb_checkpoint_read(path, BB_READ_ALL, NULL);
  assert_equal_density(read, more);
  read = continued(read, "samples", "700k");
  g_assert_cmpuint(read->current.samples, ==, 300000);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/estimates/a-long-continuation", test_a_long_continuation_learns_a_new_map);
  g_test_add_func("/estimates/a-short-continuation", test_a_short_one_keeps_its_map);
  g_test_add_func("/estimates/stored-and-continued", test_two_estimates_are_stored_and_continued);
  g_test_add_func("/estimates/a-stop-while-relearning", test_a_stop_while_relearning_loses_nothing);
  g_test_add_func("/estimates/other-methods-merge", test_shards_of_other_methods_merge);
  g_test_add_func("/estimates/a-full-map-is-kept", test_a_full_map_is_kept);
  g_test_add_data_func("/estimates/old-ones/auto", "auto",
                       test_old_estimates_get_a_new_one_beside_them);
  g_test_add_data_func("/estimates/old-ones/uniform", "uniform",
                       test_old_estimates_get_a_new_one_beside_them);
  return g_test_run();
}
