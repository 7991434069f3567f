#include "model/history.h"

#include "base/threads.h"

enum { MOST_STEPS = 200 };
static const double RUN_SECONDS = 0.7;

typedef struct {
  State state;
  guint id;
} Step;

struct History {
  GArray *steps;
  int position;
  guint last_id;
  const BbSetting *run; /* what the present step changed, while it can still grow */
  gint64 last_edit;
  gboolean in_gesture;
};

History *history_new(void) {
  History *history = g_new(History, 1);
  *history = (History){g_array_new(FALSE, FALSE, sizeof(Step)), -1};
  return history;
}

void history_free(History *history) {
  g_array_unref(history->steps);
  g_free(history);
}

static Step *step_at(const History *history, int position) {
  return &g_array_index(history->steps, Step, position);
}

static const BbSetting *difference(const State *a, const State *b) {
  const BbSetting *setting = bb_recipe_difference(&a->settings, &b->settings);
  if (!setting && MAX(a->keys, 2) != MAX(b->keys, 2))
    return bb_setting_find("frames", NULL);
  return setting ? setting : bb_settings_difference(&a->settings, &b->settings, BB_LOCAL);
}

/* A turn of the wheel changes the centre, the span or both. */
static gboolean goes_on(const History *history, const BbSetting *changed) {
  const BbSetting *run = history->run;
  return run &&
         (history->in_gesture ||
          (bb_seconds_since(history->last_edit) < RUN_SECONDS &&
           (run == changed || (run->group == BB_GROUP_VIEW && changed->group == run->group))));
}

void history_note(History *history, const State *state) {
  const BbSetting *changed = NULL;
  if (history->position >= 0 &&
      !(changed = difference(&step_at(history, history->position)->state, state)))
    return;
  if (!changed || !goes_on(history, changed))
    history->position++;
  g_array_set_size(history->steps, history->position + 1);
  *step_at(history, history->position) = (Step){*state, ++history->last_id};
  history->run = changed;
  history->last_edit = g_get_monotonic_time();
  /* The first step stays, so that all can be undone. */
  if (history->steps->len > MOST_STEPS) {
    g_array_remove_index(history->steps, 1);
    history->position--;
  }
}

void history_break(History *history) {
  history->run = NULL;
}

void history_drop_redo(History *history) {
  g_array_set_size(history->steps, history->position + 1);
  history_break(history);
}

void history_begin_gesture(History *history) {
  history->in_gesture = TRUE;
  history_break(history);
}

void history_end_gesture(History *history) {
  if (history->in_gesture)
    history_break(history);
  history->in_gesture = FALSE;
}

void history_cancel_gesture(History *history) {
  if (history->in_gesture && history->run)
    g_array_set_size(history->steps, history->position--);
  history_end_gesture(history);
}

int history_length(const History *history) {
  return (int)history->steps->len;
}

int history_position(const History *history) {
  return history->position;
}

guint history_id(const History *history, int position) {
  return step_at(history, position)->id;
}

const State *history_state(const History *history, int position) {
  return &step_at(history, position)->state;
}

const State *history_go(History *history, int position) {
  history->position = CLAMP(position, 0, history_length(history) - 1);
  history_break(history);
  return &step_at(history, history->position)->state;
}
