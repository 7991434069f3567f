/* A full set of settings: the values, where each came from, and how each moves in a film. It is
 * plain data, and is copied by assignment. settings.h has the functions that change it. */
#pragma once

#include "settings/values.h"

/* No value is smaller than an int, so this grows with the table. */
enum { BB_MAX_SETTINGS = (sizeof(BbValues) - (gsize)3 * BB_MAX_TEXT) / sizeof(int) };

enum { BB_MAX_PATH = 4096, BB_MAX_TITLE = 256 };

typedef enum { BB_FROM_DEFAULT, BB_FROM_PRESET, BB_FROM_USER } BbOrigin;

/* What is still to be done for a setting with BB_FITTED. */
typedef enum {
  BB_KEEP,
  BB_FIT,
  BB_SCALE, /* a span from a zoom: it is in units where the whole figure's is BB_USUAL_SPAN */
} BbFitting;

typedef struct {
  BbValues values; /* in a film, those of the first frame */
  /* A film's motion; see keys.h: */
  guint8 moves[BB_MAX_SETTINGS];
  GBytes *middle[BB_MAX_SETTINGS]; /* the keys between the first and the last */
  BbValues end;                    /* the last keys */
  /* How each value came about: */
  guint8 origin[BB_MAX_SETTINGS];  /* BbOrigin */
  guint8 fitting[BB_MAX_SETTINGS]; /* BbFitting */
  /* What belongs to this run alone: */
  char title[BB_MAX_TITLE]; /* of the last preset that has one, in UTF-8; else empty */
  char checkpoint[BB_MAX_PATH], pilot[BB_MAX_PATH]; /* empty: none */
  gboolean safety_copy;  /* the checkpoint is only against crashes, so a short render writes none */
  gboolean density_only; /* nobody will see a picture, so `noise` is that of the density */
} BbSettings;
