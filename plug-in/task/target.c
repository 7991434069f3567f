#include "task/target.h"

#include "base/error.h"
#include "layers/blending.h"
#include "layers/changes.h"
#include "layers/inspect.h"
#include "layers/metadata.h"
#include "layers/recipe.h"

static void forget_layers(Target *target) {
  for (int role = 0; role < ROLES; role++) {
    g_free(target->layers[role].precious);
    target->layers[role] = (LayerState){NULL, 1};
  }
}

static void read_group(Target *target) {
  const HostLayer group = target->request.group;
  Layers found = metadata_find_layers(group, NULL);
  gboolean edited[ROLES];
  inspect_layers(group, &found, edited);
  target->blending = host_layer_blending(group);
  target->upright = TRUE;
  for (int role = 0; role < ROLES; role++) {
    const HostLayer layer = found.layer[role];
    target->layers[role].refillable = layer && !edited[role] && !host_layer_is_locked(layer);
    if (layer && (!target->layers[role].refillable || has_mask_or_filters(layer)))
      target->layers[role].precious = host_layer_name(layer);
    target->layers[role].opacity =
        layer ? host_layer_blending(layer).opacity : !has_role(&target->stored.values, role);
    target->upright &= !layer || !found.orientation[role];
  }
}

void target_look_again(Target *target) {
  Request *request = &target->request;
  HostCanvas canvas;
  forget_layers(target);
  if (!host_canvas(request->image, &canvas))
    request->image = 0;
  if (!request->image || !host_layer_in_image(request->below))
    request->below = 0;
  if (!request->image || !host_layer_in_image(request->group))
    request->group = 0;
  if (request->group)
    read_group(target);
  target->other = request->image && !request->group ? recipe_first_group(request->image) : 0;
  const HostLayer named = request->group ? request->group : target->other;
  g_autofree char *name = named ? host_layer_name(named) : g_strdup("");
  g_utf8_strncpy(target->name, name, sizeof target->name / 4 - 1);
}

static void adopt(Target *target) {
  const Request *request = &target->request;
  target->stored = request->record ? request->record->settings : request->settings;
  target->chosen = request->group ? TO_GROUP : TO_NEW_GROUP;
  target->insisted = FALSE;
  target_look_again(target);
}

void target_init(Target *target, Request *request) {
  *target = (Target){*request};
  request->record = NULL;
  adopt(target);
}

gboolean target_open_other(Target *target, GError **error) {
  target_look_again(target);
  if (!target->other)
    return TRUE;
  if (!request_open_group(&target->request, target->other, error))
    return FALSE;
  request_fit_image(&target->request, NULL);
  adopt(target);
  return TRUE;
}

void target_clear(Target *target) {
  request_clear(&target->request);
  forget_layers(target);
}

static gboolean counts_hold(const Target *target, const BbSettings *settings) {
  return !bb_settings_difference(settings, &target->stored, BB_RESAMPLES);
}

gboolean target_offers(const Target *target, Destination destination, const BbSettings *settings) {
  if (destination < TO_GROUP)
    return destination == TO_NEW_IMAGE || target->request.image;
  return target->request.group && settings->values.frames == 1 &&
         (destination == TO_GROUP || counts_hold(target, settings));
}

void target_fit(const Target *target, Destination destination, BbValues *values) {
  if (destination >= TO_GROUP)
    values->fit = target->stored.values.fit;
  if (destination == TO_NEW_IMAGE)
    return;
  values->size[0] = target->request.places[values->fit].width;
  values->size[1] = target->request.places[values->fit].height;
}

Destination target_destination(const Target *target, const BbSettings *settings) {
  Destination destination = target->chosen;
  /* Another quality for the same picture can only mean that. */
  if (destination == TO_GROUP && !target->insisted &&
      bb_settings_difference(settings, &target->stored, BB_LIMIT))
    destination = TO_MORE_SAMPLES;
  while (!target_offers(target, destination, settings))
    destination--;
  BbValues fitted = settings->values;
  target_fit(target, destination, &fitted);
  const gboolean fits =
      fitted.size[0] == settings->values.size[0] && fitted.size[1] == settings->values.size[1];
  return fits && (settings->values.frames == 1 ||
                  (target->insisted && destination == target->chosen))
             ? destination
             : TO_NEW_IMAGE;
}

HostBlending target_blending(const Target *target, const BbSettings *settings) {
  HostBlending blending = blending_for(&settings->values);
  if (target_destination(target, settings) < TO_GROUP)
    return blending;
  if (!blending_follows(target->blending, &target->stored.values, &settings->values))
    blending = target->blending;
  blending.opacity = target->blending.opacity > 0 ? target->blending.opacity : 1;
  return blending;
}

char *target_note(const Target *target, const BbSettings *settings) {
  const Destination destination = target_destination(target, settings);
  if (destination < TO_GROUP)
    return NULL;
  const gboolean resampled = destination == TO_MORE_SAMPLES || !counts_hold(target, settings);
  GString *note = g_string_new(
      destination == TO_MORE_SAMPLES ? _("The render goes on from the group’s samples.")
      : resampled ? _("Needs new samples. The group keeps its place, masks, opacities and modes.")
                  : _("Only the look changes, so it needs no new samples."));
  if (!target->upright)
    g_string_append_printf(note, "\n%s",
                           _("The group was flipped or turned, and stays so. The preview shows it "
                             "upright, and alone."));
  for (int role = 0; role < ROLES; role++)
    if (target->layers[role].precious &&
        !(target->layers[role].refillable && has_role(&settings->values, role))) {
      g_string_append_c(note, '\n');
      g_string_append_printf(
          note,
          role_changes(&target->stored.values, &settings->values, resampled, role)
              ? _("“%s” was edited or locked. It will be kept, but hidden.")
              : _("“%s” was edited or locked. It will stay as it is."),
          target->layers[role].precious);
    }
  return g_string_free(note, FALSE);
}

Task *target_start(Target *target, const BbSettings *settings, GError **error) {
  const Destination destination = target_destination(target, settings);
  const gboolean reuses = destination >= TO_GROUP && counts_hold(target, settings);
  Request request = target->request;
  request.settings = *settings;
  request.continues = destination == TO_MORE_SAMPLES;
  request.image = destination == TO_NEW_IMAGE ? 0 : request.image;
  request.group = destination >= TO_GROUP ? request.group : 0;
  request.record = reuses ? g_steal_pointer(&target->request.record) : NULL;
  Task *task = task_start(&request, error);
  if (request.record)
    target->request.record = request.record;
  if (!task)
    target_resume(target, NULL);
  return task;
}

void target_resume(Target *target, const Outcome *outcome) {
  Request *request = &target->request;
  if (!outcome) {
    if (request->group && !request->record && !request_open_group(request, request->group, NULL))
      request->group = 0;
    return;
  }
  const HostLayer group = recipe_find_group(outcome->layer);
  if (!group) /* a film, which the next take does not join */
    return;
  request_clear(request);
  *request = (Request){.settings = request->settings,
                       .image = outcome->image,
                       .below = group,
                       .replaces = request->replaces,
                       .shows = request->shows};
  request_open_group(request, group, NULL);
  request_fit_image(request, NULL);
  adopt(target);
}
