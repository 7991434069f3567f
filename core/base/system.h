/* What each system's folder gives to the files of this one that serve all systems. A
 * failure leaves its cause in errno. */
#pragma once

#include "base/output-file.h"

/* A device or a pipe, which is written directly. */
gboolean bb_system_is_special(const char *path);
gboolean bb_system_may_write_special(const char *path);

/* A descriptor to write to, or −1. It fills in the output's temporary file, and follows a link. */
int bb_system_begin_output(BbOutput *output, gboolean sole_writer);

/* Closes the flushed stream, and leaves the temporary file under its name. */
gboolean bb_system_end_output(BbOutput *output, gboolean durable);

gboolean bb_system_replace(const char *from, const char *to, gboolean durable);

/* The other way round: what those files give to each system's. */

/* Whether two names are spelt alike once they are resolved. */
gboolean bb_system_names_agree(const char *a, const char *b, gboolean fold_case);

/* For a handler of signals, which may call nothing else. `now` is in microseconds. */
void bb_signals_note(gboolean from_keyboard, gint64 now);
