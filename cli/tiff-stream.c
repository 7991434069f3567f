#include "tiff-stream.h"

static tmsize_t read_bytes(thandle_t stream, void *bytes, tmsize_t size) {
  return (tmsize_t)fread(bytes, 1, size, stream);
}

static tmsize_t write_bytes(thandle_t stream, void *bytes, tmsize_t size) {
  return (tmsize_t)fwrite(bytes, 1, size, stream);
}

static toff_t seek(thandle_t stream, toff_t offset, int whence) {
  return fseeko(stream, (off_t)offset, whence) == 0 ? (toff_t)ftello(stream) : (toff_t)-1;
}

static toff_t size_of(thandle_t stream) {
  const toff_t place = seek(stream, 0, SEEK_CUR);
  const toff_t size = seek(stream, 0, SEEK_END);
  seek(stream, place, SEEK_SET);
  return size;
}

static int leave_open(G_GNUC_UNUSED thandle_t stream) {
  return 0;
}

TIFF *tiff_open_stream(FILE *stream, const char *mode) {
  TIFFSetErrorHandler(NULL);
  TIFFSetWarningHandler(NULL);
  return TIFFClientOpen("", mode, stream, read_bytes, write_bytes, seek, leave_open, size_of, NULL,
                        NULL);
}
