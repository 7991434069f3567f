/* The setting `pilot`: a file through which renders, such as shards, share one map. It is
 * a checkpoint, and needs no samples. */
#pragma once

#include "store/checkpoint.h"

/* Gives a record without a map the file's, if there is a file yet. Otherwise sees that one can be
 * written. */
gboolean bb_pilot_file_read(BbRecord *record, GError **error);

/* For a name that clashes with that of the file `other`. Always FALSE. */
gboolean bb_refuse_pilot_name(const char *other, GError **error);

/* The right to write the file, once no other render has it. NULL, with no error, when halted. */
BbClaim *bb_pilot_file_await(const BbSettings *settings, const BbHalt *halt, GError **error);
