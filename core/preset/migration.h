/* Brings the settings that an earlier release stored up to the present version of their format.
 * docs/formats.md says what differs between the versions. */
#pragma once

#include <glib.h>

/* Reads the value of a `version` line. It refuses one that this program does not know. */
gboolean bb_version_parse(const char *text, int *version, GError **error);

/* The text that means today what `value` meant for `key` in that version. The caller frees it. */
char *bb_migrate_value(int version, const char *key, const char *value);
