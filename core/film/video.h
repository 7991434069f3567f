/* Encodes a film's frames as MP4, WebM or GIF, with the program ffmpeg. That gets no text
 * of the user's: it runs in the frames' folder, and writes to a name of ours. */
#pragma once

#include "settings/values.h"

/* A frame's file, without its ending. Frames are numbered from 1. */
#define BB_FRAME_NAME "frame-%04d"

/* By the name's ending. */
gboolean bb_is_video(const char *path);

/* The ending of the most widely played kind that can hold this film. */
const char *bb_video_ending(const BbValues *film);

/* Whether the file can be written and can hold this film, and ffmpeg is there to make it. */
gboolean bb_video_check(const char *path, const BbValues *film, GError **error);

typedef struct BbEncoder BbEncoder;

/* The frames lie in `folder`, with this ending, and are left as they are. */
BbEncoder *bb_encoder_start(const char *path, const BbValues *film, const char *folder,
                            const char *ending);

/* Whether it has ended, waiting up to `seconds` for that. */
gboolean bb_encoder_wait(BbEncoder *encoder, double seconds);

double bb_encoder_fraction(const BbEncoder *encoder);

/* Puts the video in place, and frees the encoder. One that has not ended is cancelled. */
gboolean bb_encoder_finish(BbEncoder *encoder, GError **error);

/* Frees it, and makes no video. */
void bb_encoder_cancel(BbEncoder *encoder);

/* Removes the frames, with what was noted beside them and what killed encoders left; and the
 * folder, if it holds nothing else. */
void bb_frames_remove(const char *folder);
