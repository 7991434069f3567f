#include "color/gradient-file.h"

#include "base/error.h"
#include "base/files.h"
#include "color/gradient-readers.h"
#include "text/file-text.h"

#include <errno.h>

enum { MOST_BYTES = 1 << 20 };

const char *const bb_gradient_endings[] = {".ggr", ".gpl", ".svg", ".map", ".hex", NULL};

static gboolean ends_in(const char *name, const char *ending) {
  g_autofree char *lower = g_ascii_strdown(name, -1);
  return g_str_has_suffix(lower, ending);
}

gboolean bb_is_gradient_file(const char *name) {
  for (const char *const *ending = bb_gradient_endings; *ending; ending++)
    if (ends_in(name, *ending))
      return TRUE;
  return FALSE;
}

static void refuse_kind(const char *name, GError **error) {
  g_set_error(error, BB_ERROR, BB_ERROR_FORMAT,
              _("“%s” is not a kind of file that can be read as a gradient. Give a GIMP gradient "
                "(.ggr) or palette (.gpl), an SVG gradient (.svg), a Fractint map (.map), or a "
                "list of colours (.hex)"),
              name);
}

/* GIMP's files say what they are. A bare table could be any program's, so only its name tells. */
static const BbGradient *read_lines(BbLines *lines, GError **error) {
  const char *first = bb_lines_next(lines);
  if (first && g_ascii_strcasecmp(first, "GIMP Gradient") == 0)
    return bb_read_ggr(lines, error);
  if (first && g_ascii_strcasecmp(first, "GIMP Palette") == 0)
    return bb_read_gpl(lines, error);
  if (ends_in(lines->name, ".map") || ends_in(lines->name, ".hex")) {
    lines->taken = 0;
    return (ends_in(lines->name, ".map") ? bb_read_map : bb_read_hex)(lines, error);
  }
  if (ends_in(lines->name, ".ggr"))
    bb_lines_refuse(lines, first, _("“GIMP Gradient” as the first line"), error);
  else if (ends_in(lines->name, ".gpl"))
    bb_lines_refuse(lines, first, _("“GIMP Palette” as the first line"), error);
  else
    refuse_kind(lines->name, error);
  return NULL;
}

GArray *bb_gradients_decode(const char *bytes, gsize size, const char *name, GError **error) {
  if (size > MOST_BYTES && bb_is_gradient_file(name)) {
    g_set_error(error, BB_ERROR, BB_ERROR_FORMAT, _("“%s” is larger than the limit of %d KiB"),
                name, MOST_BYTES / 1024);
    return NULL;
  }
  g_autofree char *text = size <= MOST_BYTES ? bb_text_decode(size ? bytes : "", size) : NULL;
  if (!text) {
    refuse_kind(name, error);
    return NULL;
  }
  g_autoptr(GArray) gradients = bb_named_gradients_new();
  if (ends_in(name, ".svg"))
    return bb_read_svg(text, name, gradients, error) ? g_steal_pointer(&gradients) : NULL;
  text[strcspn(text, "\x1a")] = '\0'; /* Fractint's maps may end in DOS's end-of-file mark. */
  g_auto(GStrv) rows = bb_text_lines(text);
  BbLines lines = {name, rows};
  const BbGradient *gradient = read_lines(&lines, error);
  g_array_append_vals(gradients, &(BbNamedGradient){lines.title, gradient}, 1);
  return gradient ? g_steal_pointer(&gradients) : NULL;
}

GArray *bb_gradients_read(const char *path, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GBytes) bytes = bb_file_map(path);
  if (bytes)
    return bb_gradients_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), name, error);
  g_set_error(error, BB_ERROR, BB_ERROR_FAILED, _("cannot read “%s”: %s"), name, g_strerror(errno));
  return NULL;
}

const BbGradient *bb_gradient_read(const char *path, GError **error) {
  g_autoptr(GArray) gradients = bb_gradients_read(path, error);
  if (!gradients)
    return NULL;
  const BbNamedGradient *all = (const BbNamedGradient *)gradients->data;
  for (guint i = 1; i < gradients->len; i++)
    if (all[i].gradient != all[0].gradient) {
      g_autofree char *name = g_filename_display_name(path);
      g_set_error(error, BB_ERROR, BB_ERROR_FORMAT,
                  _("“%s” has %u gradients. Give a file with one, or put this one into GIMP’s "
                    "gradients folder and give a gradient’s name"),
                  name, gradients->len);
      return NULL;
    }
  return all[0].gradient;
}
