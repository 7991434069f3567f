/* Any bytes as a preset file. What is accepted must be stored so that it reads back the same. */
#include "target.h"

#include "preset/input.h"
#include "preset/preset-file.h"
#include "settings/check.h"
#include "text/file-text.h"

enum { MOST_FRAMES = 200 }; /* each is checked, which takes time and finds nothing new */

void fuzz_add_seeds(GPtrArray *seeds) {
  g_ptr_array_add(seeds, fuzz_sample("preset-v1.ini"));
  g_ptr_array_add(seeds, fuzz_sample("preset-v2.ini"));
  fuzz_add_text(seeds, "version=1\r\nformula = 'abs(z)*z² + c' ; old\r\nSize = A5\r\ndpi=72\r\n");
  fuzz_add_text(seeds, "frames=3\nfps=30000/1001\ncenter=(0, 1)..0.5,2\nsamples=2^20\nscheme=neon\n"
                       "gradient-1 = #000 #f80@30% #fff..red:blue # two keys\n");
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = bb_text_decode(size ? (const char *)bytes : "", size);
  BbSettings settings;
  bb_settings_init(&settings);
  if (text && bb_settings_parse_stored(&settings, text, "preset", &error)) {
    settings.values.frames = MIN(settings.values.frames, MOST_FRAMES);
    bb_settings_finish(&settings, &error);
  }
  if (!fuzz_note(error))
    return 0;
  g_autofree char *stored = bb_settings_to_comment(&settings);
  BbSettings again;
  bb_settings_init(&again);
  bb_settings_parse_stored(&again, stored, "stored", &error);
  g_assert_no_error(error);
  const BbSetting *different = bb_recipe_difference(&settings, &again);
  g_assert_cmpstr(different ? different->key : "", ==, "");
  return 0;
}
