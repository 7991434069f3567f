#include "writers.h"

#include "base/files.h"
#include "config.h"
#include "tiff-stream.h"

#include <tiffio.h>

/* A classic TIFF ends at 4 GiB, index and tags included. */
static const double MOST_CLASSIC_BYTES = 4.0e9;

/* In one of the file's strips. It divides the picture's. */
enum { TIFF_ROWS = 16 };

typedef struct {
  BbOutput *output;
  Writing *writing;
  TIFF *tiff;
  int height, samples, depth;
} Writer;

static void set_tags(const Writer *writer, const BbField *field, const BbSettings *settings) {
  TIFF *tiff = writer->tiff;
  g_autofree char *recipe = bb_settings_to_comment(settings);
  TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, field->width);
  TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, field->height);
  TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, writer->samples);
  TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, writer->depth);
  TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT,
               writer->depth == 32 ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT);
  TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB);
  TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  TIFFSetField(tiff, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, TIFF_ROWS);
  TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, recipe);
  TIFFSetField(tiff, TIFFTAG_SOFTWARE, "buddhabrot-render " BB_VERSION);
  if (settings->values.dpi > 0) {
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, settings->values.dpi);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, settings->values.dpi);
  }
  if (writer->samples == 4)
    TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, (guint16[]){EXTRASAMPLE_UNASSALPHA});
  guint32 size = 0;
  g_autofree guint8 *profile = srgb_profile(writer->depth == 32, &size);
  TIFFSetField(tiff, TIFFTAG_ICCPROFILE, size, profile);
}

static gsize row_bytes(const Writer *writer, const BbStrip *strip) {
  return (gsize)strip->width * writer->samples * writer->depth / 8;
}

static void convert_strip(BbStrip *strip, gconstpointer data) {
  const Writer *writer = data;
  if (!strip->prepared)
    strip->prepared = g_malloc(strip->rows * row_bytes(writer, strip));
  for (int y = 0; y < strip->rows; y++) {
    gpointer row = (char *)strip->prepared + y * row_bytes(writer, strip);
    if (writer->depth == 32)
      row_to_linear(strip, y, writer->samples, row);
    else if (writer->depth == 16)
      row_to_16_bits(strip, y, writer->samples, row);
    else
      row_to_8_bits(strip, y, writer->samples, row);
  }
}

static gboolean write_strip(const BbStrip *strip, gpointer data, GError **error) {
  const Writer *writer = data;
  for (int y = 0; y < strip->rows; y += TIFF_ROWS)
    if (TIFFWriteEncodedStrip(
            writer->tiff, (strip->first + y) / TIFF_ROWS,
            (char *)strip->prepared + y * row_bytes(writer, strip),
            (tmsize_t)(MIN(TIFF_ROWS, strip->rows - y) * row_bytes(writer, strip))) < 0)
      return bb_output_fail(writer->output, error);
  return watch_writing(writer->writing, (double)(strip->first + strip->rows) / writer->height,
                       error);
}

static gboolean has_all_rows(TIFF *tiff) {
  guint32 height = 0;
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
  g_autofree char *row = g_try_malloc(TIFFScanlineSize(tiff));
  for (guint32 y = 0; row && y < height; y++)
    if (TIFFReadScanline(tiff, row, y, 0) < 0)
      return FALSE;
  return row != NULL;
}

int tiff_depth(const char *path) {
  guint16 depth = 0;
  FILE *stream = bb_file_open(path);
  TIFF *tiff = stream ? tiff_open_stream(stream, "rm") : NULL;
  if (tiff) {
    if (has_all_rows(tiff))
      TIFFGetField(tiff, TIFFTAG_BITSPERSAMPLE, &depth);
    TIFFClose(tiff);
  }
  if (stream)
    (void)fclose(stream);
  return depth;
}

gboolean write_tiff(BbOutput *output, Writing *writing, const BbField *field,
                    const BbSettings *settings, int depth, GError **error) {
  Writer writer = {output, writing, NULL, field->height, samples_per_pixel(&settings->values),
                   depth};
  double bytes = (double)field->width * field->height * writer.samples * depth / 8;
  writer.tiff = tiff_open_stream(output->stream, bytes > MOST_CLASSIC_BYTES ? "w8" : "w");
  if (!writer.tiff)
    return bb_output_fail(output, error);
  set_tags(&writer, field, settings);
  gboolean ok =
      bb_picture_develop(field, &settings->values, (BbDevelopment){TRUE, .prepare = convert_strip},
                         write_strip, &writer, error) &&
      (TIFFFlush(writer.tiff) || bb_output_fail(output, error));
  TIFFCleanup(writer.tiff);
  return ok;
}
