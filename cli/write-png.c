#include "writers.h"

#include "base/files.h"
#include "base/vectors.h"
#include "preset/picture-text.h"

#include <errno.h>
#include <png.h>
#include <zlib.h>

typedef struct {
  BbOutput *output;
  Writing *writing;
  png_structp png;
  png_infop info;
  int samples, height, depth;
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

static gboolean write_header(Writer *writer, const BbField *field, double dpi, char *recipe,
                             GError **error) {
  if (setjmp(png_jmpbuf(writer->png)))
    return bb_output_fail(writer->output, error);
  png_init_io(writer->png, writer->output->stream);
  png_set_IHDR(writer->png, writer->info, field->width, field->height, writer->depth,
               writer->samples == 4 ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_sRGB_gAMA_and_cHRM(writer->png, writer->info, PNG_sRGB_INTENT_PERCEPTUAL);
  const png_uint_32 per_meter = lround(dpi / 0.0254);
  if (per_meter)
    png_set_pHYs(writer->png, writer->info, per_meter, per_meter, PNG_RESOLUTION_METER);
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

/* The same for samples of one byte. */
static void filter_bytes(const guint8 *row, gssize length, gssize samples, guint8 *restrict out) {
  *out++ = PNG_FILTER_VALUE_SUB;
  for (gssize i = 0; i < length; i++)
    out[i] = (guint8)(row[i] - row[i - samples]);
}

/* `row` has room for a blank pixel and a row of 16 bits. */
static void encode_row(const Writer *writer, const BbStrip *strip, int y, guint16 *row,
                       guint8 *out) {
  const gssize length = (gssize)strip->width * writer->samples;
  guint16 *first = row + writer->samples;
  if (writer->depth == 8) {
    row_to_8_bits(strip, y, writer->samples, (guint8 *)first);
    filter_bytes((guint8 *)first, length, writer->samples, out);
  } else {
    row_to_16_bits(strip, y, writer->samples, first);
    filter_row(first, length, writer->samples, out);
  }
}

/* The low bits are grain, in which no search would find more than runs. */
static void deflate_strip(BbStrip *strip, gconstpointer data) {
  const Writer *writer = data;
  const gsize length = (gsize)strip->width * writer->samples;
  const gsize row_size = length * writer->depth / 8 + 1;
  const gsize plain_size = row_size * strip->rows;
  const gsize room = plain_size + plain_size / 8 + 1024;
  Deflated *out = strip->prepared = g_realloc(strip->prepared, sizeof *out + room);
  *out = (Deflated){0, plain_size, adler32(0, NULL, 0)};
  z_stream stream = {.next_out = out->bytes, .avail_out = room};
  if (deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL - 1, Z_RLE) != Z_OK)
    return;
  g_autofree guint16 *row = g_new0(guint16, writer->samples + length);
  g_autofree guint8 *filtered = g_malloc(row_size);
  const int end = strip->first + strip->rows < writer->height ? Z_SYNC_FLUSH : Z_FINISH;
  for (int y = 0; y < strip->rows; y++) {
    encode_row(writer, strip, y, row, filtered);
    stream.next_in = filtered;
    stream.avail_in = row_size;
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
                   const BbSettings *settings, int depth, GError **error) {
  g_autofree char *recipe = bb_settings_to_comment(settings);
  Writer writer = {output,
                   writing,
                   png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, jump_back, NULL),
                   NULL,
                   samples_per_pixel(&settings->values),
                   field->height,
                   depth,
                   adler32(0, NULL, 0)};
  writer.info = writer.png ? png_create_info_struct(writer.png) : NULL;
  gboolean ok = writer.info
                    ? write_header(&writer, field, settings->values.dpi, recipe, error) &&
                          bb_picture_develop(field, &settings->values,
                                             (BbDevelopment){TRUE, .prepare = deflate_strip},
                                             write_strip, &writer, error)
                    : bb_output_fail(output, error);
  png_destroy_write_struct(&writer.png, &writer.info);
  return ok;
}

static void stay_silent(G_GNUC_UNUSED png_structp png, G_GNUC_UNUSED png_const_charp message) {
}

static int read_through(png_structp png, png_infop info, FILE *stream) {
  if (setjmp(png_jmpbuf(png)))
    return 0;
  png_init_io(png, stream);
  png_read_info(png, info);
  const guint64 rows = (guint64)png_set_interlace_handling(png) * png_get_image_height(png, info);
  for (guint64 y = 0; y < rows; y++)
    png_read_row(png, NULL, NULL);
  png_read_end(png, NULL);
  return png_get_bit_depth(png, info);
}

int png_depth(const char *path) {
  FILE *stream = bb_file_open(path);
  if (!stream)
    return 0;
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, jump_back, stay_silent);
  png_infop info = png ? png_create_info_struct(png) : NULL;
  const int depth = info ? read_through(png, info, stream) : 0;
  png_destroy_read_struct(&png, &info, NULL);
  (void)fclose(stream);
  return depth;
}
