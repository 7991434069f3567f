#include "layers/changes.h"

#include "image/grade.h"
#include "settings/settings.h"

/* The settings without those that only the background and the glow depend on. */
static BbSettings figure_of(const BbValues *values) {
  BbSettings look = {.values = *values};
  if (has_role(values, BACKGROUND_ROLE))
    bb_set_background_color(&look.values, 0);
  look.values.glow = look.values.glow_radius = 0;
  look.values.layer_mode = BB_MODE_AUTO;
  look.values.dpi = 0;
  look.values.names[0] = '\0';
  look.values.samples = look.values.seconds = look.values.noise = 0;
  return look;
}

/* What is left of that when all but one channel are taken away. A grade ties them together, and so
 * do `color-by` and a shared gradient. */
static BbSettings look_of(const BbValues *values, int channel) {
  BbSettings look = figure_of(values);
  if (bb_grades(bb_grade_of(values)) || values->color_by != BB_COLOR_BY_LENGTH ||
      bb_shared_gradient(values))
    return look;
  look.values.colors =
      (BbList){1, {values->gradients[channel] ? 0 : bb_channel_color(values, channel)}};
  for (int k = 0; k < BB_MAX_CHANNELS; k++)
    look.values.gradients[k] = k ? NULL : values->gradients[channel];
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].type == BB_TYPE_LIST && (bb_table[i].flags & BB_PER_CHANNEL)) {
      const BbList all = bb_setting_get_numbers(&bb_table[i], values);
      bb_setting_set_numbers(&bb_table[i], &look.values, &(BbList){1, {bb_at(&all, channel)}});
    }
  return look;
}

gboolean role_is_set_anew(const BbValues *old, const BbValues *new, int role) {
  if (role < BB_MAX_CHANNELS)
    return !has_role(old, role);
  return role == GLOW_ROLE
             ? old->glow != new->glow || (new->glow > 0 && old->glow_radius != new->glow_radius)
             : old->background != new->background || old->background_color != new->background_color;
}

static gboolean background_changes(const BbValues *old, const BbValues *new) {
  const gboolean backdrop = new->background == BB_BACKGROUND_MANDELBROT;
  return role_is_set_anew(old, new, BACKGROUND_ROLE) ||
         (backdrop && (old->blend != new->blend || !bb_same_counts(old, new))) ||
         ((backdrop || new->background == BB_BACKGROUND_COLOR) &&
          old->saturation != new->saturation);
}

gboolean role_changes(const BbValues *old, const BbValues *new, gboolean resampled, int role) {
  if (role == BACKGROUND_ROLE)
    return background_changes(old, new);
  if (role == GLOW_ROLE && role_is_set_anew(old, new, role))
    return TRUE;
  if (!has_role(old, role) || !has_role(new, role))
    return has_role(old, role) != has_role(new, role);
  const BbSettings before = role == GLOW_ROLE ? figure_of(old) : look_of(old, role);
  const BbSettings after = role == GLOW_ROLE ? figure_of(new) : look_of(new, role);
  return resampled || bb_recipe_difference(&before, &after);
}
