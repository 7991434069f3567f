#include "settings/tokens.h"

#include "base/error.h"
#include "settings/words.h"

#include <string.h>

static const struct {
  const char *name;
  BbNode node;
} NAMES[] = {
    {"z", {BB_NODE_Z}},        {"c", {BB_NODE_C}},       {"p", {BB_NODE_P}},
    {"x", {BB_NODE_X}},        {"y", {BB_NODE_Y}},       {"a", {BB_NODE_A}},
    {"b", {BB_NODE_B}},        {"i", {.value = {0, 1}}}, {"e", {.value = {G_E}}},
    {"pi", {.value = {G_PI}}}, {"conj", {BB_NODE_CONJ}}, {"re", {BB_NODE_RE}},
    {"im", {BB_NODE_IM}},      {"abs", {BB_NODE_ABS}},   {"exp", {BB_NODE_EXP}},
    {"log", {BB_NODE_LOG}},    {"ln", {BB_NODE_LOG}},    {"sqrt", {BB_NODE_SQRT}},
    {"sin", {BB_NODE_SIN}},    {"cos", {BB_NODE_COS}},   {"tan", {BB_NODE_TAN}},
    {"sinh", {BB_NODE_SINH}},  {"cosh", {BB_NODE_COSH}}, {"tanh", {BB_NODE_TANH}},
};

typedef struct {
  const char *text;
  int at;
  GArray *tokens;
  BbFault *fault;
} Scanner;

gboolean bb_fault_set(BbFault *fault, int start, int end, char *reason) {
  if (fault && !fault->reason)
    *fault = (BbFault){start, end, reason};
  else
    g_free(reason);
  return FALSE;
}

/* The length of what the pattern matches here, or 0. Each is compiled once. */
static int length_of(const Scanner *scanner, GRegex **regex, const char *pattern) {
  if (g_once_init_enter(regex))
    g_once_init_leave(regex, g_regex_new(pattern, G_REGEX_ANCHORED | G_REGEX_CASELESS, 0, NULL));
  g_autoptr(GMatchInfo) match = NULL;
  int end = 0;
  if (g_regex_match(*regex, scanner->text + scanner->at, 0, &match))
    g_match_info_fetch_pos(match, 0, NULL, &end);
  return end;
}

static gboolean add(Scanner *scanner, int length, BbTokenKind kind, char sign, BbNode node) {
  g_array_append_vals(scanner->tokens,
                      &(BbToken){kind, scanner->at, scanner->at + length, sign, node}, 1);
  scanner->at += length;
  return TRUE;
}

static gboolean refuse(const Scanner *scanner, int length, const char *reason) {
  return bb_fault_set(scanner->fault, scanner->at, scanner->at + length, g_strdup(reason));
}

static gboolean is_sign(const Scanner *scanner, guint back, const char *signs) {
  const GArray *tokens = scanner->tokens;
  const BbToken *token =
      tokens->len >= back ? &g_array_index(tokens, BbToken, tokens->len - back) : NULL;
  return token && token->sign && strchr(signs, token->sign);
}

static gboolean scan_number(Scanner *scanner, int length) {
  g_autofree char *digits = g_strndup(scanner->text + scanner->at, length);
  const char *after = scanner->text + scanner->at + length;
  const GArray *tokens = scanner->tokens;
  const gboolean in_call =
      tokens->len >= 2 && g_array_index(tokens, BbToken, tokens->len - 2).kind == BB_TOKEN_FUNCTION;
  const gboolean may_be_pair = strspn(after + strspn(after, " "), ")]}") && !in_call &&
                               is_sign(scanner, 1 + is_sign(scanner, 1, "+-"), "([{");
  double number = 0;
  const BbNumberStatus status = bb_number_parse(digits, 0, &number);
  if (strchr(digits, ',') && (status != BB_NUMBER_OK || may_be_pair))
    return refuse(scanner, length,
                  _("The comma is ambiguous. Write decimals with a point, and a complex number as "
                    "0.3+0.5i"));
  if (status != BB_NUMBER_OK)
    return refuse(scanner, length, _("This is no number that can be computed with"));
  const gboolean imaginary = g_ascii_tolower(*after) == 'i' && !g_ascii_isalpha(after[1]);
  BbNode node = {BB_NODE_NUMBER};
  node.value[imaginary] = number;
  return add(scanner, length + imaginary, BB_TOKEN_NUMBER, 0, node);
}

static gboolean scan_name(Scanner *scanner, const char *name, int length) {
  for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++)
    if (g_str_equal(NAMES[i].name, name))
      return add(scanner, length,
                 NAMES[i].node.kind >= BB_NODE_CONJ ? BB_TOKEN_FUNCTION : BB_TOKEN_NAME, 0,
                 NAMES[i].node);
  return FALSE;
}

/* Only lone letters may run together: `asin` and `cabs` are other programs' functions, and no
 * products. */
static gboolean scan_word(Scanner *scanner, int length) {
  g_autofree char *word = g_ascii_strdown(scanner->text + scanner->at, length);
  if (scan_name(scanner, word, length))
    return TRUE;
  if (g_regex_match_simple("[zc][xyi]", word, 0, 0))
    return refuse(scanner, length,
                  _("This may be a product or a part. Write it as z*x, or as re(z) or im(z)"));
  if (strspn(word, "zcpxyabi") == (gsize)length && !strstr(word, "pi")) {
    for (int i = 0; i < length; i++)
      scan_name(scanner, (char[]){word[i], '\0'}, 1);
    return TRUE;
  }
  const char *names[G_N_ELEMENTS(NAMES) + 1] = {0};
  for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++)
    names[i] = NAMES[i].name;
  g_autofree char *list = g_strjoinv(", ", (char **)names);
  g_autofree char *reason =
      g_strdup_printf(_("This name is unknown. Give one of %s, with * between two of them"), list);
  return refuse(scanner, length, reason);
}

static gboolean scan_raised(Scanner *scanner, int length) {
  g_autofree char *plain = g_utf8_normalize(scanner->text + scanner->at, length, G_NORMALIZE_NFKC);
  const gboolean negative = !g_ascii_isdigit(*plain);
  const double number = g_ascii_strtod(negative ? g_utf8_next_char(plain) : plain, NULL);
  return number < 1e9 ? add(scanner, length, BB_TOKEN_RAISED, 0,
                            (BbNode){.value = {negative ? -number : number}})
                      : refuse(scanner, length, _("This is no number that can be computed with"));
}

static gboolean scan_sign(Scanner *scanner) {
  static const char *const SIGNS[][2] = {{"**", "^"}, {"×", "*"}, {"·", "*"},
                                         {"⋅", "*"},  {"∙", "*"}, {"∗", "*"},
                                         {"÷", "/"},  {"−", "-"}, {"–", "-"}};
  const char *here = scanner->text + scanner->at;
  const int length = (int)(g_utf8_next_char(here) - here);
  for (gsize i = 0; i < G_N_ELEMENTS(SIGNS); i++)
    if (g_str_has_prefix(here, SIGNS[i][0]))
      return add(scanner, (int)strlen(SIGNS[i][0]), BB_TOKEN_SIGN, SIGNS[i][1][0], (BbNode){0});
  if (strchr("+-*/^()[]{}", *here))
    return add(scanner, 1, BB_TOKEN_SIGN, *here, (BbNode){0});
  if (g_str_has_prefix(here, "\u0304") || g_str_has_prefix(here, "\u0305"))
    return add(scanner, length, BB_TOKEN_BAR, 0, (BbNode){0});
  if (g_str_has_prefix(here, "π") || g_str_has_prefix(here, "√"))
    return scan_name(scanner, g_str_has_prefix(here, "π") ? "pi" : "sqrt", length);
  return refuse(scanner, length,
                *here == '|'
                    ? _("Bars are ambiguous, as some programs square the modulus. Write abs(z)")
                    : _("This sign has no meaning here. Give + - * / ^ and brackets"));
}

static gboolean scan_token(Scanner *scanner) {
  static GRegex *number;
  static GRegex *raised;
  const char *here = scanner->text + scanner->at;
  if (g_unichar_isspace(g_utf8_get_char(here))) {
    scanner->at += (int)(g_utf8_next_char(here) - here);
    return TRUE;
  }
  int length = (int)strspn(here, G_CSET_a_2_z G_CSET_A_2_Z);
  if (length)
    return scan_word(scanner, length);
  length = length_of(scanner, &number, "\\.?[0-9]([0-9.]|,-?[0-9.])*(e[-+]?[0-9]+)?");
  if (length)
    return scan_number(scanner, length);
  length = length_of(scanner, &raised, "⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+");
  return length ? scan_raised(scanner, length) : scan_sign(scanner);
}

GArray *bb_tokenize(const char *text, BbFault *fault) {
  static GRegex *assignment;
  g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(BbToken));
  Scanner scanner = {text, 0, tokens, fault};
  scanner.at = length_of(&scanner, &assignment, "\\s*(z['′]?|f\\(z\\))\\s*(:?=|->|→|↦|<-|←)");
  while (text[scanner.at])
    if (!scan_token(&scanner))
      return NULL;
  add(&scanner, 0, BB_TOKEN_END, 0, (BbNode){0});
  return g_steal_pointer(&tokens);
}
