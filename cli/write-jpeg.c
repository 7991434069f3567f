#include "writers.h"

#include "base/files.h"

#include <jpeglib.h>
#include <setjmp.h>
#include <string.h>

enum { QUALITY = 95, LONGEST_COMMENT = 65533, PER_INCH = 1 };

typedef struct {
  struct jpeg_compress_struct jpeg; /* first, so that libjpeg's pointer to it leads here */
  struct jpeg_error_mgr errors;
  jmp_buf jump;
  BbOutput *output;
  Writing *writing;
  JSAMPLE *row;
} Writer;

/* libjpeg's own handler would print and exit. What fails here is a write, and errno says why. */
static void jump_back(j_common_ptr jpeg) {
  longjmp(((Writer *)jpeg)->jump, 1);
}

static gboolean write_header(Writer *writer, const BbField *field, double dpi, const char *recipe,
                             const guint8 *profile, guint32 profile_size, GError **error) {
  struct jpeg_compress_struct *jpeg = &writer->jpeg;
  jpeg->err = jpeg_std_error(&writer->errors);
  writer->errors.error_exit = jump_back;
  if (setjmp(writer->jump))
    return bb_output_fail(writer->output, error);
  jpeg_create_compress(jpeg);
  jpeg_stdio_dest(jpeg, writer->output->stream);
  jpeg->image_width = field->width;
  jpeg->image_height = field->height;
  jpeg->input_components = 3;
  jpeg->in_color_space = JCS_RGB;
  jpeg_set_defaults(jpeg);
  jpeg_set_quality(jpeg, QUALITY, TRUE);
  if (dpi > 0) {
    jpeg->density_unit = PER_INCH;
    jpeg->X_density = jpeg->Y_density = (UINT16)dpi;
  }
  /* Threads are one pixel wide, and would lose their colour to subsampling. */
  jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1;
  jpeg_start_compress(jpeg, TRUE);
  jpeg_write_icc_profile(jpeg, profile, profile_size);
  for (gsize done = 0, size = strlen(recipe); done < size; done += LONGEST_COMMENT)
    jpeg_write_marker(jpeg, JPEG_COM, (const JOCTET *)recipe + done,
                      MIN(size - done, LONGEST_COMMENT));
  return TRUE;
}

static gboolean write_strip(const BbStrip *strip, gpointer data, GError **error) {
  Writer *writer = data;
  if (setjmp(writer->jump))
    return bb_output_fail(writer->output, error);
  for (int y = 0; y < strip->rows; y++) {
    row_to_8_bits(strip, y, 3, writer->row);
    jpeg_write_scanlines(&writer->jpeg, &writer->row, 1);
  }
  const double done = (double)(strip->first + strip->rows) / writer->jpeg.image_height;
  if (done == 1)
    jpeg_finish_compress(&writer->jpeg);
  return watch_writing(writer->writing, done, error);
}

gboolean write_jpeg(BbOutput *output, Writing *writing, const BbField *field,
                    const BbSettings *settings, G_GNUC_UNUSED int depth, GError **error) {
  g_autofree char *recipe = bb_settings_to_comment(settings);
  g_autofree JSAMPLE *row = g_new(JSAMPLE, (gsize)field->width * 3);
  guint32 size = 0;
  g_autofree guint8 *profile = srgb_profile(FALSE, &size);
  Writer writer = {.output = output, .writing = writing, .row = row};
  const gboolean ok =
      write_header(&writer, field, settings->values.dpi, recipe, profile, size, error) &&
      bb_picture_develop(field, &settings->values, (BbDevelopment){.composite = TRUE}, write_strip,
                         &writer, error);
  jpeg_destroy_compress(&writer.jpeg);
  return ok;
}

typedef struct {
  struct jpeg_decompress_struct jpeg; /* first, as in Writer */
  struct jpeg_error_mgr errors;
  jmp_buf jump;
} Reader;

static void give_up(j_common_ptr jpeg) {
  longjmp(((Reader *)jpeg)->jump, 1);
}

/* libjpeg only warns of missing or garbled data, with a level below 0. */
static void give_up_on_warning(j_common_ptr jpeg, int level) {
  if (level < 0)
    give_up(jpeg);
}

static gboolean read_through(Reader *reader, FILE *stream) {
  reader->jpeg.err = jpeg_std_error(&reader->errors);
  reader->errors.error_exit = give_up;
  reader->errors.emit_message = give_up_on_warning;
  if (setjmp(reader->jump))
    return FALSE;
  jpeg_create_decompress(&reader->jpeg);
  jpeg_stdio_src(&reader->jpeg, stream);
  jpeg_read_header(&reader->jpeg, TRUE);
  jpeg_read_coefficients(&reader->jpeg);
  return jpeg_finish_decompress(&reader->jpeg);
}

int jpeg_depth(const char *path) {
  FILE *stream = bb_file_open(path);
  if (!stream)
    return 0;
  Reader reader = {0};
  const gboolean whole = read_through(&reader, stream);
  jpeg_destroy_decompress(&reader.jpeg);
  (void)fclose(stream);
  return whole ? 8 : 0;
}
