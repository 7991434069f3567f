/* Files that appear whole or not at all. g_file_replace() would not do: it overwrites in place
 * where the file has two names or its folder takes no new file, and a kill leaves its temporary. */
#pragma once

#include "base/output-file.h"

/* Whether `path` could be written now. Leaves nothing behind. */
gboolean bb_output_check(const char *path, GError **error);

/* Starts a file that replaces `path` on commit. With `sole_writer` the temporary file has a fixed
 * name, so that one left by a crash is reused instead of piling up. */
BbOutput *bb_output_open(const char *path, gboolean sole_writer, GError **error);
gboolean bb_output_write(BbOutput *output, gconstpointer data, gsize size, GError **error);

/* Reports errno as a failure to write this file, and returns FALSE. */
gboolean bb_output_fail(const BbOutput *output, GError **error);

/* Puts the file in place. With `durable` it is on the disk first, and survives a power cut.
 * A whole file that cannot be put there is kept beside it, and the error names it. */
gboolean bb_output_commit(BbOutput *output, gboolean durable, GError **error);

/* Opens, writes and commits a file whose bytes are all at hand. */
gboolean bb_output_save(const char *path, gconstpointer data, gsize size, gboolean durable,
                        GError **error);

/* Without a commit, whatever was at `path` stays as it was. */
void bb_output_free(BbOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbOutput, bb_output_free)
