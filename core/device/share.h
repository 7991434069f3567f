/* A stretch of a round's samples, as it is shared out. The processor's threads take from the back,
 * and one other device takes from the front. What that device took is thus one stretch, which can
 * be drawn again if the device fails. */
#pragma once

#include <glib.h>

/* Once all takers are done, the positions from `front` up to `back` are those that nobody took. */
typedef struct {
  guint64 front, back;
  gint64 left;
} BbShare;

static inline BbShare bb_share_of(guint64 first, guint64 end) {
  return (BbShare){first, end, (gint64)(end - first)};
}

static inline guint64 bb_share_reserve(BbShare *share, guint64 most) {
  const gint64 left = __atomic_fetch_sub(&share->left, (gint64)most, __ATOMIC_RELAXED);
  return left > 0 ? MIN(most, (guint64)left) : 0;
}

/* Each gives how many positions it took. */
static inline guint64 bb_share_take_front(BbShare *share, guint64 most) {
  const guint64 count = bb_share_reserve(share, most);
  share->front += count;
  return count;
}

static inline guint64 bb_share_take_back(BbShare *share, guint64 most, guint64 *first) {
  const guint64 count = bb_share_reserve(share, most);
  *first = __atomic_sub_fetch(&share->back, count, __ATOMIC_RELAXED);
  return count;
}

/* Nobody gets any more. */
static inline void bb_share_close(BbShare *share) {
  __atomic_store_n(&share->left, 0, __ATOMIC_RELAXED);
}
