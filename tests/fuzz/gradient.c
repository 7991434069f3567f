/* Any bytes as a gradient's or a palette's file, of the kind that the first byte chooses. */
#include "target.h"

#include "color/gradient-file.h"

void fuzz_add_seeds(GPtrArray *seeds) {
  fuzz_add_text(seeds, "2GIMP Gradient\nName: Fire\n2\n0 0.25 0.5 0 0 0 1 1 0 0 1 1 2\n"
                       "0.5 0.9 1 1 0 0 1 1 1 1 1 4 0 0 0\n");
  fuzz_add_text(seeds, "3GIMP Palette\nName: A\nChannels: RGBA\n#\n0 0 0 9 Soot\n96 16 8 255\n");
  fuzz_add_text(seeds,
                "4<svg><linearGradient id='a'><stop offset='30%' stop-color='rgb(1%,2,3)'/>"
                "<stop offset='1' style='stop-color:red;stop-opacity:.5'/></linearGradient></svg>");
  fuzz_add_text(seeds, "50 0 0 black\r\n256 136 0\r\n255 255 255\r\nA note\x1a");
  fuzz_add_text(seeds, "6000000\n#601008\nffffff\n");
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size) {
  if (!size)
    return 0;
  const char *name = bb_gradient_endings[bytes[0] % g_strv_length((char **)bb_gradient_endings)];
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) found = bb_gradients_decode((const char *)bytes + 1, size - 1, name, &error);
  g_assert_true(fuzz_note(error) ? found->len > 0 : !found);
  for (guint i = 0; found && i < found->len; i++) {
    const BbGradient *gradient = g_array_index(found, BbNamedGradient, i).gradient;
    g_assert_true(bb_gradient_parse(bb_gradient_text(gradient)) == gradient);
  }
  return 0;
}
