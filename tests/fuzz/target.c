#include "target.h"

#include "base/files.h"

#include <string.h>

int fuzz_accepted;

gboolean fuzz_note(const GError *error) {
  g_assert_true(!error || (*error->message && g_utf8_validate(error->message, -1, NULL)));
  fuzz_accepted += !error;
  return !error;
}

void fuzz_add_text(GPtrArray *seeds, const char *text) {
  g_ptr_array_add(seeds, g_bytes_new(text, strlen(text)));
}

GBytes *fuzz_sample(const char *name) {
  GBytes *bytes = bb_file_map(g_test_get_filename(G_TEST_DIST, "samples", name, NULL));
  g_assert_nonnull(bytes);
  return bytes;
}
