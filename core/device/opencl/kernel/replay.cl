/* The replay of the pieces of a tested orbit that some channel draws. */

INLINE void set_piece(const Scene *scene, Lane *lane, BbClStretch stretch, int kind) {
  const BbPiece piece = bb_piece_of(kind, stretch.lead, stretch.end, lane->entry, lane->period);
  /* A choice between the two structs would move the whole lane from registers to memory. */
  const Complex start = lane->sample.start, entry = lane->entry_z;
  lane->z =
      (Complex){kind == BB_WAY_IN ? start.re : entry.re, kind == BB_WAY_IN ? start.im : entry.im};
  lane->plane = stretch.plane;
  lane->lead = piece.lead;
  lane->end = piece.end;
  lane->repeats = piece.repeats;
  const int weight = lane->sample.weight;
  lane->amount =
      weight > min(scene->plan.heaviest, (int)clz(lane->repeats)) ? 0 : lane->repeats << weight;
#if STYLED
  lane->start = lane->z;
  for (int i = 0; i < PAST_POINTS; i++)
    lane->past[i] = lane->z;
#endif
}

/* After its band's stretches, an orbit has one more piece: the way to its escape. Without a cycle,
 * a stretch is all way in. */
INLINE void begin_next_piece(const Scene *scene, Lane *lane) {
  constant BbClBand *band = &scene->tables->band[lane->band];
  const BbClStretch escaping = {band->escaping.lead, lane->escape, band->escaping.plane};
  lane->state = IDLE;
  lane->p = (Complex){0, 0};
  lane->n = 0;
  while (lane->state == IDLE && lane->next_piece <= BB_PIECES * band->stretches) {
    const int s = lane->next_piece / BB_PIECES;
    set_piece(scene, lane, s < band->stretches ? band->stretch[s] : escaping,
              lane->next_piece % BB_PIECES);
    lane->next_piece += lane->period ? 1 : BB_PIECES;
    if (lane->end > lane->lead && lane->repeats && lane->plane != BB_CL_NO_PLANE)
      lane->state = REPLAYING;
  }
}

INLINE void begin_replay(const Scene *scene, Lane *lane) {
  lane->band = scene->plan.bands - 1;
  while (lane->escape && scene->tables->band[lane->band].first > lane->escape)
    lane->band--;
  lane->next_piece = 0;
  begin_next_piece(scene, lane);
}

#if STYLED
/* A step may have thousands of hits, so a turn draws no more of them than a plain one would. */
INLINE void take_replay_steps(const Scene *scene, Counter *counter, Lane *lane) {
  const BbStyle style = scene->plan.style;
  const int sides = MIRROR == BB_MIRROR_TWICE ? 2 : 1;
  NOT_UNROLLED
  for (int i = 0; i < REPLAY_STEPS; i++) {
    if (!lane->hits_left) {
      lane->z = iterate(scene, lane->z, &lane->sample, &lane->p);
      add_to_past(lane->past, lane->z);
      if (++lane->n > lane->lead)
        lane->hits_left = sides * bb_copies(style) << style.hit_bits;
    }
    if (lane->hits_left)
      draw_styled(scene, counter, lane, --lane->hits_left);
    if (counter->full || (lane->n == lane->end && !lane->hits_left))
      break;
  }
}
#else
INLINE void take_replay_steps(const Scene *scene, Counter *counter, Lane *lane) {
  const int last = min(lane->n + REPLAY_STEPS, lane->end);
  const Hit base = base_of(scene, lane->sample.c, 1),
            mirrored_base = base_of(scene, lane->sample.c, -1);
  STEPS_UNROLLED
  do {
    lane->z = iterate(scene, lane->z, &lane->sample, &lane->p);
    lane->n++;
    draw_plain(scene, counter, lane, base, 1);
    if (MIRROR == BB_MIRROR_TWICE)
      draw_plain(scene, counter, lane, mirrored_base, -1);
  } while ((lane->n < last) & !counter->full);
}
#endif

/* Goes on for one turn. */
INLINE void replay(const Scene *scene, Counter *counter, Lane *lane) {
  take_replay_steps(scene, counter, lane);
  if (lane->n == lane->end && !lane->hits_left)
    begin_next_piece(scene, lane);
}
