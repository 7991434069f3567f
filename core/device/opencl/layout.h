/* What the host and an OpenCL device pass each other. Both compile this file. Wide fields
 * come first, and sizes are multiples of 8, so that no compiler pads a struct. */
#pragma once

#include "kernel/constants.h"

#include <glib.h>

enum {
  BB_CL_AXES = 4,
  BB_CL_STRETCHES = 8,
  BB_CL_BANDS = 17,
  BB_CL_STAGES = 160,
  BB_CL_PERIOD = 8,       /* the fewest steps between two looks for a cycle */
  BB_CL_LANE_BYTES = 296, /* room for a lane's state from one dispatch to the next */
  BB_CL_SOFT_SPILLS = 1 << 19,
  BB_CL_NO_PLANE = -1,
  BB_CL_TILE = 32,
  BB_CL_GUIDE_BITS = 16, /* see bb_cl_guide() */
};

/* Places in the array of a scene's real numbers. BB_CL_PASSED of them, from BB_CL_X on, are also
 * passed by value. */
enum {
  BB_CL_PASSED = 64,
  BB_CL_STYLE = 0,
  BB_CL_X = BB_CL_STYLE + BB_STYLE_NUMBERS,
  BB_CL_Y = BB_CL_X + BB_CL_AXES + 1,
  BB_CL_PAINT_X = BB_CL_Y + BB_CL_AXES + 1,
  BB_CL_PAINT_Y = BB_CL_PAINT_X + BB_CL_AXES + 1,
  BB_CL_RADIUS2 = BB_CL_PAINT_Y + BB_CL_AXES + 1,
  BB_CL_SETTLED2,
  BB_CL_RIGHT, /* the picture's far edges, as a hit's coordinates */
  BB_CL_BOTTOM,
  BB_CL_MIDDLE, /* for pairs: the z that the projection starts from */
  /* The coefficients, or two parts for each instruction; then the plot's. */
  BB_CL_FORMULA = BB_CL_MIDDLE + 2,
};

/* If the channels are counted apart, `plane` is the set that a hit may count for, and the planes
 * are the channels. */
typedef struct {
  gint32 lead, end, plane;
} BbClStretch;

/* As BbBand, with the number of a plane of counts for each set of channels. */
typedef struct {
  gint32 first, stretches;
  BbClStretch escaping, stretch[BB_CL_STRETCHES];
  gint32 unused;
} BbClBand;

typedef struct {
  gint32 end;
  gint32 look; /* steps between looks for a cycle */
} BbClStage;

typedef struct {
  guint64 key, points_key, stride[BB_CL_AXES], shift[BB_CL_AXES];
  guint64 plane_size; /* counters: a cell has one, or one for each half */
  gint32 bands, limit, skip_interior;
  gint32 width, height, columns, below_axis;
  gint32 heaviest; /* the greatest exponent of a weight that a plane takes */
  gint32 source_width, source_height, source_columns; /* see BbPixels */
  gint32 unused;
  BbStyle style;
} BbClPlan;

/* The part of the plan in which each lane looks up entries of its own. */
typedef struct {
  BbClStage stage[BB_CL_STAGES];
  BbClBand band[BB_CL_BANDS];
} BbClTables;

/* As BbMapCell. Corner and side are the bits of doubles, which a device need not have. */
typedef struct {
  guint64 start, corner[BB_CL_AXES], side[BB_CL_AXES];
  gint32 share_exponent, weight;
} BbClBox;

/* What one dispatch is to do. */
typedef struct {
  guint64 round_first, round_offset;
  guint64 first; /* the first position on offer */
  guint32 count; /* how many are on offer */
  gint32 round_bits, turns;
  /* Each addition then waits for its result, to see whether it has overflowed. */
  gint32 notes_carries;
} BbClOrder;

/* What it did. All start at 0. */
typedef struct {
  guint32 tickets;  /* samples asked for, which may be more than were on offer */
  guint32 samples;  /* begun */
  guint32 busy;     /* lanes that have work left */
  guint32 spills;   /* entries in their list */
  guint32 checksum; /* of all that went into the planes: see bb_cl_check() */
  /* The sum of the same, which tells whether a counter has overflowed. */
  guint32 total_low, total_high;
  guint32 unused;
} BbClReport;

/* A hit too heavy for a plane: amount × 2^exponent. With no amount, it is a counter's carry. */
typedef struct {
  guint32 cell, amount;
  guint8 plane, parity, exponent, unused;
} BbClSpill;

/* The share of the checksum, modulo 2³², of an amount at this index of the planes. */
static inline guint32 bb_cl_check(guint64 index, guint32 amount) {
  return (2 * (guint32)index + 1) * amount;
}
