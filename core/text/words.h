/* Words and numbers as people type them. */
#pragma once

#include <glib.h>

/* Trimmed, in lower case, with `-` for `_` and for spaces. The caller frees it. */
char *bb_word_normalize(const char *text);

/* The entry of the NULL-terminated `words` that `word` is most likely a slip for, or NULL. */
const char *bb_word_nearest(const char *word, const char *const *words);

/* Trimmed, out of its quotes, and with ASCII for typographic spaces, minus and times signs.
 * The caller frees it. */
char *bb_text_tidy(const char *text);

/* UTF-8 as ASCII, with \u and four hexadecimal digits for any other character below U+10000; and
 * the way back. The caller frees each. */
char *bb_text_escape(const char *text);
char *bb_text_unescape(const char *text);

typedef enum {
  BB_NUMBER_OK,
  BB_NUMBER_INVALID,
  BB_NUMBER_AMBIGUOUS, /* 1,000: one, or a thousand? */
  BB_NUMBER_OR_PAIR,   /* 0,1: a tenth, or two numbers? */
} BbNumberStatus;

typedef enum {
  BB_NUMBER_COUNT = 1 << 0,   /* may end in k, M, G or T; 1.000 is ambiguous too */
  BB_NUMBER_GROUPED = 1 << 1, /* cannot be a mistyped list, so 50,100,200 is one number too */
} BbNumberForms;

/* Reads a finite number with a decimal point or comma, whatever the locale, or a power such as
 * 2^32 or 5*10^6. */
BbNumberStatus bb_number_parse(const char *text, int forms, double *number);

/* Appends the shortest text that reads back as exactly `number`. */
void bb_number_append(GString *out, double number);

/* Rounds to the place of the last of so many digits of `size`, or with a size of 0, of the number.
 */
double bb_round_to_digits(double number, double size, int digits);
