#include "writers.h"

#include "base/vectors.h"
#include "settings/picture-text.h"

#include <errno.h>
#include <png.h>
#include <zlib.h>

typedef struct {
  BbOutput *output;
  Writing *writing;
  png_structp png;
  png_infop info;
  int samples, height;
  uLong checksum; /* Adler's, of the strips so far */
} Writer;

/* Each strip is deflated by itself, on any thread, and ends on a whole byte. Then they join into
 * one stream, as in Mark Adler's pigz. */
typedef struct {
  gsize size; /* 0 if zlib had no memory */
  gsize plain_size;
  uLong checksum;
  guint8 bytes[];
} Deflated;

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
  png_write_info(writer->png, writer->info);
  return TRUE;
}

/* PNG's filter Sub, on big-endian samples. One blank pixel lies before `row`. */
BB_VECTORISED static void filter_row(const guint16 *row, gssize length, gssize samples,
                                     guint8 *restrict out) {
  *out++ = PNG_FILTER_VALUE_SUB;
  for (gssize i = 0; i < length; i++) {
    out[2 * i] = (guint8)((row[i] >> 8) - (row[i - samples] >> 8));
    out[2 * i + 1] = (guint8)(row[i] - row[i - samples]);
  }
}

/* The low bytes are grain, in which no search would find more than runs. */
static void deflate_strip(BbStrip *strip, gconstpointer data) {
  const Writer *writer = data;
  const gsize length = (gsize)strip->width * writer->samples;
  const gsize plain_size = (2 * length + 1) * strip->rows;
  const gsize room = plain_size + plain_size / 8 + 1024;
  Deflated *out = strip->prepared = g_realloc(strip->prepared, sizeof *out + room);
  *out = (Deflated){0, plain_size, adler32(0, NULL, 0)};
  z_stream stream = {.next_out = out->bytes, .avail_out = room};
  if (deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL - 1, Z_RLE) != Z_OK)
    return;
  g_autofree guint16 *row = g_new0(guint16, writer->samples + length);
  g_autofree guint8 *filtered = g_malloc(2 * length + 1);
  const int end = strip->first + strip->rows < writer->height ? Z_SYNC_FLUSH : Z_FINISH;
  for (int y = 0; y < strip->rows; y++) {
    row_to_16_bits(strip, y, writer->samples, row + writer->samples);
    filter_row(row + writer->samples, (gssize)length, writer->samples, filtered);
    stream.next_in = filtered;
    stream.avail_in = 2 * length + 1;
    out->checksum = adler32(out->checksum, filtered, stream.avail_in);
    deflate(&stream, y + 1 < strip->rows ? Z_NO_FLUSH : end);
  }
  out->size = stream.avail_out ? room - stream.avail_out : 0;
  deflateEnd(&stream);
}

static void write_chunks(Writer *writer, const BbStrip *strip) {
  static const guint8 ZLIB_HEADER[] = {0x78, 0x01};
  const Deflated *deflated = strip->prepared;
  if (strip->first == 0)
    png_write_chunk(writer->png, (png_const_bytep) "IDAT", ZLIB_HEADER, sizeof ZLIB_HEADER);
  png_write_chunk(writer->png, (png_const_bytep) "IDAT", deflated->bytes, deflated->size);
  writer->checksum =
      adler32_combine(writer->checksum, deflated->checksum, (z_off_t)deflated->plain_size);
  if (strip->first + strip->rows < writer->height)
    return;
  const guint32 checksum = GUINT32_TO_BE(writer->checksum);
  png_write_chunk(writer->png, (png_const_bytep) "IDAT", (png_const_bytep)&checksum,
                  sizeof checksum);
  png_write_chunk(writer->png, (png_const_bytep) "IEND", NULL, 0);
}

static gboolean write_strip(const BbStrip *strip, gpointer data, GError **error) {
  Writer *writer = data;
  if (!((const Deflated *)strip->prepared)->size) {
    errno = ENOMEM;
    return bb_output_fail(writer->output, error);
  }
  if (setjmp(png_jmpbuf(writer->png)))
    return bb_output_fail(writer->output, error);
  write_chunks(writer, strip);
  return watch_writing(writer->writing, (double)(strip->first + strip->rows) / writer->height,
                       error);
}

gboolean write_png(BbOutput *output, Writing *writing, const BbField *field,
                   const BbSettings *settings, G_GNUC_UNUSED int depth, GError **error) {
  g_autofree char *recipe = bb_settings_to_comment(settings);
  Writer writer = {output,
                   writing,
                   png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, jump_back, NULL),
                   NULL,
                   samples_per_pixel(&settings->values),
                   field->height,
                   adler32(0, NULL, 0)};
  writer.info = writer.png ? png_create_info_struct(writer.png) : NULL;
  gboolean ok = writer.info
                    ? write_header(&writer, field, recipe, error) &&
                          bb_picture_develop_as(field, &settings->values,
                                                (BbDevelopment){TRUE, .prepare = deflate_strip},
                                                write_strip, &writer, error)
                    : bb_output_fail(output, error);
  png_destroy_write_struct(&writer.png, &writer.info);
  return ok;
}
