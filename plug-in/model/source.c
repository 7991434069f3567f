/* The part of the model that takes a source, and keeps it in its place. */
#include "model/private.h"

#include "explore/complete.h"
#include "orbit/paint.h"
#include "preset/input.h"

static void cover_paint(Model *model) {
  if (!model->chosen[bb_setting_index(row("region"))])
    bb_cover_paint(&model->now.settings.values);
}

void model_place_source(Model *model) {
  BbValues *values = &model->now.settings.values;
  if (!values->source)
    return;
  const int *corner = model->fit_corners[values->fit];
  if (values->source->link && model->fixed_size)
    bb_source_lie_under(values, corner[0], corner[1]);
  else
    bb_source_take_view(values);
  cover_paint(model);
}

/* Short orbits from the very first step keep the strokes readable. */
static void suit_orbits_to_source(Model *model) {
  const double longest = 60;
  const BbValues *values = &model->now.settings.values;
  BbList limits = values->max_iterations;
  for (int k = 0; k < limits.n; k++)
    limits.v[k] = MIN(limits.v[k], longest);
  model_store_still(model, row("max-iterations"), (BbKey){limits});
  bb_settings_parse(&model->now.settings, "orbits=all skip=0 min-iterations=0 gamma=3.2", NULL);
  bb_start_from_source(&model->now.settings.values);
}

gboolean model_assign_source(Model *model, const char *text, GError **error) {
  BbSettings *settings = &model->now.settings;
  const BbSource *before = settings->values.source;
  if (!bb_settings_set(settings, "source", text, error))
    return FALSE;
  const BbPixels *pixels =
      settings->values.source ? bb_source_pixels(settings->values.source) : NULL;
  if (pixels)
    settings->values.dark_paint = bb_is_dark_paint(pixels);
  if (pixels && !before)
    suit_orbits_to_source(model);
  if (!pixels)
    bb_settings_set(settings, "source-view", row("source-view")->fallback, NULL);
  if (!pixels && settings->values.color_by == BB_COLOR_BY_SOURCE)
    settings->values.color_by = BB_COLOR_BY_STEP;
  model_place_source(model);
  return TRUE;
}

void model_renew_source(Model *model, const BbSource *source) {
  if (source == model->now.settings.values.source)
    return;
  model->now.settings.values.source = source;
  cover_paint(model);
  model_changed(model);
}

void model_keep_source_in_place(Model *model) {
  BbValues *values = &model->now.settings.values;
  const BbValues *before = &model->shown->values;
  if (!model_holds_source(model) || !before->source || before->frames > 1 || model->jumps)
    return;
  const BbValues old = *values;
  bb_source_follow_view(values, before);
  if (!bb_same_counts(values, &old))
    cover_paint(model);
}

void model_keep_source_for(const Model *model, BbSettings *loaded) {
  const BbValues *old = &model->now.settings.values;
  BbValues *values = &loaded->values;
  const gboolean missing = values->source && !bb_source_pixels(values->source);
  if (!old->source || (!old->source->link && !missing))
    return;
  bb_settings_assign_source(loaded, old->source, BB_FROM_USER);
  values->dark_paint = old->dark_paint;
  bb_settings_fit(loaded);
  values->source_view = old->source_view;
  bb_source_follow_view(values, old);
  bb_start_from_source(values);
  bb_cover_paint(values);
}

gboolean model_holds_source(const Model *model) {
  const BbValues *values = &model->now.settings.values;
  return values->source && values->frames == 1 && !model->source_is_loose;
}

void model_hold_source(Model *model, gboolean holds) {
  model->source_is_loose = !holds;
  model_changed(model);
}

void model_set_fit_corner(Model *model, BbFit fit, int left, int top) {
  model->fit_corners[fit][0] = left;
  model->fit_corners[fit][1] = top;
}
