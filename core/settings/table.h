/* The one table of settings. Settings strings, flags, help, preset files, the dialog's controls,
 * the reference page, the man page and shell completion all come from it. */
#pragma once

#include "settings/data.h"

/* The span that holds the figure of z² + c. */
#define BB_USUAL_SPAN 2.9

typedef enum {
  BB_TYPE_NUMBER,   /* double */
  BB_TYPE_LIST,     /* BbList */
  BB_TYPE_COLORS,   /* BbList */
  BB_TYPE_CHOICE,   /* int */
  BB_TYPE_SWITCH,   /* int */
  BB_TYPE_SIZE,     /* int[2] */
  BB_TYPE_PLANE,    /* int[2] */
  BB_TYPE_SHARD,    /* int[2] */
  BB_TYPE_PATH,     /* char[BB_MAX_PATH], at that offset in BbSettings */
  BB_TYPE_PRESET,   /* no value of its own */
  BB_TYPE_COMPLEX,  /* double[2] */
  BB_TYPE_ZOOM,     /* double: the span, given as the default span divided by it */
  BB_TYPE_TEXT,     /* char[BB_MAX_TEXT]: one line of UTF-8, kept as it was typed */
  BB_TYPE_GRADIENT, /* const BbGradient *; as a shorthand, one for each channel */
  BB_TYPE_SOURCE,   /* const BbSource * */
} BbType;

typedef enum {
  BB_WHOLE = 1 << 0,       /* whole numbers only */
  BB_PER_CHANNEL = 1 << 1, /* one entry per channel, or one for all */
  BB_RESAMPLES = 1 << 2,   /* counts made with another value cannot be reused */
  BB_LIMIT = 1 << 3,       /* ends the render */
  BB_LOCAL = 1 << 4,       /* about this run on this machine: no part of a picture's recipe */
  BB_STILL = 1 << 5,       /* a number that cannot be animated */
  BB_GEOMETRIC = 1 << 6,   /* moves by ratios, on a slider and in a film */
  BB_SHORTHAND = 1 << 7,   /* another way to write other settings, which are the ones stored */
  BB_OR_COLOR = 1 << 8,    /* the background: a choice, or else a colour */
  BB_RATIO = 1 << 9,       /* a number that may be typed as a fraction */
  BB_OR_POINT = 1 << 10,   /* the start: a choice, or else a complex number */
  /* It may be “auto”, and is that by default: chosen to suit the rest, by bb_settings_complete().
   * Until then it has its fallback, which suits a still of z² + c. */
  BB_FITTED = 1 << 11,
} BbFlags;

typedef enum {
  BB_GROUP_PICTURE,
  BB_GROUP_CHANNELS,
  BB_GROUP_QUALITY,
  BB_GROUP_LOOK,
  BB_GROUP_FORMULA,
  BB_GROUP_DRAWING,
  BB_GROUP_SOURCE,
  BB_GROUP_VIEW,
  BB_GROUP_TURNS,
  BB_GROUP_SAMPLING,
  BB_GROUP_LONG,
  BB_GROUP_FILM,
  BB_GROUPS
} BbGroup;

/* Labels, units and help are untranslated; pass them through _(). A label marks its mnemonic. */
typedef struct {
  const char *key;
  BbType type;
  int flags;
  gsize offset; /* in BbValues */
  const char *fallback;
  double min, max;
  double slider_min, slider_max;
  const char *word;        /* a word that may stand in place of a number */
  double word_value;       /* what is stored for it: outside the range */
  const BbChoice *choices; /* ends with {NULL} */
  int entries;             /* a list's length, where that is fixed */
  BbGroup group;
  const char *unit, *label, *help;
  const char *tip; /* for the dialog, where the help speaks of what is typed; or NULL */
  gboolean (*applies)(const BbValues *values);         /* NULL: always */
  gboolean (*check)(const char *text, GError **error); /* for BB_TYPE_TEXT; may be NULL */
} BbSetting;

extern const BbSetting bb_table[];
extern const int bb_table_size;
extern const BbChoice bb_axes[];

/* The row for `key`, in any letter case and with `_` or a space for `-`. An unknown key gives NULL
 * and an error that suggests the nearest one. */
const BbSetting *bb_setting_find(const char *key, GError **error);

static inline int bb_setting_index(const BbSetting *setting) {
  return (int)(setting - bb_table);
}

gboolean bb_setting_can_move(const BbSetting *setting);

/* The default as users give it, or NULL. */
static inline const char *bb_setting_default(const BbSetting *setting) {
  return setting->flags & BB_FITTED ? "auto" : setting->fallback;
}

/* Colours, a gradient or the background. */
static inline gboolean bb_setting_is_color(const BbSetting *setting) {
  return setting->type == BB_TYPE_COLORS || setting->type == BB_TYPE_GRADIENT ||
         (setting->flags & BB_OR_COLOR);
}

/* Whether giving `setting` sets `other`: it is that one, or a shorthand for it. */
gboolean bb_setting_sets(const BbSetting *setting, const BbSetting *other);

/* Whether the next two functions take this setting. */
gboolean bb_setting_has_numbers(const BbSetting *setting);

/* A setting's numbers, as a list. */
BbList bb_setting_get_numbers(const BbSetting *setting, const BbValues *values);
void bb_setting_set_numbers(const BbSetting *setting, BbValues *values, const BbList *numbers);

/* The group's translated title. */
const char *bb_group_title(BbGroup group);

/* Whether the user named this setting. */
gboolean bb_settings_named(const BbSettings *settings, const char *key);

/* Whether it has keys. */
gboolean bb_settings_moves(const BbSettings *settings, const char *key);
