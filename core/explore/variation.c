#include "explore/variation.h"

#include "color/hsv.h"
#include "explore/fit.h"
#include "formula/expression.h"
#include "formula/tokens.h"
#include "histogram/cascade.h"
#include "orbit/paint.h"
#include "orbit/view.h"
#include "settings/check.h"
#include "settings/formula.h"
#include "settings/schemes.h"
#include "text/words.h"

#include <math.h>

typedef struct {
  GRand *rand;
  double strength;
} Dice;

static gboolean happens(const Dice *dice, double chance) {
  return g_rand_double(dice->rand) < chance;
}

/* Up to `most` either way at full strength, and never so little that it would not show. */
static double step(const Dice *dice, double most) {
  const double size = most * dice->strength * g_rand_double_range(dice->rand, 0.25, 1);
  return g_rand_boolean(dice->rand) ? size : -size;
}

static BbRgba turn_hue(BbRgba color, gconstpointer turn) {
  float hsv[3];
  bb_rgb_to_hsv(color.v, hsv);
  hsv[0] += *(const float *)turn;
  bb_hsv_to_rgb(hsv, color.v);
  return color;
}

static guint32 turned(guint32 rgb, float turn) {
  return bb_rgba_to_rgb(turn_hue(bb_rgba_from_rgb(rgb), &turn));
}

static gboolean is_gray(const BbValues *values) {
  float most = 0;
  for (int k = 0; k < bb_channels(values); k++) {
    float hsv[3];
    bb_rgb_to_hsv(bb_rgba_from_rgb(bb_channel_tint(values, k)).v, hsv);
    most = MAX(most, hsv[1]);
  }
  return most < 0.25F;
}

/* Light stays light, and a background that is no colour stays too. */
static void take_scheme(BbValues *values, const Dice *dice) {
  BbValues other = *values;
  int scheme = 0;
  do {
    scheme = g_rand_int_range(dice->rand, 1, BB_SCHEMES);
    bb_scheme_set_ground(&other, scheme);
  } while (other.blend != values->blend);
  bb_scheme_color_channels(values, scheme);
  if (values->background == BB_BACKGROUND_BLACK || values->background == BB_BACKGROUND_COLOR)
    bb_scheme_set_ground(values, scheme);
}

static void scale_each(const BbValues *values, BbList *list, const Dice *dice, double most,
                       double low, double high) {
  const BbList before = *list;
  list->n = bb_channels(values);
  for (int k = 0; k < list->n; k++) {
    const double old = bb_at(&before, k);
    const double scaled = bb_round_to_digits(old * exp(step(dice, most)), 0, 3);
    list->v[k] = CLAMP(scaled, MIN(low, old), MAX(high, old));
  }
}

/* Both ends move by a part of the range, so they keep their order. */
static void vary_color_range(BbValues *values, const Dice *dice) {
  double *ends = values->color_range.v;
  const double width = ends[1] - ends[0];
  for (int i = 0; i < 2 && fabs(width) > 0.05 && fabs(ends[i]) < 100; i++)
    ends[i] = bb_round_to(ends[i] + width * step(dice, 0.3), 0.01);
}

static void vary_color(BbValues *values, const Dice *dice) {
  if (happens(dice, is_gray(values) ? 0.8 : 0.7 * dice->strength))
    take_scheme(values, dice);
  const float shared = (float)step(dice, 0.12);
  BbList colors = {bb_channels(values), {0}};
  for (int k = 0; k < colors.n; k++) {
    const float turn = shared + (float)step(dice, 0.15);
    colors.v[k] = turned(bb_channel_color(values, k), turn);
    if (values->gradients[k])
      values->gradients[k] = bb_gradient_map(values->gradients[k], turn_hue, &turn);
  }
  values->colors = colors;
  if (values->blend == BB_BLEND_LIGHT)
    values->background_color = turned(values->background_color, shared);
  scale_each(values, &values->exposure, dice, 0.35, 0.3, 2.5);
  scale_each(values, &values->gamma, dice, 0.3, 0.9, 4.5);
}

static void vary_ranges(BbValues *values, const Dice *dice) {
  if (bb_picks_channels(values))
    vary_color_range(values, dice);
  const BbValues before = *values;
  values->min_iterations.n = bb_channels(values);
  /* Channels that are picked stay alike. */
  const int varied = bb_picks_channels(values) ? 1 : bb_channels(values);
  for (int k = 0; k < varied; k++) {
    const double old = before.max_iterations.v[k];
    const double limit = round(bb_round_to_digits(old * exp(step(dice, 2.5)), 0, 2));
    values->max_iterations.v[k] = CLAMP(limit, MIN(old, 8), MAX(old, 1e5));
    double part = bb_at(&before.min_iterations, k) / old;
    part = part == 0 && happens(dice, dice->strength) ? 0.1 : part;
    part = fmin(part * exp(step(dice, 2.5)), fmax(part, 0.6));
    values->min_iterations.v[k] =
        floor(bb_round_to_digits(part * values->max_iterations.v[k], 0, 2));
  }
  for (int k = varied; k < bb_channels(values); k++) {
    values->max_iterations.v[k] = values->max_iterations.v[0];
    values->min_iterations.v[k] = values->min_iterations.v[0];
  }
}

static void frame_figure(BbValues *values) {
  BbPlace place;
  if (bb_fit_view(values, &place))
    bb_go_to(values, place);
}

/* All of a figure is turned in four dimensions, or looked at more closely. */
static void vary_view(BbValues *values, const Dice *dice) {
  if (values->span > 1 && values->symmetry > 1 && happens(dice, 0.6)) {
    values->symmetry = CLAMP(round(values->symmetry * exp(step(dice, 0.7))), 2, BB_MAX_SYMMETRY);
    for (int i = 0; i < 2; i++)
      values->symmetry_center[i] = bb_round_to(values->symmetry_center[i] + step(dice, 0.6), 0.01);
    frame_figure(values);
    return;
  }
  if (values->span > 1 && happens(dice, 0.6)) {
    for (int n = 0; n < 2; n++) {
      double *turn = &values->turn[g_rand_int_range(dice->rand, 1, BB_TURNS - 1)];
      *turn = remainder(round(*turn + step(dice, 80)), 360) + 0.0;
    }
    frame_figure(values);
    return;
  }
  const double closer = values->span > 1 ? -fabs(step(dice, 2.5)) : step(dice, 1.5);
  BbPlace place = {.span = MAX(values->span * exp(closer), 2 * bb_least_span(values))};
  const double side = MIN(values->size[0], values->size[1]);
  const double x = values->size[0] / 2.0 + side * step(dice, 0.4);
  bb_view_to_plane(values, x, values->size[1] / 2.0 + side * step(dice, 0.4), place.center);
  bb_go_to(values, bb_place_rounded(place));
  if (happens(dice, 0.5))
    values->rotation = remainder(round(values->rotation + step(dice, 90)), 360) + 0.0;
}

static void vary_polynomial(BbValues *values, const Dice *dice) {
  enum { HIGHEST_NEW_DEGREE = 5 };
  BbList *list = &values->coefficients;
  /* All quadratics draw the same figure, moved and scaled. */
  const gboolean quadratic = list->n <= 2;
  while (list->n < 3 || (list->n < HIGHEST_NEW_DEGREE && happens(dice, 0.5 * dice->strength)))
    list->v[list->n++] = 0;
  for (int k = 0; k < list->n; k++) {
    const double changed = bb_round_to(list->v[k] + step(dice, 0.9), 0.01);
    list->v[k] = CLAMP(changed, -1000, 1000) + 0.0;
  }
  /* A slight leading term would only scatter preimages of the figure far away. */
  double *leading = &list->v[list->n - 1];
  *leading =
      copysign(MAX(fabs(*leading), bb_round_to(fabs(leading[-1]) / 2 + 0.1, 0.01)), *leading);
  values->conjugate ^= happens(dice, quadratic ? 0.5 : 0.4 * dice->strength);
}

/* The text with each factor moved, and perhaps with one z in another guise. Exponents stay, and so
 * does the sign of a number. */
static GString *mutated(const char *text, const Dice *dice, gboolean reshapes) {
  static const char *const GUISES[] = {"conj(z)", "(abs(x) + i*y)", "(x + i*abs(y))", "sin(z)"};
  g_autoptr(GArray) tokens = bb_tokenize(text, NULL);
  const BbToken *all = (const BbToken *)tokens->data;
  int chosen = -1;
  for (int i = 0, count = 0; reshapes && i < (int)tokens->len; i++)
    if (all[i].kind == BB_TOKEN_NAME && all[i].node.kind == BB_NODE_Z &&
        happens(dice, 1.0 / ++count))
      chosen = i;
  GString *out = g_string_new_len(text, all->start);
  for (int i = 0; i < (int)tokens->len; i++) {
    const BbToken *token = &all[i];
    if (i)
      g_string_append_len(out, text + token[-1].end, token->start - token[-1].end);
    if (token->kind == BB_TOKEN_NUMBER &&
        (!i || (token[-1].sign != '^' && token[-1].sign != ','))) {
      bb_number_append(
          out,
          fabs(bb_round_to(token->node.value[0] + token->node.value[1] + step(dice, 0.5), 0.01)));
      g_string_append(out, g_ascii_tolower(text[token->end - 1]) == 'i' ? "i" : "");
    } else if (i == chosen) {
      g_string_append(out, GUISES[g_rand_int_range(dice->rand, 0, G_N_ELEMENTS(GUISES))]);
    } else {
      g_string_append_len(out, text + token->start, token->end - token->start);
    }
  }
  return out;
}

/* A formula with no number to move gets a term that has one. */
static void vary_typed(BbValues *values, const Dice *dice) {
  static const char *const TERMS[] = {"z", "conj(z)", "p", "conj(z)^2", "z^3"};
  g_autofree char *before = bb_formula_text(values);
  const gboolean uses[2] = {bb_formula_uses(values, BB_NODE_A), bb_formula_uses(values, BB_NODE_B)};
  g_autoptr(GString) text = mutated(before, dice, happens(dice, 0.6 * dice->strength));
  const int spare = uses[0];
  const gboolean grows = !uses[spare] && ((!uses[0] && g_str_equal(text->str, before)) ||
                                          happens(dice, 0.4 * dice->strength));
  if (grows) {
    g_string_append_printf(text, " + %c*%s", "ab"[spare],
                           TERMS[g_rand_int_range(dice->rand, 0, G_N_ELEMENTS(TERMS))]);
    values->parameters[spare] = (BbParameter){0};
  }
  if (text->len >= BB_MAX_TEXT || !bb_expression_check("formula", text->str, NULL))
    return;
  for (int i = 0; i < 4; i++) {
    double *part = &values->parameters[i / 2].value[i % 2];
    if (uses[i / 2] || (grows && i / 2 == spare))
      *part = bb_round_to(*part + step(dice, uses[i / 2] ? 0.5 : 0.9), 0.01) + 0.0;
  }
  values->conjugate &= values->formula[0] != '\0';
  values->coefficients = (BbList){2, {0, 1}};
  g_strlcpy(values->formula, text->str, sizeof values->formula);
}

static void vary_formula(BbValues *values, const Dice *dice) {
  if (values->formula[0] || happens(dice, 0.5))
    vary_typed(values, dice);
  else
    vary_polynomial(values, dice);
  bb_fit_extent(values);
  frame_figure(values);
}

BbValues bb_variation_of(const BbValues *values, BbVariation variation) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(variation.seed);
  const Dice dice = {rand, variation.strength};
  BbValues varied = *values;
  if (variation.varies & BB_VARY_RANGES)
    vary_ranges(&varied, &dice);
  if (variation.varies & BB_VARY_COLOR)
    vary_color(&varied, &dice);
  if (variation.varies & BB_VARY_FORMULA)
    vary_formula(&varied, &dice);
  if (variation.varies & BB_VARY_VIEW)
    vary_view(&varied, &dice);
  bb_source_follow_view(&varied, values);
  return varied;
}
