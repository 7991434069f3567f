#include "readers.h"

#include <png.h>

static void jump_back(png_structp png, png_const_charp problem) {
  ((Decoded *)png_get_error_ptr(png))->problem = g_strdup(problem);
  png_longjmp(png, 1);
}

static void ignore(G_GNUC_UNUSED png_structp png, G_GNUC_UNUSED png_const_charp warning) {
}

static void take_profile(png_structp png, png_infop info, Decoded *decoded) {
  png_charp name = NULL;
  png_bytep bytes = NULL;
  png_uint_32 size = 0;
  if (png_get_iCCP(png, info, &name, &(int){0}, &bytes, &size))
    decoded->profile = g_bytes_new(bytes, size);
}

static gboolean read_all(png_structp png, png_infop info, Decoded *decoded, GError **error) {
  if (setjmp(png_jmpbuf(png)))
    return FALSE;
  png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  png_read_info(png, info);
  if (!decoded_allocate(decoded, png_get_image_width(png, info), png_get_image_height(png, info),
                        error))
    return FALSE;
  take_profile(png, info, decoded);
  png_set_expand_16(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, G_MAXUINT16, PNG_FILLER_AFTER);
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_swap(png);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);
  for (int row = 0; row < passes * decoded->height; row++)
    png_read_row(
        png, (png_bytep)(decoded->pixels + (gsize)(row % decoded->height) * decoded->width), NULL);
  return TRUE;
}

gboolean read_png(FILE *file, Decoded *decoded, GError **error) {
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoded, jump_back, ignore);
  png_infop info = png_create_info_struct(png);
  png_init_io(png, file);
  const gboolean ok = info && read_all(png, info, decoded, error);
  png_destroy_read_struct(&png, &info, NULL);
  return ok;
}
