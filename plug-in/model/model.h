/* The dialog's state, apart from its widgets. */
#pragma once

#include "image/levels.h"
#include "model/history.h"

#include <glib-object.h>

/* It emits “changed” after every change, and when it starts or ends being busy. It emits “failed”
 * when a slow edit has found nothing. */
G_DECLARE_FINAL_TYPE(Model, model, BB, MODEL, GObject)

/* For a setting that is not per channel, or for all channels at once. */
enum { NO_CHANNEL = -1 };

/* With `fixed_size`, the size is the canvas's, and no preset changes it. model_fix_size() says so
 * later. */
Model *model_new(const BbSettings *settings, gboolean fixed_size);

/* The settings to render, with a film's keys. */
const BbSettings *model_settings(const Model *model);

/* What the controls and the preview show: the still, or the film at the chosen time. */
const BbValues *model_shown(const Model *model);

/* With a fixed size: the size that this BbFit stands for. At first it is the same for both. */
void model_set_fit_size(Model *model, BbFit fit, int width, int height);

void model_fix_size(Model *model, gboolean fixed);

/* What words such as "size=A4 dpi=150" come to, and one edit that takes that size and resolution.
 */
BbValues model_size_of(const char *words);
void model_set_size(Model *model, const char *words);

/* Exchanges width and height. A size on paper stays one. */
void model_swap_size(Model *model);

/* While a render runs, only the look applies, and undo stops at its start. */
void model_lock(Model *model, gboolean locked);
gboolean model_is_locked(const Model *model);

/* Here and below, `channel` also stands for an entry of any other list. A value as text. The caller
 * frees it. */
char *model_get(const Model *model, const BbSetting *setting, int channel);

/* Text that is not allowed changes no value, and is noted as a problem until it is set again.
 * In a film it sets the key that is shown. At the start and between keys, a value that does not
 * move yet is set for the whole film; and between keys one that moves gets a new key. */
void model_set(Model *model, const BbSetting *setting, int channel, const char *text);
void model_set_number(Model *model, const BbSetting *setting, int channel, double number);

/* Why this setting is not allowed, or NULL. With no setting, the first problem of any. */
const char *model_problem(const Model *model, const BbSetting *setting);

/* Whether there is no problem, but perhaps that GIMP has no room for the layers. */
gboolean model_can_render(const Model *model);

/* Whether the setting's control holds text that was refused, and should be left as typed. With no
 * setting, whether any does. */
gboolean model_refused(const Model *model, const BbSetting *setting);
void model_forget_refused(Model *model);

gboolean model_applies(const Model *model, const BbSetting *setting);

typedef enum { TAKE_ALL, TAKE_LOOK, TAKE_SHAPE, TAKE_COLORS } Take;

/* Reads a built-in preset or a file, for model_load(). */
gboolean model_read_preset(const Model *model, const char *preset, BbSettings *settings,
                           GError **error);

/* Starts afresh from these settings, but keeps the size and the quality that the user chose; or
 * takes only a part of them. */
void model_load(Model *model, const BbSettings *preset, Take take);

/* Starts afresh from the defaults. */
void model_reset(Model *model);

/* Takes all of these settings, the size too. */
void model_replace(Model *model, const BbSettings *settings);

/* Makes these the values that are shown, but for the size, the limits and the frames. */
void model_take(Model *model, const BbValues *values);

/* Every change is noted there. */
History *model_history(const Model *model);

/* Goes to a position of the history. */
void model_go(Model *model, int position);

void model_add_channel(Model *model);
void model_remove_channel(Model *model, int channel);

/* A muted channel has no exposure. It gets back what it had. */
gboolean model_is_muted(const Model *model, int channel);
void model_mute(Model *model, int channel, gboolean muted);

/* The name that the user gave, which may be empty. The caller frees it. */
char *model_channel_name(const Model *model, int channel);
void model_rename_channel(Model *model, int channel, const char *name);

/* Keeps each channel's levels as they are in one picture, whatever the view; or with NULL measures
 * them in each picture again. */
void model_fix_levels(Model *model, const BbLevels *levels);
gboolean model_has_fixed_levels(const Model *model);

/* The channel that the preview shows alone, or NO_CHANNEL. */
int model_solo(const Model *model);
void model_set_solo(Model *model, int channel);

/* The geometric mean of the exposures. Setting it keeps their ratios. */
double model_brightness(const Model *model);
void model_set_brightness(Model *model, double brightness);

/* Makes this limit the only one. With a value of 0 it keeps its own, or gets a usual one. */
void model_use_limit(Model *model, const BbSetting *limit, double value);

enum { NO_KEY = -1 };

/* A film's keys are evenly spaced from time 0 to time 1; see bb_motion_time(). There are at least
 * two. */
int model_keys(const Model *model);
double model_time(const Model *model);
/* The key at that time, or NO_KEY. */
int model_key(const Model *model);
void model_seek(Model *model, double time);
/* To the next key, or with a negative direction to the one before. */
void model_step_key(Model *model, int direction);

/* The part of the film at which a key is reached. */
double model_key_part(const Model *model, int key);

/* The first and the last key stay, and so do all in a film with more than ten. */
gboolean model_can_move_key(const Model *model, int key);

/* As far as its neighbours allow. It is then the key that is shown. */
void model_move_key(Model *model, int key, double part);

/* Adds what is shown as a key: here, or after the key that is here. */
void model_add_key(Model *model);
void model_remove_key(Model *model);
/* Adds a last key that is the first again. */
void model_close_loop(Model *model);
/* Leaves only the first key. */
void model_clear_motion(Model *model);

/* Draws c only from around the view, or from the default region again. */
void model_narrow_region(Model *model);
void model_widen_region(Model *model);

/* Sets the centre and the span in one change, within their limits. */
void model_set_view(Model *model, double center_x, double center_y, double span);
/* The view of the last preset, or of the defaults. */
void model_reset_view(Model *model);

/* Mirrors the picture from left to right, or from top to bottom. */
void model_flip(Model *model, gboolean vertically);

/* Frames the whole figure, with a region and an escape radius that hold it. FALSE if all is dark.
 */
gboolean model_fit(Model *model);

/* The same with one view for all frames. */
gboolean model_fit_film(Model *model);

/* Turns go round what is in view, here and in model_set(). */
void model_set_turns(Model *model, const double turns[BB_TURNS]);
/* Whether that point is known. The first turn of a view has to find it, which is slow. */
gboolean model_knows_pivot(const Model *model);
void model_find_pivot(Model *model);
void model_reset_turns(Model *model);

/* Where the picture's top left corner would lie on the canvas. */
void model_set_fit_corner(Model *model, BbFit fit, int left, int top);

/* The source has been painted on. */
void model_renew_source(Model *model, const BbSource *source);

/* While a still's source is held, it keeps its place in the picture, and the figure moves under it.
 */
gboolean model_holds_source(const Model *model);
void model_hold_source(Model *model, gboolean holds);
