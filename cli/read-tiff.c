#include "readers.h"

#include "base/error.h"
#include "tiff-stream.h"

static BbPixel straightened(BbPixel pixel) {
  for (int i = 0; pixel.v[3] && i < 3; i++)
    pixel.v[i] = (guint16)MIN((guint32)pixel.v[i] * G_MAXUINT16 / pixel.v[3], G_MAXUINT16);
  return pixel;
}

/* libtiff's own conversion keeps 8 bits, so the usual layout of 16 is read row by row. */
static gboolean has_plain_16_bits(TIFF *tiff, const TIFFRGBAImage *image) {
  return image->bitspersample == 16 && !TIFFIsTiled(tiff) && image->isContig &&
         (image->photometric == PHOTOMETRIC_RGB || image->photometric == PHOTOMETRIC_MINISBLACK);
}

static gboolean read_16_bits(TIFF *tiff, const TIFFRGBAImage *image, Decoded *decoded) {
  const gsize colors = image->photometric == PHOTOMETRIC_RGB ? 3 : 1;
  g_autofree guint16 *row = g_try_malloc(TIFFScanlineSize(tiff));
  BbPixel *to = decoded->pixels;
  for (int y = 0; y < decoded->height; y++) {
    if (!row || TIFFReadScanline(tiff, row, y, 0) < 0)
      return FALSE;
    for (gsize x = 0; x < (gsize)decoded->width; x++) {
      const guint16 *from = row + x * image->samplesperpixel;
      const BbPixel pixel = {
          {from[0], from[1 % colors], from[2 % colors],
           image->alpha && image->samplesperpixel > colors ? from[colors] : G_MAXUINT16}};
      *to++ = image->alpha == EXTRASAMPLE_ASSOCALPHA ? straightened(pixel) : pixel;
    }
  }
  return TRUE;
}

/* libtiff multiplies straight alpha in, but only for RGB. */
static gboolean read_8_bits(TIFFRGBAImage *image, Decoded *decoded) {
  const gsize count = (gsize)decoded->width * decoded->height;
  const gboolean multiplied =
      image->alpha == EXTRASAMPLE_ASSOCALPHA || image->photometric == PHOTOMETRIC_RGB;
  g_autofree guint32 *raster = g_try_new(guint32, count);
  image->req_orientation = image->orientation;
  if (!raster || !TIFFRGBAImageGet(image, raster, image->width, image->height))
    return FALSE;
  for (gsize i = 0; i < count; i++) {
    const BbPixel pixel = {{TIFFGetR(raster[i]) * 257, TIFFGetG(raster[i]) * 257,
                            TIFFGetB(raster[i]) * 257, TIFFGetA(raster[i]) * 257}};
    decoded->pixels[i] = multiplied ? straightened(pixel) : pixel;
  }
  return TRUE;
}

static gboolean read_image(TIFF *tiff, TIFFRGBAImage *image, Decoded *decoded, GError **error) {
  guint32 size = 0;
  gpointer profile = NULL;
  if (TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &size, &profile))
    decoded->profile = g_bytes_new(profile, size);
  decoded->orientation = image->orientation;
  return decoded_allocate(decoded, image->width, image->height, error) &&
         (has_plain_16_bits(tiff, image) ? read_16_bits(tiff, image, decoded)
                                         : read_8_bits(image, decoded));
}

gboolean read_tiff(FILE *file, Decoded *decoded, GError **error) {
  TIFF *tiff = tiff_open_stream(file, "r");
  TIFFRGBAImage image;
  char problem[1024] = "";
  const gboolean begun = tiff && TIFFRGBAImageBegin(&image, tiff, TRUE, problem);
  const gboolean ok = begun && read_image(tiff, &image, decoded, error);
  if (begun)
    TIFFRGBAImageEnd(&image);
  if (tiff)
    TIFFClose(tiff);
  decoded->problem = g_strdup(*problem ? problem : _("it is truncated or damaged"));
  return ok;
}
