#include "readers.h"

#include <jpeglib.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

/* It builds on jpeglib.h. */
#include <jerror.h>

enum { EXIF = JPEG_APP0 + 1, ICC = JPEG_APP0 + 2, LONGEST_MARKER = 0xffff };
enum { ORIENTATION_TAG = 274, TAG_BYTES = 12 };

typedef struct {
  struct jpeg_decompress_struct jpeg; /* first, so that libjpeg's pointer to it leads here */
  struct jpeg_error_mgr errors;
  jmp_buf jump;
  Decoded *decoded;
} Reader;

static void jump_back(j_common_ptr jpeg) {
  char problem[JMSG_LENGTH_MAX];
  jpeg->err->format_message(jpeg, problem);
  ((Reader *)jpeg)->decoded->problem = g_strdup(problem);
  longjmp(((Reader *)jpeg)->jump, 1);
}

/* libjpeg would fill the rest of a truncated picture with gray. */
static void on_message(j_common_ptr jpeg, G_GNUC_UNUSED int level) {
  if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER)
    jump_back(jpeg);
}

/* 0 past the end. */
static gsize number_at(const guint8 *tiff, gsize size, gsize offset, gsize bytes) {
  gsize number = 0;
  for (gsize i = 0; offset + bytes <= size && i < bytes; i++)
    number = number << 8 | tiff[offset + (tiff[0] == 'M' ? i : bytes - 1 - i)];
  return number;
}

/* Exif data is a small TIFF file, whose first directory has the orientation. */
static int orientation_of(jpeg_saved_marker_ptr marker) {
  static const char HEAD[] = "Exif\0";
  while (marker &&
         (marker->data_length <= sizeof HEAD || memcmp(marker->data, HEAD, sizeof HEAD) != 0))
    marker = marker->next;
  if (!marker)
    return 0;
  const guint8 *tiff = marker->data + sizeof HEAD;
  const gsize size = marker->data_length - sizeof HEAD;
  const gsize directory = number_at(tiff, size, 4, 4);
  for (gsize i = 0; i < number_at(tiff, size, directory, 2); i++)
    if (number_at(tiff, size, directory + 2 + i * TAG_BYTES, 2) == ORIENTATION_TAG)
      return (int)number_at(tiff, size, directory + 2 + i * TAG_BYTES + 8, 2);
  return 0;
}

static void take_profile(struct jpeg_decompress_struct *jpeg, Decoded *decoded) {
  JOCTET *bytes = NULL;
  unsigned size = 0;
  if (jpeg_read_icc_profile(jpeg, &bytes, &size))
    decoded->profile = g_bytes_new_with_free_func(bytes, size, free, bytes);
}

static gboolean read_all(Reader *reader, FILE *file, GError **error) {
  struct jpeg_decompress_struct *jpeg = &reader->jpeg;
  Decoded *decoded = reader->decoded;
  if (setjmp(reader->jump))
    return FALSE;
  jpeg_create_decompress(jpeg);
  jpeg_stdio_src(jpeg, file);
  jpeg_save_markers(jpeg, EXIF, LONGEST_MARKER);
  jpeg_save_markers(jpeg, ICC, LONGEST_MARKER);
  jpeg_read_header(jpeg, TRUE);
  if (!decoded_allocate(decoded, jpeg->image_width, jpeg->image_height, error))
    return FALSE;
  decoded->orientation = orientation_of(jpeg->marker_list);
  take_profile(jpeg, decoded);
  jpeg->out_color_space = JCS_RGB;
  jpeg_start_decompress(jpeg);
  JSAMPARRAY row =
      jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 3 * jpeg->output_width, 1);
  for (BbPixel *to = decoded->pixels; jpeg->output_scanline < jpeg->output_height;) {
    jpeg_read_scanlines(jpeg, row, 1);
    for (const JSAMPLE *from = *row; from < *row + 3 * (gsize)decoded->width; from += 3)
      *to++ = (BbPixel){{from[0] * 257, from[1] * 257, from[2] * 257, G_MAXUINT16}};
  }
  return TRUE;
}

gboolean read_jpeg(FILE *file, Decoded *decoded, GError **error) {
  Reader reader = {.decoded = decoded};
  reader.jpeg.err = jpeg_std_error(&reader.errors);
  reader.errors.error_exit = jump_back;
  reader.errors.emit_message = on_message;
  const gboolean ok = read_all(&reader, file, error);
  jpeg_destroy_decompress(&reader.jpeg);
  return ok;
}
