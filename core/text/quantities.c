#include "text/quantities.h"

#include <math.h>
#include <string.h>

static const struct {
  const char *unit, *spellings;
  double factor, divisor; /* dividing by 100 is exact where multiplying by 0.01 is not */
} UNITS[] = {{"s", "ms", 1, 1000},
             {"s", "s sec secs second seconds", 1, 1},
             {"s", "min mins minute minutes", 60, 1},
             {"s", "h hr hrs hour hours", 3600, 1},
             {"s", "d day days", 86400, 1},
             {"°", "° º deg degree degrees", 1, 1},
             {"px", "px pixel pixels", 1, 1},
             {NULL, "%", 1, 100}};

static gboolean apply_unit(const char *unit, const char *typed, double *number) {
  g_autofree char *word = g_ascii_strdown(typed, -1);
  for (gsize i = 0; i < G_N_ELEMENTS(UNITS); i++) {
    g_auto(GStrv) spellings = g_strsplit(UNITS[i].spellings, " ", -1);
    if (g_strcmp0(unit, UNITS[i].unit) == 0 &&
        g_strv_contains((const char *const *)spellings, word)) {
      *number = *number * UNITS[i].factor / UNITS[i].divisor;
      return TRUE;
    }
  }
  return FALSE;
}

BbNumberStatus bb_quantity_parse(const char *text, const char *unit, double *number) {
  BbNumberStatus status = bb_number_parse(text, 0, number);
  if (status != BB_NUMBER_INVALID)
    return status;
  /* Numbers and their units in turn, and then an empty text. */
  g_auto(GStrv) parts =
      g_regex_split_simple("(?<=[\\d.]) *(?![eE][-+\\d])([^-+\\d.,^ ]+) *", text, G_REGEX_RAW, 0);
  const guint count = g_strv_length(parts);
  if (count < 2 || (count % 2 && *parts[count - 1]) || (count > 3 && g_strcmp0(unit, "s") != 0))
    return BB_NUMBER_INVALID;
  *number = 0;
  for (guint i = 0; i + 1 < count; i += 2) {
    double term = 0;
    if ((status = bb_number_parse(parts[i], 0, &term)) != BB_NUMBER_OK)
      return status;
    if (!apply_unit(unit, parts[i + 1], &term))
      return BB_NUMBER_INVALID;
    *number += term;
  }
  return BB_NUMBER_OK;
}

/* The sign between the two parts, which is no exponent's; or else the start. */
static char *imaginary_part(char *text) {
  char *at = text + strlen(text);
  while (at > text && (!strchr("+-", *at) || !*at || strchr("eE^", at[-1])))
    at--;
  return at;
}

static BbNumberStatus parse_sum(const char *text, double parts[2]) {
  g_autoptr(GString) typed = g_string_new(text);
  g_string_replace(typed, " +", "+", 0);
  g_string_replace(typed, " -", "-", 0);
  parts[0] = parts[1] = 0;
  if (!typed->len || !strchr("iIj", typed->str[typed->len - 1]))
    return bb_number_parse(text, 0, &parts[0]);
  g_strchomp(g_string_truncate(typed, typed->len - 1)->str);
  char *second = imaginary_part(typed->str);
  const double sign = *second == '-' ? -1 : 1;
  const char *digits = second + (*second == '-' || *second == '+');
  parts[1] = 1;
  const BbNumberStatus status = *digits ? bb_number_parse(digits, 0, &parts[1]) : BB_NUMBER_OK;
  parts[1] = sign * parts[1] + 0.0;
  *second = '\0';
  return status != BB_NUMBER_OK || !*typed->str ? status
                                                : bb_number_parse(typed->str, 0, &parts[0]);
}

/* Two numbers with a comma or a semicolon between them. A decimal comma has no space after it. */
static gboolean parse_pair(const char *text, double parts[2]) {
  const char *mark = strchr(text, ';') ? ";" : strstr(text, ", ") ? ", " : ",";
  g_auto(GStrv) halves = g_strsplit(text, mark, 0);
  return g_strv_length(halves) == 2 && bb_number_parse(halves[0], 0, &parts[0]) == BB_NUMBER_OK &&
         bb_number_parse(halves[1], 0, &parts[1]) == BB_NUMBER_OK;
}

BbNumberStatus bb_complex_parse(const char *text, double parts[2]) {
  const gboolean bracketed = g_regex_match_simple("^(\\(.*\\)|\\[.*\\])\\z", text, G_REGEX_RAW, 0);
  g_autofree char *inner =
      g_strstrip(g_strndup(text + bracketed, strlen(text) - 2 * (gsize)bracketed));
  const BbNumberStatus as_sum = parse_sum(inner, parts);
  double pair[2];
  if (!parse_pair(inner, pair))
    return as_sum;
  if (!bracketed && as_sum != BB_NUMBER_INVALID && (pair[0] != parts[0] || pair[1] != parts[1]))
    return BB_NUMBER_OR_PAIR;
  memcpy(parts, pair, sizeof pair);
  return BB_NUMBER_OK;
}

BbNumberStatus bb_ratio_parse(const char *text, double *number) {
  g_auto(GStrv) terms = g_strsplit(text, "/", 2);
  double divisor = 0;
  if (g_strv_length(terms) != 2 || bb_number_parse(terms[0], 0, number) != BB_NUMBER_OK ||
      bb_number_parse(terms[1], 0, &divisor) != BB_NUMBER_OK || divisor <= 0)
    return BB_NUMBER_INVALID;
  *number /= divisor;
  return BB_NUMBER_OK;
}

void bb_complex_append(GString *out, const double parts[2]) {
  bb_number_append(out, parts[0]);
  g_string_append_c(out, parts[1] < 0 ? '-' : '+');
  bb_number_append(out, fabs(parts[1]));
  g_string_append_c(out, 'i');
}

const char *bb_size_by_name(const char *text) {
  static const char *const SIZES[][2] = {{"720p", "1280x720"},   {"1080p", "1920x1080"},
                                         {"1440p", "2560x1440"}, {"2160p", "3840x2160"},
                                         {"4320p", "7680x4320"}, {"4K", "3840x2160"},
                                         {"5K", "5120x2880"},    {"8K", "7680x4320"}};
  for (gsize i = 0; i < G_N_ELEMENTS(SIZES); i++)
    if (g_ascii_strcasecmp(text, SIZES[i][0]) == 0)
      return SIZES[i][1];
  return text;
}
