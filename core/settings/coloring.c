#include "settings/coloring.h"

#include "base/error.h"
#include "settings/keys.h"
#include "settings/schemes.h"

const BbSetting *bb_gradient_setting(int channel) {
  return bb_setting_find("gradient", NULL) + 1 + channel;
}

static guint8 *origin_of(BbSettings *settings, const char *key) {
  return &settings->origin[bb_setting_index(bb_setting_find(key, NULL))];
}

static guint8 *gradient_origin(BbSettings *settings, int channel) {
  return &settings->origin[bb_setting_index(bb_gradient_setting(channel))];
}

static guint8 *moves_of(BbSettings *settings, const BbSetting *setting) {
  return &settings->moves[bb_setting_index(setting)];
}

static void drop_gradient(BbSettings *settings, int channel) {
  settings->values.gradients[channel] = NULL;
  *moves_of(settings, bb_gradient_setting(channel)) = FALSE;
}

void bb_coloring_follow(BbSettings *settings, const BbSetting *setting, BbOrigin origin) {
  BbValues *values = &settings->values;
  const gboolean is_scheme = setting->choices == bb_scheme_choices;
  if (!is_scheme && setting->type != BB_TYPE_COLORS)
    return;
  for (int k = 0; k < BB_MAX_CHANNELS; k++)
    if (is_scheme || *gradient_origin(settings, k) < origin) {
      drop_gradient(settings, k);
      *gradient_origin(settings, k) = BB_FROM_DEFAULT;
    }
  if (is_scheme) {
    bb_scheme_set_ground(values, values->scheme);
    values->colors.n = 0;
    *moves_of(settings, bb_setting_find("colors", NULL)) = FALSE;
    *origin_of(settings, "colors") = BB_FROM_DEFAULT;
    *origin_of(settings, "background") = MIN(origin, BB_FROM_PRESET);
  } else {
    values->scheme = 0;
  }
}

static void suit_background(BbValues *values) {
  if (bb_background_hides(values))
    bb_set_background_color(values, values->blend == BB_BLEND_INK ? 0xffffff : 0);
}

/* White ink and black light would not show, and an ink's gradient would flood the picture with
 * light. The mixer sees to a light's gradient that is used as ink. */
static void suit_channel(BbValues *values, int channel) {
  const gboolean ink = values->blend == BB_BLEND_INK;
  const BbRgba color = bb_rgba_from_rgb(bb_channel_color(values, channel));
  const float *v = color.v;
  if (channel < values->colors.n &&
      (ink ? MIN(v[0], MIN(v[1], v[2])) > 0.8F : MAX(v[0], MAX(v[1], v[2])) < 0.2F))
    values->colors.v[channel] = bb_rgba_to_rgb(bb_rgba_invert_lightness(color, NULL));
  const BbGradient *inverse =
      values->gradients[channel] && !ink
          ? bb_gradient_map(values->gradients[channel], bb_rgba_invert_lightness, NULL)
          : NULL;
  if (inverse && bb_gradient_brightens(inverse))
    values->gradients[channel] = inverse;
}

void bb_coloring_suit_blend(BbValues *values) {
  suit_background(values);
  for (int k = 0; k < bb_channels(values); k++)
    suit_channel(values, k);
}

const char *bb_coloring_warning(const BbValues *values) {
  if (!bb_background_hides(values))
    return NULL;
  return values->blend == BB_BLEND_INK
             ? _("Ink hardly shows on so dark a background. Give a brighter one, or blend=light")
             : _("Light hardly shows on so bright a background. Give a darker one, or blend=ink");
}

static void apply_scheme(BbSettings *settings) {
  BbValues *values = &settings->values;
  BbValues colored = *values;
  bb_scheme_color_channels(&colored, values->scheme);
  values->colors = colored.colors;
  for (int k = 0; k < bb_channels(values); k++)
    if (*gradient_origin(settings, k) == BB_FROM_DEFAULT)
      values->gradients[k] = colored.gradients[k];
  values->scheme = 0;
}

static void suit_key(BbSettings *settings, BbValues *key) {
  const guint8 blend = *origin_of(settings, "blend");
  if (*origin_of(settings, "background") < blend)
    suit_background(key);
  for (int k = 0; blend == BB_FROM_USER && k < bb_channels(key); k++)
    if (MAX(*origin_of(settings, "colors"), *gradient_origin(settings, k)) < blend)
      suit_channel(key, k);
}

/* The colours that are older than the blend give way to it. */
static void suit_keys(BbSettings *settings) {
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (!settings->moves[i] || !bb_setting_is_color(setting))
      continue;
    BbTrack track;
    bb_track_get(settings, setting, &track);
    for (BbKey *key = track.keys + 1; key < track.keys + track.count; key++) {
      BbValues values = settings->values;
      bb_key_set(setting, &values, key);
      suit_key(settings, &values);
      *key = bb_key_get(setting, &values);
    }
    bb_track_set(settings, setting, &track);
  }
  suit_key(settings, &settings->values);
}

gboolean bb_coloring_finish(BbSettings *settings, GError **error) {
  BbValues *values = &settings->values;
  if (values->scheme)
    apply_scheme(settings);
  suit_keys(settings);
  for (int k = bb_channels(values); k < BB_MAX_CHANNELS; k++) {
    const char *key = bb_gradient_setting(k)->key;
    if (values->gradients[k] && bb_settings_named(settings, key) &&
        !bb_settings_named(settings, "gradient"))
      return bb_refuse(error, key,
                       _("%s: there is no such channel, as max-iterations has %d entries"), key,
                       bb_channels(values));
    drop_gradient(settings, k);
  }
  return TRUE;
}
