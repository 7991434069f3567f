/* The frames that an earlier run of a film has left. */
#pragma once

#include "options.h"

/* Refuses any that is not this very film's, and names the setting that differs. Removes any that is
 * damaged, so that it is rendered again. A picture carries
 * its settings. Densities cannot, so theirs are written to a hidden file beside them. */
gboolean frames_check(const Options *options, const BbSettings *film, GError **error);

/* A file about the whole film: beside its first frame, and named after it. The caller frees it. */
char *frames_hidden_path(const char *first_frame, const char *ending);
