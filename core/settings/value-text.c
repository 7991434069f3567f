#include "settings/value-text.h"

#include "base/error.h"
#include "color/color-text.h"
#include "settings/paper.h"
#include "text/file-text.h"
#include "text/quantities.h"

#include <math.h>
#include <string.h>

static const BbChoice SWITCH_WORDS[] = {
    {"no", NULL}, {"yes", NULL}, {"false", NULL}, {"true", NULL}, {"off", NULL},
    {"on", NULL}, {"0", NULL},   {"1", NULL},     {"n", NULL},    {"y", NULL},
    {0}};

static char *join_choices(const BbChoice *choices) {
  GString *out = g_string_new(NULL);
  for (; choices->word; choices++)
    g_string_append_printf(out, "%s%s", out->len ? ", " : "", choices->word);
  return g_string_free(out, FALSE);
}

static char *number_text(double number) {
  GString *out = g_string_new(NULL);
  bb_number_append(out, number);
  return g_string_free(out, FALSE);
}

static char *allowed_numbers(const BbSetting *setting) {
  g_autofree char *min = number_text(setting->min);
  g_autofree char *max = number_text(setting->max);
  gboolean whole = setting->flags & BB_WHOLE;
  if (setting->entries)
    return g_strdup_printf(_("%d numbers from %s to %s, separated by “/”"), setting->entries, min,
                           max);
  if (setting->type == BB_TYPE_LIST)
    return g_strdup_printf(whole ? _("1 to 8 whole numbers from %s to %s, separated by “/”")
                                 : _("1 to 8 numbers from %s to %s, separated by “/”"),
                           min, max);
  if (setting->min == G_MINDOUBLE)
    return g_strdup_printf(_("a number above 0, up to %s"), max);
  g_autofree char *range = g_strdup_printf(
      whole ? _("a whole number from %s to %s") : _("a number from %s to %s"), min, max);
  return setting->word ? g_strdup_printf(_("%s, or “%s”"), range, setting->word)
                       : g_steal_pointer(&range);
}

static char *allowed_values(const BbSetting *setting) {
  g_autofree char *words = setting->choices ? join_choices(setting->choices) : NULL;
  switch (setting->type) {
  case BB_TYPE_COLORS:
    return g_strdup(_("1 to 8 colours such as #ff8000 or gold, separated by “/”, or “auto”"));
  case BB_TYPE_COMPLEX:
    return g_strdup_printf(
        _("a complex number such as -1.15+0.2i or (-1.15, 0.2), with parts of at most %d"),
        (int)setting->max);
  case BB_TYPE_GRADIENT:
    return g_strdup_printf(_("the name of one of GIMP’s gradients or palettes, a .ggr, .gpl, .svg, "
                             ".map or .hex file, 2 to %d "
                             "colours such as #000:#f80@0.3:#fff, or “none”"),
                           BB_MAX_STOPS);
  case BB_TYPE_CHOICE:
    return g_strdup_printf(
        setting->flags & BB_OR_COLOR   ? _("a colour such as #06102e or white, or one of %s")
        : setting->flags & BB_OR_POINT ? _("a complex number such as 0.5+0i, or one of %s")
                                       : _("one of %s"),
        words);
  case BB_TYPE_SWITCH:
    return g_strdup(_("“yes” or “no”"));
  case BB_TYPE_SIZE:
    return g_strdup_printf(
        _("width x height, such as 1920x1080, each from 1 to %d; a name "
          "such as 1080p or 4K; or a size on paper, such as A4, 210x297mm or 8x10in"),
        (int)setting->max);
  case BB_TYPE_PLANE:
    return g_strdup_printf(_("two different axes out of %s, separated by “/”"), words);
  case BB_TYPE_SHARD:
    return g_strdup_printf(_("part/parts, such as 3/16, with at most %d parts"), (int)setting->max);
  case BB_TYPE_TEXT:
    return g_strdup_printf(_("one line of text, of at most %d bytes"), BB_MAX_TEXT - 1);
  case BB_TYPE_SOURCE:
    return g_strdup(
        _("a PNG, JPEG or TIFF file; in GIMP also a layer’s name or id, or “selection”; "
          "or “none”"));
  case BB_TYPE_PATH:
    return g_strdup(_("the name of a file"));
  case BB_TYPE_PRESET:
    return g_strdup(_("the name of a preset or of a file"));
  default:
    return allowed_numbers(setting);
  }
}

char *bb_value_allowed(const BbSetting *setting) {
  g_autofree char *values = allowed_values(setting);
  return setting->flags & BB_FITTED ? g_strdup_printf(_("%s, or “%s”"), values, "auto")
                                    : g_steal_pointer(&values);
}

static int find_choice(const BbChoice *choices, const char *text) {
  g_autofree char *word = bb_word_normalize(text);
  for (int i = 0; choices[i].word; i++)
    if (strcmp(word, choices[i].word) == 0)
      return i;
  return -1;
}

static BbNumberStatus parse_entry(const BbSetting *setting, const char *text, gboolean alone,
                                  double *entry) {
  if (setting->type == BB_TYPE_COLORS) {
    guint32 rgb = 0;
    const gboolean ok = bb_color_parse(text, &rgb);
    *entry = rgb;
    return ok ? BB_NUMBER_OK : BB_NUMBER_INVALID;
  }
  if (setting->type == BB_TYPE_PLANE) {
    *entry = find_choice(bb_axes, text);
    return *entry < 0 ? BB_NUMBER_INVALID : BB_NUMBER_OK;
  }
  gboolean whole = (setting->flags & BB_WHOLE) || setting->type == BB_TYPE_SIZE ||
                   setting->type == BB_TYPE_SHARD;
  const int forms =
      BB_NUMBER_COUNT | (alone && setting->type == BB_TYPE_LIST ? 0 : BB_NUMBER_GROUPED);
  /* In a size, 4k would read as 4000 where its writer meant 3840. */
  if (setting->type == BB_TYPE_SIZE && strpbrk(text, "kK"))
    return BB_NUMBER_INVALID;
  BbNumberStatus status = strchr(text, '/') ? bb_ratio_parse(text, entry)
                          : whole           ? bb_number_parse(text, forms, entry)
                                            : bb_quantity_parse(text, setting->unit, entry);
  if (status == BB_NUMBER_OK &&
      (*entry < setting->min || *entry > setting->max || (whole && *entry != floor(*entry))))
    return BB_NUMBER_INVALID;
  return status;
}

static BbNumberStatus parse_entries(const BbSetting *setting, const char *text, BbList *list) {
  const char *separators = setting->type == BB_TYPE_SIZE ? "xX*"
                           : setting->flags & BB_RATIO   ? ""
                                                         : "/";
  g_auto(GStrv) parts = g_strsplit_set(setting->type == BB_TYPE_SIZE ? bb_size_by_name(text) : text,
                                       separators, BB_MAX_LIST + 1);
  *list = (BbList){(int)g_strv_length(parts), {0}};
  if (list->n < 1 || list->n > BB_MAX_LIST)
    return BB_NUMBER_INVALID;
  for (int i = 0; i < list->n; i++) {
    g_autofree char *part = bb_text_tidy(parts[i]);
    BbNumberStatus status = parse_entry(setting, part, list->n == 1, &list->v[i]);
    if (status != BB_NUMBER_OK)
      return status;
  }
  return BB_NUMBER_OK;
}

static gboolean store_pair(const BbSetting *setting, const BbList *list, BbValues *values) {
  if (list->n != 2 || (setting->type == BB_TYPE_PLANE && list->v[0] == list->v[1]) ||
      (setting->type == BB_TYPE_SHARD && list->v[0] > list->v[1]))
    return FALSE;
  int *pair = G_STRUCT_MEMBER_P(values, setting->offset);
  pair[0] = (int)list->v[0];
  pair[1] = (int)list->v[1];
  return TRUE;
}

static gboolean store_entries(const BbSetting *setting, const BbList *list, BbValues *values) {
  if (!bb_setting_has_numbers(setting))
    return store_pair(setting, list, values);
  int wanted =
      setting->type == BB_TYPE_LIST || setting->type == BB_TYPE_COLORS ? setting->entries : 1;
  if (wanted && list->n != wanted)
    return FALSE;
  bb_setting_set_numbers(setting, values, list);
  return TRUE;
}

static BbNumberStatus parse_complex(const BbSetting *setting, const char *text, BbValues *values) {
  BbList parts = {2, {0}};
  const BbNumberStatus status = bb_complex_parse(text, parts.v);
  if (status != BB_NUMBER_OK)
    return status;
  if (fmax(fabs(parts.v[0]), fabs(parts.v[1])) > setting->max)
    return BB_NUMBER_INVALID;
  bb_setting_set_numbers(setting, values, &parts);
  return BB_NUMBER_OK;
}

static BbNumberStatus store_paper(const BbSetting *setting, const double inches[2],
                                  BbValues *values) {
  const BbList pixels = {
      2, {bb_paper_pixels(inches[0], values->dpi), bb_paper_pixels(inches[1], values->dpi)}};
  if (MIN(pixels.v[0], pixels.v[1]) < setting->min || MAX(pixels.v[0], pixels.v[1]) > setting->max)
    return BB_NUMBER_INVALID;
  store_pair(setting, &pixels, values);
  memcpy(values->paper, inches, sizeof values->paper);
  return BB_NUMBER_OK;
}

/* Whether a list that is one number with a decimal comma could as well be a list of two. */
static gboolean may_be_two(const BbSetting *setting, const char *text, const BbValues *values) {
  return setting->type == BB_TYPE_LIST && !setting->entries &&
         (!(setting->flags & BB_PER_CHANNEL) || bb_channels(values) == 2) &&
         g_regex_match_simple("^[-+]?\\d+,(0|[1-9]\\d*)\\z", text, G_REGEX_RAW, 0);
}

static BbNumberStatus parse_gradient(const BbSetting *setting, const char *text, BbValues *values) {
  const BbGradient *gradient = bb_gradient_parse(text);
  if (!gradient && g_ascii_strcasecmp(text, "none") != 0)
    return BB_NUMBER_INVALID;
  const BbGradient **at = G_STRUCT_MEMBER_P(values, setting->offset);
  for (int k = 0; k < (setting->flags & BB_SHORTHAND ? BB_MAX_CHANNELS : 1); k++)
    at[k] = gradient;
  return BB_NUMBER_OK;
}

static BbNumberStatus parse_background(const BbSetting *setting, const char *text,
                                       BbValues *values) {
  const int choice = find_choice(setting->choices, text);
  guint32 rgb = 0;
  if (choice < 0 && !bb_color_parse(text, &rgb))
    return BB_NUMBER_INVALID;
  bb_set_background_color(values, rgb);
  values->background = choice < 0 ? values->background : choice;
  return BB_NUMBER_OK;
}

static BbNumberStatus parse_start(const BbSetting *setting, const char *text, BbValues *values) {
  const int choice = find_choice(setting->choices, text);
  double point[2] = {0, 0};
  const BbNumberStatus status = choice < 0 ? bb_complex_parse(text, point) : BB_NUMBER_OK;
  if (status != BB_NUMBER_OK || fmax(fabs(point[0]), fabs(point[1])) > setting->max)
    return status != BB_NUMBER_OK ? status : BB_NUMBER_INVALID;
  bb_set_start_point(values, point[0], point[1]);
  values->start = choice < 0 ? values->start : choice;
  return BB_NUMBER_OK;
}

static BbNumberStatus parse(const BbSetting *setting, const char *text, BbValues *values) {
  if (setting->type == BB_TYPE_GRADIENT)
    return parse_gradient(setting, text, values);
  if (setting->flags & BB_OR_COLOR)
    return parse_background(setting, text, values);
  if (setting->flags & BB_OR_POINT)
    return parse_start(setting, text, values);
  if (setting->type == BB_TYPE_COMPLEX)
    return parse_complex(setting, text, values);
  if (setting->type == BB_TYPE_CHOICE || setting->type == BB_TYPE_SWITCH) {
    gboolean is_switch = setting->type == BB_TYPE_SWITCH;
    int choice = find_choice(is_switch ? SWITCH_WORDS : setting->choices, text);
    if (choice < 0)
      return BB_NUMBER_INVALID;
    G_STRUCT_MEMBER(int, values, setting->offset) = is_switch ? choice % 2 : choice;
    return BB_NUMBER_OK;
  }
  double inches[2];
  if (setting->type == BB_TYPE_SIZE && bb_paper_parse(text, inches))
    return store_paper(setting, inches, values);
  BbList list = {0, {setting->word_value}};
  const char *word = setting->type == BB_TYPE_COLORS ? "auto" : setting->word;
  if (word && g_ascii_strcasecmp(text, word) == 0) {
    bb_setting_set_numbers(setting, values, &list);
    return BB_NUMBER_OK;
  }
  BbNumberStatus status = parse_entries(setting, text, &list);
  if (status == BB_NUMBER_OK && may_be_two(setting, text, values))
    return BB_NUMBER_OR_PAIR;
  if (status == BB_NUMBER_OK && !store_entries(setting, &list, values))
    return BB_NUMBER_INVALID;
  if (status == BB_NUMBER_OK && setting->type == BB_TYPE_SIZE)
    memset(values->paper, 0, sizeof values->paper);
  return status;
}

static BbNumberStatus parse_text(const BbSetting *setting, const char *text, BbValues *values) {
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  g_autofree char *escaped = bb_text_unquote(trimmed);
  g_autofree char *line = bb_text_unescape(escaped);
  if (strlen(line) >= BB_MAX_TEXT || !g_utf8_validate(line, -1, NULL) || strpbrk(line, "\r\n"))
    return BB_NUMBER_INVALID;
  memset(G_STRUCT_MEMBER_P(values, setting->offset), 0, BB_MAX_TEXT);
  g_strlcpy(G_STRUCT_MEMBER_P(values, setting->offset), line, BB_MAX_TEXT);
  return BB_NUMBER_OK;
}

static BbNumberStatus parse_source(const char *text, BbValues *values) {
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  g_autofree char *escaped = bb_text_unquote(trimmed);
  g_autofree char *line = bb_text_unescape(escaped);
  const BbSource *source = bb_source_parse(line);
  if (!source && g_ascii_strcasecmp(line, "none") != 0)
    return BB_NUMBER_INVALID;
  values->source = source;
  return BB_NUMBER_OK;
}

static gboolean refuse_comma(const BbSetting *setting, const char *text, GError **error) {
  g_autofree char *shown = bb_excerpt(text);
  g_auto(GStrv) halves = g_strsplit(shown, ",", 2);
  g_autofree char *one = g_strjoinv(".", halves);
  g_autofree char *two = setting->type != BB_TYPE_LIST
                             ? g_strdup_printf("(%s, %s)", halves[0], halves[1] ? halves[1] : "")
                             : g_strjoinv("/", halves);
  return bb_refuse(error, setting->key,
                   _("%s: “%s” is ambiguous, as it may be one number or two. Write %s for one, or "
                     "%s for two"),
                   setting->key, shown, one, two);
}

gboolean bb_value_parse(const BbSetting *setting, const char *text, BbValues *values,
                        GError **error) {
  g_autofree char *tidy = bb_text_tidy(text);
  g_autofree char *before =
      setting->check ? g_strdup(G_STRUCT_MEMBER_P(values, setting->offset)) : NULL;
  BbNumberStatus status = setting->type == BB_TYPE_TEXT     ? parse_text(setting, text, values)
                          : setting->type == BB_TYPE_SOURCE ? parse_source(text, values)
                                                            : parse(setting, tidy, values);
  if (status == BB_NUMBER_OK && setting->check &&
      !setting->check(G_STRUCT_MEMBER_P(values, setting->offset), error)) {
    g_strlcpy(G_STRUCT_MEMBER_P(values, setting->offset), before, BB_MAX_TEXT);
    return FALSE;
  }
  if (status == BB_NUMBER_OK)
    return TRUE;
  if (status == BB_NUMBER_OR_PAIR)
    return refuse_comma(setting, tidy, error);
  g_autofree char *shown = bb_excerpt(text);
  if (status == BB_NUMBER_AMBIGUOUS)
    return bb_refuse(error, setting->key,
                     _("%s: “%s” is ambiguous, as the mark may separate thousands or decimals. "
                       "Write thousands without a mark, and decimals with a point"),
                     setting->key, shown);
  g_autofree char *allowed = bb_value_allowed(setting);
  return bb_refuse(error, setting->key, _("%s: “%s” is not allowed. Give %s"), setting->key, shown,
                   allowed);
}

static void append_numbers(GString *out, const BbSetting *setting, const BbValues *values) {
  BbList list = bb_setting_get_numbers(setting, values);
  if (list.n == 0 || (setting->word && list.v[0] == setting->word_value)) {
    g_string_append(out, setting->word ? setting->word : "auto");
    return;
  }
  for (int i = 0; i < list.n; i++) {
    if (i)
      g_string_append_c(out, '/');
    if (setting->type == BB_TYPE_COLORS)
      g_string_append_printf(out, "#%06x", (guint)list.v[i]);
    else
      bb_number_append(out, list.v[i]);
  }
}

void bb_value_append(GString *out, const BbSetting *setting, const BbValues *values) {
  const int *ints = G_STRUCT_MEMBER_P(values, setting->offset);
  switch (setting->type) {
  case BB_TYPE_CHOICE:
    if ((setting->flags & BB_OR_COLOR) && ints[0] == BB_BACKGROUND_COLOR)
      g_string_append_printf(out, "#%06x", values->background_color);
    else if ((setting->flags & BB_OR_POINT) && ints[0] == BB_START_POINT)
      bb_complex_append(out, values->start_point);
    else
      g_string_append(out, setting->choices[ints[0]].word);
    break;
  case BB_TYPE_GRADIENT: {
    const BbGradient *gradient = G_STRUCT_MEMBER(const BbGradient *, values, setting->offset);
    g_string_append(out, gradient ? bb_gradient_text(gradient) : "none");
    break;
  }
  case BB_TYPE_SOURCE: {
    g_autofree char *text = values->source ? bb_source_text(values->source) : g_strdup("none");
    bb_text_append_quoted(out, text);
    break;
  }
  case BB_TYPE_SWITCH:
    g_string_append(out, SWITCH_WORDS[ints[0] != 0].word);
    break;
  case BB_TYPE_SIZE:
  case BB_TYPE_SHARD:
    g_string_append_printf(out, setting->type == BB_TYPE_SIZE ? "%dx%d" : "%d/%d", ints[0],
                           ints[1]);
    break;
  case BB_TYPE_PLANE:
    g_string_append_printf(out, "%s/%s", bb_axes[ints[0]].word, bb_axes[ints[1]].word);
    break;
  case BB_TYPE_TEXT:
    bb_text_append_quoted(out, G_STRUCT_MEMBER_P(values, setting->offset));
    break;
  case BB_TYPE_COMPLEX:
    bb_complex_append(out, G_STRUCT_MEMBER_P(values, setting->offset));
    break;
  default:
    append_numbers(out, setting, values);
  }
}
