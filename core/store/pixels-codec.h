/* A source's pixels in the container of stored renders. docs/formats.md describes them. */
#pragma once

#include "source/pixels.h"
#include "store/packing.h"

void bb_pixels_pack(BbPacker *packer, const BbPixels *pixels);

/* NULL if they make no sense. */
const BbPixels *bb_pixels_unpack(BbUnpacker *unpacker);

/* A file with the pixels alone. */
gboolean bb_pixels_save(const BbPixels *pixels, const char *path, GError **error);
const BbPixels *bb_pixels_load(const char *path);
