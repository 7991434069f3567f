/* What is to be made, and where it is to go. */
#pragma once

#include "host/host.h"
#include "store/record.h"

typedef struct {
  BbSettings settings;
  HostImage image;         /* 0: a new one */
  HostLayer group;         /* to update in place; 0: a new one */
  HostLayer below;         /* what a new group goes above; 0: all */
  BbRecord *record;        /* counts to start from, or NULL; the request's own */
  guint stamp;             /* the group's, when they were read from it */
  gboolean continues;      /* whether to add samples to them */
  gboolean replaces;       /* or to drop them */
  const char *counts_file; /* a checkpoint that holds `record`, if one is known */
  const char *video;       /* the file that a film goes to, in place of layers; or NULL */
  gboolean shows;          /* whether a new image gets a window */
  HostCanvas canvas;       /* the image, as it was when the request was made */
  GeglRectangle places[2]; /* where the picture would lie on it, for each BbFit */
} Request;

void request_clear(Request *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

/* Makes it a request to regrade this group, with the group's settings. Unchanged after an error. */
gboolean request_open_group(Request *request, HostLayer group, GError **error);

/* Whether the group is still there, with the settings and counts that it was opened with. */
gboolean request_group_is_unchanged(const Request *request);

/* A new group is to go above this drawable's layer, but not into another picture's group. */
void request_go_above(Request *request, HostLayer drawable);

/* Takes the size from the place in the image that `fit` names, and refuses an image that cannot
 * hold the layers. */
gboolean request_fit_image(Request *request, GError **error);
