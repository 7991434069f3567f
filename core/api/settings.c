#include "api/objects.h"

#include "base/language.h"
#include "explore/complete.h"
#include "explore/place.h"
#include "preset/input.h"
#include "preset/presets.h"
#include "render/needs.h"
#include "settings/film.h"

#include <math.h>

BuddhabrotSettings *buddhabrot_settings_new(void) {
  BuddhabrotSettings *settings = g_new(BuddhabrotSettings, 1);
  bb_language_bind();
  bb_settings_init(&settings->core);
  return settings;
}

void buddhabrot_settings_free(BuddhabrotSettings *settings) {
  g_free(settings);
}

gboolean buddhabrot_settings_set(BuddhabrotSettings *settings, const char *key, const char *value,
                                 GError **error) {
  REQUIRE(settings && key && value);
  return bb_settings_set(&settings->core, key, value, error);
}

gboolean buddhabrot_settings_parse(BuddhabrotSettings *settings, const char *words,
                                   GError **error) {
  REQUIRE(settings && words);
  return bb_settings_parse(&settings->core, words, error);
}

typedef struct {
  const float *pixels;
  gsize width;
} Floats;

static gboolean convert_row(int y, BbPixel *row, gpointer data, G_GNUC_UNUSED GError **error) {
  const Floats *floats = data;
  const float *from = floats->pixels + 4 * floats->width * y;
  for (gsize i = 0; i < 4 * floats->width; i++)
    row[i / 4].v[i % 4] = from[i] > 0 ? (guint16)lrintf(MIN(from[i], 1) * G_MAXUINT16) : 0;
  return TRUE;
}

gboolean buddhabrot_settings_set_source(BuddhabrotSettings *settings, const char *name, int width,
                                        int height, const float *pixels, GError **error) {
  REQUIRE(settings && name && pixels);
  const BbPixels *own =
      bb_pixels_read(name, width, height, convert_row, &(Floats){pixels, width}, error);
  if (own)
    bb_settings_assign_source(&settings->core, bb_source_new(name, own, 0), BB_FROM_USER);
  return own != NULL;
}

char *buddhabrot_settings_get(const BuddhabrotSettings *settings, const char *key, GError **error) {
  REQUIRE(settings && key);
  const BbSetting *setting = bb_setting_find(key, error);
  if (!setting)
    return NULL;
  BbSettings fitted = settings->core;
  if (setting->flags & BB_FITTED)
    bb_settings_complete(&fitted, NULL);
  return bb_settings_get(&fitted, setting);
}

gboolean buddhabrot_settings_complete(BuddhabrotSettings *settings, GError **error) {
  REQUIRE(settings);
  BbSettings completed = settings->core;
  if (!bb_settings_complete(&completed, error))
    return FALSE;
  settings->core = completed;
  return TRUE;
}

gboolean buddhabrot_settings_check_machine(const BuddhabrotSettings *settings, GError **error) {
  REQUIRE(settings);
  BuddhabrotSettings copy = *settings;
  return buddhabrot_settings_complete(&copy, error) && bb_render_check(&copy.core.values, 0, error);
}

char *buddhabrot_settings_to_text(const BuddhabrotSettings *settings, GError **error) {
  REQUIRE(settings);
  BuddhabrotSettings copy = *settings;
  return buddhabrot_settings_complete(&copy, error) ? bb_settings_to_file(&copy.core, 0) : NULL;
}

gboolean buddhabrot_settings_find_place(BuddhabrotSettings *settings, GError **error) {
  REQUIRE(settings);
  BbSettings still;
  BbPlace place;
  if (!bb_api_still(settings, &still, error) || !bb_find_place(&still.values, &place))
    return FALSE;
  bb_go_to(&still.values, place);
  settings->core = still;
  return TRUE;
}

const char *const *buddhabrot_preset_names(void) {
  return bb_preset_names();
}

char *buddhabrot_preset_description(const char *name) {
  bb_language_bind();
  return name ? bb_preset_info(name, "description") : NULL;
}

BuddhabrotSettings *buddhabrot_settings_frame(const BuddhabrotSettings *film, int number,
                                              GError **error) {
  REQUIRE(film && number >= 0 && number < film->core.values.frames);
  BbSettings checked = film->core;
  if (!bb_settings_complete(&checked, error))
    return NULL;
  BuddhabrotSettings *frame = g_new(BuddhabrotSettings, 1);
  bb_film_frame(&checked, number, &frame->core);
  frame->core.values.steady |= checked.values.frames > 1;
  frame->core.values.frames = 1;
  return frame;
}

gboolean bb_api_still(const BuddhabrotSettings *settings, BbSettings *still, GError **error) {
  *still = settings->core;
  return bb_settings_complete(still, error) &&
         (still->values.frames == 1 ||
          bb_refuse(error, "frames",
                    _("frames: “%.0f” is a film. Render each of its frames as a still"),
                    still->values.frames));
}
