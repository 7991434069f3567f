#include "formula/tokens.h"

#include "base/error.h"
#include "text/words.h"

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
    {"cabs", {BB_NODE_CABS}},  {"sqr", {BB_NODE_SQR}},   {"pow", {BB_NODE_POWER}},
    {"real", {BB_NODE_RE}},    {"imag", {BB_NODE_IM}},   {"pixel", {BB_NODE_C}},
};

/* The step of an orbit as it is written after z: n, n+1, n−1 and so on, in any of their spellings.
 */
#define STEP "\\s*[nk](?:\\s*[-+−]\\s*[0-9])?\\s*"
#define SUBSCRIPT                                                                                  \
  "(?:_?(?:\\{" STEP "\\}|\\(" STEP "\\)|\\[" STEP "\\])|[ₙₖ](?:[₊₋][₀-₉])?|_[nk]\\b)"

enum { NO_STEP = G_MININT };

typedef struct {
  const char *text;
  int at;
  int next_step; /* of the z before the equals sign, counted from n; or NO_STEP */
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

/* Whether the innermost open bracket is that of pow(), where a comma ends the base. */
static gboolean is_in_pow(const Scanner *scanner) {
  const GArray *tokens = scanner->tokens;
  for (guint back = 1, closed = 0; back < tokens->len; back++) {
    closed += is_sign(scanner, back, ")]}");
    if (is_sign(scanner, back, "([{") && closed-- == 0)
      return g_array_index(tokens, BbToken, tokens->len - back - 1).node.kind == BB_NODE_POWER;
  }
  return FALSE;
}

static gboolean scan_number(Scanner *scanner, int length) {
  if (is_in_pow(scanner))
    length = MIN(length, (int)strcspn(scanner->text + scanner->at, ","));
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
                 NAMES[i].node.kind >= BB_NODE_POWER ? BB_TOKEN_FUNCTION : BB_TOKEN_NAME, 0,
                 NAMES[i].node);
  return FALSE;
}

/* Only lone letters may run together: `asin` is another program's function, and no product. */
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

/* How many steps after n a text with a subscript names; NO_STEP if it has none. */
static int step_in(const char *text, int length) {
  g_autofree char *plain = g_utf8_normalize(text, length, G_NORMALIZE_NFKC);
  const char *digit = strpbrk(plain, G_CSET_DIGITS);
  if (!digit)
    return strpbrk(plain, "nkNK") ? 0 : NO_STEP;
  return (strchr(plain, '+') ? 1 : -1) * (*digit - '0');
}

/* Without a step before the equals sign, only z_n is plainly the present z. */
static gboolean scan_subscripted(Scanner *scanner, int length) {
  const int step = step_in(scanner->text + scanner->at, length);
  const int back = scanner->next_step == NO_STEP ? step == 0 : scanner->next_step - step;
  if (back == 1 || back == 2)
    return scan_name(scanner, back == 1 ? "z" : "p", length);
  return refuse(scanner, length,
                _("A formula can use the last two points, and must say which is the next, as in "
                  "z_{n+1} = z_n^2 + c + a*z_{n-1}"));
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
  if (strchr("+-*/^()[]{}", *here) || (*here == ',' && is_in_pow(scanner)))
    return add(scanner, 1, BB_TOKEN_SIGN, *here, (BbNode){0});
  if (g_str_has_prefix(here, "\u0304") || g_str_has_prefix(here, "\u0305"))
    return add(scanner, length, BB_TOKEN_BAR, 0, (BbNode){0});
  if (g_str_has_prefix(here, "π") || g_str_has_prefix(here, "√"))
    return scan_name(scanner, g_str_has_prefix(here, "π") ? "pi" : "sqrt", length);
  return refuse(scanner, length,
                *here == '|'
                    ? _("Bars are ambiguous, as some programs square the modulus. Write cabs(z) "
                        "for the modulus, or cabs(z)^2 for its square")
                    : _("This sign has no meaning here. Give + - * / ^ and brackets"));
}

static gboolean scan_token(Scanner *scanner) {
  static GRegex *number;
  static GRegex *raised;
  static GRegex *subscripted;
  static GRegex *predefined;
  const char *here = scanner->text + scanner->at;
  if (g_unichar_isspace(g_utf8_get_char(here))) {
    scanner->at += (int)(g_utf8_next_char(here) - here);
    return TRUE;
  }
  int length = length_of(scanner, &subscripted, "z" SUBSCRIPT);
  if (length)
    return scan_subscripted(scanner, length);
  length = length_of(scanner, &predefined, "#(pixel|pi|z|e)\\b"); /* of Ultra Fractal */
  g_autofree char *name = length ? g_ascii_strdown(here + 1, length - 1) : NULL;
  if (length)
    return scan_name(scanner, name, length);
  length = (int)strspn(here, G_CSET_a_2_z G_CSET_A_2_Z);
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
  static GRegex *mapping;
  static GRegex *ending;
  g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(BbToken));
  Scanner scanner = {text, 0, NO_STEP, tokens, fault};
  scanner.at =
      length_of(&scanner, &assignment,
                "\\s*(#?z(['′]|_[nk]\\+[0-9]|" SUBSCRIPT ")?|f\\(z\\))\\s*(:?=|->|→|↦|<-|←)");
  /* Before an arrow to the right stands the present z, and not the next. */
  if (!length_of(&(Scanner){text}, &mapping, "[^=]*(->|→|↦)"))
    scanner.next_step = step_in(text, scanner.at);
  while (!length_of(&scanner, &ending, ";\\s*\\z") && text[scanner.at])
    if (!scan_token(&scanner))
      return NULL;
  add(&scanner, 0, BB_TOKEN_END, 0, (BbNode){0});
  return g_steal_pointer(&tokens);
}
