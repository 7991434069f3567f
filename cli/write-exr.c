#include "writers.h"

#include "base/files.h"
#include "image/radiance.h"

#include <errno.h>
#include <openexr.h>

/* A chunk of ZIP compression has 16 rows, so a strip has whole ones. */
enum { CHUNK_ROWS = 16, WHOLE = BB_LAYERS, PLANES };

static const float GREATEST_HALF = 65504;

typedef struct {
  BbOutput *output;
  Writing *writing;
  exr_context_t exr;
  int height, depth;
  BbLight *planes[PLANES]; /* a chunk of each layer, and of the whole */
  GHashTable *sources;     /* the first sample of each of the file's channels, by its name */
} Writer;

/* The library's own handler would print. What fails here is a write, and errno says why. */
static void stay_silent(G_GNUC_UNUSED exr_const_context_t exr, G_GNUC_UNUSED exr_result_t code,
                        G_GNUC_UNUSED const char *message) {
}

static int64_t write_at(G_GNUC_UNUSED exr_const_context_t exr, void *stream, const void *bytes,
                        uint64_t size, uint64_t offset,
                        G_GNUC_UNUSED exr_stream_error_func_ptr_t report) {
  return bb_file_seek(stream, offset) && fwrite(bytes, 1, size, stream) == size ? (int64_t)size
                                                                                : -1;
}

static char *prefix_of(int plane) {
  if (plane < BB_MAX_CHANNELS)
    return g_strdup_printf("channel%d.", plane + 1);
  return g_strdup(plane == WHOLE ? "" : plane == BB_GLOW_LAYER ? "glow." : "background.");
}

static gboolean add_plane(Writer *writer, int plane, int width, int samples) {
  g_autofree char *prefix = prefix_of(plane);
  writer->planes[plane] = g_new(BbLight, (gsize)width * CHUNK_ROWS);
  gboolean ok = TRUE;
  for (int i = 0; ok && i < samples; i++) {
    char *name = g_strdup_printf("%s%c", prefix, "RGBA"[i]);
    g_hash_table_insert(writer->sources, name, (float *)writer->planes[plane] + i);
    ok = !exr_add_channel(writer->exr, 0, name,
                          writer->depth == 32 ? EXR_PIXEL_FLOAT : EXR_PIXEL_HALF,
                          EXR_PERCEPTUALLY_LOGARITHMIC, 1, 1);
  }
  return ok;
}

static gboolean write_header(Writer *writer, const BbField *field, const BbSettings *settings) {
  g_autofree char *recipe = bb_settings_to_comment(settings);
  exr_context_initializer_t start = EXR_DEFAULT_CONTEXT_INITIALIZER;
  start.error_handler_fn = stay_silent;
  start.user_data = writer->output->stream;
  start.write_fn = write_at;
  int part = 0;
  gboolean ok = !exr_start_write(&writer->exr, "picture", EXR_WRITE_FILE_DIRECTLY, &start) &&
                !exr_add_part(writer->exr, NULL, EXR_STORAGE_SCANLINE, &part) &&
                !exr_initialize_required_attr_simple(writer->exr, part, field->width, field->height,
                                                     EXR_COMPRESSION_ZIP) &&
                !exr_attr_set_string(writer->exr, part, "comments", recipe);
  if (ok && settings->values.dpi > 0)
    ok = !exr_attr_set_float(writer->exr, part, "xDensity", (float)settings->values.dpi);
  int order[PLANES];
  int count = bb_picture_layers(&settings->values, order);
  order[count++] = WHOLE;
  for (int n = 0; ok && n < count; n++)
    ok = add_plane(writer, order[n], field->width, samples_per_pixel(&settings->values));
  return ok && !exr_write_header(writer->exr);
}

static void fill_chunk(const Writer *writer, const BbStrip *strip, int first) {
  const gsize width = strip->width;
  for (int y = first; y < MIN(first + CHUNK_ROWS, strip->rows); y++) {
    BbLight *rows[PLANES];
    for (int plane = 0; plane < PLANES; plane++)
      rows[plane] = writer->planes[plane] ? writer->planes[plane] + (y - first) * width : NULL;
    bb_strip_radiance(strip, y, rows[WHOLE], rows);
    for (int plane = 0; writer->depth == 16 && plane < PLANES; plane++)
      for (gsize x = 0; rows[plane] && x < width; x++)
        for (int i = 0; i < 3; i++)
          rows[plane][x].rgb[i] = MIN(rows[plane][x].rgb[i], GREATEST_HALF);
  }
}

static gboolean write_chunk(const Writer *writer, int y) {
  exr_chunk_info_t chunk;
  exr_encode_pipeline_t encoder = {0};
  if (exr_write_scanline_chunk_info(writer->exr, 0, y, &chunk) ||
      exr_encoding_initialize(writer->exr, 0, &chunk, &encoder))
    return FALSE;
  for (int i = 0; i < encoder.channel_count; i++) {
    exr_coding_channel_info_t *channel = &encoder.channels[i];
    channel->encode_from_ptr = g_hash_table_lookup(writer->sources, channel->channel_name);
    channel->user_data_type = EXR_PIXEL_FLOAT;
    channel->user_bytes_per_element = sizeof(float);
    channel->user_pixel_stride = sizeof(BbLight);
    channel->user_line_stride = (int)sizeof(BbLight) * chunk.width;
  }
  const gboolean ok = !exr_encoding_choose_default_routines(writer->exr, 0, &encoder) &&
                      !exr_encoding_run(writer->exr, 0, &encoder);
  const int cause = errno;
  exr_encoding_destroy(writer->exr, &encoder);
  errno = cause;
  return ok;
}

static gboolean write_strip(const BbStrip *strip, gpointer data, GError **error) {
  const Writer *writer = data;
  for (int y = 0; y < strip->rows; y += CHUNK_ROWS) {
    fill_chunk(writer, strip, y);
    if (!write_chunk(writer, strip->first + y))
      return bb_output_fail(writer->output, error);
  }
  return watch_writing(writer->writing, (double)(strip->first + strip->rows) / writer->height,
                       error);
}

gboolean write_exr(BbOutput *output, Writing *writing, const BbField *field,
                   const BbSettings *settings, int depth, GError **error) {
  g_autoptr(GHashTable) sources = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Writer writer = {output, writing, NULL, field->height, depth, {0}, sources};
  gboolean ok = (write_header(&writer, field, settings) || bb_output_fail(output, error)) &&
                bb_picture_develop(field, &settings->values, (BbDevelopment){.headroom = TRUE},
                                   write_strip, &writer, error);
  if (writer.exr && exr_finish(&writer.exr) && ok)
    ok = bb_output_fail(output, error);
  for (int plane = 0; plane < PLANES; plane++)
    g_free(writer.planes[plane]);
  return ok;
}

static gboolean has_all_chunks(exr_const_context_t exr) {
  exr_attr_box2i_t window;
  exr_chunk_info_t chunk;
  if (exr_get_data_window(exr, 0, &window))
    return FALSE;
  for (gint64 y = window.min.y; y <= window.max.y; y += CHUNK_ROWS) {
    g_autofree char *bytes = exr_read_scanline_chunk_info(exr, 0, (int)y, &chunk)
                                 ? NULL
                                 : g_try_malloc(chunk.packed_size);
    if (!bytes || exr_read_chunk(exr, 0, &chunk, bytes))
      return FALSE;
  }
  return TRUE;
}

int exr_depth(const char *path) {
  exr_context_initializer_t start = EXR_DEFAULT_CONTEXT_INITIALIZER;
  start.error_handler_fn = stay_silent;
  exr_context_t exr = NULL;
  if (exr_start_read(&exr, path, &start))
    return 0;
  const exr_attr_chlist_t *channels = NULL;
  int depth = 0;
  if (!exr_get_channels(exr, 0, &channels) && channels->num_channels > 0 && has_all_chunks(exr))
    depth = channels->entries[0].pixel_type == EXR_PIXEL_HALF ? 16 : 32;
  exr_finish(&exr);
  return depth;
}
