/* Makes a record into a layer group, or brings such a group up to date. Each is one undo step. */
#pragma once

#include "layers/recipe.h"

HostLayer group_create(HostImage image, const BbRecord *record, const Counts *counts);

/* Whether the group's layers still have the size that they were made with. */
gboolean group_can_update(HostLayer group, const BbValues *values, GError **error);

/* Refills the layers, and leaves all else about them as the user has set it. A layer with changed
 * pixels is kept, hidden, under a fresh copy, and the user is told. `counts` may be NULL. */
void group_update(HostLayer group, const BbRecord *record, const Counts *counts);
