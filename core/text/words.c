#include "text/words.h"

#include <math.h>
#include <string.h>

enum { LONGEST_WORD = 40, LONGEST_NUMBER = 400 };

char *bb_word_normalize(const char *text) {
  g_autofree char *tidy = bb_text_tidy(text);
  return g_strdelimit(g_ascii_strdown(tidy, -1), "_ ", '-');
}

/* Edits between two words, where swapping neighbours counts as one. */
static int distance(const char *a, int a_length, const char *b, int b_length) {
  int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
  for (int i = 0; i <= a_length; i++)
    for (int j = 0; j <= b_length; j++) {
      int best = i + j;
      if (i && j) {
        best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
        best = MIN(best, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      }
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        best = MIN(best, cost[i - 2][j - 2] + 1);
      cost[i][j] = best;
    }
  return cost[a_length][b_length];
}

const char *bb_word_nearest(const char *word, const char *const *words) {
  if (strlen(word) > LONGEST_WORD)
    return NULL;
  int length = (int)strlen(word);
  int tolerance = MAX(2, length / 3);
  const char *nearest = NULL;
  int least = tolerance + 1;
  for (; *words; words++) {
    int edits = distance(word, length, *words, (int)MIN(strlen(*words), LONGEST_WORD));
    if (length >= 3 && (strstr(*words, word) || strstr(word, *words)))
      edits = MIN(edits, tolerance);
    if (edits < least) {
      least = edits;
      nearest = *words;
    }
  }
  return nearest;
}

char *bb_text_tidy(const char *text) {
  static const char *const SWAPS[][2] = {
      {"\u00a0", " "}, {"\u202f", " "}, {"\u2009", " "}, {"\t", " "}, {"−", "-"},
      {"–", "-"},      {"×", "x"},      {"“", "\""},     {"”", "\""}, {"„", "\""},
      {"‘", "'"},      {"’", "'"},      {"…", ".."}};
  GString *out = g_string_new(text);
  for (gsize i = 0; i < G_N_ELEMENTS(SWAPS); i++)
    g_string_replace(out, SWAPS[i][0], SWAPS[i][1], 0);
  char *tidy = g_strstrip(g_string_free(out, FALSE));
  gsize length = strlen(tidy);
  if (length >= 2 && strchr("\"'", tidy[0]) && strchr(tidy + 1, tidy[0]) == tidy + length - 1) {
    tidy[0] = tidy[length - 1] = ' ';
    g_strstrip(tidy);
  }
  return tidy;
}

char *bb_text_escape(const char *text) {
  GString *out = g_string_new(NULL);
  for (; *text; text = g_utf8_next_char(text)) {
    const gunichar character = g_utf8_get_char(text);
    if (character < 0x80 || character > 0xffff)
      g_string_append_unichar(out, character);
    else
      g_string_append_printf(out, "\\u%04x", character);
  }
  return g_string_free(out, FALSE);
}

char *bb_text_unescape(const char *text) {
  GString *out = g_string_new(NULL);
  while (*text) {
    g_autofree char *digits = g_str_has_prefix(text, "\\u") ? g_strndup(text + 2, 4) : NULL;
    guint64 character = 0;
    if (digits && strlen(digits) == 4 &&
        g_ascii_string_to_unsigned(digits, 16, 0x80, 0xffff, &character, NULL) &&
        g_unichar_validate(character)) {
      g_string_append_unichar(out, character);
      text += strlen("\\u0000");
    } else {
      g_string_append_c(out, *text++);
    }
  }
  return g_string_free(out, FALSE);
}

static gboolean matches(const char *pattern, const char *text) {
  return g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_DOLLAR_ENDONLY, 0);
}

static void drop_separators(char *text) {
  char *to = text;
  for (; *text; text++)
    if (g_ascii_isdigit(*text))
      *to++ = *text;
  *to = '\0';
}

/* Rewrites 1.5M as 1.5e6, which is exact where 1.5 × 1000000 need not be. */
static char *expand_suffix(const char *text) {
  static const char SUFFIXES[] = "kmgt";
  gsize length = strlen(text);
  const char *suffix = length ? strchr(SUFFIXES, g_ascii_tolower(text[length - 1])) : NULL;
  if (!suffix)
    return g_strdup(text);
  g_autofree char *digits = g_strchomp(g_strndup(text, length - 1));
  return g_strdup_printf("%se%d", digits, 3 * (int)(suffix - SUFFIXES + 1));
}

/* Rewrites 10^9 as 1e9 and 5*10^6 as 5e6, which are exact, and any other power as its value. */
static char *expand_power(const char *text) {
  g_auto(GStrv) parts = g_regex_split_simple(
      "^(?:([-+]?[\\d.,]+) *[*x] *)?(\\d+) *(?:\\^|\\*\\*) *([-+]?\\d+)\\z", text, 0, 0);
  if (g_strv_length(parts) < 4)
    return g_strdup(text);
  const char *factor = *parts[1] ? parts[1] : "1";
  if (g_str_equal(parts[2], "10"))
    return g_strconcat(factor, "e", parts[3], NULL);
  if (strpbrk(factor, ".,"))
    return g_strdup(text);
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  const double power = pow(g_ascii_strtod(parts[2], NULL), g_ascii_strtod(parts[3], NULL));
  return g_strdup(
      g_ascii_formatd(digits, sizeof digits, "%.17e", g_ascii_strtod(factor, NULL) * power));
}

/* Whether the marks separate thousands. No list has an entry such as 000, or `_` between two. */
static gboolean is_grouped(const char *text, int forms) {
  return (forms & BB_NUMBER_COUNT || forms & BB_NUMBER_GROUPED) && strpbrk(text, ",. _'") &&
         matches("^[1-9]\\d{0,2}([,. _'])\\d{3}(\\1\\d{3})*$", text) &&
         (forms & BB_NUMBER_GROUPED || matches("[_']|[,. ]0", text));
}

BbNumberStatus bb_number_parse(const char *text, int forms, double *number) {
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  if (!g_str_is_ascii(trimmed) || strlen(trimmed) > LONGEST_NUMBER)
    return BB_NUMBER_INVALID;
  g_autofree char *typed = strpbrk(trimmed, "^*") ? expand_power(trimmed) : g_strdup(trimmed);
  /* In a German locale, Script-Fu 2.10 prints 1.5 as 1,5.0. */
  if (strchr(typed, ',') && matches("^[-+]?\\d+,\\d+\\.0$", typed))
    typed[strlen(typed) - 2] = '\0';
  gboolean count = forms & BB_NUMBER_COUNT;
  if (strpbrk(typed, count ? ",." : ",") && matches("^[-+]?[1-9]\\d{0,2}[,.]\\d{3}$", typed))
    return BB_NUMBER_AMBIGUOUS;
  if (is_grouped(typed, forms))
    drop_separators(typed);
  g_autofree char *plain = count ? expand_suffix(typed) : g_strdup(typed);
  g_strdelimit(plain, ",", '.');
  char *end = NULL;
  *number = g_ascii_strtod(plain, &end) + 0.0; /* the sum turns −0 into 0 */
  gboolean decimal = strspn(plain, "0123456789+-.eE") == strlen(plain);
  return decimal && end != plain && !*end && isfinite(*number) ? BB_NUMBER_OK : BB_NUMBER_INVALID;
}

void bb_number_append(GString *out, double number) {
  static const char *const FORMATS[] = {"%.15g", "%.16g", "%.17g"};
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  for (gsize i = 0; i < G_N_ELEMENTS(FORMATS); i++)
    if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, FORMATS[i], number + 0.0), NULL) ==
        number)
      break;
  g_string_append(out, text);
}

double bb_round_to_digits(double number, double size, int digits) {
  if (number == 0)
    return 0;
  const double power = floor(log10(size > 0 ? size : fabs(number))) - digits + 1;
  return power < 0 ? round(number * pow(10, -power)) / pow(10, -power)
                   : round(number / pow(10, power)) * pow(10, power);
}
