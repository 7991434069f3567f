#include "formats.h"

#include "base/error.h"

static const Format FORMATS[] = {
    {"\\.tiff?$", 16, 8, 32, TRUE, G_MAXINT, write_tiff, tiff_depth},
    {"\\.jpe?g$", 8, 8, 8, FALSE, 65500, write_jpeg, jpeg_depth},
#ifdef HAVE_OPENEXR
    {"\\.exr$", 16, 16, 32, TRUE, G_MAXINT, write_exr, exr_depth},
#else
    {"\\.exr$"},
#endif
    /* A name without an ending may be a device or a pipe. */
    {"(\\.png|\\.|(^|/)[^./]*)$", 16, 8, 16, TRUE, G_MAXINT, write_png, png_depth},
};

static gboolean check(const Format *format, const char *shown, int depth, const BbValues *values,
                      GError **error) {
  if (!format)
    return bb_refuse(error, "output",
                     _("output: “%s” is not allowed. Give a .png, .jpg, .tif or .exr file, or for "
                       "a film .mp4, .webm or .gif"),
                     shown);
  if (!format->write)
    return bb_refuse(error, "output",
                     _("output: “%s” needs OpenEXR, and this program was built without it. Give a "
                       ".tif file and --depth=32"),
                     shown);
  if (depth && (depth < format->least_depth || depth > format->most_depth))
    return bb_refuse(error, "depth",
                     depth == 8    ? _("depth: %d needs a .png, .jpg or .tif file, not “%s”")
                     : depth == 16 ? _("depth: %d needs a .png, .tif or .exr file, not “%s”")
                                   : _("depth: %d needs a .tif or .exr file, not “%s”"),
                     depth, shown);
  if (values->background == BB_BACKGROUND_TRANSPARENT && !format->has_alpha)
    return bb_refuse(error, "background",
                     _("background: “%s” cannot be transparent. Give a colour, or a .png file"),
                     shown);
  if (MAX(values->size[0], values->size[1]) > format->longest_side)
    return bb_refuse(error, "size",
                     _("size: %dx%d is more than “%s” can hold, which is %d pixels on a side"),
                     values->size[0], values->size[1], shown, format->longest_side);
  return TRUE;
}

const Format *format_for(const char *path, int depth, const BbValues *values, GError **error) {
  const Format *format = NULL;
  for (gsize i = 0; !format && i < G_N_ELEMENTS(FORMATS); i++)
    if (g_regex_match_simple(FORMATS[i].ending, path, G_REGEX_CASELESS | G_REGEX_RAW, 0))
      format = &FORMATS[i];
  g_autofree char *shown = bb_excerpt(path);
  return check(format, shown, depth, values, error) ? format : NULL;
}
