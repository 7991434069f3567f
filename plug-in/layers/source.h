/* Sources that come from an image. Each has a link, which the group that is painted from it keeps.
 */
#pragma once

#include "layers/recipe.h"

#define SELECTION_NAME "selection"
#define LAYER_ID_PREFIX "id:"

/* From here on, the setting `source` takes this image's layers and selection, and files. */
void source_read_from(HostImage image);

const BbSource *source_of_layer(HostLayer layer, GError **error);

/* What the link leads to now. NULL, with no error, if that is gone. */
const BbSource *source_of_link(HostImage image, gint64 link, GError **error);

/* The image's layers and groups that can be a source, from the top. The caller unreferences the
 * array of HostLayer. */
GArray *source_layers(HostImage image);

/* The topmost group that was painted from this link, or 0. */
HostLayer source_find_group(HostImage image, gint64 link);

/* Makes the group the active layer; or its source, so that the user can go on painting. */
void source_select_for(HostLayer group);

/* Refuses a source that is this group, is in it, or holds its layers. */
gboolean source_check_target(const BbSource *source, HostLayer group, GError **error);
