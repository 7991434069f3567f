/* What the opaque types of buddhabrot.h are, and how its preconditions are checked. */
#pragma once

#include "base/error.h"
#include "buddhabrot.h"
#include "settings/settings.h"
#include "store/record.h"

/* Each is the core's own object under another name. */
struct BuddhabrotSettings {
  BbSettings core;
};

struct BuddhabrotCounts {
  BbRecord core;
};

void bb_api_refuse(const char *function, const char *condition, GError **error);

#define REQUIRE(condition)                                                                         \
  G_STMT_START {                                                                                   \
    if (!(condition)) {                                                                            \
      bb_api_refuse(G_STRFUNC, #condition, error);                                                 \
      return 0;                                                                                    \
    }                                                                                              \
  }                                                                                                \
  G_STMT_END

/* A checked copy of the settings, for a still. */
gboolean bb_api_still(const BuddhabrotSettings *settings, BbSettings *still, GError **error);

/* A time to wait, which may be any number at all. */
static inline double bb_api_seconds(double seconds) {
  const double century = 3e9;
  return seconds > 0 ? MIN(seconds, century) : 0;
}
