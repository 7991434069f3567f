/* Every header of release 1.0 is still there, and every function, with its type. That this builds
 * and links is most of the test. */
#define BB_VARIANT baseline_double
#define BB_SINGLE 0

#include "base/error.h"
#include "base/language.h"
#include "base/memory.h"
#include "base/output.h"
#include "base/random.h"
#include "base/threads.h"
#include "density/domain.h"
#include "density/histogram.h"
#include "density/map.h"
#include "density/pilot.h"
#include "density/scout.h"
#include "density/splitter.h"
#include "density/spreader.h"
#include "density/stream.h"
#include "density/tally.h"
#include "density/tree.h"
#include "orbit/bands.h"
#include "orbit/formula.h"
#include "orbit/kernel.h"
#include "orbit/list.h"
#include "orbit/scene.h"
#include "orbit/shelves.h"
#include "orbit/sieve.h"
#include "orbit/tracer.h"
#include "orbit/vector/lanes.h"
#include "orbit/vector/step.h"
#include "orbit/view.h"
#include "render/crew.h"
#include "render/job.h"
#include "render/meter.h"
#include "render/needs.h"
#include "render/pace.h"
#include "render/report.h"
#include "render/resume.h"
#include "settings/check.h"
#include "settings/film.h"
#include "settings/input.h"
#include "settings/picture-text.h"
#include "settings/preset-file.h"
#include "settings/presets.h"
#include "settings/settings.h"
#include "settings/table.h"
#include "settings/value-text.h"
#include "settings/values.h"
#include "settings/words.h"
#include "store/checkpoint.h"
#include "store/codec.h"
#include "store/merge.h"
#include "store/packing.h"
#include "store/record.h"
#include "tone/backdrop.h"
#include "tone/color.h"
#include "tone/curve.h"
#include "tone/field.h"
#include "tone/grain.h"
#include "tone/levels.h"
#include "tone/picture.h"
#include "tone/smooth.h"

#include "helpers.h"

typedef void (*Function)(void);

// NOLINTNEXTLINE(bugprone-macro-parentheses): the arguments are types
#define KEPT(result, name, ...) (Function) _Generic(&name, result(*)(__VA_ARGS__) : name)

static const volatile Function FUNCTIONS[] = {
    KEPT(GQuark, bb_error_quark, void),
    KEPT(char *, bb_excerpt, const char *),
    KEPT(const char *, bb_locale_init, void),
    KEPT(guint64, bb_memory_limit, void),
    KEPT(gpointer, bb_block_new, gsize),
    KEPT(void, bb_block_free, gpointer, gsize),
    KEPT(gboolean, bb_output_check, const char *, GError **),
    KEPT(BbOutput *, bb_output_open, const char *, gboolean, GError **),
    KEPT(gboolean, bb_output_write, BbOutput *, gconstpointer, gsize, GError **),
    KEPT(gboolean, bb_output_fail, const BbOutput *, GError **),
    KEPT(gboolean, bb_output_commit, BbOutput *, gboolean, GError **),
    KEPT(void, bb_output_free, BbOutput *),
    KEPT(guint64, bb_random, guint64, guint64),
    KEPT(double, bb_fraction, guint64),
    KEPT(void, bb_parallel, int, BbWorkFunc, gpointer),
    KEPT(gboolean, bb_halted, const BbHalt *),
    KEPT(double, bb_seconds_since, gint64),
    KEPT(void, bb_lock, GMutex *),
    KEPT(void, bb_unlock, GMutex *),
    KEPT(gboolean, bb_wait_until, GCond *, GMutex *, gint64),
    KEPT(int, bb_channels, const BbValues *),
    KEPT(double, bb_at, const BbList *, int),
    KEPT(guint32, bb_channel_color, const BbValues *, int),
    KEPT(int, bb_longest_orbit, const BbValues *),
    KEPT(int, bb_threads, const BbValues *),
    KEPT(void, bb_formula_init, BbFormula *, const BbValues *),
    KEPT(void, bb_list_init, BbOrbitList *, int, gboolean),
    KEPT(double, bb_list_get, const BbOrbitList *, int, int),
    KEPT(void, bb_list_set, BbOrbitList *, int, int, double),
    KEPT(void, bb_view_init, BbView *, const BbValues *),
    KEPT(gsize, bb_view_cells, const BbView *),
    KEPT(void, bb_view_to_plane, const BbValues *, double, double, double *),
    KEPT(BbSlice, bb_bundle_at, BbSlice, int),
    KEPT(const BbKernel *, bb_kernel_get, BbKernelKind, gboolean),
    KEPT(void, bb_domain_init, BbDomain *, const BbValues *, BbMirror),
    KEPT(double, bb_half_to_the, int),
    KEPT(int, bb_box_depth, const BbBox *),
    KEPT(double, bb_box_side, const BbDomain *, const BbBox *, int),
    KEPT(double, bb_box_corner, const BbDomain *, const BbBox *, int),
    KEPT(int, bb_box_longest_axis, const BbDomain *, const BbBox *),
    KEPT(void, bb_box_scatter, const BbDomain *, const BbBox *, guint64, guint64, BbSeeds *),
    KEPT(void, bb_box_fill, const BbDomain *, const BbBox *, const guint64 *, guint64, int,
         BbSeeds *),
    KEPT(guint64, bb_histogram_bytes, const BbValues *),
    KEPT(BbHistogram *, bb_histogram_new, const BbValues *, GError **),
    KEPT(void, bb_histogram_free, BbHistogram *),
    KEPT(void, bb_histogram_add_high, BbHistogram *, gsize, guint64),
    KEPT(void, bb_histogram_add, BbHistogram *, gsize, guint64),
    KEPT(void, bb_histogram_add_scaled, BbHistogram *, gsize, unsigned, guint64, unsigned),
    KEPT(void, bb_histogram_add_alone, BbHistogram *, gsize, guint64),
    KEPT(void, bb_histogram_merge, BbHistogram *, const BbHistogram *),
    KEPT(guint64, bb_histogram_high, const BbHistogram *, gsize),
    KEPT(double, bb_histogram_get, const BbHistogram *, gsize),
    KEPT(void, bb_histogram_row, const BbHistogram *, int, double, float *),
    KEPT(gboolean, bb_histogram_is_empty, const BbHistogram *),
    KEPT(BbMap *, bb_map_new_even, void),
    KEPT(BbMap *, bb_map_new, const BbMapCell *, const double *, int),
    KEPT(BbMap *, bb_map_new_from_cells, BbMapCell *, int),
    KEPT(gboolean, bb_map_equal, const BbMap *, const BbMap *),
    KEPT(void, bb_map_free, BbMap *),
    KEPT(BbMap *, bb_pilot_run, const BbValues *, const BbHalt *),
    KEPT(void, bb_bands_init, BbBands *, const BbValues *),
    KEPT(const BbBand *, bb_band_of, const BbBands *, int),
    KEPT(void, bb_scene_init, BbScene *, const BbValues *),
    KEPT(BbScout *, bb_scout_new, const BbValues *, const BbHalt *),
    KEPT(void, bb_scout_free, BbScout *),
    KEPT(void, bb_scout_visit, BbScout *, BbVisit *, int),
    KEPT(BbShelves *, bb_shelves_new, gboolean, BbDrawFunc, gpointer),
    KEPT(void, bb_shelves_free, BbShelves *),
    KEPT(void, bb_shelves_put, BbShelves *, const BbOrbit *, BbStretch, int),
    KEPT(void, bb_shelves_drain, BbShelves *),
    KEPT(BbOrbit, bb_list_orbit, const BbOrbitList *, int),
    KEPT(BbTracer *, bb_tracer_new, const BbScene *, const BbHalt *, BbFate *, BbDrawFunc,
         gpointer),
    KEPT(void, bb_tracer_free, BbTracer *),
    KEPT(void, bb_tracer_feed, BbTracer *, BbSeeds *),
    KEPT(void, bb_tracer_feed_one, BbTracer *, BbSeeds *, const BbOrbit *),
    KEPT(void, bb_tracer_drain, BbTracer *),
    KEPT(BbSplitter *, bb_splitter_new, const BbScene *, const BbDomain *, const BbMap *,
         BbTracer *, BbHistogram *, const BbHalt *),
    KEPT(void, bb_splitter_free, BbSplitter *),
    KEPT(void, bb_splitter_feed, BbSplitter *, BbSeeds *),
    KEPT(void, bb_splitter_drain, BbSplitter *),
    KEPT(BbSpreader *, bb_spreader_new, const BbScene *, BbHistogram *, const BbHalt *),
    KEPT(void, bb_spreader_free, BbSpreader *),
    KEPT(void, bb_spreader_draw, BbSpreader *, const BbOrbit *, int, guint64),
    KEPT(void, bb_stream_init, BbStream *, const BbValues *, BbMirror, const BbMap *),
    KEPT(void, bb_stream_fill, const BbStream *, BbRound, guint64, int, BbSeeds *, BbSeeds *),
    KEPT(BbTally *, bb_tally_new, const BbScene *, BbHistogram *, gsize, const BbHalt *),
    KEPT(void, bb_tally_free, BbTally *),
    KEPT(void, bb_tally_draw, BbTally *, const BbStream *, BbRound, guint64, int),
    KEPT(void, bb_tally_drain, BbTally *),
    KEPT(void, bb_tally_peek, const BbTally *, const guint32 *, int, double *),
    KEPT(void, bb_tally_deposit, BbTally *, gsize, gsize),
    KEPT(BbNode *, bb_tree_node, const BbTree *, guint),
    KEPT(BbTree *, bb_tree_new, const BbDomain *, gboolean),
    KEPT(void, bb_tree_free, BbTree *),
    KEPT(void, bb_tree_refine, BbTree *, double),
    KEPT(GArray *, bb_tree_leaves, const BbTree *),
    KEPT(void, bb_tree_estimate, BbTree *),
    KEPT(BbMap *, bb_tree_to_map, const BbTree *),
    KEPT(BbSieve *, bb_sieve_new, const BbScene *, const BbHalt *),
    KEPT(void, bb_sieve_free, BbSieve *),
    KEPT(void, bb_admit_baseline_double, const BbFormula *, const BbSeeds *, int, int,
         BbOrbitList *),
    KEPT(void, bb_advance_baseline_double, const BbFormula *, BbSlice, const BbStage *,
         const BbHalt *),
    KEPT(int, bb_replay_baseline_double, const BbFormula *, const BbView *, BbSlice,
         const guint32 *, BbHits *, const BbHalt *),
    KEPT(void, bb_twins_baseline_double, const BbFormula *, const BbView *, BbSlice, BbTwins *,
         const BbHalt *),
    KEPT(BbCrew *, bb_crew_new, const BbValues *, const BbMap *, BbHistogram *, const BbHalt *),
    KEPT(void, bb_crew_free, BbCrew *),
    KEPT(void, bb_crew_draw, BbCrew *, BbRound),
    KEPT(void, bb_crew_deposit, BbCrew *),
    KEPT(void, bb_crew_peek, const BbCrew *, const guint32 *, int, double *),
    KEPT(guint64, bb_crew_bytes, const BbValues *),
    KEPT(const BbSetting *, bb_setting_find, const char *, GError **),
    KEPT(int, bb_setting_index, const BbSetting *),
    KEPT(gboolean, bb_setting_can_move, const BbSetting *),
    KEPT(BbList, bb_setting_get_numbers, const BbSetting *, const BbValues *),
    KEPT(void, bb_setting_set_numbers, const BbSetting *, BbValues *, const BbList *),
    KEPT(const char *, bb_group_title, BbGroup),
    KEPT(void, bb_settings_init, BbSettings *),
    KEPT(gboolean, bb_settings_assign, BbSettings *, const BbSetting *, const char *, BbOrigin,
         GError **),
    KEPT(void, bb_settings_inherit, BbSettings *),
    KEPT(gboolean, bb_settings_named, const BbSettings *, const char *),
    KEPT(gboolean, bb_settings_limit_named, const BbSettings *),
    KEPT(char *, bb_settings_get, const BbSettings *, const BbSetting *),
    KEPT(const BbSetting *, bb_settings_difference, const BbSettings *, const BbSettings *, int),
    KEPT(char *, bb_settings_to_file, const BbSettings *, int),
    KEPT(char **, bb_settings_to_words, const BbSettings *),
    KEPT(double, bb_hits_per_density, const BbValues *, double),
    KEPT(BbField *, bb_field_copy, const BbField *, int),
    KEPT(void, bb_field_free, BbField *),
    KEPT(float *, bb_field_means, const BbField *, int, int),
    KEPT(BbRecord *, bb_record_new, const BbSettings *),
    KEPT(void, bb_record_free, BbRecord *),
    KEPT(guint64, bb_record_samples, const BbRecord *),
    KEPT(void, bb_record_add_range, BbRecord *, BbRange),
    KEPT(BbRange, bb_record_first_gap, const BbRecord *, BbRange),
    KEPT(BbRange, bb_wanted_range, const BbValues *),
    KEPT(gboolean, bb_record_matches, const BbRecord *, const BbSettings *, GError **),
    KEPT(BbField *, bb_record_field, const BbRecord *),
    KEPT(void, bb_pace_init, BbPace *, const BbValues *),
    KEPT(void, bb_pace_note, BbPace *, BbRound, double),
    KEPT(gboolean, bb_pace_next, const BbPace *, const BbRecord *, double, BbRound *),
    KEPT(BbProgress, bb_pace_progress, const BbPace *, const BbRecord *, double),
    KEPT(BbJob *, bb_job_start, const BbSettings *, BbRecord *, GError **),
    KEPT(gboolean, bb_job_wait, BbJob *, double),
    KEPT(BbProgress, bb_job_progress, BbJob *),
    KEPT(void, bb_job_stop, BbJob *),
    KEPT(void, bb_job_cancel, BbJob *),
    KEPT(void, bb_job_request_snapshot, BbJob *, int),
    KEPT(BbField *, bb_job_take_snapshot, BbJob *),
    KEPT(GError *, bb_job_take_save_error, BbJob *),
    KEPT(BbRecord *, bb_job_finish, BbJob *, GError **),
    KEPT(BbRecord *, bb_render, const BbSettings *, GError **),
    KEPT(BbMeter *, bb_meter_new, const BbHistogram *, double, double),
    KEPT(void, bb_meter_free, BbMeter *),
    KEPT(double, bb_meter_read, BbMeter *, const BbCrew *, double),
    KEPT(guint64, bb_render_bytes, const BbValues *),
    KEPT(gboolean, bb_render_check, const BbValues *, guint64, GError **),
    KEPT(char *, bb_duration_text, double),
    KEPT(char *, bb_progress_text, const BbProgress *),
    KEPT(char *, bb_darkness_text, const BbRecord *),
    KEPT(BbRecord *, bb_resume, const BbSettings *, BbRecord *, GError **),
    KEPT(gboolean, bb_settings_finish, BbSettings *, GError **),
    KEPT(const BbSetting *, bb_setting_at_fault, const GError *),
    KEPT(double, bb_least_span, const BbValues *),
    KEPT(void, bb_film_frame, const BbSettings *, int, BbSettings *),
    KEPT(gboolean, bb_film_includes, const BbValues *, int),
    KEPT(gboolean, bb_settings_set, BbSettings *, const char *, const char *, GError **),
    KEPT(gboolean, bb_settings_parse, BbSettings *, const char *, GError **),
    KEPT(gboolean, bb_settings_parse_file, BbSettings *, const char *, const char *, GError **),
    KEPT(gboolean, bb_settings_parse_stored, BbSettings *, const char *, const char *, GError **),
    KEPT(gboolean, bb_is_picture, const char *, gsize),
    KEPT(char *, bb_picture_text, FILE *, gsize),
    KEPT(char *, bb_preset_read, const char *, gboolean *, GError **),
    KEPT(char *, bb_preset_decode, const char *, gsize, const char *, GError **),
    KEPT(GArray *, bb_preset_split, const char *, const char *, GError **),
    KEPT(char *, bb_preset_unquote, const char *),
    KEPT(const char *const *, bb_preset_names, void),
    KEPT(char *, bb_preset_text, const char *),
    KEPT(char *, bb_preset_info, const char *, const char *),
    KEPT(gboolean, bb_value_parse, const BbSetting *, const char *, BbValues *, GError **),
    KEPT(void, bb_value_append, GString *, const BbSetting *, const BbValues *),
    KEPT(char *, bb_value_allowed, const BbSetting *),
    KEPT(char *, bb_word_normalize, const char *),
    KEPT(const char *, bb_word_nearest, const char *, const char *const *),
    KEPT(char *, bb_text_tidy, const char *),
    KEPT(BbNumberStatus, bb_number_parse, const char *, int, double *),
    KEPT(void, bb_number_append, GString *, double),
    KEPT(BbPacker *, bb_packer_new, BbSinkFunc, gpointer),
    KEPT(void, bb_pack, BbPacker *, guint64),
    KEPT(gboolean, bb_packer_failed, const BbPacker *),
    KEPT(gboolean, bb_packer_finish, BbPacker *, GError **),
    KEPT(BbUnpacker *, bb_unpacker_new, GBytes *, GError **),
    KEPT(void, bb_unpacker_free, BbUnpacker *),
    KEPT(guint64, bb_unpack, BbUnpacker *, guint64),
    KEPT(gboolean, bb_unpacker_failed, const BbUnpacker *),
    KEPT(guint64, bb_unpacker_capacity, const BbUnpacker *),
    KEPT(gboolean, bb_unpacker_at_end, BbUnpacker *),
    KEPT(gboolean, bb_record_encode, const BbRecord *, BbSinkFunc, gpointer, GError **),
    KEPT(BbRecord *, bb_record_decode, GBytes *, BbReadDepth, GError **),
    KEPT(BbClaim *, bb_checkpoint_claim, const char *, GError **),
    KEPT(void, bb_claim_free, BbClaim *),
    KEPT(gboolean, bb_checkpoint_write, const BbClaim *, const BbRecord *, const BbHalt *,
         GError **),
    KEPT(BbRecord *, bb_checkpoint_read, const char *, BbReadDepth, GError **),
    KEPT(BbRecord *, bb_merge_checkpoints, const char *const *, char **, GError **),
    KEPT(void, bb_palette_init, BbPalette *, const BbValues *),
    KEPT(float, bb_to_linear, float),
    KEPT(float, bb_to_display, float),
    KEPT(BbLight, bb_channel_light, const BbPalette *, int, float),
    KEPT(BbLight, bb_screen, BbLight, BbLight),
    KEPT(void, bb_light_to_rgba, BbLight, float *),
    KEPT(void, bb_backdrop_rows, const BbValues *, int, int, BbLight *),
    KEPT(BbCurves *, bb_curves_new, const BbField *, const BbValues *),
    KEPT(void, bb_curves_free, BbCurves *),
    KEPT(void, bb_curves_apply, const BbCurves *, int, float *, gsize),
    KEPT(void, bb_measure_grain, const BbField *, double *),
    KEPT(int, bb_compare_floats, const void *, const void *),
    KEPT(void, bb_measure_levels, const BbField *, const BbValues *, BbLevels *),
    KEPT(guint32, bb_rank_bin, float),
    KEPT(gboolean, bb_picture_develop, const BbField *, const BbValues *, gboolean, BbStripFunc,
         gpointer, GError **),
    KEPT(void, bb_smooth, BbPlane *, double, double),
    KEPT(void, bb_remove_fireflies, BbPlane *, double),
};

static void test_all_link(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++)
    g_assert_true(FUNCTIONS[i] != NULL);
  g_assert_cmpstr(bb_table[0].key, ==, "preset");
  g_assert_nonnull(bb_kernel_get(BB_KERNEL_BASELINE, FALSE)->twins);
}

/* A render loop as a program of that release would write it. */
static void test_a_render_by_hand(void) {
  const BbSettings settings = settings_of("size=30x20 samples=200k threads=3");
  const BbValues *values = &settings.values;
  const BbHalt never = {0};
  g_autoptr(BbRecord) record = bb_resume(&settings, NULL, NULL);
  record->map = bb_pilot_run(values, &never);
  g_autoptr(BbCrew) crew = bb_crew_new(values, record->map, record->histogram, &never);
  g_autoptr(BbMeter) meter = bb_meter_new(record->histogram, 0, 0);
  BbPace pace;
  bb_pace_init(&pace, values);
  for (BbRound round; bb_pace_next(&pace, record, 0, &round);) {
    bb_crew_draw(crew, round);
    bb_pace_note(&pace, round, 0.001);
    bb_record_add_range(record, (BbRange){round.first, round.first + (1ULL << round.bits)});
    record->noise = bb_meter_read(meter, crew, (double)bb_record_samples(record));
  }
  bb_crew_deposit(crew);
  g_autoptr(BbRecord) direct = bb_render(&settings, NULL);
  g_assert_true(same_counts(record, direct));
  g_assert_cmpfloat(record->noise, >, 0);
  g_assert_cmpfloat(bb_pace_progress(&pace, record, 0).fraction, ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/release-1/all-link", test_all_link);
  g_test_add_func("/release-1/a-render-by-hand", test_a_render_by_hand);
  return g_test_run();
}
