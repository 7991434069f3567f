/* Renders a picture with the library, and writes it as a PPM file if one is named.
 *
 *   cc embed.c $(pkg-config --cflags --libs buddhabrot) -o embed
 *   ./embed "preset=bands size=800x600 seconds=2" bands.ppm
 */
#include <buddhabrot.h>

static gboolean write_ppm(const BuddhabrotPicture *picture, const char *path, GError **error) {
  const int width = buddhabrot_picture_width(picture);
  const int height = buddhabrot_picture_height(picture);
  const float *pixels = buddhabrot_picture_pixels(picture);
  g_autoptr(GString) file = g_string_new(NULL);
  g_string_printf(file, "P6 %d %d 255\n", width, height);
  for (gsize i = 0; i < (gsize)width * height; i++)
    for (int k = 0; k < 3; k++)
      g_string_append_c(file, (char)(guchar)(255.99F * pixels[4 * i + k] * pixels[4 * i + 3]));
  return g_file_set_contents(path, file->str, (gssize)file->len, error);
}

static gboolean run(const char *words, const char *path, GError **error) {
  g_autoptr(BuddhabrotSettings) settings = buddhabrot_settings_new();
  if (!buddhabrot_settings_parse(settings, words, error))
    return FALSE;
  g_autoptr(BuddhabrotCounts) counts = buddhabrot_render(settings, error);
  if (!counts)
    return FALSE;
  g_autoptr(BuddhabrotPicture) picture = buddhabrot_picture_new(counts, NULL, error);
  if (!picture || (path && !write_ppm(picture, path, error)))
    return FALSE;
  g_print("Rendered %dx%d pixels from %" G_GUINT64_FORMAT " samples\n",
          buddhabrot_picture_width(picture), buddhabrot_picture_height(picture),
          buddhabrot_counts_samples(counts));
  return TRUE;
}

int main(int argc, char **argv) {
  g_autoptr(GError) error = NULL;
  if (run(argc > 1 ? argv[1] : "size=320x240 samples=2M", argc > 2 ? argv[2] : NULL, &error))
    return 0;
  g_printerr("%s\n", error->message);
  return 1;
}
