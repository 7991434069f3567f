#include "helpers.h"

#include "render/report.h"
#include "render/saver.h"
#include "store/checkpoint.h"

#define SMALL "size=9x7 max-iterations=50/9 samples=60000"

static gboolean append(gconstpointer bytes, gsize size, gpointer data,
                       G_GNUC_UNUSED GError **error) {
  g_byte_array_append(data, bytes, size);
  return TRUE;
}

static GByteArray *encoded(const BbRecord *record) {
  GByteArray *bytes = g_byte_array_new();
  g_assert_true(bb_record_encode(record, append, bytes, NULL));
  return bytes;
}

static BbRecord *decoded(const guint8 *data, gsize size, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  return bb_record_decode(bytes, BB_READ_ALL, error);
}

static void assert_refused(const guint8 *data, gsize size, const char *cause) {
  g_autoptr(GError) error = NULL;
  g_assert_null(decoded(data, size, &error));
  g_assert_error(error, BB_ERROR, BB_ERROR_FORMAT);
  assert_contains(error->message, cause);
}

static void test_round_trip(void) {
  g_autoptr(BbRecord) record = render(SMALL, "exposure=1.5/2");
  record->current.histogram->low[3] = G_MAXUINT64;
  bb_histogram_add_high(record->current.histogram, 5, 77);
  g_autoptr(GByteArray) bytes = encoded(record);
  g_autoptr(BbRecord) copy = decoded(bytes->data, bytes->len, NULL);
  g_assert_true(same_counts(record, copy));
  g_assert_true(bb_map_equal(record->current.map, copy->current.map));
  g_assert_cmpfloat(copy->settings.values.exposure.v[1], ==, 2);
}

/* Large counts are compressed in pieces, on many threads. */
static void test_round_trip_in_pieces(void) {
  g_autoptr(BbRecord) record = render(SMALL, "size=1201x903 rotation=10 threads=3");
  bb_histogram_add_high(record->current.histogram, record->current.histogram->size - 1, 77);
  g_autoptr(GByteArray) bytes = encoded(record);
  g_autoptr(BbRecord) copy = decoded(bytes->data, bytes->len, NULL);
  g_assert_true(same_counts(record, copy));
}

static void test_a_save_has_the_counts_of_its_start(void) {
  g_autofree char *path = scratch_path("meanwhile.buddha");
  const char *zoom = "center=-1.76 span=0.1 samples=4000 size=300x200";
  g_autoptr(BbRecord) record = render(SMALL, zoom);
  g_autoptr(BbRecord) same = render(SMALL, zoom);
  bb_histogram_add_high(record->current.histogram, 5, 77);
  bb_histogram_add_high(same->current.histogram, 5, 77);
  g_autoptr(BbPool) pool = bb_pool_new();
  const BbHalt halt = {0};
  BbSaver *saver = bb_saver_new(bb_checkpoint_claim(path, NULL, NULL), 1000, &halt);
  bb_saver_start(saver, record, pool);
  for (gsize i = record->current.histogram->size; i-- > 0;)
    record->current.histogram->low[i]++;
  record->current.histogram->cascade->halves[0][1]->low[0]++;
  bb_record_add_range(record, (BbRange){4000, 5000});
  g_assert_null(bb_saver_wait(saver));
  g_assert_false(bb_saver_is_due(saver));
  bb_saver_free(saver);
  g_autoptr(BbRecord) stored = bb_checkpoint_read(path, BB_READ_ALL, NULL);
  g_assert_true(same_counts(stored, same));
  g_assert_cmpuint(bb_record_samples(stored), ==, 4000);
}

static void test_any_damage_is_seen(void) {
  g_autoptr(BbRecord) record = render(SMALL, "");
  g_autoptr(GByteArray) bytes = encoded(record);
  for (guint i = 0; i < bytes->len; i++) {
    assert_refused(bytes->data, i, "truncated");
    bytes->data[i] ^= 64;
    assert_refused(bytes->data, bytes->len,
                   i < 8    ? "not a Buddhabrot"
                   : i < 12 ? "newer"
                            : "damaged");
    bytes->data[i] ^= 64;
  }
}

static GArray *numbers_of(const GByteArray *container) {
  g_autoptr(GBytes) bytes = g_bytes_new(container->data, container->len);
  g_autoptr(BbUnpacker) unpacker = bb_unpacker_new(bytes, NULL);
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(guint64));
  while (!bb_unpacker_at_end(unpacker))
    g_array_append_vals(numbers, &(guint64){bb_unpack(unpacker, G_MAXUINT64)}, 1);
  return numbers;
}

/* The checksum would stop any random change, so this changes the numbers, and packs them anew. */
static void test_fuzz(gconstpointer more) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  g_autoptr(BbRecord) record = render(SMALL, more);
  g_autoptr(GByteArray) original = encoded(record);
  g_autoptr(GArray) numbers = numbers_of(original);
  int accepted = 0;
  for (int round = 0; round < 1200; round++) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    BbPacker *packer = bb_packer_new(append, bytes, 1);
    const guint victim = g_rand_int_range(rand, 0, (int)numbers->len);
    const guint64 wild =
        ((guint64)g_rand_int(rand) << 32 | g_rand_int(rand)) >> g_rand_int_range(rand, 0, 64);
    for (guint i = 0; i < (round % 10 ? numbers->len : victim); i++)
      bb_pack(packer, i != victim ? g_array_index(numbers, guint64, i)
                      : round % 2 ? wild
                                  : '0' + wild % 10);
    bb_packer_finish(packer, NULL);
    g_autoptr(GError) error = NULL;
    BbRecord *mutant = decoded(bytes->data, bytes->len, &error);
    g_assert_true(!mutant != !error);
    if (mutant && accepted++ % 8 == 0) {
      g_free(bb_darkness_text(mutant));
      BbSettings settings = mutant->settings;
      settings.values.seconds = 0.001;
      mutant = bb_job_finish(bb_job_start(&settings, mutant, NULL), NULL);
    }
    bb_record_free(mutant);
  }
  g_assert_cmpint(accepted, >, 50);
}

static void test_a_header_cannot_demand_memory(void) {
  g_autoptr(BbRecord) record = render(SMALL, "");
  record->settings.values.size[0] = record->settings.values.size[1] = 20000;
  g_autoptr(GByteArray) bytes = encoded(record);
  assert_refused(bytes->data, bytes->len, "damaged");
}

static void test_one_writer(void) {
  g_autofree char *path = scratch_path("one.buddha");
  g_autoptr(GError) error = NULL;
  BbClaim *first = bb_checkpoint_claim(path, NULL, NULL);
  g_assert_null(bb_checkpoint_claim(path, NULL, &error));
  assert_contains(error->message, "in use");
  bb_claim_free(first);
  g_autoptr(BbClaim) second = bb_checkpoint_claim(path, NULL, NULL);
  g_assert_nonnull(second);
}

static void test_a_halted_save_keeps_the_last(void) {
  g_autofree char *path = scratch_path("kept.buddha");
  g_autoptr(BbClaim) claim = bb_checkpoint_claim(path, NULL, NULL);
  g_autoptr(BbRecord) first = render(SMALL, "seed=1");
  g_autoptr(BbRecord) second = render(SMALL, "seed=2");
  g_assert_true(bb_checkpoint_write(claim, first, NULL, NULL));
  g_assert_false(bb_checkpoint_write(claim, second, &(BbHalt){.flag = TRUE}, NULL));
  g_autoptr(BbRecord) read = bb_checkpoint_read(path, BB_READ_ALL, NULL);
  g_assert_true(same_counts(read, first));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/store/round-trip", test_round_trip);
  g_test_add_func("/store/round-trip-in-pieces", test_round_trip_in_pieces);
  g_test_add_func("/store/a-save-has-the-counts-of-its-start",
                  test_a_save_has_the_counts_of_its_start);
  g_test_add_func("/store/any-damage-is-seen", test_any_damage_is_seen);
  g_test_add_data_func("/store/fuzz", "", test_fuzz);
  g_test_add_data_func("/store/fuzz-a-zoom", "center=-1.76 span=0.1 samples=4000", test_fuzz);
  g_test_add_func("/store/a-header-cannot-demand-memory", test_a_header_cannot_demand_memory);
  g_test_add_func("/store/one-writer", test_one_writer);
  g_test_add_func("/store/a-halted-save-keeps-the-last", test_a_halted_save_keeps_the_last);
  return g_test_run();
}
