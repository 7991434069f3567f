/* Numbers with units, named sizes and complex numbers, as people type them. */
#pragma once

#include "text/words.h"

/* A number that may end in its `unit`: "s" takes any unit of time, as in `1h30min`, and NULL takes
 * a percent sign. */
BbNumberStatus bb_quantity_parse(const char *text, const char *unit, double *number);

/* Such as `30000/1001`. */
BbNumberStatus bb_ratio_parse(const char *text, double *number);

/* Such as `-1.15+0.2i`, `0.3` or `-i`; or a pair, such as `-0.75,0.1` or `(0, 1)`. */
BbNumberStatus bb_complex_parse(const char *text, double parts[2]);
void bb_complex_append(GString *out, const double parts[2]);

/* `1920x1080` for a name such as `1080p`; any other text as it is. */
const char *bb_size_by_name(const char *text);
