/* Where the dialog's picture can go, and what would happen there. */
#pragma once

#include "layers/pixels.h"
#include "task/task.h"

typedef enum { TO_NEW_IMAGE, TO_NEW_GROUP, TO_GROUP, TO_MORE_SAMPLES, DESTINATIONS } Destination;

/* A layer of the group, as the user has left it. */
typedef struct {
  char *precious; /* its name, if it has any work of the user's; else NULL */
  double opacity;
  gboolean refillable; /* that work is only a mask or live filters */
} LayerState;

typedef struct {
  Request request;    /* with the group's counts, if there is a group */
  BbSettings stored;  /* the group's */
  Destination chosen; /* it holds while the settings allow it */
  gboolean insisted;  /* the user chose it */
  HostLayer other;    /* without a group: one in the image that could be replaced instead, or 0 */
  char name[BB_MAX_TITLE]; /* of either */
  HostBlending blending;
  gboolean upright; /* the group was neither flipped nor turned */
  LayerState layers[ROLES];
} Target;

/* Takes over the request's record. */
void target_init(Target *target, Request *request);
void target_clear(Target *target);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Target, target_clear)

/* Reads the image and the group again, which the user may have changed. */
void target_look_again(Target *target);

/* Makes the other group the target's own. */
gboolean target_open_other(Target *target, GError **error);

gboolean target_offers(const Target *target, Destination destination, const BbSettings *settings);

/* The size that a destination in the image takes, and the `fit` that goes with it. */
void target_fit(const Target *target, Destination destination, BbValues *values);

/* Where these settings would go. Another size than the place's, or a film, makes a new image. */
Destination target_destination(const Target *target, const BbSettings *settings);

/* How the group would be blended. */
HostBlending target_blending(const Target *target, const BbSettings *settings);

/* What OK will do to a group, translated; or NULL. The caller frees it. */
char *target_note(const Target *target, const BbSettings *settings);

/* Call target_resume() once the task has ended. */
Task *target_start(Target *target, const BbSettings *settings, GError **error);

/* Goes on with the layers that were made, or with NULL with what there was before. */
void target_resume(Target *target, const Outcome *outcome);
