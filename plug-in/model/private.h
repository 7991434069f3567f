/* The model's state and its inner functions, for the files in this folder alone. */
#pragma once

#include "model/model.h"
#include "settings/keys.h"

/* What the last turn went round, and the values that it left. */
typedef struct {
  gboolean known;
  double point[BB_AXES];
  BbValues after;
} Pivot;

struct _Model {
  GObject parent;

  /* Plain data, which model_copy() copies: */
  State now;
  gboolean fixed_size;
  gboolean own_limits, own_size; /* the user has set these, so they outlast a preset */
  BbValues before_blend;         /* the colours from before the last change between light and ink */
  BbValues after_blend;
  int locked_at; /* the position in the history since which only the look may change; or −1 */
  double first_view[3]; /* the centre and span that it began with */
  Pivot pivot;
  int fit_sizes[2][2], fit_corners[2][2];
  gboolean source_is_loose; /* it stays in the plane when the view moves, and not in the picture */
  gboolean jumps; /* the change is to another whole state, in which the source has its own place */
  int solo;
  double muted[BB_MAX_CHANNELS]; /* the exposure before the muting, as a part of the brightness */
  gboolean chosen[BB_MAX_SETTINGS]; /* by the user since the last preset, and so never fitted */
  gboolean fitted_orbits; /* trapped ones were chosen for an attractor, and only for that */
  gboolean dives;         /* it is a film that moves through a zoom */
  gboolean renders;       /* the conflict, if there is one, is only about the layers */

  BbSettings *settings, *shown; /* to render, and to show; an object may have only 64 KiB */
  History *history;
  char *refused[BB_MAX_SETTINGS];
  GError *conflict;  /* between settings that are each allowed */
  guint changes;     /* counts them */
  GQueue slow_edits; /* see slow-edits.c; the first is under way */
};

static inline const BbSetting *row(const char *key) {
  return bb_setting_find(key, NULL);
}

/* Call it after each change of `now`. */
void model_changed(Model *model);

/* All but the history and the slow edits. */
void model_copy(Model *to, const Model *from);

/* A figure that is blended with the image stays without a background, and light gets no mode that
 * is for ink. Call it when the colours were replaced. */
void model_follow_scheme(Model *model, const BbValues *before);

/* As model_take() does, but for the call of model_changed(). */
void model_store_values(Model *model, const BbValues *values);

void model_free_levels(Model *model);

void model_copy_size(BbValues *to, const BbValues *from);

/* For the whole film. */
void model_store_still(Model *model, const BbSetting *setting, BbKey key);

/* As model_set() does. */
void model_store_key(Model *model, const BbSetting *setting, BbKey key);
void model_store_numbers(Model *model, const BbSetting *setting, BbList numbers);

/* A per-channel setting with one entry for each channel. */
BbList model_entries_of(const BbSetting *setting, const BbValues *values);

/* Call it when the turns or the plane have been stored, before model_changed(). */
void model_keep_pivot(Model *model, const BbValues *turned);

/* From here on every value is the user's, and none gives way to another. */
void model_settle(BbSettings *settings);

/* Notes the view that Home goes back to. */
void model_set_home(Model *model, const BbValues *values);

/* The same for all of the view, with its rotation and turns. */
void model_set_whole_home(Model *model, const BbValues *values);

/* Makes these settings “auto”, up to a NULL, and takes what that comes to. */
void model_refit(Model *model, const char *const *keys);

/* After the formula has changed: fits all that suited only the old one. */
void model_follow_formula(Model *model);

/* Fits the view anew, unless the user has moved it. */
void model_reframe(Model *model);

/* Reads the source, and suits the rest to it. */
gboolean model_assign_source(Model *model, const char *text, GError **error);

/* Puts the source where it is on the canvas, or else into the view. */
void model_place_source(Model *model);

/* For model_changed(): if the view has moved, so does a source that is held. */
void model_keep_source_in_place(Model *model);

/* The user's own paint outlasts a preset. */
void model_keep_source_for(const Model *model, BbSettings *loaded);
