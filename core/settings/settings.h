/* A full set of settings: the values, where each came from, and where each ends up in a film.
 * It is plain data, and is copied by assignment. */
#pragma once

#include "settings/table.h"

enum { BB_MAX_PATH = 4096 };

typedef enum { BB_FROM_DEFAULT, BB_FROM_PRESET, BB_FROM_USER } BbOrigin;

/* What is still to be done for a setting with BB_FITTED. */
typedef enum {
  BB_KEEP,
  BB_FIT,
  BB_SCALE, /* a span from a zoom: it is in units where the whole figure's is BB_USUAL_SPAN */
} BbFitting;

typedef struct {
  BbValues values; /* in a film, those of the first frame */
  BbValues end;    /* the last keys, for the settings that move */
  guint8 moves[BB_MAX_SETTINGS];
  guint8 origin[BB_MAX_SETTINGS]; /* BbOrigin */
  char checkpoint[BB_MAX_PATH];   /* empty: none */
  gboolean safety_copy;    /* the checkpoint is only against crashes: a short render writes none */
  gboolean density_only;   /* nobody will see a picture, so `noise` is the density's */
  char pilot[BB_MAX_PATH]; /* empty: none */
  GBytes *middle[BB_MAX_SETTINGS]; /* the keys between the first and the last; see keys.h */
  guint8 fitting[BB_MAX_SETTINGS]; /* BbFitting */
} BbSettings;

/* The defaults. */
void bb_settings_init(BbSettings *settings);

/* Sets one value from text, which may have keys: `0..90..30`. A limit named by the user lifts the
 * other limits unless the user named those too. Not for the `preset` setting: see input.h. */
gboolean bb_settings_assign(BbSettings *settings, const BbSetting *setting, const char *text,
                            BbOrigin origin, GError **error);

/* Treats all that is set so far as a preset, for the user's next words to override. */
void bb_settings_inherit(BbSettings *settings);

gboolean bb_settings_named(const BbSettings *settings, const char *key);

/* Whether the text is “auto”, for a setting with BB_FITTED. */
gboolean bb_asks_for_fit(const BbSetting *setting, const char *text);

/* Whether the setting has keys. */
gboolean bb_settings_moves(const BbSettings *settings, const char *key);

/* Whether the user named `samples`, `seconds` or `noise`. */
gboolean bb_settings_limit_named(const BbSettings *settings);

/* The value as text that bb_settings_assign() reads back. The caller frees it. */
char *bb_settings_get(const BbSettings *settings, const BbSetting *setting);

/* The first setting with any of `flags` whose value differs, or NULL. */
const BbSetting *bb_settings_difference(const BbSettings *a, const BbSettings *b, int flags);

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
