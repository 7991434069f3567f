/* The core's error domain, and the gettext macros that its messages use. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>

#define BB_ERROR (bb_error_quark())

typedef enum {
  BB_ERROR_SETTING, /* a setting, or a combination of them, is not allowed */
  BB_ERROR_FORMAT,  /* stored data is damaged, foreign or too new */
  BB_ERROR_FAILED,  /* the system refused: files, memory, locks */
  BB_ERROR_CANCELLED,
} BbError;

GQuark bb_error_quark(void);

/* Sets `error` and returns FALSE, so that a check can end in `return bb_fail(...)`. */
#define bb_fail(error, code, ...) (g_set_error(error, BB_ERROR, code, __VA_ARGS__), FALSE)

/* A BB_ERROR_SETTING that carries the key of the setting or option at fault. */
void bb_set_refusal(GError **error, const char *key, const char *format, ...) G_GNUC_PRINTF(3, 4);
#define bb_refuse(error, key, ...) (bb_set_refusal(error, key, __VA_ARGS__), FALSE)

/* That key, which lasts as long as the program; NULL for any other error. */
const char *bb_error_key(const GError *error);

/* A user's text made fit for a message: valid UTF-8, no control characters, not too long.
 * The caller frees it. */
char *bb_excerpt(const char *text);
