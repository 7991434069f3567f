#include "preset/input.h"

#include "base/error.h"
#include "base/machine.h"
#include "color/color-text.h"
#include "color/gradient-file.h"
#include "color/gradient-library.h"
#include "preset/migration.h"
#include "preset/preset-file.h"
#include "preset/presets.h"
#include "preset/saved.h"
#include "settings/check.h"
#include "settings/keys.h"
#include "text/file-text.h"
#include "text/words.h"

#include <string.h>

enum { DEEPEST = 8, MOST_PRESETS = 32 };

/* Where a preset's text came from. */
typedef struct {
  const char *name;
  const char *folder; /* what relative names start from; NULL: the current folder */
  int depth;
  gboolean built_in; /* then the presets that it names are built in too */
  int *presets_left; /* for the whole load, so that files cannot multiply each other */
} Context;

static gboolean load_preset(BbSettings *settings, const char *name, const Context *parent,
                            GError **error);

/* A gradient's name or file is turned into its stops, which are all that settings keep. */
static gboolean append_stops(GString *out, const BbSetting *setting, const char *text,
                             const Context *context, GError **error) {
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  g_autofree char *name = bb_text_unquote(trimmed);
  if (!bb_is_gradient_file(name) && (g_regex_match_simple("^(none$|$|#|\\w\\w[^/\\\\]*:)", name,
                                                          G_REGEX_CASELESS | G_REGEX_RAW, 0) ||
                                     bb_gradient_parse(name)))
    return g_string_append(out, text) != NULL;
  const BbGradient *gradient = bb_gradient_find(setting->key, name, context->folder, error);
  return gradient && g_string_append(out, bb_gradient_text(gradient));
}

/* A source's name is turned into its pixels. */
static gboolean assign_source(BbSettings *settings, const BbSetting *setting, const char *text,
                              const Context *context, GError **error) {
  const BbOrigin origin = context->depth ? BB_FROM_PRESET : BB_FROM_USER;
  if (bb_settings_assign(settings, setting, text, origin, NULL))
    return TRUE;
  g_autofree char *name = context->depth ? bb_text_unquote(text) : g_strdup(text);
  const BbSource *source = bb_source_find(name, context->folder, error);
  if (source)
    bb_settings_assign_source(settings, source, origin);
  return source != NULL;
}

/* Text that came inside a picture reads no file. A name with “..” in it is a name before it is
 * keys. */
static gboolean assign(BbSettings *settings, const BbSetting *setting, const char *text,
                       const Context *context, GError **error) {
  const BbOrigin origin = context->depth ? BB_FROM_PRESET : BB_FROM_USER;
  if (setting->type == BB_TYPE_SOURCE && context->depth < DEEPEST)
    return assign_source(settings, setting, text, context, error);
  if (setting->type != BB_TYPE_GRADIENT || context->depth >= DEEPEST)
    return bb_settings_assign(settings, setting, text, origin, error);
  g_auto(GStrv) keys = bb_keys_split(setting, text);
  g_autoptr(GString) stops = g_string_new(NULL);
  if (!keys[1] || !append_stops(stops, setting, text, context, NULL) || strstr(stops->str, ".."))
    for (int i = 0; keys[i]; i++)
      if (!append_stops(i ? g_string_append(stops, "..") : g_string_truncate(stops, 0), setting,
                        keys[i], context, error))
        return FALSE;
  return bb_settings_assign(settings, setting, stops->str, origin, error);
}

// NOLINTNEXTLINE(misc-no-recursion): presets name presets, at most DEEPEST deep
static gboolean apply_line(BbSettings *settings, const BbPresetLine *line, const Context *context,
                           gboolean *limit_seen, GError **error) {
  g_autofree char *key = bb_word_normalize(line->key);
  if (g_str_equal(key, "title")) {
    g_autofree char *title = bb_text_unquote(context->built_in ? _(line->value) : line->value);
    g_utf8_strncpy(settings->title, title, BB_MAX_TITLE / 4 - 1);
  }
  if (g_str_equal(key, "version") || g_str_equal(key, "title") || g_str_equal(key, "description"))
    return TRUE;
  if (g_str_equal(key, "checkpoint") || g_str_equal(key, "pilot") || g_str_equal(key, "output") ||
      g_str_equal(key, "density"))
    return bb_refuse(
        error, key,
        _("%s: a preset cannot choose where files are written. Give it beside the preset"), key);
  const BbSetting *setting = bb_setting_find(line->key, error);
  if (!setting)
    return FALSE;
  if (setting->type == BB_TYPE_PRESET) {
    g_autofree char *name = bb_text_unquote(line->value);
    *limit_seen = FALSE;
    return load_preset(settings, name, context, error);
  }
  /* This preset's first limit lifts those of earlier presets. */
  for (int i = 0; (setting->flags & BB_LIMIT) && !*limit_seen && i < bb_table_size; i++)
    if ((bb_table[i].flags & BB_LIMIT) && settings->origin[i] == BB_FROM_PRESET)
      settings->origin[i] = BB_FROM_DEFAULT;
  *limit_seen |= (setting->flags & BB_LIMIT) != 0;
  return assign(settings, setting, line->value, context, error);
}

/* A text that names no version is one that somebody typed, and means what such words mean today. */
static gboolean migrate_lines(GArray *lines, const char *name, GError **error) {
  int version = BB_PRESET_VERSION;
  for (guint i = 0; i < lines->len; i++) {
    BbPresetLine *line = &g_array_index(lines, BbPresetLine, i);
    g_autofree char *key = bb_word_normalize(line->key);
    if (g_str_equal(key, "version") && !bb_version_parse(line->value, &version, error)) {
      g_prefix_error(error, _("%s, line %d: "), name, line->number);
      return FALSE;
    }
    g_autofree char *stored = line->value;
    line->value = bb_migrate_value(version, key, stored);
  }
  return TRUE;
}

static gboolean has_line_for(const GArray *lines, const char *key) {
  for (guint i = 0; i < lines->len; i++) {
    g_autofree char *word = bb_word_normalize(g_array_index(lines, BbPresetLine, i).key);
    if (g_str_equal(word, key))
      return TRUE;
  }
  return FALSE;
}

/* What an earlier preset, or a layer group, said of its channels gives way to this preset's. */
static void follow_channels(BbSettings *settings, const GArray *lines) {
  if (!has_line_for(lines, "max-iterations"))
    return;
  for (const BbSetting *setting = bb_table; setting < bb_table + bb_table_size; setting++)
    if ((setting->flags & BB_PER_CHANNEL) && !has_line_for(lines, setting->key))
      bb_settings_drop_unfitting(settings, setting);
}

// NOLINTNEXTLINE(misc-no-recursion)
static gboolean apply_text(BbSettings *settings, const char *text, const Context *context,
                           GError **error) {
  g_autofree char *name = g_filename_display_name(context->name);
  g_autoptr(GArray) lines = bb_preset_split(text, name, error);
  if (!lines || !migrate_lines(lines, name, error))
    return FALSE;
  BbSettings next = *settings;
  gboolean limit_seen = FALSE;
  const BbPresetLine *conjugate = NULL;
  for (guint i = 0; i < lines->len; i++) {
    const BbPresetLine *line = &g_array_index(lines, BbPresetLine, i);
    g_autofree char *key = bb_word_normalize(line->key);
    conjugate = g_str_equal(key, "conjugate") ? line
                : g_str_equal(key, "preset")  ? NULL
                                              : conjugate;
    if (!apply_line(&next, line, context, &limit_seen, error)) {
      g_prefix_error(error, _("%s, line %d: "), name, line->number);
      return FALSE;
    }
  }
  /* A formula drops the conjugate of an earlier preset, but not this one's own. */
  if (conjugate)
    apply_line(&next, conjugate, context, &limit_seen, NULL);
  follow_channels(&next, lines);
  *settings = next;
  return TRUE;
}

static gboolean refuse_name(const char *name, GError **error) {
  g_autofree char *shown = bb_excerpt(name);
  g_autofree char *word = bb_word_normalize(name);
  const char *nearest = bb_word_nearest(word, bb_preset_names());
  if (nearest)
    return bb_refuse(error, "preset",
                     _("preset: there is no preset or file “%s”; did you mean “%s”?"), shown,
                     nearest);
  g_autofree char *names = g_strjoinv(", ", (char **)bb_preset_names());
  return bb_refuse(error, "preset",
                   _("preset: there is no preset or file “%s”. Give a file, or one of %s"), shown,
                   names);
}

// NOLINTNEXTLINE(misc-no-recursion)
static gboolean load_preset(BbSettings *settings, const char *name, const Context *parent,
                            GError **error) {
  if (parent->depth >= DEEPEST || --*parent->presets_left < 0)
    return bb_refuse(error, "preset", "%s",
                     _("preset: no further preset can be named here. Does a file name itself?"));
  Context context = {name, NULL, parent->depth + 1, FALSE, parent->presets_left};
  g_autofree char *path = parent->folder && !g_path_is_absolute(name)
                              ? g_build_filename(parent->folder, name, NULL)
                              : g_strdup(name);
  g_autofree char *text =
      !parent->built_in && g_file_test(path, G_FILE_TEST_IS_REGULAR) ? NULL : bb_preset_text(name);
  context.built_in = text != NULL;
  if (text)
    return apply_text(settings, text, &context, error);
  char *favorite = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? NULL : bb_saved_preset_find(name);
  if (favorite) {
    g_free(path);
    path = favorite;
  }
  if (!strpbrk(name, "./" G_DIR_SEPARATOR_S) && !g_file_test(path, G_FILE_TEST_EXISTS))
    return refuse_name(name, error);
  g_autofree char *folder = g_path_get_dirname(path);
  gboolean in_picture = FALSE;
  text = bb_preset_read(path, &in_picture, error);
  context.name = path;
  context.folder = folder;
  context.depth = in_picture ? DEEPEST : context.depth;
  if (!text || !apply_text(settings, text, &context, error))
    return FALSE;
  /* A film's frame gives that still, with the film's white. */
  if (in_picture && settings->values.frames > 1 &&
      !memchr(settings->moves, TRUE, sizeof settings->moves)) {
    settings->values.frames = 1;
    settings->values.steady = TRUE;
  }
  return TRUE;
}

gboolean bb_settings_set(BbSettings *settings, const char *key, const char *value, GError **error) {
  const BbSetting *setting = bb_setting_find(key, error);
  if (!setting)
    return FALSE;
  int presets_left = MOST_PRESETS;
  const Context user = {.presets_left = &presets_left};
  return setting->type == BB_TYPE_PRESET ? load_preset(settings, value, &user, error)
                                         : assign(settings, setting, value, &user, error);
}

/* A word that starts with `#` makes a comment of the rest of its line, as in a shell. Where that
 * would drop a colour, or settings that share the line with earlier ones, it is a slip. */
static gboolean check_comments(const char *words, GError **error) {
  g_autoptr(GRegex) comment = g_regex_new("(?:\\\\.|'[^']*'|\"(?:\\\\.|[^\"\\\\])*+\")(*SKIP)(*"
                                          "FAIL)|(\\n *)?(?<![^ \\n])(#\\S*)[^\\n]*",
                                          G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
  g_autofree char *lines = g_strconcat(strchr(words, '\n') ? "\n" : "", words, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  for (g_regex_match(comment, lines, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_autofree char *all = g_match_info_fetch(match, 0);
    g_autofree char *word = g_match_info_fetch(match, 2);
    g_autofree char *shown = bb_excerpt(word);
    guint32 rgb = 0;
    word[strcspn(word, "/,;")] = '\0';
    if (bb_color_parse(word, &rgb) || (*all != '\n' && strchr(all, '=')))
      return bb_fail(error, BB_ERROR_SETTING,
                     _("“%s” is not of the form key=value. Separate a list with “/” and no "
                       "spaces, and put a comment on a line of its own"),
                     shown);
  }
  return TRUE;
}

/* On Windows a backslash is part of a path, unless a space or a quotation mark follows it. Gives
 * the words as a POSIX shell would need them. */
static char *protect_backslashes(const char *words) {
  GString *out = g_string_new(NULL);
  char quote = '\0';
  for (const char *at = words; *at; at++) {
    if (*at == '\\' && quote != '\'') {
      g_string_append_c(out, '\\');
      at += at[1] && strchr(quote ? "\"" : "\"' \n", at[1]);
    } else if (*at == quote) {
      quote = '\0';
    } else if (!quote && strchr("\"'", *at)) {
      quote = *at;
    }
    g_string_append_c(out, *at);
  }
  return g_string_free(out, FALSE);
}

gboolean bb_settings_parse(BbSettings *settings, const char *words, GError **error) {
  if (strlen(words) > BB_PRESET_MAX_BYTES)
    return bb_fail(error, BB_ERROR_SETTING, _("The settings are longer than the limit of %d bytes"),
                   BB_PRESET_MAX_BYTES);
  g_auto(GStrv) list = NULL;
  g_autoptr(GError) problem = NULL;
  g_autofree char *line = BB_ON_WINDOWS ? protect_backslashes(words) : g_strdup(words);
  g_strdelimit(line, "\r", ' ');
  if (!check_comments(line, error))
    return FALSE;
  if (!g_shell_parse_argv(line, NULL, &list, &problem)) {
    g_autofree char *shown = bb_excerpt(words);
    return g_error_matches(problem, G_SHELL_ERROR, G_SHELL_ERROR_EMPTY_STRING) ||
           bb_fail(error, BB_ERROR_SETTING, _("A quote is not closed in the settings “%s”"), shown);
  }
  BbSettings next = *settings;
  for (char **word = list; *word; word++) {
    char *equals = strchr(*word, '=');
    if (!equals) {
      g_autofree char *shown = bb_excerpt(*word);
      return bb_fail(error, BB_ERROR_SETTING, _("“%s” is not of the form key=value"), shown);
    }
    *equals = '\0';
    if (!bb_settings_set(&next, *word + strspn(*word, "-"), equals + 1, error))
      return FALSE;
  }
  *settings = next;
  return TRUE;
}

gboolean bb_settings_parse_file(BbSettings *settings, const char *text, const char *name,
                                GError **error) {
  int presets_left = MOST_PRESETS;
  return apply_text(settings, text, &(Context){name, NULL, 1, FALSE, &presets_left}, error);
}

gboolean bb_settings_parse_stored(BbSettings *settings, const char *text, const char *name,
                                  GError **error) {
  int presets_left = 0;
  return apply_text(settings, text, &(Context){name, NULL, DEEPEST, FALSE, &presets_left}, error);
}
