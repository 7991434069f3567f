/* Edits that need trial renders, such as fitting the view. Each is made on a copy of the model in
 * another thread, so that the window never waits, and takes effect from the main loop. They keep
 * their order, and one that still waits gives way to a newer one of its kind. */
#pragma once

#include "model/formulas.h"

/* As model_set(), which it calls at once where that is quick. */
void model_set_soon(Model *model, const BbSetting *setting, int channel, const char *text);

/* Each does what the function without `_soon` does. */
void model_load_soon(Model *model, const BbSettings *preset, Take take);
void model_use_formula_soon(Model *model, const NamedFormula *formula);
void model_fit_soon(Model *model);
void model_fit_film_soon(Model *model);
void model_find_pivot_soon(Model *model);
void model_reset_turns_soon(Model *model);

/* Loads what bb_surprise() makes up. */
void model_surprise_soon(Model *model);

gboolean model_is_busy(const Model *model);

/* Whether an edit of this setting is still to take effect. */
gboolean model_awaits(const Model *model, const BbSetting *setting);

/* Runs the main loop until the model is not busy. */
void model_finish_edits(const Model *model);
