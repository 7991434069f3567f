#include "model/slow-edits.h"

#include "explore/surprise.h"
#include "model/private.h"

#include <gio/gio.h>

typedef struct Edit Edit;

struct Edit {
  gboolean (*make)(Model *model, const Edit *edit); /* FALSE if it has found nothing */
  const BbSetting *setting;                         /* or NULL */
  int channel;
  char *text;
  BbSettings *preset;
  Take take;
  const NamedFormula *formula;
  guint32 seed;
  /* While it is under way: */
  Model *copy;
  guint changes; /* the model's, when it was copied */
};

static void edit_free(Edit *edit) {
  g_free(edit->text);
  g_free(edit->preset);
  g_clear_object(&edit->copy);
  g_free(edit);
}

static void run(GTask *task, G_GNUC_UNUSED gpointer model, gpointer data,
                G_GNUC_UNUSED GCancellable *cancellable) {
  const Edit *edit = data;
  g_task_return_boolean(task, edit->make(edit->copy, edit));
}

static void start_first(Model *model);

/* If the model has changed meanwhile, the edit is made again. */
static void on_made(GObject *object, GAsyncResult *result, G_GNUC_UNUSED gpointer data) {
  Model *model = BB_MODEL(object);
  Edit *edit = g_queue_peek_head(&model->slow_edits);
  const gboolean found = g_task_propagate_boolean(G_TASK(result), NULL);
  if (edit->changes != model->changes) {
    start_first(model);
    return;
  }
  g_queue_pop_head(&model->slow_edits);
  model_copy(model, edit->copy);
  if (!edit->setting)
    history_break(model->history);
  edit_free(edit);
  const gboolean more = model_is_busy(model);
  model_changed(model);
  if (!found)
    g_signal_emit_by_name(model, "failed");
  if (more)
    start_first(model);
}

static void start_first(Model *model) {
  Edit *edit = g_queue_peek_head(&model->slow_edits);
  g_clear_object(&edit->copy);
  edit->copy = g_object_new(model_get_type(), NULL);
  edit->changes = model->changes;
  model_copy(edit->copy, model);
  g_autoptr(GTask) task = g_task_new(model, NULL, on_made, NULL);
  g_task_set_task_data(task, edit, NULL);
  g_task_run_in_thread(task, run);
}

static void add(Model *model, Edit edit) {
  GQueue *edits = &model->slow_edits;
  const Edit *last = edits->length > 1 ? g_queue_peek_tail(edits) : NULL;
  if (last && last->make == edit.make && last->setting == edit.setting)
    edit_free(g_queue_pop_tail(edits));
  g_queue_push_tail(edits, g_memdup2(&edit, sizeof edit));
  if (edits->length == 1)
    start_first(model);
  g_signal_emit_by_name(model, "changed");
}

gboolean model_is_busy(const Model *model) {
  return model->slow_edits.length > 0;
}

gboolean model_awaits(const Model *model, const BbSetting *setting) {
  for (const GList *item = model->slow_edits.head; item; item = item->next)
    if (((const Edit *)item->data)->setting == setting)
      return TRUE;
  return FALSE;
}

void model_finish_edits(const Model *model) {
  while (model_is_busy(model))
    g_main_context_iteration(NULL, TRUE);
}

static gboolean is_slow(const Model *model, const BbSetting *setting, const char *text) {
  if (setting->group == BB_GROUP_TURNS || setting->type == BB_TYPE_PLANE)
    return !model_knows_pivot(model);
  return setting == row("formula") || setting == row("plot") ||
         g_str_has_prefix(setting->key, "symmetry") || bb_asks_for_fit(setting, text);
}

static gboolean set(Model *model, const Edit *edit) {
  model_set(model, edit->setting, edit->channel, edit->text);
  return TRUE;
}

void model_set_soon(Model *model, const BbSetting *setting, int channel, const char *text) {
  if (model_awaits(model, setting) || is_slow(model, setting, text))
    add(model, (Edit){set, setting, channel, g_strdup(text)});
  else
    model_set(model, setting, channel, text);
}

static gboolean load(Model *model, const Edit *edit) {
  model_load(model, edit->preset, edit->take);
  return TRUE;
}

void model_load_soon(Model *model, const BbSettings *preset, Take take) {
  add(model, (Edit){load, .preset = g_memdup2(preset, sizeof *preset), .take = take});
}

static gboolean use_formula(Model *model, const Edit *edit) {
  model_use_formula(model, edit->formula);
  return TRUE;
}

void model_use_formula_soon(Model *model, const NamedFormula *formula) {
  add(model, (Edit){use_formula, .formula = formula});
}

static gboolean fit(Model *model, G_GNUC_UNUSED const Edit *edit) {
  return model_fit(model);
}

void model_fit_soon(Model *model) {
  add(model, (Edit){fit});
}

static gboolean fit_film(Model *model, G_GNUC_UNUSED const Edit *edit) {
  return model_fit_film(model);
}

void model_fit_film_soon(Model *model) {
  add(model, (Edit){fit_film});
}

static gboolean find_pivot(Model *model, G_GNUC_UNUSED const Edit *edit) {
  model_find_pivot(model);
  return TRUE;
}

void model_find_pivot_soon(Model *model) {
  add(model, (Edit){find_pivot});
}

static gboolean reset_turns(Model *model, G_GNUC_UNUSED const Edit *edit) {
  model_reset_turns(model);
  return TRUE;
}

void model_reset_turns_soon(Model *model) {
  add(model, (Edit){reset_turns});
}

static gboolean surprise(Model *model, const Edit *edit) {
  BbSettings settings = bb_surprise(edit->seed, model->shown->values.size);
  model_copy_size(&settings.values, &model->shown->values);
  model_load(model, &settings, TAKE_ALL);
  return TRUE;
}

void model_surprise_soon(Model *model) {
  add(model, (Edit){surprise, .seed = g_random_int()});
}
