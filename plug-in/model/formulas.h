/* Formulas that have a name. */
#pragma once

#include "model/model.h"

typedef struct {
  const char *name; /* untranslated */
  const char *text, *a;
} NamedFormula;

/* Ends with {NULL}. */
extern const NamedFormula named_formulas[];

/* Takes the formula, and fits the region and the view to it. */
void model_use_formula(Model *model, const NamedFormula *formula);
