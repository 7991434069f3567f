/* The noise of the picture as it will be seen, after smoothing. Measuring it takes time, so that is
 * done now and then, and the value is extrapolated in between. */
#pragma once

#include "device/device.h"
#include "store/record.h"

/* It falls as samples to the power of minus this: slower than raw noise, since more detail is kept.
 */
#define BB_SMOOTHED_DECAY 0.3

typedef struct {
  double samples, noise; /* as last measured */
  gint64 time;           /* of that */
  double cost;           /* in seconds */
} BbPictureNoise;

/* Whether the record's `noise` limit is about its smoothed picture. */
gboolean bb_judges_smoothed(const BbRecord *record);

/* Measures it. The histogram must hold all that was drawn. 0 if it is unknown. */
double bb_picture_noise_measure(const BbRecord *record, BbPool *pool);

void bb_picture_noise_init(BbPictureNoise *state, const BbRecord *record);

/* Call between rounds. Gives the noise, which is within the limit only if it was just measured. */
double bb_picture_noise_read(BbPictureNoise *state, const BbRecord *record, BbDevice *device,
                             BbPool *pool);

/* Whether the record has few more samples now than it had at the last measurement. */
gboolean bb_picture_noise_is_fresh(const BbPictureNoise *state, const BbRecord *record);
