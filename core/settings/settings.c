#include "settings/settings.h"

#include "base/error.h"
#include "settings/coloring.h"
#include "settings/drawing.h"
#include "settings/keys.h"
#include "settings/paper.h"
#include "settings/value-text.h"
#include "text/words.h"

#include <string.h>

void bb_settings_init(BbSettings *settings) {
  *settings = (BbSettings){0};
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].type != BB_TYPE_PRESET && bb_table[i].type != BB_TYPE_PATH)
      bb_value_parse(&bb_table[i], bb_table[i].fallback, &settings->values, NULL);
  for (int i = 0; i < bb_table_size; i++)
    if ((bb_table[i].flags & (BB_FITTED | BB_SHORTHAND)) == BB_FITTED)
      settings->fitting[i] = BB_FIT;
  settings->end = settings->values;
}

gboolean bb_asks_for_fit(const BbSetting *setting, const char *text) {
  g_autofree char *word = setting->flags & BB_FITTED ? bb_word_normalize(text) : NULL;
  return g_strcmp0(word, "auto") == 0;
}

static gboolean assign_path(BbSettings *settings, const BbSetting *setting, const char *text,
                            GError **error) {
  if (strlen(text) >= BB_MAX_PATH)
    return bb_refuse(error, setting->key, _("%s: a file’s name can be at most %d bytes long"),
                     setting->key, BB_MAX_PATH - 1);
  g_strlcpy(G_STRUCT_MEMBER_P(settings, setting->offset), text, BB_MAX_PATH);
  return TRUE;
}

static void lift_limits_below(BbSettings *settings, BbOrigin origin) {
  for (int i = 0; i < bb_table_size; i++)
    if ((bb_table[i].flags & BB_LIMIT) && settings->origin[i] < origin) {
      G_STRUCT_MEMBER(double, &settings->values, bb_table[i].offset) = 0;
      settings->moves[i] = FALSE;
    }
}

gboolean bb_settings_limit_named(const BbSettings *settings) {
  for (int i = 0; i < bb_table_size; i++)
    if ((bb_table[i].flags & BB_LIMIT) && settings->origin[i] == BB_FROM_USER)
      return TRUE;
  return FALSE;
}

static gboolean assign_value(BbSettings *settings, const BbSetting *setting, const char *text,
                             GError **error) {
  return setting->type == BB_TYPE_PATH ? assign_path(settings, setting, text, error)
                                       : bb_keys_parse(settings, setting, text, error);
}

static void reset(BbSettings *settings, const char *key) {
  const BbSetting *setting = bb_setting_find(key, NULL);
  assign_value(settings, setting, setting->fallback, NULL);
}

/* Of the coefficients and a formula, the later one holds. A preset's conjugate goes with its
 * coefficients. */
static void follow_formula(BbSettings *settings, const BbSetting *setting) {
  if (g_str_equal(setting->key, "coefficients"))
    reset(settings, "formula");
  if (!g_str_equal(setting->key, "formula") || !settings->values.formula[0])
    return;
  reset(settings, "coefficients");
  if (!bb_settings_named(settings, "conjugate"))
    reset(settings, "conjugate");
}

/* A size on paper and its resolution may come in either order. The resolution that such a size
 * implies lasts only as long as that size. */
static gboolean follow_paper(BbSettings *next, const BbValues *before, const BbSetting *setting,
                             GError **error) {
  BbValues *values = &next->values;
  const BbSetting *dpi = bb_setting_find("dpi", NULL);
  guint8 *origin = &next->origin[bb_setting_index(dpi)];
  if (setting->type == BB_TYPE_SIZE && values->paper[0] > 0 && values->dpi == 0) {
    values->dpi = BB_PRINT_DPI;
    *origin = BB_FROM_DEFAULT;
  } else if (setting->type == BB_TYPE_SIZE && values->paper[0] == 0 && *origin == BB_FROM_DEFAULT) {
    values->dpi = 0;
  }
  if (setting != dpi || !bb_size_is_on_paper(before))
    return TRUE;
  const BbSetting *size = bb_setting_find("size", NULL);
  for (int i = 0; i < 2; i++) {
    const double pixels = bb_paper_pixels(values->paper[i], values->dpi);
    if (pixels < size->min || pixels > size->max)
      return bb_refuse(error, dpi->key,
                       _("dpi: at %d, a side of the paper has %.0f pixels. It may have 1 to %d"),
                       (int)values->dpi, pixels, (int)size->max);
    values->size[i] = (int)pixels;
  }
  return TRUE;
}

gboolean bb_settings_assign(BbSettings *settings, const BbSetting *setting, const char *text,
                            BbOrigin origin, GError **error) {
  int index = bb_setting_index(setting);
  BbSettings next = *settings;
  const gboolean fits = bb_asks_for_fit(setting, text);
  if (!assign_value(&next, setting, fits ? setting->fallback : text, error) ||
      !follow_paper(&next, &settings->values, setting, error))
    return FALSE;
  if (!(setting->flags & BB_LIMIT)) {
    for (int i = 0; i < bb_table_size; i++)
      if (bb_setting_sets(setting, &bb_table[i])) {
        next.origin[i] = origin;
        next.fitting[i] = fits ? BB_FIT : setting->type == BB_TYPE_ZOOM ? BB_SCALE : BB_KEEP;
      }
    bb_coloring_follow(&next, setting, origin);
    follow_formula(&next, setting);
    if (setting->group == BB_GROUP_DRAWING)
      bb_follow_drawing(&next, &settings->values, origin);
    if (setting->type == BB_TYPE_SOURCE)
      bb_follow_source(&next, &settings->values);
    /* A minimum that a way to draw has brought may not suit these limits. */
    if (g_str_equal(setting->key, "max-iterations") &&
        !next.origin[bb_setting_index(bb_setting_find("min-iterations", NULL))])
      reset(&next, "min-iterations");
  } else if (origin < BB_FROM_USER && bb_settings_limit_named(settings)) {
    /* A preset may change a limit that the user named, but neither lifts it nor adds another. */
    if (settings->origin[index] != BB_FROM_USER ||
        bb_setting_get_numbers(setting, &next.values).v[0] == 0)
      return TRUE;
  } else {
    next.origin[index] = origin;
    if (bb_setting_get_numbers(setting, &next.values).v[0] != 0)
      lift_limits_below(&next, origin);
  }
  *settings = next;
  return TRUE;
}

void bb_settings_assign_source(BbSettings *settings, const BbSource *source, BbOrigin origin) {
  const BbValues before = settings->values;
  settings->values.source = source;
  settings->origin[bb_setting_index(bb_setting_find("source", NULL))] = origin;
  bb_follow_source(settings, &before);
}

void bb_settings_inherit(BbSettings *settings) {
  for (int i = 0; i < bb_table_size; i++)
    settings->origin[i] = MIN(settings->origin[i], BB_FROM_PRESET);
}

char *bb_settings_get(const BbSettings *settings, const BbSetting *setting) {
  if (setting->type == BB_TYPE_PATH || setting->type == BB_TYPE_PRESET)
    return g_strdup(setting->type == BB_TYPE_PATH ? G_STRUCT_MEMBER_P(settings, setting->offset)
                                                  : "");
  GString *out = g_string_new(NULL);
  bb_keys_append(out, settings, setting);
  return g_string_free(out, FALSE);
}

static gboolean same_value(const BbSettings *a, const BbSettings *b, const BbSetting *setting) {
  int index = bb_setting_index(setting);
  if (setting->type == BB_TYPE_SOURCE && a->values.source && b->values.source)
    return g_str_equal(a->values.source->fingerprint, b->values.source->fingerprint);
  if (setting->type == BB_TYPE_LIST && (setting->flags & BB_PER_CHANNEL) && !a->moves[index] &&
      !b->moves[index]) {
    BbList first = bb_setting_get_numbers(setting, &a->values);
    BbList second = bb_setting_get_numbers(setting, &b->values);
    for (int k = 0; k < MAX(first.n, second.n); k++)
      if (bb_at(&first, k) != bb_at(&second, k))
        return FALSE;
    return TRUE;
  }
  g_autofree char *first = bb_settings_get(a, setting);
  g_autofree char *second = bb_settings_get(b, setting);
  return strcmp(first, second) == 0;
}

const BbSetting *bb_settings_difference(const BbSettings *a, const BbSettings *b, int flags) {
  for (int i = 0; i < bb_table_size; i++)
    if ((bb_table[i].flags & flags) && !same_value(a, b, &bb_table[i]))
      return &bb_table[i];
  return NULL;
}

gboolean bb_same_counts(const BbValues *a, const BbValues *b) {
  return !bb_settings_difference(&(BbSettings){.values = *a}, &(BbSettings){.values = *b},
                                 BB_RESAMPLES);
}

const BbSetting *bb_recipe_difference(const BbSettings *a, const BbSettings *b) {
  for (int i = 0; i < bb_table_size; i++)
    if (!(bb_table[i].flags & (BB_LOCAL | BB_SHORTHAND)) && !same_value(a, b, &bb_table[i]))
      return &bb_table[i];
  return NULL;
}

char *bb_settings_to_file(const BbSettings *settings, int omit) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, BB_PRESET_HEADER "\nversion=%d\n", BB_PRESET_VERSION);
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (setting->type == BB_TYPE_PRESET || setting->type == BB_TYPE_PATH ||
        (setting->flags & (omit | BB_SHORTHAND)))
      continue;
    g_autofree char *value = bb_settings_get(settings, setting);
    g_string_append_printf(out, "%s=%s\n", setting->key, value);
  }
  return g_string_free(out, FALSE);
}

char *bb_settings_to_comment(const BbSettings *settings) {
  g_autofree char *text = bb_settings_to_file(settings, BB_LOCAL);
  return bb_text_escape(text);
}

/* Whether words that leave this setting out would give it another value than its fallback. */
static gboolean would_be_chosen(const BbSettings *settings, const BbSettings *defaults,
                                const BbSetting *setting) {
  const BbValues *values = &settings->values;
  if (bb_gives_way(values, setting))
    return TRUE;
  if (!(setting->flags & BB_FITTED) || g_str_equal(setting->key, "start-radius"))
    return FALSE;
  if (setting->group == BB_GROUP_FILM)
    return values->frames > 1;
  return values->source ||
         (setting->group != BB_GROUP_SOURCE &&
          (values->formula[0] || values->conjugate || bb_moves_hits(values) ||
           !same_value(settings, defaults, bb_setting_find("coefficients", NULL))));
}

char **bb_settings_to_words(const BbSettings *settings) {
  BbSettings defaults;
  bb_settings_init(&defaults);
  gboolean own_limits = bb_settings_difference(settings, &defaults, BB_LIMIT) != NULL;
  const BbSource *source = settings->values.source;
  GPtrArray *words = g_ptr_array_new();
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (setting->flags & BB_SHORTHAND)
      continue;
    g_autofree char *value = setting->type == BB_TYPE_SOURCE && source
                                 ? g_strdup(source->name)
                                 : bb_settings_get(settings, setting);
    /* Naming one limit lifts the others, so all that hold are named, and no others. */
    if (setting->flags & BB_LIMIT ? own_limits && strcmp(value, setting->word) != 0
                                  : would_be_chosen(settings, &defaults, setting) ||
                                        !same_value(settings, &defaults, setting))
      g_ptr_array_add(words, g_strconcat(setting->key, "=", value, NULL));
  }
  g_ptr_array_add(words, NULL);
  return (char **)g_ptr_array_free(words, FALSE);
}
