/* Any bytes as a PNG, JPEG, TIFF or OpenEXR file in which settings are sought. */
#include "target.h"

#include "preset/picture-text.h"
#include "preset/preset-file.h"
#include "settings/settings.h"

void fuzz_add_seeds(GPtrArray *seeds) {
  static const char *const NAMES[] = {"picture-v1.png", "picture-v1.tif", "picture-v1.jpg",
                                      "picture-v1.exr"};
  for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++)
    g_ptr_array_add(seeds, fuzz_sample(NAMES[i]));
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size) {
  if (!bb_is_picture((const char *)bytes, size))
    return 0;
  FILE *file = fmemopen((void *)bytes, size, "rb");
  g_autofree char *text = bb_picture_text(file, BB_PRESET_MAX_BYTES, &(gboolean){FALSE});
  g_assert_cmpint(fclose(file), ==, 0);
  g_assert_true(!text ||
                (g_str_has_prefix(text, BB_PRESET_HEADER) && g_utf8_validate(text, -1, NULL)));
  fuzz_accepted += text != NULL;
  return 0;
}
