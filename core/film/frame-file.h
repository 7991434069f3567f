/* A finished frame, as the bytes of a Netpbm PAM file: 16-bit sRGB, with straight alpha
 * if it has any. ffmpeg reads those. */
#pragma once

#include "image/field.h"

#define BB_FRAME_ENDING ".pam"

/* The caller unreferences it. */
GBytes *bb_frame_develop(const BbField *field, const BbValues *values);

/* Whether it is a whole frame of this film's size and background. */
gboolean bb_frame_fits(GBytes *frame, const BbValues *values);

/* Rows of a frame that fits, as four floats a pixel: linear light and straight alpha. */
void bb_frame_read_rows(GBytes *frame, const BbValues *values, int first, int rows, float *rgba);
