#include "settings/keys.h"

#include "base/error.h"
#include "base/threads.h"
#include "settings/value-text.h"
#include "text/words.h"

#include <string.h>

BbKey bb_key_get(const BbSetting *setting, const BbValues *values) {
  if (setting->type == BB_TYPE_GRADIENT) {
    const BbGradient *gradient = G_STRUCT_MEMBER(const BbGradient *, values, setting->offset);
    return (BbKey){{gradient != NULL}, gradient};
  }
  if (setting->flags & BB_OR_COLOR)
    return values->background == BB_BACKGROUND_BLACK || values->background == BB_BACKGROUND_COLOR
               ? (BbKey){{1, {values->background_color}}}
               : (BbKey){{0, {values->background}}};
  BbKey key = {bb_setting_get_numbers(setting, values)};
  if (setting->word && key.numbers.v[0] == setting->word_value)
    key.numbers.n = 0;
  return key;
}

void bb_key_set(const BbSetting *setting, BbValues *values, const BbKey *key) {
  if (setting->type == BB_TYPE_GRADIENT) {
    G_STRUCT_MEMBER(const BbGradient *, values, setting->offset) = key->gradient;
  } else if (setting->flags & BB_OR_COLOR) {
    bb_set_background_color(values, key->numbers.n ? (guint32)key->numbers.v[0] : 0);
    values->background = key->numbers.n ? values->background : (int)key->numbers.v[0];
  } else {
    bb_setting_set_numbers(setting, values, &key->numbers);
  }
}

gboolean bb_key_equal(const BbKey *a, const BbKey *b) {
  gboolean same = a->numbers.n == b->numbers.n && a->gradient == b->gradient;
  for (int i = 0; same && i < MAX(a->numbers.n, 1); i++)
    same = a->numbers.v[i] == b->numbers.v[i];
  return same;
}

/* Like gradients, these are never freed, and equal ones are one object. */
static GBytes *intern(const BbKey *keys, int count) {
  static GMutex mutex;
  static GHashTable *all;
  BbKey *plain = g_new0(BbKey, count); /* with no stray bytes */
  for (int i = 0; i < count; i++) {
    plain[i].numbers.n = keys[i].numbers.n;
    memcpy(plain[i].numbers.v, keys[i].numbers.v, keys[i].numbers.n * sizeof(double));
    plain[i].gradient = keys[i].gradient;
  }
  g_autoptr(GBytes) bytes = g_bytes_new_take(plain, count * sizeof *plain);
  bb_lock(&mutex);
  all = all ? all : g_hash_table_new(g_bytes_hash, g_bytes_equal);
  if (!g_hash_table_contains(all, bytes))
    g_hash_table_add(all, g_bytes_ref(bytes));
  GBytes *kept = g_hash_table_lookup(all, bytes);
  bb_unlock(&mutex);
  return kept;
}

void bb_track_get(const BbSettings *settings, const BbSetting *setting, BbTrack *track) {
  const int index = bb_setting_index(setting);
  track->count = 1;
  track->keys[0] = bb_key_get(setting, &settings->values);
  if (!settings->moves[index])
    return;
  gsize bytes = 0;
  const BbKey *middle =
      settings->middle[index] ? g_bytes_get_data(settings->middle[index], &bytes) : NULL;
  for (gsize i = 0; i < bytes / sizeof *middle; i++)
    track->keys[track->count++] = middle[i];
  track->keys[track->count++] = bb_key_get(setting, &settings->end);
}

void bb_track_set(BbSettings *settings, const BbSetting *setting, const BbTrack *track) {
  const int index = bb_setting_index(setting);
  bb_key_set(setting, &settings->values, &track->keys[0]);
  bb_key_set(setting, &settings->end, &track->keys[track->count - 1]);
  settings->moves[index] = track->count > 1;
  settings->middle[index] = track->count > 2 ? intern(track->keys + 1, track->count - 2) : NULL;
}

/* In a gradient's file name, “..” may be a folder. */
char **bb_keys_split(const BbSetting *setting, const char *text) {
  if (!bb_setting_can_move(setting) || !strstr(text, ".."))
    return g_strdupv((char *[]){(char *)text, NULL});
  return setting->type == BB_TYPE_GRADIENT
             ? g_regex_split_simple("(?<=[^/\\\\])\\.\\.(?![/\\\\])", text, G_REGEX_RAW, 0)
             : g_strsplit(text, "..", 0);
}

static gboolean refuse_keys(const BbSetting *setting, const char *text, GError **error) {
  g_autofree char *shown = bb_excerpt(text);
  return bb_refuse(
      error, setting->key,
      setting->type == BB_TYPE_GRADIENT
          ? _("%s: “%s” is not allowed. Give 2 to %d keys that are each a gradient, such as "
              "#000:red..#000:gold")
      : bb_setting_is_color(setting)
          ? _("%s: “%s” is not allowed. Give 2 to %d keys with as many colours in each, "
              "such as navy..gold")
          : _("%s: “%s” is not allowed. Give 2 to %d keys with as many numbers in each, "
              "such as 0..90..30 or 0/1..0.5/1"),
      setting->key, shown, BB_MAX_KEYS);
}

/* FALSE if the keys do not suit each other. */
static gboolean take_track(BbSettings *settings, const BbSetting *setting, const BbValues *keyed,
                           int count) {
  BbTrack track = {count};
  for (int i = 0; i < count; i++) {
    track.keys[i] = bb_key_get(setting, &keyed[i]);
    if (!track.keys[i].numbers.n || track.keys[i].numbers.n != track.keys[0].numbers.n)
      return FALSE;
  }
  bb_track_set(settings, setting, &track);
  return TRUE;
}

gboolean bb_keys_parse(BbSettings *settings, const BbSetting *setting, const char *text,
                       GError **error) {
  g_autofree char *tidy = bb_text_tidy(text);
  g_auto(GStrv) parts = bb_keys_split(setting, tidy);
  const int count = (int)g_strv_length(parts);
  if (count > BB_MAX_KEYS || (count > 1 && strstr(tidy, "...")))
    return refuse_keys(setting, tidy, error);
  g_autofree BbValues *keyed = g_new(BbValues, count);
  for (int i = 0; i < count; i++) {
    keyed[i] = settings->values;
    if (!bb_value_parse(setting, count > 1 ? parts[i] : text, &keyed[i], error))
      return FALSE;
  }
  settings->values = keyed[0];
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *other = &bb_table[i];
    if (!bb_setting_sets(setting, other) || (other->flags & BB_SHORTHAND))
      continue;
    settings->moves[i] = FALSE;
    if (count > 1 && !take_track(settings, other, keyed, count))
      return refuse_keys(setting, tidy, error);
  }
  return TRUE;
}

void bb_keys_append(GString *out, const BbSettings *settings, const BbSetting *setting) {
  bb_value_append(out, setting, &settings->values);
  if (!settings->moves[bb_setting_index(setting)])
    return;
  BbTrack track;
  BbValues values = settings->values;
  bb_track_get(settings, setting, &track);
  for (int i = 1; i < track.count; i++) {
    bb_key_set(setting, &values, &track.keys[i]);
    bb_value_append(g_string_append(out, ".."), setting, &values);
  }
}
