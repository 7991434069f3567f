/* GOptionContext is not used: it cannot suggest a near key, nor take `--Max_Iterations`. */
#include "options.h"

#include "base/error.h"
#include "base/terminal.h"
#include "text/words.h"

#include <string.h>

static const Flag *find_flag(const char *name) {
  for (const Flag *flag = cli_flags; flag->name; flag++)
    if (g_str_equal(name, flag->name))
      return flag;
  return NULL;
}

static gboolean refuse_unknown(const char *name, GError **error) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (const Flag *flag = cli_flags; flag->name; flag++)
    g_ptr_array_add(names, (char *)flag->name);
  for (int i = 0; i < bb_table_size; i++)
    g_ptr_array_add(names, (char *)bb_table[i].key);
  g_ptr_array_add(names, NULL);
  const char *nearest = bb_word_nearest(name, (const char *const *)names->pdata);
  g_autofree char *shown = bb_excerpt(name);
  if (nearest)
    return bb_fail(error, BB_ERROR_SETTING, _("There is no option “--%s”; did you mean “--%s”?"),
                   shown, nearest);
  return bb_fail(error, BB_ERROR_SETTING, _("There is no option “--%s”. See --help"), shown);
}

static gboolean set_flag(Options *options, const char *name, const char *value, GError **error) {
  static const char *const ACTIONS[] = {
      "",         "merge", "help", "version", "list-presets", "print-settings", "list-devices",
      "benchmark"};
  for (gsize action = 1; action < G_N_ELEMENTS(ACTIONS); action++)
    if (g_str_equal(name, ACTIONS[action]) && options->action != ACTION_HELP)
      options->action = action;
  options->quiet |= g_str_equal(name, "quiet");
  if (g_str_equal(name, "output"))
    options->output = value;
  if (g_str_equal(name, "density"))
    options->density = value;
  if (g_str_equal(name, "depth")) {
    g_autofree char *shown = bb_excerpt(value);
    options->depth = (int)g_ascii_strtoll(value, NULL, 10);
    if (!g_strv_contains((const char *const[]){"8", "16", "32", NULL}, value))
      return bb_refuse(error, "depth", _("depth: “%s” is not allowed. Give 8, 16 or 32"), shown);
  }
  return TRUE;
}

/* Reads the option at `*argument`, and moves past its value if that is a word of its own. */
static gboolean parse_option(Options *options, char ***argument, GError **error) {
  const char *text = **argument + 2;
  const char *equals = strchr(text, '=');
  g_autofree char *typed = g_strndup(text, strcspn(text, "="));
  g_autofree char *name = bb_word_normalize(typed);
  const Flag *flag = find_flag(name);
  const BbSetting *setting = flag ? NULL : bb_setting_find(name, NULL);
  if (!flag && !setting)
    return refuse_unknown(name, error);
  const char *value = equals ? equals + 1 : NULL;
  const char *next = (*argument)[1];
  if (flag && !flag->argument)
    return value ? bb_fail(error, BB_ERROR_SETTING, _("--%s takes no value"), name)
                 : set_flag(options, name, "", error);
  if (!value && next && !g_str_has_prefix(next, "--"))
    value = *++*argument;
  if (!value && setting && setting->type == BB_TYPE_SWITCH)
    value = "yes";
  if (!value || (flag && !*value))
    return bb_fail(error, BB_ERROR_SETTING, _("--%s needs a value"), name);
  if (flag)
    return set_flag(options, name, value, error);
  g_ptr_array_add(options->words, (char *)setting->key);
  g_ptr_array_add(options->words, (char *)value);
  return TRUE;
}

static void add_files(Options *options, const char *argument) {
  g_auto(GStrv) files = bb_files_meant_by(argument);
  for (char **file = files; *file; file++)
    g_ptr_array_add(options->files, (char *)g_intern_string(*file));
}

gboolean options_parse(Options *options, char **argv, GError **error) {
  *options = (Options){.words = g_ptr_array_new(), .files = g_ptr_array_new()};
  gboolean only_files = FALSE;
  for (char **argument = argv + 1; *argument; argument++) {
    if (!only_files && g_str_equal(*argument, "--"))
      only_files = TRUE;
    else if (!only_files && g_str_equal(*argument, "-h"))
      options->action = ACTION_HELP;
    else if (only_files || !g_str_has_prefix(*argument, "--"))
      add_files(options, *argument);
    else if (!parse_option(options, &argument, error))
      return FALSE;
  }
  if (options->files->len && options->action != ACTION_MERGE && options->action != ACTION_HELP) {
    g_autofree char *shown = bb_excerpt(options->files->pdata[0]);
    return bb_fail(error, BB_ERROR_SETTING,
                   _("“%s” is not an option. Write settings as --key=value"), shown);
  }
  g_ptr_array_add(options->files, NULL);
  return TRUE;
}

void options_clear(Options *options) {
  g_ptr_array_unref(options->words);
  g_ptr_array_unref(options->files);
}

gboolean options_apply(const Options *options, BuddhabrotSettings *settings, GError **error) {
  for (guint i = 0; i < options->words->len; i += 2)
    if (!buddhabrot_settings_set(settings, options->words->pdata[i], options->words->pdata[i + 1],
                                 error))
      return FALSE;
  return buddhabrot_settings_complete(settings, error);
}
