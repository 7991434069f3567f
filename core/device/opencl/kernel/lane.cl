/* What a lane does next. It tests a sample in the stages of orbit/tracer.c, replays the pieces of
 * the orbit that some channel draws, and takes another sample: so no lane waits for another. */

enum { IDLE, TESTING, REPLAYING };

typedef struct {
  ulong position; /* of the next sample */
  Sample sample;
  Complex z, p;
  Complex entry_z, entry_p; /* z and p at step `entry` */
  int left, box;  /* samples left of its run, and where the last one lay */
  int state;
  int n, end; /* steps done, and to be done, of the test so far or of the piece */
  /* The test: */
  int stage, entry;
  /* Its verdict: */
  int band, escape, period;
  /* The replay: */
  int piece, lead, plane;
  uint repeats;
  int hits_left; /* of the present step, in a styled view */
#if STYLED
  Complex start, past[PAST_POINTS]; /* of the piece */
#endif
} Lane;

typedef char LaneFits[sizeof(Lane) <= BB_CL_LANE_BYTES ? 1 : -1];

INLINE void begin_test(constant BbClPlan *plan, Lane *lane) {
  lane->state = plan->skip_interior && in_cardioid_or_bulb(lane->sample.c) ? IDLE : TESTING;
  lane->z = lane->entry_z = lane->sample.start;
  lane->p = lane->entry_p = (Complex){0, 0};
  lane->n = lane->stage = lane->entry = 0;
  lane->end = lane->state == TESTING ? plan->stage[0].end : 0;
  lane->lead = INT_MAX;
}

INLINE void set_piece(Lane *lane, BbClStretch stretch, int kind) {
  const BbPiece piece = bb_piece_of(kind, stretch.lead, stretch.end, lane->entry, lane->period);
  /* A choice between the two structs would move the whole lane from registers to memory. */
  const Complex start = lane->sample.start, entry = lane->entry_z;
  lane->z = (Complex){kind == BB_WAY_IN ? start.re : entry.re, kind == BB_WAY_IN ? start.im : entry.im};
  lane->plane = stretch.plane;
  lane->lead = piece.lead;
  lane->end = piece.end;
  lane->repeats = piece.repeats;
#if STYLED
  lane->start = lane->z;
  for (int i = 0; i < PAST_POINTS; i++)
    lane->past[i] = lane->z;
#endif
}

/* After its band's stretches, an orbit has one more piece: the way to its escape. */
INLINE void begin_next_piece(constant BbClPlan *plan, Lane *lane) {
  constant BbClBand *band = &plan->band[lane->band];
  const BbClStretch escaping = {band->escaping.lead, lane->escape, band->escaping.plane};
  lane->state = IDLE;
  lane->p = (Complex){0, 0};
  lane->n = 0;
  while (lane->state == IDLE && ++lane->piece <= BB_PIECES * band->stretches) {
    const int s = lane->piece / BB_PIECES;
    set_piece(lane, s < band->stretches ? band->stretch[s] : escaping, lane->piece % BB_PIECES);
    if (lane->end > lane->lead && lane->repeats && lane->plane != BB_CL_NO_PLANE)
      lane->state = REPLAYING;
  }
}

/* `escape` and `period` are 0 where there is none. */
INLINE void end_test(constant BbClPlan *plan, Lane *lane, int escape, int period) {
  lane->band = plan->bands - 1;
  while (escape && plan->band[lane->band].first > escape)
    lane->band--;
  lane->escape = escape;
  lane->period = period;
  lane->piece = -1;
  lane->state = REPLAYING;
  lane->end = lane->n;
}

/* After a turn of the test. An orbit that is back where the stage began is in a cycle. */
INLINE void judge(constant BbClPlan *plan, constant Reals *numbers, Lane *lane) {
  const int done = lane->n - lane->entry;
  const bool stage_ends = lane->n == lane->end;
  const bool looks =
      done % BB_CL_TURN == 0 && (stage_ends || (done & (plan->stage[lane->stage].look - 1)) == 0);
  const Complex moved = {lane->z.re - lane->entry_z.re, lane->z.im - lane->entry_z.im};
  const Complex moved_p = {lane->p.re - lane->entry_p.re, lane->p.im - lane->entry_p.im};
  if (!(norm(lane->z) <= numbers[BB_CL_RADIUS2])) {
    end_test(plan, lane, lane->n, 0);
  } else if (looks && norm(moved) <= numbers[BB_CL_SETTLED2] &&
             norm(moved_p) <= numbers[BB_CL_SETTLED2]) {
    end_test(plan, lane, 0, done);
  } else if (lane->n == plan->limit) {
    end_test(plan, lane, 0, 0);
  } else if (stage_ends) {
    lane->entry_z = lane->z;
    lane->entry_p = lane->p;
    lane->entry = lane->n;
    lane->end = plan->stage[++lane->stage].end;
  }
}
