/* One setting's value, to and from text. Not for BB_TYPE_PATH or BB_TYPE_PRESET, and a gradient
 * only as its stops: input.h reads files. */
#pragma once

#include "settings/table.h"

/* On an error `values` is unchanged, and the message names the setting, the value and what is
 * allowed. */
gboolean bb_value_parse(const BbSetting *setting, const char *text, BbValues *values,
                        GError **error);

void bb_value_append(GString *out, const BbSetting *setting, const BbValues *values);

/* A translated phrase for what the setting accepts. The caller frees it. */
char *bb_value_allowed(const BbSetting *setting);
