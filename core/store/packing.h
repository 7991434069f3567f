/* The container of stored renders: a magic number and a version, then a deflated stream of
 * variable-length numbers, then a SHA-256 of all that. docs/formats.md describes it. */
#pragma once

#include <glib.h>

enum { BB_RECORD_VERSION = 3 };

/* Takes the next bytes of the container. */
typedef gboolean (*BbSinkFunc)(gconstpointer bytes, gsize size, gpointer data, GError **error);

typedef struct BbPacker BbPacker;

/* It has up to `threads` for bb_pack_pieces(). After the sink's first failure it does nothing, and
 * bb_packer_finish() reports that. */
BbPacker *bb_packer_new(BbSinkFunc sink, gpointer data, int threads);
void bb_pack(BbPacker *packer, guint64 number);

/* Reads as if `pack` had been called for each piece in turn. But they are packed at the
 * same time, and deflated apart. */
typedef void (*BbPieceFunc)(BbPacker *packer, int piece, gconstpointer data);
void bb_pack_pieces(BbPacker *packer, int count, BbPieceFunc pack, gconstpointer data);

/* Frees the packer. */
gboolean bb_packer_finish(BbPacker *packer, GError **error);

/* Whether the bytes start with the magic number. */
gboolean bb_is_container(GBytes *bytes);

typedef struct BbUnpacker BbUnpacker;

/* Checks the magic number, the version and the checksum. `bytes` must outlive the unpacker. */
BbUnpacker *bb_unpacker_new(GBytes *bytes, GError **error);
void bb_unpacker_free(BbUnpacker *unpacker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbUnpacker, bb_unpacker_free)

int bb_unpacker_version(const BbUnpacker *unpacker);

/* The next number. One above `limit`, or past the end, gives 0 and marks the data as bad. */
guint64 bb_unpack(BbUnpacker *unpacker, guint64 limit);
gboolean bb_unpacker_failed(const BbUnpacker *unpacker);

/* How many numbers the container could hold at the very most. */
guint64 bb_unpacker_capacity(const BbUnpacker *unpacker);

/* Whether all was read, and no more than that. */
gboolean bb_unpacker_at_end(BbUnpacker *unpacker);
