/* An estimate as numbers in a container. docs/formats.md lists them. */
#pragma once

#include "store/estimate.h"
#include "store/packing.h"

void bb_estimate_pack(BbPacker *packer, const BbEstimate *estimate);

/* Version 1 has only the map and the counts, and leaves the rest of `estimate` as it is. The caller
 * clears it, also after a failure. That comes with no error if the numbers make no sense. */
gboolean bb_estimate_unpack(BbUnpacker *unpacker, const BbValues *values, BbEstimate *estimate,
                            GError **error);
