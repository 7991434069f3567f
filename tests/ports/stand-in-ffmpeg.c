/* Takes ffmpeg's place under Wine, where there is none. It says far more than a pipe holds, and
 * then fails if FAULT is set. Otherwise its video is the first frame's first line. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  (void)argv;
  if (argc == 3)
    return puts("Encoders:\n V..... libx264 H.264") < 0;
  for (int i = 0; i < 20000; i++)
    (void)fputs("No room\n", stderr);
  char line[8] = "";
  FILE *frame = fopen("../frame-0001.png", "rb");
  FILE *video = fopen("video", "wb");
  FILE *progress = fopen("progress", "w");
  return getenv("FAULT") || !frame || !video || !progress || !fgets(line, sizeof line, frame) ||
         fputs(line, video) < 0 || fputs("frame=3\n", progress) < 0;
}
