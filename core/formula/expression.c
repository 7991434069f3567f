#include "formula/expression.h"

#include "base/error.h"
#include "formula/tokens.h"
#include "text/words.h"

#include <math.h>
#include <string.h>

/* What is known of a node's value for every z and c. Each implies those before it. */
typedef enum { COMPLEX, REAL, NOT_NEGATIVE } Range;

typedef struct {
  const char *text;
  const BbToken *next;
  GArray *nodes;
  GArray *ranges; /* the Range of each node */
  BbFault *fault;
  int depth;
  gboolean ends_in_exponent; /* the last factor was a^b, with b out of brackets */
} Parser;

/* Each rule gives the number of its node, or −1. */
static int parse_sum(Parser *parser);
static int parse_factor(Parser *parser);

static int refuse(const Parser *parser, const BbToken *token, const char *reason) {
  bb_fault_set(parser->fault, token->start, token->end, g_strdup(reason));
  return -1;
}

static Range range_at(const Parser *parser, int node) {
  return g_array_index(parser->ranges, Range, node);
}

static Range range_of_power(const Parser *parser, const BbNode *power) {
  const BbNode *exponent = &g_array_index(parser->nodes, BbNode, power->right);
  if (exponent->kind == BB_NODE_NEGATE)
    exponent = &g_array_index(parser->nodes, BbNode, exponent->left);
  const Range base = range_at(parser, power->left);
  if (base == COMPLEX || range_at(parser, power->right) == COMPLEX)
    return COMPLEX;
  const double parity = exponent->kind == BB_NODE_NUMBER ? fabs(fmod(exponent->value[0], 2)) : NAN;
  return base == NOT_NEGATIVE || parity == 0 ? NOT_NEGATIVE : parity == 1 ? REAL : COMPLEX;
}

static Range range_of(const Parser *parser, const BbNode *node) {
  if (node->kind == BB_NODE_NUMBER)
    return node->value[1] != 0 ? COMPLEX : node->value[0] < 0 ? REAL : NOT_NEGATIVE;
  if (node->kind < BB_NODE_ADD)
    return node->kind == BB_NODE_X || node->kind == BB_NODE_Y ? REAL : COMPLEX;
  const Range left = range_at(parser, node->left);
  switch (node->kind) {
  case BB_NODE_ADD:
  case BB_NODE_MULTIPLY:
  case BB_NODE_DIVIDE:
    return MIN(left, range_at(parser, node->right));
  case BB_NODE_SUBTRACT:
    return MIN(MIN(left, REAL), range_at(parser, node->right));
  case BB_NODE_POWER:
    return range_of_power(parser, node);
  case BB_NODE_RE:
  case BB_NODE_IM:
    return REAL;
  case BB_NODE_ABS:
  case BB_NODE_CABS:
    return NOT_NEGATIVE;
  case BB_NODE_SQR:
  case BB_NODE_EXP:
  case BB_NODE_COSH:
    return left == COMPLEX ? COMPLEX : NOT_NEGATIVE;
  case BB_NODE_SQRT:
    return left == NOT_NEGATIVE ? NOT_NEGATIVE : COMPLEX;
  case BB_NODE_LOG:
    return left == NOT_NEGATIVE ? REAL : COMPLEX;
  default:
    return MIN(left, REAL);
  }
}

static int add(const Parser *parser, BbNode node) {
  if (node.left < 0 || node.right < 0)
    return -1;
  g_array_append_vals(parser->ranges, &(Range){range_of(parser, &node)}, 1);
  g_array_append_val(parser->nodes, node);
  return (int)parser->nodes->len - 1;
}

static gboolean is_one_of(const BbToken *token, const char *signs) {
  return token->kind == BB_TOKEN_SIGN && strchr(signs, token->sign);
}

// NOLINTBEGIN(misc-no-recursion): at most BB_MAX_NESTING deep
static int nested(Parser *parser, int (*rule)(Parser *)) {
  if (parser->depth == BB_MAX_NESTING) {
    g_autofree char *reason = g_strdup_printf(
        _("Brackets, signs and powers may be nested at most %d deep"), BB_MAX_NESTING);
    return refuse(parser, parser->next - 1, reason);
  }
  parser->depth++;
  const int node = rule(parser);
  parser->depth--;
  return node;
}

static gboolean close_bracket(Parser *parser, const BbToken *opening) {
  const char *closing = opening->sign == '(' ? ")" : opening->sign == '[' ? "]" : "}";
  if (is_one_of(parser->next, ","))
    return refuse(parser, parser->next, _("pow takes a base and an exponent, as in pow(z, 2.5)")) >=
           0;
  return is_one_of(parser->next++, closing) ||
         refuse(parser, opening, _("This bracket is not closed")) >= 0;
}

static int parse_bracket(Parser *parser) {
  const BbToken *opening = parser->next++;
  const int inner = nested(parser, parse_sum);
  return inner >= 0 && close_bracket(parser, opening) ? inner : -1;
}

static int parse_pow(Parser *parser, const BbToken *name) {
  const BbToken *opening = parser->next++;
  const int base = nested(parser, parse_sum);
  if (base < 0)
    return -1;
  if (!is_one_of(parser->next++, ","))
    return refuse(parser, name, _("pow takes a base and an exponent, as in pow(z, 2.5)"));
  const int exponent = nested(parser, parse_sum);
  return exponent >= 0 && close_bracket(parser, opening)
             ? add(parser, (BbNode){BB_NODE_POWER, base, exponent})
             : -1;
}

/* Mathematics takes the modulus, and Fractint and Ultra Fractal take each part's absolute value.
 * The argument ends with the last token that was read. */
static int refuse_abs(const Parser *parser, const BbToken *name) {
  g_autofree char *typed =
      g_strndup(parser->text + name[1].end, parser->next[-1].start - name[1].end);
  g_autofree char *argument = bb_excerpt(g_strstrip(typed));
  g_autofree char *parts = g_ascii_strcasecmp(argument, "z") == 0
                               ? g_strdup("(abs(x)+i*abs(y))")
                               : g_strdup_printf("(abs(re(%s))+i*abs(im(%s)))", argument, argument);
  g_autofree char *reason = g_strdup_printf(
      _("Programs differ on abs of a complex value. Write cabs(%s) for the "
        "modulus, or %s for the absolute value of each part, as in the Burning Ship"),
      argument, parts);
  refuse(parser, name, reason);
  if (parser->fault)
    parser->fault->complex_abs = TRUE;
  return -1;
}

static int parse_call(Parser *parser, const BbToken *name) {
  if (!is_one_of(parser->next, "([{"))
    return refuse(parser, name, _("A function takes its argument in brackets, as in sin(z)"));
  if (name->node.kind == BB_NODE_POWER)
    return parse_pow(parser, name);
  const int argument = parse_bracket(parser);
  if (argument >= 0 && name->node.kind == BB_NODE_ABS && range_at(parser, argument) == COMPLEX)
    return refuse_abs(parser, name);
  return add(parser, (BbNode){name->node.kind, argument});
}

static int parse_operand(Parser *parser) {
  const BbToken *token = parser->next;
  if (is_one_of(token, "([{"))
    return parse_bracket(parser);
  if (token->kind != BB_TOKEN_NUMBER && token->kind != BB_TOKEN_NAME &&
      token->kind != BB_TOKEN_FUNCTION)
    return refuse(parser, token, _("A number, a name or an opening bracket is missing"));
  parser->next++;
  return token->kind == BB_TOKEN_FUNCTION ? parse_call(parser, token) : add(parser, token->node);
}

static int parse_power(Parser *parser) {
  int base = parse_operand(parser);
  for (; base >= 0 && parser->next->kind == BB_TOKEN_BAR; parser->next++)
    base = add(parser, (BbNode){BB_NODE_CONJ, base});
  parser->ends_in_exponent = FALSE;
  if (base >= 0 && parser->next->kind == BB_TOKEN_RAISED)
    return add(parser, (BbNode){BB_NODE_POWER, base, add(parser, parser->next++->node)});
  if (base < 0 || !is_one_of(parser->next, "^"))
    return base;
  parser->next++;
  const int exponent = nested(parser, parse_factor);
  parser->ends_in_exponent = exponent >= 0 && !is_one_of(parser->next - 1, ")]}");
  return add(parser, (BbNode){BB_NODE_POWER, base, exponent});
}

static int parse_factor(Parser *parser) {
  if (!is_one_of(parser->next, "+-"))
    return parse_power(parser);
  const gboolean negates = parser->next++->sign == '-';
  const int factor = nested(parser, parse_factor);
  return negates ? add(parser, (BbNode){BB_NODE_NEGATE, factor}) : factor;
}

static gboolean starts_operand(const BbToken *token) {
  return token->kind == BB_TOKEN_NUMBER || token->kind == BB_TOKEN_NAME ||
         token->kind == BB_TOKEN_FUNCTION || is_one_of(token, "([{");
}

/* A product may go without its sign wherever all read it alike. */
static const char *doubt_about_product(const Parser *parser, gboolean after_division) {
  if (parser->next->kind == BB_TOKEN_NUMBER)
    return _("A number here may be a factor or a power. Put * or ^ before it");
  if (parser->ends_in_exponent)
    return _("This may or may not be a part of the exponent. Put * before it, or use brackets");
  return after_division
             ? _("This may or may not be a part of the divisor. Put * before it, or use brackets")
             : NULL;
}

static int parse_product(Parser *parser) {
  int product = parse_factor(parser);
  for (gboolean divides = FALSE;
       product >= 0 && (is_one_of(parser->next, "*/") || starts_operand(parser->next));) {
    const gboolean implied = starts_operand(parser->next);
    const char *doubt = implied ? doubt_about_product(parser, divides) : NULL;
    if (doubt)
      return refuse(parser, parser->next, doubt);
    divides = !implied && parser->next++->sign == '/';
    const int factor = parse_factor(parser);
    product = add(parser, (BbNode){divides ? BB_NODE_DIVIDE : BB_NODE_MULTIPLY, product, factor});
  }
  return product;
}

static int parse_sum(Parser *parser) {
  int sum = parse_product(parser);
  while (sum >= 0 && is_one_of(parser->next, "+-")) {
    const BbNodeKind kind = parser->next++->sign == '+' ? BB_NODE_ADD : BB_NODE_SUBTRACT;
    sum = add(parser, (BbNode){kind, sum, parse_product(parser)});
  }
  return sum;
}
// NOLINTEND(misc-no-recursion)

GArray *bb_expression_parse(const char *text, BbFault *fault) {
  g_autoptr(GArray) tokens = bb_tokenize(text, fault);
  if (!tokens)
    return NULL;
  g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(BbNode));
  g_autoptr(GArray) ranges = g_array_new(FALSE, FALSE, sizeof(Range));
  Parser parser = {text, (const BbToken *)tokens->data, nodes, ranges, fault};
  int root = parse_sum(&parser);
  if (root >= 0 && parser.next->kind != BB_TOKEN_END)
    root =
        refuse(&parser, parser.next,
               is_one_of(parser.next, ")]}") ? _("This bracket was not opened")
                                             : _("This needs brackets round what it applies to"));
  return root >= 0 ? g_steal_pointer(&nodes) : NULL;
}

gboolean bb_expression_check(const char *key, const char *text, GError **error) {
  g_auto(BbFault) fault = {0};
  g_autoptr(GArray) nodes = *text ? bb_expression_parse(text, &fault) : NULL;
  if (nodes || !*text)
    return TRUE;
  g_autofree char *shown = bb_excerpt(text);
  g_autofree char *part = g_strndup(text + fault.start, fault.end - fault.start);
  g_autofree char *shown_part = bb_excerpt(part);
  if (!*part)
    return bb_refuse(error, key, _("%s: “%s” ends too early. %s"), key, shown, fault.reason);
  return bb_refuse(error, key, _("%s: “%s” is not allowed at “%s”, character %d. %s"), key, shown,
                   shown_part, (int)g_utf8_strlen(text, fault.start) + 1, fault.reason);
}

gboolean bb_expression_uses(const char *text, BbNodeKind variable) {
  g_autoptr(GArray) nodes = text[0] ? bb_expression_parse(text, NULL) : NULL;
  for (guint i = 0; nodes && i < nodes->len; i++)
    if (g_array_index(nodes, BbNode, i).kind == variable)
      return TRUE;
  return FALSE;
}
