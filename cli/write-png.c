#include "writers.h"

#include "settings/picture-text.h"

#include <png.h>

typedef struct {
  BbOutput *output;
  Writing *writing;
  png_structp png;
  png_infop info;
  int samples;
  guint16 *row;
} Writer;

/* libpng's own handler would print. What fails here is a write, and errno says why. */
static void jump_back(png_structp png, G_GNUC_UNUSED png_const_charp message) {
  png_longjmp(png, 1);
}

static gboolean write_header(Writer *writer, const BbField *field, char *recipe, GError **error) {
  if (setjmp(png_jmpbuf(writer->png)))
    return bb_output_fail(writer->output, error);
  png_init_io(writer->png, writer->output->stream);
  png_set_IHDR(writer->png, writer->info, field->width, field->height, 16,
               writer->samples == 4 ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_sRGB_gAMA_and_cHRM(writer->png, writer->info, PNG_sRGB_INTENT_PERCEPTUAL);
  png_text text = {.compression = PNG_TEXT_COMPRESSION_NONE, .key = BB_PNG_KEYWORD};
  text.text = recipe;
  png_set_text(writer->png, writer->info, &text, 1);
  /* The low bytes are grain, which no effort would compress. */
  png_set_filter(writer->png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
  png_set_compression_level(writer->png, 1);
  png_write_info(writer->png, writer->info);
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_swap(writer->png);
  return TRUE;
}

static gboolean write_strip(const BbStrip *strip, gpointer data, GError **error) {
  Writer *writer = data;
  if (setjmp(png_jmpbuf(writer->png)))
    return bb_output_fail(writer->output, error);
  for (int y = 0; y < strip->rows; y++) {
    row_to_16_bits(strip, y, writer->samples, writer->row);
    png_write_row(writer->png, (png_bytep)writer->row);
  }
  const double done =
      (double)(strip->first + strip->rows) / png_get_image_height(writer->png, writer->info);
  if (done == 1)
    png_write_end(writer->png, NULL);
  return watch_writing(writer->writing, done, error);
}

gboolean write_png(BbOutput *output, Writing *writing, const BbField *field,
                   const BbSettings *settings, G_GNUC_UNUSED int depth, GError **error) {
  g_autofree char *recipe = bb_settings_to_file(settings, BB_LOCAL);
  g_autofree guint16 *row = g_new(guint16, (gsize)field->width * 4);
  Writer writer = {output,
                   writing,
                   png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, jump_back, NULL),
                   NULL,
                   samples_per_pixel(&settings->values),
                   row};
  writer.info = writer.png ? png_create_info_struct(writer.png) : NULL;
  gboolean ok = writer.info ? write_header(&writer, field, recipe, error) &&
                                  bb_picture_develop(field, &settings->values, TRUE, write_strip,
                                                     &writer, error)
                            : bb_output_fail(output, error);
  png_destroy_write_struct(&writer.png, &writer.info);
  return ok;
}
