/* The values that a setting goes through in a film. They are evenly spaced in time. */
#pragma once

#include "settings/table.h"

enum { BB_MAX_KEYS = 64 };

/* One value of a setting that can move. A colour is the number 0xRRGGBB, and a gradient has one
 * number, which is not used. A word, such as “auto”, has none. */
typedef struct {
  BbList numbers;
  const BbGradient *gradient;
} BbKey;

typedef struct {
  int count; /* 1 if the setting stands still */
  BbKey keys[BB_MAX_KEYS];
} BbTrack;

BbKey bb_key_get(const BbSetting *setting, const BbValues *values);
void bb_key_set(const BbSetting *setting, BbValues *values, const BbKey *key);
gboolean bb_key_equal(const BbKey *a, const BbKey *b);

void bb_track_get(const BbSettings *settings, const BbSetting *setting, BbTrack *track);
/* Two or more keys need the same number of numbers each, and at least one. */
void bb_track_set(BbSettings *settings, const BbSetting *setting, const BbTrack *track);

/* The text of each key of `0..90..30`; one if it has no keys. The caller frees them. */
char **bb_keys_split(const BbSetting *setting, const char *text);

/* Sets the setting, or those that it is a shorthand for, from text with one key or more. After a
 * failure, some of them may be set. */
gboolean bb_keys_parse(BbSettings *settings, const BbSetting *setting, const char *text,
                       GError **error);

void bb_keys_append(GString *out, const BbSettings *settings, const BbSetting *setting);
