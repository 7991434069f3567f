/* Hue, saturation and value (Smith, 1978), each from 0 to 1. A hue wraps round. */
#pragma once

void bb_rgb_to_hsv(const float rgb[3], float hsv[3]);
void bb_hsv_to_rgb(const float hsv[3], float rgb[3]);
