/* A lane tests a sample, replays the pieces of its orbit that some channel draws, and takes another
 * sample: so no lane waits for another's long orbit. */

/* The most steps of a turn. The fastest on an H100; but a costly formula's turn must still be
 * short. */
enum { TEST_STEPS = COSTLY ? BB_CL_PERIOD : 64, REPLAY_STEPS = 8 };

#define NOT_UNROLLED _Pragma("unroll 1")

/* Unrolling makes a zoom twice as fast there. A costly formula would take too long to compile. */
#if COSTLY
#define STEPS_UNROLLED NOT_UNROLLED
#else
#define STEPS_UNROLLED _Pragma("unroll 8")
#endif

enum { IDLE, TESTING, REPLAYING };

typedef struct {
  Sample sample;
  Complex z, p;
  Complex entry_z, entry_p; /* z and p at step `entry` */
  int state;
  int n, end; /* steps done, and to be done, of the test so far or of the piece */
  /* The test: */
  int stage, entry;
  /* Its verdict: */
  int band, escape, period;
  /* The replay: */
  int next_piece, lead, plane;
  uint repeats;
  uint amount;   /* that a hit adds to a plane, or 0 if it is too heavy for one */
  int hits_left; /* of the present step, in a styled view */
#if STYLED
  Complex start, past[PAST_POINTS]; /* of the piece */
#endif
} Lane;

typedef char LaneFits[sizeof(Lane) <= BB_CL_LANE_BYTES ? 1 : -1];

/* What the scene never changes is set here again, so that the compiler keeps it in no register. */
INLINE Lane resumed(global const Lane *kept) {
  const Complex zero = {0, 0};
  Lane lane = *kept;
  if (!HAS_P)
    lane.p = lane.entry_p = zero;
  if (!STARTS_AT_C && !RANDOM_START)
    lane.sample.start = zero;
  if (!IN_HALVES)
    lane.sample.parity = 0;
  if (!PAINTED)
    lane.sample.threshold = lane.sample.colors = 0;
  if (!STYLED)
    lane.hits_left = 0;
  return lane;
}
