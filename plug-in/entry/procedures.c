#include "entry/procedures.h"

#include "base/error.h"
#include "base/profiles.h"
#include "explore/complete.h"
#include "host/palette.h"
#include "layers/recipe.h"
#include "layers/source.h"
#include "model/user-presets.h"
#include "preset/input.h"
#include "render/report.h"
#include "store/checkpoint.h"
#include "task/painting.h"
#include "text/words.h"
#include "ui/dialog.h"

#define BUDDHABROT "plug-in-buddhabrot"
#define NEBULABROT "plug-in-nebulabrot"
#define PAINT "plug-in-buddhabrot-paint"
#define FIRST_PRESET "prism"

static gboolean run_with_progress(Request *request, Outcome *outcome, GError **error) {
  host_progress_start(_("Rendering"));
  Task *task = task_start(request, error);
  if (!task)
    return FALSE;
  while (task_step(task, 0.1)) {
    g_autofree char *text = task_progress_text(task);
    host_progress_update(task_progress(task).fraction, text);
  }
  host_progress_update(1, _("Making layers"));
  return task_finish(task, outcome, error);
}

static gboolean shows_dialog(const Call *call) {
  return call->interactive && host_display_name();
}

/* What the user last chose in this procedure's dialog. */
static char *last_settings_path(const char *procedure) {
  g_autofree char *name = g_strconcat(procedure, ".ini", NULL);
  return host_profile_path(name);
}

static gboolean run_request(const Call *call, const char *procedure, Request *request,
                            Outcome *outcome, GError **error) {
  request->shows = (call->interactive || call->repeat) && host_display_name();
  /* The active image is most likely the last take. */
  if (call->repeat && request->settings.values.frames > 1)
    request->image = 0;
  request_go_above(request, call->drawable);
  if (!request_fit_image(request, error))
    return FALSE;
  painting_place_source(request);
  if (request->replaces && !shows_dialog(call))
    request_clear(request);
  if (!shows_dialog(call))
    return bb_settings_complete(&request->settings, error) &&
           run_with_progress(request, outcome, error);
  g_autofree char *memory = last_settings_path(procedure);
  return dialog_run(request, memory, outcome, error);
}

/* The dialog opens on the active group, or else fits a new picture into the selection. A group that
 * cannot be updated does not keep the user from making a new one. */
static void offer_target(Request *request, HostLayer drawable) {
  g_autoptr(GError) problem = NULL;
  HostCanvas canvas;
  if (host_canvas(request->image, &canvas))
    request->settings.values.fit =
        host_has_selection(request->image) ? BB_FIT_SELECTION : BB_FIT_CANVAS;
  HostLayer group = recipe_find_group(drawable);
  if (group && !request_open_group(request, group, &problem))
    host_message(problem->message);
}

static gboolean run_buddhabrot(const Call *call, Outcome *outcome, GError **error) {
  g_auto(Request) request = {.image = call->image};
  g_autofree char *memory = last_settings_path(BUDDHABROT);
  const gboolean has_text = call->text && *call->text;
  bb_settings_init(&request.settings);
  if (!has_text && (call->repeat || shows_dialog(call)) &&
      !preset_recall(memory, &request.settings))
    bb_settings_set(&request.settings, "preset", FIRST_PRESET, NULL);
  painting_find_source_again(&request.settings);
  if (!has_text && shows_dialog(call))
    offer_target(&request, call->drawable);
  return (!has_text || bb_settings_parse(&request.settings, call->text, error)) &&
         run_request(call, BUDDHABROT, &request, outcome, error);
}

static gboolean set_numbers(BbSettings *settings, const char *key, const double *numbers, int count,
                            GError **error) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; i < count; i++) {
    g_string_append(text, i ? "/" : "");
    bb_number_append(text, numbers[i]);
  }
  return bb_settings_set(settings, key, text->str, error);
}

static gboolean run_nebulabrot(const Call *call, Outcome *outcome, GError **error) {
  g_auto(Request) request = {.image = call->image};
  g_autofree char *memory = last_settings_path(NEBULABROT);
  BbSettings *settings = &request.settings;
  bb_settings_init(settings);
  bb_settings_set(settings, "preset", "nebulabrot", NULL);
  if (call->repeat || shows_dialog(call))
    preset_recall(memory, settings);
  else if (!set_numbers(settings, "max-iterations", call->numbers, 3, error) ||
           !set_numbers(settings, "samples", call->numbers + 3, 1, error) ||
           !set_numbers(settings, "seed", call->numbers + 4, 1, error))
    return FALSE;
  painting_find_source_again(settings);
  if (shows_dialog(call))
    offer_target(&request, call->drawable);
  return run_request(call, NEBULABROT, &request, outcome, error);
}

static gboolean run_paint(const Call *call, Outcome *outcome, GError **error) {
  g_auto(Request) request = {0};
  bb_settings_init(&request.settings);
  return painting_request(&request, call->drawable, error) &&
         bb_settings_parse(&request.settings, call->text ? call->text : "", error) &&
         run_request(call, PAINT, &request, outcome, error);
}

/* The group's settings, with the call's on top. */
static gboolean open_group(const Call *call, Request *request, GError **error) {
  HostLayer group = recipe_find_group(call->drawable);
  if (!group)
    return bb_refuse(
        error, "drawable", "%s",
        _("drawable: this is neither a layer group that Buddhabrot made, nor a layer in one"));
  return request_open_group(request, group, error) &&
         bb_settings_parse(&request->settings, call->text ? call->text : "", error);
}

static gboolean run_replace(const Call *call, Outcome *outcome, GError **error) {
  g_auto(Request) request = {0};
  if (!open_group(call, &request, error))
    return FALSE;
  const BbValues *stored = &request.record->settings.values;
  BbValues *values = &request.settings.values;
  if (bb_settings_named(&request.settings, "size") &&
      (values->size[0] != stored->size[0] || values->size[1] != stored->size[1]))
    return bb_refuse(error, "size",
                     _("size: %dx%d is not allowed. The layer group keeps its %dx%d"),
                     values->size[0], values->size[1], stored->size[0], stored->size[1]);
  memcpy(values->size, stored->size, sizeof values->size);
  values->fit = stored->fit;
  request.replaces = TRUE;
  return run_request(call, BUDDHABROT, &request, outcome, error);
}

static gboolean run_edit(const Call *call, Outcome *outcome, GError **error) {
  g_auto(Request) request = {0};
  if (!open_group(call, &request, error))
    return FALSE;
  request.continues = bb_settings_limit_named(&request.settings);
  return run_request(call, BUDDHABROT, &request, outcome, error);
}

static gboolean run_loader(const Call *call, Outcome *outcome, GError **error) {
  g_auto(Request)
      request = {.record = bb_checkpoint_read(call->text ? call->text : "", BB_READ_ALL, error)};
  if (!request.record)
    return FALSE;
  request.settings = request.record->settings;
  request.counts_file = call->text;
  return run_with_progress(&request, outcome, error);
}

#define SETTINGS_ARGUMENT                                                                          \
  { "settings", ARGUMENT_TEXT, 0, "key=value words, such as \"preset=nebulabrot seconds=5\"" }

const Procedure procedures[] = {
    {BUDDHABROT,
     N_("_Buddhabrot…"),
     N_("Render a Buddhabrot or a related fractal, with one layer for each channel"),
     "Adds a layer group to the image, or makes a new 32-bit float image if there is none. "
     "The settings are those that buddhabrot-render --help lists.",
     {SETTINGS_ARGUMENT},
     run_buddhabrot},
    {NEBULABROT,
     N_("_Nebulabrot…"),
     N_("Render a Nebulabrot as red, green and blue layers"),
     "The nebulabrot preset of plug-in-buddhabrot, with these iteration limits.",
     {{"red", ARGUMENT_WHOLE, 2000, "The red channel's iteration limit"},
      {"green", ARGUMENT_WHOLE, 200, "The green channel's iteration limit"},
      {"blue", ARGUMENT_WHOLE, 20, "The blue channel's iteration limit"},
      {"samples", ARGUMENT_REAL, 5e7, "How many values of c to draw"},
      {"seed", ARGUMENT_WHOLE, 0, "Another seed draws other samples"}},
     run_nebulabrot},
    {PAINT,
     N_("_Paint with Orbits…"),
     N_("Dissolve the active layer into a Buddhabrot of its own"),
     "The drawable's paint says where orbits start. The picture goes into a new group above it, or "
     "into the group that was painted from it before. The settings go on top of a look that suits "
     "the paint.",
     {SETTINGS_ARGUMENT},
     run_paint,
     .needs_drawable = TRUE},
    {"plug-in-buddhabrot-edit",
     NULL,
     N_("Regrade or continue a Buddhabrot layer group"),
     "The drawable is a group that plug-in-buddhabrot made, or a layer in it. Tone settings "
     "regrade "
     "it without sampling. A larger samples, a lower noise, or seconds continues it.",
     {SETTINGS_ARGUMENT},
     run_edit},
    {"plug-in-buddhabrot-replace",
     NULL,
     N_("Render a Buddhabrot layer group anew, with other settings"),
     "The drawable is a group that plug-in-buddhabrot made, or a layer in it. The settings go on "
     "top of its own. It gets new samples, and keeps its size, place, masks, opacities and modes.",
     {SETTINGS_ARGUMENT},
     run_replace},
    {0}};

const Procedure loader = {"file-buddhabrot-load",
                          N_("Buddhabrot checkpoint"),
                          N_("Open a Buddhabrot checkpoint as layers"),
                          "Grades the checkpoint's counts by its own settings, without sampling.",
                          {{0}},
                          run_loader};

const Procedure *procedure_named(const char *name) {
  for (const Procedure *procedure = procedures; procedure->name; procedure++)
    if (g_str_equal(name, procedure->name))
      return procedure;
  return &loader;
}

gboolean procedure_run(const Procedure *procedure, const Call *call, Outcome *outcome,
                       GError **error) {
  bb_gradient_set_host(&host_gradients);
  bb_profile_set(host_profile());
  source_read_from(!call->image && host_layer_in_image(call->drawable)
                       ? host_layer_image(call->drawable)
                       : call->image);
  return procedure->run(call, outcome, error);
}
