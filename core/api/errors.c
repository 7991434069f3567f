#include "api/objects.h"

G_STATIC_ASSERT((int)BUDDHABROT_ERROR_SETTING == BB_ERROR_SETTING &&
                (int)BUDDHABROT_ERROR_FORMAT == BB_ERROR_FORMAT &&
                (int)BUDDHABROT_ERROR_FAILED == BB_ERROR_FAILED &&
                (int)BUDDHABROT_ERROR_CANCELLED == BB_ERROR_CANCELLED);

int buddhabrot_api_version(void) {
  return BUDDHABROT_API_VERSION;
}

const char *buddhabrot_error_key(const GError *error) {
  return bb_error_key(error);
}

void bb_api_refuse(const char *function, const char *condition, GError **error) {
  g_set_error(error, BUDDHABROT_ERROR, BUDDHABROT_ERROR_ARGUMENT, _("%s() needs “%s” to be true"),
              function, condition);
}
