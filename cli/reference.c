/* Prints the documents that are made from the settings table. It runs at build time.
 *
 *   reference man | bash | markdown
 */
#include "base/error.h"
#include "options.h"
#include "preset/presets.h"
#include "settings/value-text.h"

#include <stdio.h>

static char *help_of(const BbSetting *setting) {
  g_autofree char *allowed = bb_value_allowed(setting);
  return g_strdup_printf("%s Takes %s.", setting->help, allowed);
}

static const char *default_of(const BbSetting *setting) {
  return setting->fallback ? bb_setting_default(setting) : "";
}

static void append_roff(GString *out, const char *text) {
  for (; *text; text = g_utf8_next_char(text)) {
    gunichar c = g_utf8_get_char(text);
    if (c == '-')
      g_string_append(out, "\\-");
    else
      g_string_append_printf(out, c < 128 ? "%c" : "\\[u%04X]", c);
  }
}

static void append_item(GString *out, const char *prefix, const char *name, const char *value,
                        const char *help) {
  g_autofree char *head = g_strconcat(prefix, name, value ? "=" : "", value, NULL);
  g_string_append(out, ".TP\n.B ");
  append_roff(out, head);
  g_string_append(out, "\n\\&");
  append_roff(out, help);
  g_string_append_c(out, '\n');
}

static void write_man(GString *out) {
  g_string_append(
      out,
      ".TH BUDDHABROT\\-RENDER 1 \"\" \"gimp\\-buddhabrot " BB_VERSION "\"\n"
      ".SH NAME\nbuddhabrot\\-render \\- render Buddhabrot, Nebulabrot and related fractals\n"
      ".SH SYNOPSIS\n.B buddhabrot\\-render\n[\\-\\-KEY=VALUE]... \\-\\-output=FILE\n.br\n"
      ".B buddhabrot\\-render\n\\-\\-merge CHECKPOINT... [\\-\\-KEY=VALUE]... \\-\\-output=FILE\n"
      ".SH DESCRIPTION\nFollows the orbits of a complex polynomial, counts where they land, and "
      "writes the counts as a picture.\nSettings are shown with their defaults, and a later "
      "one overrides an earlier one.\nOf samples, seconds and noise, the first one reached "
      "ends the render.\n.SH OPTIONS\n");
  for (const Flag *flag = cli_flags; flag->name; flag++)
    append_item(out, "--", flag->name, flag->argument, flag->help);
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    g_autofree char *help = help_of(setting);
    if (!i || setting->group != setting[-1].group)
      g_string_append_printf(out, ".SS %s\n", bb_group_title(setting->group));
    append_item(out, "--", setting->key,
                *default_of(setting)            ? default_of(setting)
                : setting->type == BB_TYPE_TEXT ? "TEXT"
                                                : "FILE",
                help);
  }
  g_string_append(out, ".SH PRESETS\n");
  for (const char *const *name = bb_preset_names(); *name; name++) {
    g_autofree char *description = bb_preset_info(*name, "description");
    append_item(out, "", *name, NULL, description);
  }
  g_string_append(
      out, ".SH EXIT STATUS\n0 on success, 2 for bad settings, and 1 for any other failure.\n"
           ".SH SEE ALSO\n.BR gimp (1)\n");
}

static void append_completions(GString *out, const BbSetting *setting) {
  g_string_append_printf(out, "    --%s) words='", setting->key);
  for (const BbChoice *choice = setting->choices; choice && choice->word; choice++) {
    if (setting->type != BB_TYPE_PLANE)
      g_string_append_printf(out, "%s ", choice->word);
    for (const BbChoice *other = bb_axes; setting->type == BB_TYPE_PLANE && other->word; other++)
      if (other != choice)
        g_string_append_printf(out, "%s/%s ", choice->word, other->word);
  }
  for (const char *const *name = bb_preset_names(); setting->type == BB_TYPE_PRESET && *name;
       name++)
    g_string_append_printf(out, "%s ", *name);
  g_string_append(out, setting->type == BB_TYPE_SWITCH ? "yes no"
                       : setting->word                 ? setting->word
                                                       : "");
  g_string_append(out, "' ;;\n");
}

static void write_bash(GString *out) {
  g_string_append(
      out, "# bash completion for buddhabrot-render. Where it has no words, bash offers files.\n"
           "_buddhabrot_render() {\n"
           "  local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words=\n"
           "  [[ $word == = ]] && word=\n"
           "  [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}\n"
           "  [[ $word == -* ]] && option=-\n"
           "  case $option in\n    -) words='");
  for (const Flag *flag = cli_flags; flag->name; flag++)
    g_string_append_printf(out, "--%s%s ", flag->name, flag->argument ? "=" : "");
  for (int i = 0; i < bb_table_size; i++)
    g_string_append_printf(out, "--%s= ", bb_table[i].key);
  g_string_append(out, "' ;;\n");
  for (int i = 0; i < bb_table_size; i++)
    append_completions(out, &bb_table[i]);
  g_string_append(out, "  esac\n"
                       "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                       "  [[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null\n"
                       "  return 0\n}\n"
                       "complete -o default -F _buddhabrot_render buddhabrot-render\n");
}

static void write_markdown(GString *out) {
  g_string_append(
      out,
      "# Settings reference\n\n"
      "<!-- Made from core/settings/table.c by tools/update-docs. -->\n\n"
      "[Settings and presets](presets.md) says how to write them. A setting marked ● needs new "
      "samples when it changes; a stored render can take any other as it is.\n");
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    g_autofree char *help = help_of(setting);
    const char *quote = *default_of(setting) ? "`" : "";
    if (!i || setting->group != setting[-1].group)
      g_string_append_printf(out, "\n## %s\n\n| Key | Default | Meaning |\n|---|---|---|\n",
                             bb_group_title(setting->group));
    g_string_append_printf(out, "| `%s`%s | %s%s%s | %s |\n", setting->key,
                           setting->flags & BB_RESAMPLES ? " ●" : "", quote, default_of(setting),
                           quote, help);
  }
}

int main(int argc, char **argv) {
  g_autoptr(GString) out = g_string_new(NULL);
  const char *kind = argc == 2 ? argv[1] : "";
  if (g_str_equal(kind, "man"))
    write_man(out);
  else if (g_str_equal(kind, "bash"))
    write_bash(out);
  else if (g_str_equal(kind, "markdown"))
    write_markdown(out);
  return out->len && fputs(out->str, stdout) >= 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
