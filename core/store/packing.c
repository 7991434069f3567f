#include "store/packing.h"

#include "base/error.h"
#include "base/pipeline.h"

#include <gio/gio.h>
#include <string.h>

enum {
  MAGIC_SIZE = 8,
  HEADER_SIZE = MAGIC_SIZE + 4,
  DIGEST_SIZE = 32,
  BUFFER_SIZE = 1 << 16,
  LONGEST_NUMBER = 10,
  BEST_DEFLATE_RATIO = 1032,
  INPUT_STEP = 1 << 24, /* zlib counts its input in 32 bits */
};

static const char MAGIC[] = "\x89"
                            "BUDDHA\n";

struct BbPacker {
  BbSinkFunc sink;
  gpointer data;
  GConverter *deflater;
  GChecksum *checksum; /* NULL for a piece */
  int threads;
  GError *error;
  gsize used;
  guint8 plain[BUFFER_SIZE + LONGEST_NUMBER];
};

static void emit(BbPacker *packer, gconstpointer bytes, gsize size) {
  if (packer->checksum)
    g_checksum_update(packer->checksum, bytes, (gssize)size);
  if (!packer->error)
    packer->sink(bytes, size, packer->data, &packer->error);
}

static BbPacker *packer_new(BbSinkFunc sink, gpointer data) {
  BbPacker *packer = g_new0(BbPacker, 1);
  packer->sink = sink;
  packer->data = data;
  packer->deflater = G_CONVERTER(g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW, 1));
  return packer;
}

BbPacker *bb_packer_new(BbSinkFunc sink, gpointer data, int threads) {
  BbPacker *packer = packer_new(sink, data);
  packer->threads = threads;
  packer->checksum = g_checksum_new(G_CHECKSUM_SHA256);
  guint32 version = GUINT32_TO_LE(BB_RECORD_VERSION);
  emit(packer, MAGIC, MAGIC_SIZE);
  emit(packer, &version, sizeof version);
  return packer;
}

static void deflate_buffer(BbPacker *packer, gboolean last) {
  guint8 packed[BUFFER_SIZE];
  gboolean finished = FALSE;
  for (gsize done = 0; !packer->error && (last ? !finished : done < packer->used);) {
    gsize read = 0;
    gsize written = 0;
    finished = g_converter_convert(packer->deflater, packer->plain + done, packer->used - done,
                                   packed, sizeof packed, last ? G_CONVERTER_INPUT_AT_END : 0,
                                   &read, &written, &packer->error) == G_CONVERTER_FINISHED;
    emit(packer, packed, written);
    done += read;
  }
  packer->used = 0;
}

void bb_pack(BbPacker *packer, guint64 number) {
  for (; number >= 0x80; number >>= 7)
    packer->plain[packer->used++] = (guint8)(number | 0x80);
  packer->plain[packer->used++] = (guint8)number;
  if (packer->used >= BUFFER_SIZE)
    deflate_buffer(packer, FALSE);
}

/* Ends on a whole byte, and forgets what was packed, so that other deflated blocks may follow. A
 * flush that fills the buffer has more to give. */
static void pause_stream(BbPacker *packer) {
  deflate_buffer(packer, FALSE);
  guint8 packed[BUFFER_SIZE];
  for (gsize read = 0, written = sizeof packed; !packer->error && written == sizeof packed;) {
    written = 0;
    g_converter_convert(packer->deflater, packer->plain, 0, packed, sizeof packed,
                        G_CONVERTER_FLUSH, &read, &written, &packer->error);
    emit(packer, packed, written);
  }
  g_converter_reset(packer->deflater);
}

typedef struct {
  GByteArray *bytes;
  GError *error;
} Piece;

typedef struct {
  BbPacker *packer;
  BbPieceFunc pack;
  gconstpointer data;
  Piece *pieces;
  int slots;
} Pieces;

static gboolean append(gconstpointer bytes, gsize size, gpointer array,
                       G_GNUC_UNUSED GError **error) {
  g_byte_array_append(array, bytes, size);
  return TRUE;
}

static void make_piece(int number, gpointer data) {
  const Pieces *self = data;
  Piece *piece = &self->pieces[number % self->slots];
  g_autofree BbPacker *packer = packer_new(append, g_byte_array_set_size(piece->bytes, 0));
  self->pack(packer, number, self->data);
  pause_stream(packer);
  piece->error = packer->error;
  g_object_unref(packer->deflater);
}

static gboolean take_piece(int number, gpointer data) {
  const Pieces *self = data;
  Piece *piece = &self->pieces[number % self->slots];
  self->packer->error = g_steal_pointer(&piece->error);
  emit(self->packer, piece->bytes->data, piece->bytes->len);
  return !self->packer->error;
}

void bb_pack_pieces(BbPacker *packer, int count, BbPieceFunc pack, gconstpointer data) {
  if (count == 1) {
    pack(packer, 0, data);
    return;
  }
  pause_stream(packer);
  const int slots = 2 * packer->threads;
  g_autofree Piece *pieces = g_new(Piece, slots);
  for (int i = 0; i < slots; i++)
    pieces[i] = (Piece){g_byte_array_new()};
  g_autoptr(BbPool) pool = bb_pool_new();
  Pieces self = {packer, pack, data, pieces, slots};
  if (!packer->error)
    bb_pipeline_run(&(BbPipeline){count, slots, make_piece, take_piece, &self}, pool,
                    packer->threads);
  for (int i = 0; i < slots; i++) {
    g_byte_array_unref(pieces[i].bytes);
    g_clear_error(&pieces[i].error);
  }
}

gboolean bb_packer_finish(BbPacker *packer, GError **error) {
  deflate_buffer(packer, TRUE);
  guint8 digest[DIGEST_SIZE];
  gsize size = sizeof digest;
  g_checksum_get_digest(packer->checksum, digest, &size);
  gboolean ok = !packer->error && packer->sink(digest, size, packer->data, &packer->error);
  if (!ok)
    g_propagate_error(error, packer->error);
  g_checksum_free(packer->checksum);
  g_object_unref(packer->deflater);
  g_free(packer);
  return ok;
}

struct BbUnpacker {
  GConverter *inflater;
  const guint8 *packed;
  gsize packed_left, packed_size;
  int version;
  gboolean finished, failed;
  gsize next, filled;
  guint8 plain[BUFFER_SIZE];
};

static gboolean digest_is_right(const guint8 *bytes, gsize size) {
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  g_checksum_update(checksum, bytes, (gssize)(size - DIGEST_SIZE));
  guint8 digest[DIGEST_SIZE];
  gsize length = sizeof digest;
  g_checksum_get_digest(checksum, digest, &length);
  return memcmp(digest, bytes + size - DIGEST_SIZE, DIGEST_SIZE) == 0;
}

gboolean bb_is_container(GBytes *bytes) {
  return g_bytes_get_size(bytes) >= MAGIC_SIZE &&
         memcmp(g_bytes_get_data(bytes, NULL), MAGIC, MAGIC_SIZE) == 0;
}

static gboolean check_container(const guint8 *bytes, gsize size, GError **error) {
  if (size && memcmp(bytes, MAGIC, MIN(size, MAGIC_SIZE)) != 0)
    return bb_fail(error, BB_ERROR_FORMAT, "%s", _("it is not a Buddhabrot checkpoint"));
  if (size < HEADER_SIZE + DIGEST_SIZE)
    return bb_fail(error, BB_ERROR_FORMAT, "%s", _("it is empty or truncated"));
  guint32 version = 0;
  memcpy(&version, bytes + MAGIC_SIZE, sizeof version);
  version = GUINT32_FROM_LE(version);
  if (version > BB_RECORD_VERSION)
    return bb_fail(
        error, BB_ERROR_FORMAT,
        _("it has format version %u, from a newer release; this one reads up to version %d"),
        version, BB_RECORD_VERSION);
  if (version == 0 || !digest_is_right(bytes, size))
    return bb_fail(error, BB_ERROR_FORMAT, "%s",
                   _("it is truncated or damaged: its checksum does not match"));
  return TRUE;
}

BbUnpacker *bb_unpacker_new(GBytes *bytes, GError **error) {
  gsize size = 0;
  const guint8 *data = g_bytes_get_data(bytes, &size);
  if (!check_container(data, size, error))
    return NULL;
  BbUnpacker *unpacker = g_new0(BbUnpacker, 1);
  unpacker->inflater = G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW));
  unpacker->version = data[MAGIC_SIZE];
  unpacker->packed = data + HEADER_SIZE;
  unpacker->packed_left = unpacker->packed_size = size - HEADER_SIZE - DIGEST_SIZE;
  return unpacker;
}

void bb_unpacker_free(BbUnpacker *unpacker) {
  if (unpacker)
    g_object_unref(unpacker->inflater);
  g_free(unpacker);
}

int bb_unpacker_version(const BbUnpacker *unpacker) {
  return unpacker->version;
}

/* Whether there is a byte to read. */
static gboolean refill(BbUnpacker *unpacker) {
  while (unpacker->next == unpacker->filled && !unpacker->finished && !unpacker->failed) {
    gsize read = 0;
    unpacker->next = unpacker->filled = 0;
    GConverterResult result = g_converter_convert(
        unpacker->inflater, unpacker->packed, MIN(unpacker->packed_left, INPUT_STEP),
        unpacker->plain, sizeof unpacker->plain, G_CONVERTER_NO_FLAGS, &read, &unpacker->filled,
        NULL);
    unpacker->packed += read;
    unpacker->packed_left -= read;
    unpacker->finished = result == G_CONVERTER_FINISHED;
    unpacker->failed = result == G_CONVERTER_ERROR;
  }
  return unpacker->next < unpacker->filled;
}

guint64 bb_unpack(BbUnpacker *unpacker, guint64 limit) {
  guint64 number = 0;
  for (int shift = 0; shift < 64 && (unpacker->next < unpacker->filled || refill(unpacker));
       shift += 7) {
    guint8 byte = unpacker->plain[unpacker->next++];
    number |= (guint64)(byte & 0x7f) << shift;
    if (number > limit)
      break;
    if (byte < 0x80)
      return number;
  }
  unpacker->failed = TRUE;
  return 0;
}

gboolean bb_unpacker_failed(const BbUnpacker *unpacker) {
  return unpacker->failed;
}

guint64 bb_unpacker_capacity(const BbUnpacker *unpacker) {
  return (guint64)unpacker->packed_size * BEST_DEFLATE_RATIO;
}

gboolean bb_unpacker_at_end(BbUnpacker *unpacker) {
  return !refill(unpacker) && !unpacker->failed && unpacker->packed_left == 0;
}
