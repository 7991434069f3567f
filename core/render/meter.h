/* Measures a render's noise as it goes, from how much some pixels have changed since it had a half
 * and a quarter of its samples. docs/method.md defines the measure. */
#pragma once

#include "render/crew.h"

typedef struct BbMeter BbMeter;

/* `noise` is what was measured at `samples` before the render was resumed, or 0. */
BbMeter *bb_meter_new(const BbHistogram *histogram, double samples, double noise);
void bb_meter_free(BbMeter *meter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbMeter, bb_meter_free)

/* Call between rounds. Gives the noise now, or 0 while it is unknown. */
double bb_meter_read(BbMeter *meter, const BbCrew *crew, double samples);

/* Internal. Whether the cells that it watches have shown light in every channel. */
gboolean bb_meter_sees_all(const BbMeter *meter);

/* Internal. If a channel's light lies only outside those cells, starts anew on cells that have
 * light, and says so. The histogram must hold all that was drawn. */
gboolean bb_meter_aim(BbMeter *meter, const BbHistogram *histogram);
