/* A checkpoint of version 1 holds a map and counts, but does not say how they were made. */
#pragma once

#include "store/record.h"

/* The estimate that such a file's head implies, still without its map and histogram. */
BbEstimate bb_version_1_estimate(const BbRecord *head);
