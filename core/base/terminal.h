/* Internal. For a program that renders from a shell: its signals and its standard streams. */
#pragma once

#include "base/threads.h"

/* From now on, no signal that asks the program to end does so by itself, and neither a closed log
 * nor a limit on the size of files ends it: the write fails instead. */
void bb_signals_watch(void);

/* Set by the first such signal. */
const BbHalt *bb_signals_stop(void);

/* Set when the user presses Ctrl-C again after that. */
const BbHalt *bb_signals_give_up(void);

/* Calls `load`, and then takes the signals above back from any library that it has loaded. */
gpointer bb_signals_keep(gpointer (*load)(void));

gboolean bb_stderr_is_terminal(void);
