/* buddhabrot-render: the core on the command line. */
#include "base/error.h"
#include "base/language.h"
#include "base/terminal.h"
#include "commands.h"
#include "device/opencl/setup.h"
#include "explore/benchmark.h"
#include "help.h"
#include "readers.h"
#include "watch.h"

#include <stdio.h>

enum { EXIT_BAD_SETTINGS = 2 };

static gboolean print_settings(const Options *options, GError **error) {
  g_autoptr(BuddhabrotSettings) settings = buddhabrot_settings_new();
  g_autofree char *text =
      options_apply(options, settings, error) ? buddhabrot_settings_to_text(settings, error) : NULL;
  if (text)
    g_print("%s", text);
  return text != NULL;
}

static gboolean print_benchmark(GError **error) {
  gboolean right = FALSE;
  g_autofree char *table = bb_benchmark(&(BbHalt){0}, &right);
  g_print("%s", table);
  return right ||
         bb_fail(error, BB_ERROR_FAILED, "%s", _("A device could not draw every workload rightly"));
}

static gboolean act(const Options *options, GError **error) {
  switch (options->action) {
  case ACTION_RENDER:
    return command_render(options, error);
  case ACTION_MERGE:
    return command_merge(options, error);
  case ACTION_PRINT_SETTINGS:
    return print_settings(options, error);
  case ACTION_BENCHMARK:
    return print_benchmark(error);
  case ACTION_HELP:
    print_help();
    break;
  case ACTION_LIST_PRESETS:
    print_presets();
    break;
  case ACTION_LIST_DEVICES:
    print_devices();
    break;
  case ACTION_VERSION:
    g_print("buddhabrot-render %s\n", BB_VERSION);
  }
  return TRUE;
}

int main(G_GNUC_UNUSED int argc, char **argv) {
  bb_locale_init();
  bb_source_set_reader(read_source);
  g_auto(GStrv) arguments = bb_terminal_init(argv);
  Options options;
  g_autoptr(GError) error = NULL;
  if (options_parse(&options, arguments, &error) && act(&options, &error) &&
      (fflush(stdout) != 0 || ferror(stdout)))
    g_set_error_literal(&error, BB_ERROR, BB_ERROR_FAILED, _("Cannot write to standard output"));
  options_clear(&options);
  if (error)
    say(error->message);
  const int status = !error                                               ? EXIT_SUCCESS
                     : g_error_matches(error, BB_ERROR, BB_ERROR_SETTING) ? EXIT_BAD_SETTINGS
                                                                          : EXIT_FAILURE;
  if (!bb_cl_setups_ended(0)) /* All is written, and nobody needs that kernel any more. */
    bb_exit_at_once(status);
  return status;
}
