/* The test of a sample, in the stages of orbit/tracer.c: when does it escape, or what is its cycle?
 */

INLINE void begin_test(const Scene *scene, Lane *lane) {
  lane->state = scene->plan.skip_interior && in_cardioid_or_bulb(lane->sample.c) ? IDLE : TESTING;
  lane->z = lane->entry_z = lane->sample.start;
  lane->p = lane->entry_p = (Complex){0, 0};
  lane->n = lane->stage = lane->entry = 0;
  lane->end = scene->tables->stage[0].end;
}

INLINE bool has_escaped(const Scene *scene, const Lane *lane) {
  return !(norm(lane->z) <= real_at(scene, BB_CL_RADIUS2));
}

/* An orbit that is back where the stage began is in a cycle. */
INLINE bool has_settled(const Scene *scene, const Lane *lane) {
  const Complex moved = {lane->z.re - lane->entry_z.re, lane->z.im - lane->entry_z.im};
  const Complex moved_p = {lane->p.re - lane->entry_p.re, lane->p.im - lane->entry_p.im};
  const Reals most = real_at(scene, BB_CL_SETTLED2);
  return norm(moved) <= most && (!HAS_P || norm(moved_p) <= most);
}

/* Up to the next look for a cycle. */
INLINE void take_test_steps(const Scene *scene, Lane *lane) {
  const int last = min(lane->n + BB_CL_PERIOD, lane->end);
  STEPS_UNROLLED
  for (int i = 0; i < BB_CL_PERIOD; i++) {
    lane->z = iterate(scene, lane->z, &lane->sample, &lane->p);
    if ((++lane->n == last) | has_escaped(scene, lane))
      break;
  }
}

/* Goes on for one turn. TRUE once the lane has its verdict, in which `escape` and `period` are 0
 * where there is none. */
INLINE bool test(const Scene *scene, Lane *lane) {
  int look = scene->tables->stage[lane->stage].look;
  lane->period = 0;
  NOT_UNROLLED
  for (int i = 0; i < TEST_STEPS / BB_CL_PERIOD; i++) {
    take_test_steps(scene, lane);
    const int done = lane->n - lane->entry;
    const bool stage_ends = lane->n == lane->end;
    lane->escape = has_escaped(scene, lane) ? lane->n : 0;
    if (lane->escape)
      return true;
    if ((done & ((stage_ends ? BB_CL_PERIOD : look) - 1)) == 0 && has_settled(scene, lane)) {
      lane->period = done;
      return true;
    }
    if (stage_ends) {
      if (lane->n == scene->plan.limit)
        return true;
      lane->entry_z = lane->z;
      lane->entry_p = lane->p;
      lane->entry = lane->n;
      lane->end = scene->tables->stage[++lane->stage].end;
      look = scene->tables->stage[lane->stage].look;
    }
  }
  return false;
}
