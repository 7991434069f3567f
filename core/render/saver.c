#include "render/saver.h"

#include "base/memory.h"
#include "device/share.h"
#include "render/needs.h"

#include <string.h>

/* Saving takes at most a fifth of the time, however short the interval that was asked for. */
static const double WORK_PER_SAVE = 4;

struct BbSaver {
  BbClaim *claim;
  const BbHalt *cancel;
  double interval;
  GThread *thread;
  int writing; /* atomic */
  /* That thread has these until it is joined: */
  BbRecord copy;
  gint64 start, next;
  GError *error, *news;
};

BbSaver *bb_saver_new(BbClaim *claim, double interval, const BbHalt *cancel) {
  BbSaver *saver = g_new(BbSaver, 1);
  *saver = (BbSaver){claim, cancel, interval,
                     .next = g_get_monotonic_time() + (gint64)(interval * G_USEC_PER_SEC)};
  return saver;
}

const GError *bb_saver_wait(BbSaver *saver) {
  if (saver->thread)
    g_thread_join(g_steal_pointer(&saver->thread));
  return saver->error;
}

void bb_saver_free(BbSaver *saver) {
  if (!saver)
    return;
  bb_saver_wait(saver);
  bb_claim_free(saver->claim);
  g_clear_error(&saver->error);
  g_clear_error(&saver->news);
  g_free(saver);
}

gboolean bb_saver_is_due(BbSaver *saver) {
  if (g_atomic_int_get(&saver->writing))
    return FALSE;
  bb_saver_wait(saver);
  return g_get_monotonic_time() >= saver->next;
}

GError *bb_saver_take_news(BbSaver *saver) {
  return saver->thread ? NULL : g_steal_pointer(&saver->news);
}

static void write_record(BbSaver *saver, const BbRecord *record) {
  GError *error = NULL;
  bb_checkpoint_write(saver->claim, record, saver->cancel, &error);
  if (error && (!saver->error || !g_str_equal(error->message, saver->error->message))) {
    g_clear_error(&saver->news);
    saver->news = g_error_copy(error);
  }
  g_clear_error(&saver->error);
  saver->error = error;
  const double rest = MAX(saver->interval, WORK_PER_SAVE * bb_seconds_since(saver->start));
  saver->next = g_get_monotonic_time() + (gint64)(rest * G_USEC_PER_SEC);
}

void bb_saver_save(BbSaver *saver, const BbRecord *record) {
  bb_saver_wait(saver);
  saver->start = g_get_monotonic_time();
  write_record(saver, record);
}

static gpointer write_copy(gpointer data) {
  BbSaver *saver = data;
  write_record(saver, &saver->copy);
  bb_histogram_free(saver->copy.current.histogram);
  g_array_unref(saver->copy.done);
  g_atomic_int_set(&saver->writing, FALSE);
  return NULL;
}

typedef struct {
  const BbHistogram *from;
  BbHistogram *to;
  BbShare counts;
} Copying;

static void copy_parts(G_GNUC_UNUSED int worker, gpointer data) {
  enum { PART = 1 << 18 };
  Copying *self = data;
  for (guint64 first, count; (count = bb_share_take_back(&self->counts, PART, &first));)
    memcpy(self->to->low + first, self->from->low + first, count * sizeof *self->to->low);
}

static void copy_counts(const BbHistogram *from, BbHistogram *to, BbPool *pool, int threads) {
  bb_pool_run(pool, threads, copy_parts, &(Copying){from, to, bb_share_of(0, from->size)});
  if (!from->high)
    return;
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, from->high);
  for (gpointer low, high; g_hash_table_iter_next(&iter, &low, &high);)
    bb_histogram_add_high(to, (guint64 *)low - from->low, *(guint64 *)high);
}

/* NULL without memory for it. */
static BbHistogram *copy_of(const BbRecord *record, BbPool *pool) {
  const BbValues *values = &record->settings.values;
  const BbHistogram *from = record->current.histogram;
  const guint64 bytes = bb_histogram_bytes(values) + bb_cascade_bytes(values);
  g_autoptr(BbHistogram) to =
      bb_render_bytes(values) + bb_record_estimates(record) * bytes <= bb_memory_limit() / 2
          ? bb_histogram_new(from->view, from->channels, NULL)
          : NULL;
  if (!to || (from->cascade && !bb_cascade_attach(to, &from->cascade->plan, NULL)))
    return NULL;
  copy_counts(from, to, pool, bb_threads(values));
  for (int i = 0; from->cascade && i < 2 * BB_CLASSES; i++)
    copy_counts(from->cascade->halves[i / 2][i % 2], to->cascade->halves[i / 2][i % 2], pool,
                bb_threads(values));
  return g_steal_pointer(&to);
}

void bb_saver_start(BbSaver *saver, const BbRecord *record, BbPool *pool) {
  bb_saver_wait(saver);
  saver->start = g_get_monotonic_time();
  saver->copy = *record;
  saver->copy.current.histogram = copy_of(record, pool);
  if (!saver->copy.current.histogram) {
    write_record(saver, record);
    return;
  }
  saver->copy.done = g_array_copy(record->done);
  saver->copy.settings.values.threads = 1;
  g_atomic_int_set(&saver->writing, TRUE);
  saver->thread = g_thread_try_new("buddhabrot-save", write_copy, saver, NULL);
  if (!saver->thread)
    write_copy(saver);
}
