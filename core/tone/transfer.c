#include "tone/transfer.h"

void bb_transfer_init(BbTransfer *transfer) {
  for (int step = 0; step < BB_TRANSFER_STEPS + 2; step++) {
    const float position = (float)step / BB_TRANSFER_STEPS;
    transfer->linear[step] = position < 1 ? bb_to_linear(position) : 1;
    transfer->display[step] = position < 1 ? bb_to_display(position * position) : 1;
  }
}
