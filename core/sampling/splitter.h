/* In a deep zoom, much of the light comes from countless specks of the c plane, too many for any
 * map. A sample that finds one has a huge weight, and would be a firefly. The splitter shares that
 * weight out among many other points of the same speck. One splitter serves one thread. */
#pragma once

#include "density/histogram.h"
#include "orbit/tracer.h"
#include "sampling/map.h"

typedef struct BbSplitter BbSplitter;

/* The orbits to draw go to `tracer`, or if need be straight to `histogram`. All arguments must
 * outlive the splitter. */
BbSplitter *bb_splitter_new(const BbScene *scene, const BbDomain *domain, const BbMap *map,
                            BbTracer *tracer, BbHistogram *histogram, const BbHalt *halt);
void bb_splitter_free(BbSplitter *splitter);

/* Empties `seeds`. Each one's label is the index of its map cell. */
void bb_splitter_feed(BbSplitter *splitter, BbSeeds *seeds);
void bb_splitter_drain(BbSplitter *splitter);
