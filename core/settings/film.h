/* The settings of one frame of a film. */
#pragma once

#include "settings/table.h"

/* Frame `number`, counted from 0. The first frame has the first keys and, unless the film loops,
 * the last frame the last. Nothing moves in the result, but it keeps `frames`, which steadies the
 * tone. */
void bb_film_frame(const BbSettings *film, int number, BbSettings *frame);

/* Whether frame `number` belongs to this shard of the film. */
gboolean bb_film_includes(const BbValues *values, int number);

/* The time, from 0 at the first key to 1 at the last, of a position in the film. That is a frame's
 * number, or lies between two. */
double bb_film_time(const BbValues *values, double position);

/* The keys are evenly spaced in that time. With `key-times` it runs unevenly but smoothly, and
 * these turn a part of the way through the film into it, and back. */
double bb_motion_time(const BbValues *values, double part);
double bb_part_of_film(const BbValues *values, double time);

/* As bb_film_frame(), for any time. */
void bb_film_at(const BbSettings *film, double time, BbSettings *frame);

/* Sets in `values` only what moves and has any of `flags`; with no flags, all that moves. */
void bb_film_move(const BbSettings *film, double time, int flags, BbValues *values);

/* Whether there is any such setting. */
gboolean bb_film_changes(const BbSettings *film, int flags);

/* The most keys that any such setting has; at least 2. */
int bb_film_keys(const BbSettings *film, int flags);

/* The first frame that is the same picture as this one: itself, but on the way back of a ping-pong.
 */
int bb_film_twin(const BbValues *values, int number);

/* How many different pictures the film has: the way back of a ping-pong is copied. */
int bb_film_distinct_frames(const BbValues *values);

gboolean bb_setting_is_angle(const BbSetting *setting);

/* Whether the setting ends where it starts, whole turns aside. */
gboolean bb_film_closes(const BbSettings *film, const BbSetting *setting);

/* Why the film's loop may jump, or NULL. The caller frees it. */
char *bb_film_warning(const BbSettings *film);
