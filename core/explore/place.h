/* Finds a view nearby that has something in it. */
#pragma once

#include "settings/values.h"

typedef struct {
  double center[2], span;
} BbPlace;

static inline void bb_go_to(BbValues *values, BbPlace place) {
  values->center_x = place.center[0];
  values->center_y = place.center[1];
  values->span = place.span;
}

/* With no more digits than can be seen. */
BbPlace bb_place_rounded(BbPlace place);

/* A place with less is not worth going to: see BbStructure. */
#define BB_LEAST_DETAIL 0.08

typedef struct {
  BbPlace place;
  double cost;
  int period;
} BbCopy;

/* The small copies of the figure near the view, as BbCopy. The first is near, of a short period,
 * and somewhat smaller than the view, so that asking again leads further in. The caller
 * unreferences the array. */
GArray *bb_list_copies(const BbValues *values);

/* A small copy of the figure if there is one, or else the finest detail of a wider view. Each
 * candidate gets a trial render, so this takes some tenths of a second. FALSE if all is dark. */
gboolean bb_find_place(const BbValues *values, BbPlace *place);

/* To a power of ten below `fineness`, so that a place stays short enough to read. */
double bb_round_to(double number, double fineness);
