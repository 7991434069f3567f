/* The edits of the gradient editor. Each gives a new gradient. */
#pragma once

#include "settings/values.h"

/* A channel's gradient, or the one that its plain colour amounts to. */
const BbGradient *gradient_of_channel(const BbValues *values, int channel);

/* With a stop that has the colour that is there already. `index` becomes its number. */
const BbGradient *stops_add(const BbGradient *gradient, double position, int *index);

/* The stop may pass others, and `index` follows it. */
const BbGradient *stops_move(const BbGradient *gradient, int *index, double position);

/* The last two stay. */
const BbGradient *stops_remove(const BbGradient *gradient, int index);

const BbGradient *stops_recolor(const BbGradient *gradient, int index, guint32 rgb);
const BbGradient *stops_reverse(const BbGradient *gradient);

/* Seven even stops that are near the same colours. */
const BbGradient *stops_simplify(const BbGradient *gradient);

/* Where it would colour the empty parts of the picture, its first quarter becomes a fade from
 * black, or for ink from white. */
const BbGradient *stops_fade_in(const BbGradient *gradient, BbBlend blend);
