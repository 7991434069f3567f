/* A record as bytes, for checkpoint files and for layer groups alike. */
#pragma once

#include "store/packing.h"
#include "store/record.h"

/* The same record gives the same numbers on every platform. */
gboolean bb_record_encode(const BbRecord *record, BbSinkFunc sink, gpointer data, GError **error);

typedef enum {
  BB_READ_ALL,
  BB_READ_HEAD, /* leaves the map and the histogram NULL */
} BbReadDepth;

/* An error's message is a cause, to follow “Cannot read …: ”. The caller frees the record. */
BbRecord *bb_record_decode(GBytes *bytes, BbReadDepth depth, GError **error);
