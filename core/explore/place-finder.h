/* Finds several places near a view, each unlike those before it. */
#pragma once

#include "explore/place.h"

typedef struct BbPlaceFinder BbPlaceFinder;

/* It and each search take some tenths of a second. Another seed gives other places. */
BbPlaceFinder *bb_place_finder_new(const BbValues *values, guint32 seed);
void bb_place_finder_free(BbPlaceFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbPlaceFinder, bb_place_finder_free)

/* FALSE if all that it tried was dark. */
gboolean bb_place_finder_next(BbPlaceFinder *finder, BbPlace *place);
