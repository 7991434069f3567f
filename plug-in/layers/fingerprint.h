/* A number that tells whether a layer's pixels are still the same, as they are stored, in the
 * picture's order. XCF files hold it, so it must not change. */
#pragma once

#include "host/host.h"

guint64 fingerprint_of_layer(HostLayer layer, int orientation);

/* The layer's is the sum of its rows'. Also adds the row's bits to `*bits`. */
guint64 fingerprint_of_row(const char *row, gsize bytes, int y, guint64 *bits);
