/* The readers of each kind of gradient file, and the lines that most of them work through.
 * gradient-file.h chooses among them. */
#pragma once

#include "color/gradient.h"

typedef struct {
  const char *name; /* of the file, for messages */
  char **lines;
  int taken;   /* the number of lines so far */
  char *title; /* the name that the file gives its gradient, or NULL */
} BbLines;

/* The next line that is not blank or a comment, trimmed; or NULL. */
char *bb_lines_next(BbLines *lines);

/* Refuses `line`, which is the last that was taken, or with NULL the end of the file. */
gboolean bb_lines_refuse(const BbLines *lines, const char *line, const char *wanted,
                         GError **error);

/* Takes the title from a line that starts with “Name:”, and gives FALSE for any other. */
gboolean bb_lines_take_title(BbLines *lines, const char *line);

/* GIMP's gradients and palettes, after their first line. */
const BbGradient *bb_read_ggr(BbLines *lines, GError **error);
const BbGradient *bb_read_gpl(BbLines *lines, GError **error);

/* Fractint's maps, and lists of hexadecimal colours, from their start. */
const BbGradient *bb_read_map(BbLines *lines, GError **error);
const BbGradient *bb_read_hex(BbLines *lines, GError **error);

/* Appends each gradient of an SVG file to an array of BbNamedGradient. There is at least one. */
gboolean bb_read_svg(const char *text, const char *name, GArray *gradients, GError **error);
