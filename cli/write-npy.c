#include "writers.h"

#include "base/files.h"

#include <string.h>

enum { HEADER_SIZE = 128, PREFIX_SIZE = 10 };

gboolean write_npy(BbOutput *output, Writing *writing, const BbField *field, GError **error) {
  char header[HEADER_SIZE + 1] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, HEADER_SIZE - PREFIX_SIZE,
                                  0};
  g_autofree char *shape = g_strdup_printf(
      "{'descr': '%cf4', 'fortran_order': False, 'shape': (%d, %d, %d)}",
      G_BYTE_ORDER == G_LITTLE_ENDIAN ? '<' : '>', field->height, field->width, field->channels);
  g_snprintf(header + PREFIX_SIZE, sizeof header - PREFIX_SIZE, "%-*s\n",
             HEADER_SIZE - PREFIX_SIZE - 1, shape);
  const gsize length = (gsize)field->width * field->channels;
  g_autofree float *row = g_new(float, length);
  gboolean ok = bb_output_write(output, header, HEADER_SIZE, error);
  for (int y = 0; ok && y < field->height; y++) {
    field->read_row(field, y, row);
    ok = bb_output_write(output, row, length * sizeof *row, error) &&
         watch_writing(writing, (y + 1.0) / field->height, error);
  }
  return ok;
}

gboolean npy_is_whole(const char *path, const BbValues *values) {
  g_autoptr(GBytes) bytes = bb_file_map(path);
  return bytes && g_bytes_get_size(bytes) == HEADER_SIZE + sizeof(float) * values->size[0] *
                                                               values->size[1] *
                                                               bb_channels(values);
}
