/* The states that the dialog's settings have been in, for undo and redo. */
#pragma once

#include "settings/settings.h"

typedef struct {
  BbSettings settings; /* keeps a film's keys even while there is only one frame */
  double home[3];      /* the centre and the span of the last preset */
  double home_rotation, home_turns[BB_TURNS]; /* likewise; Fit leaves these alone */
  double time;                                /* of the film, that is shown */
  int keys;                                   /* that the film has, at least */
} State;

typedef struct History History;

History *history_new(void);
void history_free(History *history);

/* Makes the state a step after the present one, unless it is the same. Edits of one setting that
 * follow each other closely are one step, and so are all edits of one gesture. */
void history_note(History *history, const State *state);

/* The next edit is a step of its own. */
void history_break(History *history);

/* Forgets the steps after the present one, which then grows no more. */
void history_drop_redo(History *history);

/* A gesture lasts while a mouse button is down. */
void history_begin_gesture(History *history);
void history_end_gesture(History *history);

/* Ends the gesture and drops its step, if it has one. */
void history_cancel_gesture(History *history);

int history_length(const History *history);
int history_position(const History *history);

/* A number that a step keeps, and that no other has. */
guint history_id(const History *history, int position);

const State *history_state(const History *history, int position);

/* Makes that step the present one. */
const State *history_go(History *history, int position);
