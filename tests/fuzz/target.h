/* Each file here feeds any bytes to one of the readers, and asserts what must hold for the result.
 * With seeded.c it is a quick test, and tools/fuzz runs it under libFuzzer. */
#pragma once

#include <glib.h>

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size);

/* Inputs that the reader accepts, to start from: adds a GBytes for each. */
void fuzz_add_seeds(GPtrArray *seeds);

/* How many inputs the reader has accepted. */
extern int fuzz_accepted;

/* Counts an input as accepted if there is no error, and else checks that the message can be shown.
 */
gboolean fuzz_note(const GError *error);

void fuzz_add_text(GPtrArray *seeds, const char *text);

/* A file of tests/samples. The caller unreferences it. */
GBytes *fuzz_sample(const char *name);
