/* For a program that renders from a shell: its arguments, signals and streams. */
#pragma once

#include "base/threads.h"

/* Lets g_print() and g_printerr() show any letter, and gives the arguments in the encoding of
 * GLib's file names. Call it after bb_locale_init(). The caller frees them. */
char **bb_terminal_init(char **argv);

/* The argument itself; or, where shells leave that to the program, the files that its wildcards
 * match. The caller frees them. */
char **bb_files_meant_by(const char *argument);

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

/* Ends the program and runs no library's clean-up, which a thread still inside it would upset. */
G_GNUC_NORETURN void bb_exit_at_once(int status);
