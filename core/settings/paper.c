#include "settings/paper.h"

#include "text/words.h"

#include <math.h>

/* ISO 216, and the North American sizes. */
static const char *const SHEETS[][2] = {
    {"a0", "841x1189mm"},  {"a1", "594x841mm"},   {"a2", "420x594mm"}, {"a3", "297x420mm"},
    {"a4", "210x297mm"},   {"a5", "148x210mm"},   {"a6", "105x148mm"}, {"letter", "8.5x11in"},
    {"legal", "8.5x14in"}, {"tabloid", "11x17in"}};

static double units_per_inch(const char *unit) {
  return g_ascii_strcasecmp(unit, "mm") == 0   ? 25.4
         : g_ascii_strcasecmp(unit, "cm") == 0 ? 2.54
                                               : 1;
}

/* The width may go without its unit. */
static gboolean parse_lengths(const char *text, double inches[2]) {
#define UNIT "(mm|cm|in|inch|inches|\")"
  g_auto(GStrv) parts =
      g_regex_split_simple("^([\\d.,]+) *" UNIT "? *[x*] *([\\d.,]+) *" UNIT "\\z", text,
                           G_REGEX_CASELESS | G_REGEX_RAW, 0);
  if (g_strv_length(parts) < 5)
    return FALSE;
  for (int i = 0; i < 2; i++) {
    if (bb_number_parse(parts[1 + 2 * i], 0, &inches[i]) != BB_NUMBER_OK)
      return FALSE;
    inches[i] /= units_per_inch(*parts[2 + 2 * i] ? parts[2 + 2 * i] : parts[4]);
  }
  return TRUE;
}

gboolean bb_paper_parse(const char *text, double inches[2]) {
  g_autofree char *word = bb_word_normalize(text);
  g_auto(GStrv) parts = g_strsplit(word, "-", 2);
  const gboolean landscape = parts[0] && g_strcmp0(parts[1], "landscape") == 0;
  const gboolean upright = parts[0] && (!parts[1] || g_str_equal(parts[1], "portrait"));
  for (gsize i = 0; (landscape || upright) && i < G_N_ELEMENTS(SHEETS); i++) {
    double sides[2];
    if (g_str_equal(parts[0], SHEETS[i][0]) && parse_lengths(SHEETS[i][1], sides)) {
      inches[0] = sides[landscape];
      inches[1] = sides[!landscape];
      return TRUE;
    }
  }
  return parse_lengths(text, inches);
}

double bb_paper_pixels(double inches, double dpi) {
  return round(inches * (dpi > 0 ? dpi : BB_PRINT_DPI));
}

gboolean bb_size_is_on_paper(const BbValues *values) {
  return bb_paper_pixels(values->paper[0], values->dpi) == values->size[0] &&
         bb_paper_pixels(values->paper[1], values->dpi) == values->size[1];
}
