#include "readers.h"

#include "base/error.h"
#include "base/files.h"
#include "base/memory.h"

#include <errno.h>
#include <lcms2.h>

gboolean decoded_allocate(Decoded *decoded, gint64 width, gint64 height, GError **error) {
  if (!bb_source_size_check(decoded->name, width, height, error))
    return FALSE;
  const guint64 bytes = sizeof(BbPixel) * width * height;
  decoded->width = (int)width;
  decoded->height = (int)height;
  decoded->pixels = bytes < bb_memory_limit() / 2 ? g_try_malloc0(bytes) : NULL;
  return decoded->pixels ||
         bb_refuse(error, "source", _("source: there is not enough memory for “%s”"),
                   decoded->name);
}

/* A gray picture has its level in each of the three colours, of which the first is read. */
static void convert_to_srgb(const Decoded *decoded) {
  gsize size = 0;
  gconstpointer bytes = decoded->profile ? g_bytes_get_data(decoded->profile, &size) : NULL;
  cmsHPROFILE own = bytes ? cmsOpenProfileFromMem(bytes, (cmsUInt32Number)size) : NULL;
  if (!own)
    return;
  cmsHPROFILE srgb = cmsCreate_sRGBProfile();
  const gboolean gray = cmsGetColorSpace(own) == cmsSigGrayData;
  cmsHTRANSFORM transform =
      cmsCreateTransform(own, gray ? TYPE_GRAY_16 | EXTRA_SH(3) : TYPE_RGBA_16, srgb, TYPE_RGBA_16,
                         INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_NOOPTIMIZE);
  const gsize count = (gsize)decoded->width * decoded->height;
  if (transform) {
    cmsDoTransform(transform, decoded->pixels, decoded->pixels, (cmsUInt32Number)count);
    cmsDeleteTransform(transform);
  }
  cmsCloseProfile(srgb);
  cmsCloseProfile(own);
}

/* Orientations from 5 on swap the axes. */
static gboolean upright_row(int y, BbPixel *row, gpointer data, G_GNUC_UNUSED GError **error) {
  const Decoded *decoded = data;
  const int orientation = decoded->orientation;
  const gboolean swaps = orientation > 4;
  const gboolean from_right = orientation == 2 || orientation == 3 || orientation > 6;
  const gboolean from_bottom =
      orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  for (int x = 0; x < (swaps ? decoded->height : decoded->width); x++) {
    const gsize column = swaps ? y : x;
    const gsize line = swaps ? x : y;
    row[x] = decoded->pixels[(from_bottom ? decoded->height - 1 - line : line) * decoded->width +
                             (from_right ? decoded->width - 1 - column : column)];
  }
  return TRUE;
}

static gboolean decode(FILE *file, Decoded *decoded, GError **error) {
  const int first = getc(file);
  gboolean (*read)(FILE *, Decoded *, GError **) = first == 0x89                  ? read_png
                                                   : first == 0xff                ? read_jpeg
                                                   : first == 'I' || first == 'M' ? read_tiff
                                                                                  : NULL;
  if (!read || !bb_file_seek(file, 0))
    return bb_refuse(error, "source", _("source: “%s” is not a PNG, JPEG or TIFF file"),
                     decoded->name);
  g_autoptr(GError) refusal = NULL;
  if (read(file, decoded, &refusal))
    return TRUE;
  g_autofree char *problem = bb_excerpt(decoded->problem ? decoded->problem : "?");
  if (refusal)
    g_propagate_error(error, g_steal_pointer(&refusal));
  else
    bb_set_refusal(error, "source", _("source: cannot read “%s”: %s"), decoded->name, problem);
  return FALSE;
}

const BbSource *read_source(const char *name, const char *folder, GError **error) {
  g_autofree char *path =
      folder && !g_path_is_absolute(name) ? g_build_filename(folder, name, NULL) : g_strdup(name);
  g_autofree char *shown = g_filename_display_name(path);
  FILE *file = bb_file_open(path);
  if (!file) {
    bb_set_refusal(error, "source", _("source: cannot read “%s”: %s"), shown, g_strerror(errno));
    return NULL;
  }
  Decoded decoded = {shown};
  const BbPixels *pixels = NULL;
  if (decode(file, &decoded, error)) {
    convert_to_srgb(&decoded);
    decoded.orientation = decoded.orientation <= 8 ? decoded.orientation : 0;
    const gboolean swaps = decoded.orientation > 4;
    pixels = bb_pixels_read(shown, swaps ? decoded.height : decoded.width,
                            swaps ? decoded.width : decoded.height, upright_row, &decoded, error);
  }
  (void)fclose(file);
  g_free(decoded.pixels);
  g_free(decoded.problem);
  g_clear_pointer(&decoded.profile, g_bytes_unref);
  g_autofree char *base = g_filename_display_basename(path);
  return pixels ? bb_source_new(base, pixels, 0) : NULL;
}
