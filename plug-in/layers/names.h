/* Names for channels, in the layer list and in the dialog. */
#pragma once

#include "settings/values.h"

/* The nearest colour's translated name and the range, as “Red (0–2000)”. The caller frees it. */
char *channel_name(const BbValues *values, int channel);

/* The translated name for the layer of a role. The caller frees it. */
char *layer_name(const BbValues *values, int role);
