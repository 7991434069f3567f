/* Finds the escaping orbits that touch the picture, without counting them. One sieve serves one
 * thread. */
#pragma once

#include "orbit/tracer.h"

typedef struct {
  BbOrbit orbit;
  int escape;
} BbFind;

typedef struct {
  BbHits hits; /* first, so that the flush function can find the rest */
  const BbScene *scene;
  const BbHalt *halt;
  unsigned lanes_hit;
  BbTracer *tracer; /* feed and drain this */
  GArray *finds;    /* BbFind, in no fixed order; the caller's to empty */
} BbSieve;

/* For a scene of escaping orbits, which must outlive the sieve, as must `halt`. */
BbSieve *bb_sieve_new(const BbScene *scene, const BbHalt *halt);
void bb_sieve_free(BbSieve *sieve);
