#include "helpers.h"

#include "base/pool.h"
#include "device/cpu/counter.h"

enum { THREADS = 3, FLUSHES = 300, CHANNELS = 3, SET = 1 | 4, HOT_CELLS = 40 };

typedef struct {
  int side;
  gsize memory;
  gboolean striped;
  guint32 amounts; /* all are below this */
  BbHistogram *histogram;
  BbStripes *stripes;
  BbCounter *counters[THREADS];
  gsize memory_left[THREADS];
  guint64 *expected[THREADS];
} Case;

/* Half of the hits meet in a few cells, so that every kind of counter overflows. */
static void count_at_random(int worker, gpointer data) {
  Case *self = data;
  const int cells = (int)bb_view_cells(&self->histogram->view);
  g_autoptr(GRand) rand = g_rand_new_with_seed(worker);
  self->memory_left[worker] = self->memory;
  self->expected[worker] = g_new0(guint64, cells);
  self->counters[worker] =
      bb_counter_new(self->histogram, SET, &self->memory_left[worker], self->stripes);
  BbHits *hits = bb_counter_hits(self->counters[worker]);
  for (int flush = 0; flush < FLUSHES; flush++) {
    hits->flush(hits);
    hits->count = g_rand_int_range(rand, 0, BB_HITS + 2 * BB_BUNDLE);
    for (int i = 0; i < hits->count; i++) {
      hits->cell[i] = cells - 1 - g_rand_int_range(rand, 0, i % 2 ? cells : HOT_CELLS);
      hits->tag[i] = g_rand_int(rand) % self->amounts;
      hits->large |= hits->tag[i] > G_MAXUINT8;
      self->expected[worker][hits->cell[i]] += hits->tag[i];
    }
  }
  bb_counter_drain(self->counters[worker]);
}

static guint64 held_by(const BbCounter *counter, guint32 cell) {
  double counts[CHANNELS] = {0};
  bb_counter_peek(counter, &cell, 1, counts);
  g_assert_true(counts[0] == counts[2] && counts[1] == 0);
  return (guint64)counts[0];
}

static void assert_counts(const Case *self) {
  for (guint32 cell = 0; cell < bb_view_cells(&self->histogram->view); cell++) {
    guint64 expected = 0;
    guint64 held = 0;
    for (int i = 0; i < THREADS; i++) {
      expected += self->expected[i][cell];
      held += held_by(self->counters[i], cell);
    }
    for (int k = 0; k < CHANNELS; k++)
      g_assert_cmpuint(self->histogram->low[cell * CHANNELS + k], ==,
                       SET >> k & 1 ? expected - held : 0);
  }
}

static void check(Case self) {
  g_autofree char *words = g_strdup_printf("size=%dx%d rotation=30", self.side, self.side);
  const BbSettings settings = settings_of(words);
  g_autoptr(BbHistogram) histogram = self.histogram =
      bb_histogram_new(bb_view_of(&settings.values), bb_channels(&settings.values), NULL);
  g_autoptr(BbPool) pool = bb_pool_new();
  self.stripes = self.striped ? bb_stripes_new() : NULL;
  bb_pool_run(pool, THREADS, count_at_random, &self);
  assert_counts(&self);
  const guint32 cells = bb_view_cells(&histogram->view);
  for (int i = 0; i < THREADS; i++) {
    bb_counter_deposit(self.counters[i], 0, cells / 3);
    bb_counter_deposit(self.counters[i], cells / 3, cells);
    g_assert_cmpuint(held_by(self.counters[i], cells - 1), ==, 0);
  }
  assert_counts(&self);
  for (int i = 0; i < THREADS; i++) {
    bb_counter_free(self.counters[i]);
    g_free(self.expected[i]);
  }
  bb_stripes_free(self.stripes);
}

static void test_words(void) {
  check((Case){100, G_MAXSIZE, FALSE, 3});
  check((Case){100, G_MAXSIZE, FALSE, G_MAXINT32});
}

static void test_bytes(void) {
  check((Case){300, G_MAXSIZE, FALSE, 40});
  check((Case){900, G_MAXSIZE, FALSE, 40});
  check((Case){900, G_MAXSIZE, TRUE, 257});
}

static void test_bytes_widen_where_there_is_memory(void) {
  check((Case){300, G_MAXSIZE, FALSE, G_MAXINT32});
  check((Case){300, 2 << 20, FALSE, G_MAXINT32});
}

static void test_without_a_plane(void) {
  check((Case){300, 0, FALSE, G_MAXINT32});
  check((Case){300, 0, TRUE, G_MAXINT32});
}

static void test_a_deposit_passes_64_bits(void) {
  const BbSettings settings = settings_of("size=300x300 rotation=30");
  g_autoptr(BbHistogram) histogram =
      bb_histogram_new(bb_view_of(&settings.values), bb_channels(&settings.values), NULL);
  BbCounter *counter = bb_counter_new(histogram, SET, &(gsize){G_MAXSIZE}, NULL);
  BbHits *hits = bb_counter_hits(counter);
  hits->cell[0] = hits->count = 1;
  hits->tag[0] = 7;
  histogram->low[CHANNELS] = G_MAXUINT64 - 1;
  bb_counter_drain(counter);
  bb_counter_deposit(counter, 1, 100);
  bb_counter_free(counter);
  g_assert_cmpuint(histogram->low[CHANNELS], ==, 5);
  g_assert_cmpuint(bb_histogram_high(histogram, CHANNELS), ==, 1);
  g_assert_cmpuint(g_hash_table_size(histogram->high), ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/counter/words", test_words);
  g_test_add_func("/counter/bytes", test_bytes);
  g_test_add_func("/counter/bytes-widen-where-there-is-memory",
                  test_bytes_widen_where_there_is_memory);
  g_test_add_func("/counter/without-a-plane", test_without_a_plane);
  g_test_add_func("/counter/a-deposit-passes-64-bits", test_a_deposit_passes_64_bits);
  return g_test_run();
}
