/* Times each device on a few pictures, for a user to compare them or to report a fault. */
#pragma once

#include "base/threads.h"

/* The table as Markdown, with lines about the machine before it. It takes under a minute, or until
 * it is halted. `right` says whether every device gave the processor's counts. The caller frees the
 * text. */
char *bb_benchmark(const BbHalt *halt, gboolean *right);
