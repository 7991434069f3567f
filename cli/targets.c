#include "targets.h"

#include "base/error.h"
#include "base/files.h"
#include "preset/preset-file.h"
#include "render/pilot-file.h"
#include "settings/coloring.h"
#include "store/checkpoint.h"

/* Puts the number in the place of the last %d or %04d. Any other % is just a character. */
static char *numbered(const char *option, const char *pattern, int number, GError **error) {
  g_autoptr(GRegex) place =
      g_regex_new("^(.*)%(0?[1-9])?d(.*)$", G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  if (!g_regex_match(place, pattern, 0, &match)) {
    g_autofree char *shown = bb_excerpt(pattern);
    bb_set_refusal(
        error, option,
        _("%s: “%s” has no place for the frame’s number. Give a name such as frame-%%04d.png"),
        option, shown);
    return NULL;
  }
  g_autofree char *before = g_match_info_fetch(match, 1);
  g_autofree char *digits = g_match_info_fetch(match, 2);
  g_autofree char *after = g_match_info_fetch(match, 3);
  return g_strdup_printf("%s%0*d%s", before, (int)g_ascii_strtoll(digits, NULL, 10), number, after);
}

static gboolean name_file(const char *option, const char *given, const BbSettings *settings,
                          int frame, char **name, GError **error) {
  *name = given && settings->values.frames > 1 ? numbered(option, given, frame + 1, error)
                                               : g_strdup(given);
  return *name || !given;
}

static gboolean same_file(const char *a, const char *b) {
  return a && *a && b && *b && bb_file_is_same(a, b);
}

static gboolean check_checkpoint(const Targets *targets, const char *checkpoint, GError **error) {
  g_autoptr(GPtrArray) paths = g_ptr_array_copy(targets->options->files, NULL, NULL);
  g_ptr_array_add(paths, targets->picture);
  g_ptr_array_add(paths, targets->density);
  for (guint i = 0; checkpoint && *checkpoint && i < paths->len; i++)
    if (paths->pdata[i] && bb_checkpoint_uses(checkpoint, paths->pdata[i])) {
      g_autofree char *shown = bb_excerpt(paths->pdata[i]);
      return bb_refuse(error, "checkpoint",
                       _("checkpoint: saving it would remove “%s”. Give another name"), shown);
    }
  return TRUE;
}

static gboolean check_names(const Targets *targets, const char *checkpoint, GError **error) {
  if (!targets->picture && !targets->density && !*checkpoint)
    return bb_fail(
        error, BB_ERROR_SETTING, "%s",
        _("There is nothing to write. Give --output=picture.png, --density or --checkpoint"));
  if (same_file(targets->picture, targets->density) || same_file(targets->picture, checkpoint) ||
      same_file(targets->density, checkpoint))
    return bb_fail(error, BB_ERROR_SETTING, "%s",
                   _("--output, --density and --checkpoint must name different files"));
  return TRUE;
}

static gboolean check_pilot(const char *pilot, const char *output, GError **error) {
  return !bb_checkpoint_takes(pilot, output) || bb_refuse_pilot_name(output, error);
}

static gboolean choose_format(Targets *targets, const BbValues *values, GError **error) {
  const int depth = targets->options->depth;
  targets->format = format_for(targets->options->output, depth, values, error);
  targets->depth = depth || !targets->format ? depth : targets->format->depth;
  return targets->format != NULL;
}

gboolean targets_init(Targets *targets, const Options *options, const BbSettings *settings,
                      int frame, GError **error) {
  *targets = (Targets){.options = options};
  return (!options->output || choose_format(targets, &settings->values, error)) &&
         name_file("output", options->output, settings, frame, &targets->picture, error) &&
         name_file("density", options->density, settings, frame, &targets->density, error) &&
         check_names(targets, settings->checkpoint, error) &&
         check_checkpoint(targets, settings->checkpoint, error) &&
         check_pilot(settings->pilot, targets->picture, error) &&
         check_pilot(settings->pilot, targets->density, error);
}

void targets_clear(Targets *targets) {
  g_free(targets->picture);
  g_free(targets->density);
}

/* A picture that gave the settings may be rendered anew in its place. */
static gboolean is_needed_preset(const Targets *targets, const char *path) {
  const GPtrArray *words = targets->options->words;
  for (guint i = 0; i < words->len; i += 2)
    if (g_str_equal(words->pdata[i], "preset") && g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
        same_file(words->pdata[i + 1], path)) {
      gboolean is_picture = FALSE;
      g_free(bb_preset_read(path, &is_picture, NULL));
      return !is_picture || path != targets->picture;
    }
  return FALSE;
}

static gboolean may_write(const Targets *targets, const char *option, const char *path,
                          GError **error) {
  if (!path)
    return TRUE;
  g_autofree char *shown = bb_excerpt(path);
  if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && bb_is_checkpoint(path))
    return bb_refuse(error, option,
                     _("%s: “%s” is a checkpoint, and would be lost. Give another name"), option,
                     shown);
  if (is_needed_preset(targets, path))
    return bb_refuse(error, option,
                     _("%s: “%s” is the preset, and would be lost. Give another name"), option,
                     shown);
  return bb_output_check(path, error);
}

gboolean target_writable(const Options *options, const char *output, GError **error) {
  return may_write(&(Targets){.options = options}, "output", output, error);
}

gboolean targets_writable(const Targets *targets, GError **error) {
  return may_write(targets, "output", targets->picture, error) &&
         may_write(targets, "density", targets->density, error);
}

gboolean targets_exist(const Targets *targets) {
  return (!targets->picture || g_file_test(targets->picture, G_FILE_TEST_IS_REGULAR)) &&
         (!targets->density || g_file_test(targets->density, G_FILE_TEST_IS_REGULAR));
}

gboolean targets_write(const Targets *targets, const BbRecord *record, gboolean recoverable,
                       GError **error) {
  g_autoptr(BbField) field = bb_record_field(record);
  const gboolean durable = record->settings.values.frames > 1; /* its presence says it is done */
  Writing writing = {targets->density, targets->options->quiet, recoverable,
                     g_get_monotonic_time()};
  if (targets->density) {
    g_autoptr(BbOutput) output = bb_output_open(targets->density, FALSE, error);
    if (!output || !write_npy(output, &writing, field, error) ||
        !bb_output_commit(output, durable, error))
      return FALSE;
  }
  if (!targets->picture)
    return TRUE;
  const char *warning = bb_coloring_warning(&record->settings.values);
  if (warning)
    say(warning);
  writing.path = targets->picture;
  writing.announced = FALSE;
  g_autoptr(BbOutput) output = bb_output_open(targets->picture, FALSE, error);
  return output &&
         targets->format->write(output, &writing, field, &record->settings, targets->depth,
                                error) &&
         bb_output_commit(output, durable, error);
}
