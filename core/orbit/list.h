/* A list of orbits, stored field by field, in single or double precision. Whole numbers are stored
 * as reals too, so that one vector operation moves any field. */
#pragma once

#include <glib.h>

typedef enum {
  BB_FIELD_CR,
  BB_FIELD_CI,
  BB_FIELD_START_R, /* z₀ */
  BB_FIELD_START_I,
  BB_FIELD_LABEL, /* a payload that travels with the orbit, and means what its sender says */
  BB_FIELD_END,   /* the escape time, the period, or the last step to draw */
  BB_FIELD_ZR,    /* in an escape test: z now */
  BB_FIELD_ZI,
  BB_FIELD_LEAD = BB_FIELD_ZR, /* in a replay: the steps that are not drawn */
  BB_FIELD_REPEATS,            /* in a replay: how often each point counts */
  BB_FIELD_PR,                 /* in an escape test: the z before, if the formula uses that */
  BB_FIELD_PI,
  BB_FIELDS
} BbListField;

/* Kernels read and write whole vectors past the end. */
enum { BB_PADDING = 64 };

typedef struct {
  int count;
  gboolean single;
  gsize stride; /* entries from one field to the next */
  gpointer data;
} BbOrbitList;

static inline void bb_list_init(BbOrbitList *list, int capacity, gboolean single) {
  gsize stride = capacity + BB_PADDING;
  *list = (BbOrbitList){0, single, stride, g_malloc0_n(stride * BB_FIELDS, single ? 4 : 8)};
}

static inline double bb_list_get(const BbOrbitList *list, int field, int index) {
  gsize at = field * list->stride + index;
  return list->single ? ((const float *)list->data)[at] : ((const double *)list->data)[at];
}

static inline void bb_list_set(BbOrbitList *list, int field, int index, double value) {
  gsize at = field * list->stride + index;
  if (list->single)
    ((float *)list->data)[at] = (float)value;
  else
    ((double *)list->data)[at] = value;
}
