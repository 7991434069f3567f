/* Sets, reads, compares and writes out a full set of settings, one row of the table at a time. */
#pragma once

#include "settings/table.h"

/* The defaults. */
void bb_settings_init(BbSettings *settings);

/* Sets one value from text, which may have keys: `0..90..30`. A limit named by the user lifts the
 * other limits unless the user named those too. Not for the `preset` setting: see input.h. */
gboolean bb_settings_assign(BbSettings *settings, const BbSetting *setting, const char *text,
                            BbOrigin origin, GError **error);

/* The same for the source, which may be NULL. */
void bb_settings_assign_source(BbSettings *settings, const BbSource *source, BbOrigin origin);

/* Treats all that is set so far as a preset, for the user's next words to override. */
void bb_settings_inherit(BbSettings *settings);

/* Whether the text is “auto”, for a setting with BB_FITTED. */
gboolean bb_asks_for_fit(const BbSetting *setting, const char *text);

/* Whether the user named `samples`, `seconds` or `noise`. */
gboolean bb_settings_limit_named(const BbSettings *settings);

/* The value as text that bb_settings_assign() reads back. The caller frees it. */
char *bb_settings_get(const BbSettings *settings, const BbSetting *setting);

/* The first setting with any of `flags` whose value differs, or NULL. */
const BbSetting *bb_settings_difference(const BbSettings *a, const BbSettings *b, int flags);

/* Whether counts that were made with the one hold for the other. */
gboolean bb_same_counts(const BbValues *a, const BbValues *b);

/* The first setting that differs, of all but those about one run on one machine. */
const BbSetting *bb_recipe_difference(const BbSettings *a, const BbSettings *b);

/* The settings as a preset file, less those with any of the flags `omit`. Names of files are
 * never part of it. The caller frees it. */
char *bb_settings_to_file(const BbSettings *settings, int omit);

/* The same for a picture's metadata, which is ASCII: TIFF allows nothing else, and GIMP 3
 * cannot export more in a PNG. Any other character stands as \u00b2 does for ². */
char *bb_settings_to_comment(const BbSettings *settings);

/* The `key=value` words that differ from the defaults. The caller frees them with g_strfreev(). */
char **bb_settings_to_words(const BbSettings *settings);

#define BB_PRESET_HEADER "[buddhabrot]"
enum { BB_PRESET_VERSION = 2 };
