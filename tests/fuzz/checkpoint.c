/* Any bytes as what a checkpoint holds. The first is its version, and the rest are deflated and
 * given a checksum here, since no changed file would get past those. What opens is read to the end.
 */
#include "target.h"

#include "store/codec.h"

#include <gio/gio.h>

enum { HEADER_SIZE = 12, VERSION_AT = 8, CHECKSUM_SIZE = 32 };

/* Takes over the converter. */
static void append_converted(GByteArray *out, gpointer converter, const guint8 *bytes, gsize size) {
  g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
  g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, converter);
  g_object_unref(converter);
  g_assert_true(g_output_stream_write_all(stream, bytes, size, NULL, NULL, NULL));
  g_assert_true(g_output_stream_close(stream, NULL, NULL));
  g_byte_array_append(out, g_memory_output_stream_get_data(G_MEMORY_OUTPUT_STREAM(memory)),
                      g_memory_output_stream_get_data_size(G_MEMORY_OUTPUT_STREAM(memory)));
}

void fuzz_add_seeds(GPtrArray *seeds) {
  static const char *const NAMES[] = {"checkpoint-v1.buddha", "zoom-v1.buddha", "zoom-v2.buddha",
                                      "continued-v2.buddha",  "abs-v2.buddha",  "zoom-v3.buddha"};
  for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
    g_autoptr(GBytes) file = fuzz_sample(NAMES[i]);
    const guint8 *bytes = g_bytes_get_data(file, NULL);
    GByteArray *seed = g_byte_array_append(g_byte_array_new(), bytes + VERSION_AT, 1);
    append_converted(seed, g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW),
                     bytes + HEADER_SIZE, g_bytes_get_size(file) - HEADER_SIZE - CHECKSUM_SIZE);
    g_ptr_array_add(seeds, g_byte_array_free_to_bytes(seed));
  }
}

static GBytes *sealed(const guint8 *bytes, gsize size) {
  const guint8 header[HEADER_SIZE] = {0x89, 'B', 'U', 'D', 'D', 'H', 'A', '\n', bytes[0]};
  GByteArray *file = g_byte_array_append(g_byte_array_new(), header, sizeof header);
  append_converted(file, g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW, 1), bytes + 1,
                   size - 1);
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  g_checksum_update(checksum, file->data, file->len);
  guint8 digest[CHECKSUM_SIZE];
  g_checksum_get_digest(checksum, digest, &(gsize){sizeof digest});
  return g_byte_array_free_to_bytes(g_byte_array_append(file, digest, sizeof digest));
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size) {
  if (size < 2)
    return 0;
  g_autoptr(GBytes) file = sealed(bytes, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(BbRecord) record = bb_record_decode(file, BB_READ_ALL, &error);
  g_assert_true(fuzz_note(error) == (record != NULL));
  if (!record)
    return 0;
  g_autoptr(BbField) field = bb_record_field(record);
  bb_field_free(bb_field_copy(field, G_MAXINT));
  return 0;
}
