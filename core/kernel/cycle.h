/* How a stretch of a trapped orbit is drawn. Once the orbit is in a cycle, the cycle is drawn only
 * once, with a weight. So a stretch has up to three pieces. */
#pragma once

enum { BB_WAY_IN, BB_WHOLE_ROUNDS, BB_LAST_ROUND, BB_PIECES };

/* The points after step `lead`, up to step `end`, each of which counts `repeats` times. The way in
 * counts its steps from the orbit's start, and the other pieces from where it entered the cycle. */
typedef struct {
  int lead, end, repeats;
} BbPiece;

/* The orbit repeats itself every `period` steps from step `entry` on; or never, if that is 0. */
static inline BbPiece bb_piece_of(int kind, int lead, int end, int entry, int period) {
  const int first = entry > lead ? entry : lead;
  if (!period || end <= first)
    return (BbPiece){lead, end, kind == BB_WAY_IN};
  if (kind == BB_WAY_IN)
    return (BbPiece){lead, entry, 1};
  if (kind == BB_WHOLE_ROUNDS)
    return (BbPiece){0, period, (end - first) / period};
  const int phase = (first - entry) % period;
  return (BbPiece){phase, phase + (end - first) % period, 1};
}
