/* The way from a step of an orbit to its hits, for any style of drawing. docs/drawing.md defines
 * each style, and hit.h has the way on from a hit to its cell.
 *
 * For each orbit, and again for its mirror image, a device makes an Origin. A step has 2^hit_bits
 * hits, and an orbit's hits are counted through. For each step the device calls place_of_step() and
 * stroke_of(). For each hit it calls on_stroke(), runs the `plot` formula, and calls channel_of()
 * and lens_at(). For each turn of the symmetry it then calls hit_of() and blurred(). */
#pragma once

#include "kernel/hit.h"
#include "kernel/rough.h"

enum { PAST_POINTS = 4 };

/* What random numbers are needed for. */
enum { FOR_THE_WAY, FOR_THE_CHANNEL, FOR_THE_RADIUS, FOR_THE_ANGLE, USES };

/* The style's numbers, ready for the lanes. */
typedef struct {
  Row x, y, depth;
  Complex hub, middle;
  Reals perspective, aperture, value_scale, value_offset, channels, piece;
} Optics;

/* What stays the same along an orbit. */
typedef struct {
  Complex c;
  Reals x, y, depth; /* the parts that c gives */
  Words seeds[USES];
} Origin;

/* What a step draws: a polynomial in a parameter from 0 to 1. */
typedef struct {
  Complex terms[PAST_POINTS];
} Stroke;

/* What the lens does to a hit. */
typedef struct {
  Complex blur; /* how far it is moved */
  Reals scale;  /* by the perspective; not a number behind the camera */
} Lens;

INLINE Complex pair_at(Numbers numbers) {
  return (Complex){splat(numbers[0]), splat(numbers[1])};
}

INLINE Optics optics_of(BbStyle style, Numbers numbers) {
  return (Optics){row_of(numbers + BB_ROW_X, 1, splat(numbers[BB_ROW_X + 4])),
                  row_of(numbers + BB_ROW_Y, 1, splat(numbers[BB_ROW_Y + 4])),
                  row_of(numbers + BB_ROW_DEPTH, 1, splat(numbers[BB_ROW_DEPTH + 4])),
                  pair_at(numbers + BB_HUB),
                  pair_at(numbers + BB_MIDDLE),
                  splat(numbers[BB_PERSPECTIVE]),
                  splat(numbers[BB_APERTURE]),
                  splat(numbers[BB_VALUE_SCALE]),
                  splat(numbers[BB_VALUE_OFFSET]),
                  splat(style.channels),
                  reals_of(words_of(splat(1)) - ((Word)style.hit_bits << FRACTION_BITS))};
}

INLINE Words hashed(Words bits) {
  bits = (bits ^ bits >> WORD_BITS / 2) * (TOP_OF(0xbf58476d1ce4e5b9U) | 1);
  bits = (bits ^ bits >> (WORD_BITS / 2 - 3)) * (TOP_OF(0x94d049bb133111ebU) | 1);
  return bits ^ bits >> WORD_BITS / 2;
}

/* `side` is 1 for the orbit itself, and −1 for its mirror image. */
INLINE Complex on_side(Complex z, int side) {
  return (Complex){z.re, side > 0 ? z.im : -z.im};
}

INLINE int needs_chance(BbStyle style) {
  return style.draw != BB_DRAW_POINTS || style.blurs || style.color_by != BB_COLOR_BY_LENGTH;
}

INLINE Origin origin_of(BbStyle style, const Optics *optics, Complex c, Complex start, int side) {
  Words key = words_of(c.re) + (Word)side;
  const Complex own = on_side(c, side);
  Origin origin = {own,
                   project_c(&optics->x, own),
                   project_c(&optics->y, own),
                   project_c(&optics->depth, own),
                   {key, key, key, key}};
  if (!needs_chance(style))
    return origin;
  key = hashed(hashed(key ^ words_of(start.im) >> 3) ^ words_of(c.im) ^ words_of(start.re) << 5);
  UNROLLED
  for (int use = 0; use < USES; use++)
    origin.seeds[use] = key *= TOP_OF(0xd1342543de82ef95U) | 1;
  return origin;
}

/* A random number from 0 up to 1. It depends only on the sample and the count, so no order of the
 * work can change it. From a random start, each use goes round a circle in steps of its own
 * irrational length, which spreads an orbit's hits evenly (Cranley and Patterson, 1976). */
INLINE Reals chance(const Origin *origin, int use, Word count) {
  const Word stride = use == FOR_THE_WAY       ? TOP_OF(0x6a09e667f3bcc909U)
                      : use == FOR_THE_CHANNEL ? TOP_OF(0x9e3779b97f4a7c15U)
                      : use == FOR_THE_RADIUS  ? TOP_OF(0xc13fa9a902a6328fU)
                                               : TOP_OF(0x91e10da5c79e7b1dU);
  return fraction_of(origin->seeds[use] + count * stride);
}

INLINE Complex minus(Complex a, Complex b) {
  return (Complex){a.re - b.re, a.im - b.im};
}

/* `past` has an orbit's latest points, the newest first. At step 0, all are the start. */
INLINE void add_to_past(Complex *past, Complex z) {
  UNROLLED
  for (int i = PAST_POINTS - 1; i > 0; i--)
    past[i] = past[i - 1];
  past[0] = z;
}

/* A value's place between the first channel and the last. */
INLINE Reals place_of(const Optics *optics, Reals value) {
  const Reals place = mul_add(value, optics->value_scale, optics->value_offset);
  return at_most(choose((Mask)(place > 0), place, splat(0)), optics->channels - 1);
}

/* The same for a step, under any `color-by` but the depth, which is each point's own. */
INLINE Reals place_of_step(BbStyle style, const Optics *optics, Complex c, const Complex *z,
                           int step) {
  const Complex move = minus(z[0], z[1]);
  if (style.color_by == BB_COLOR_BY_TURN)
    return place_of(optics, rough_half_turns(times(move, on_side(minus(z[1], z[2]), -1))));
  if (style.color_by == BB_COLOR_BY_SPEED)
    return place_of(optics, 1 - rough_inverse(1 + rough_root(norm(move))));
  if (style.color_by == BB_COLOR_BY_STEP)
    return place_of(optics, rough_logarithm(splat(step)));
  if (!bb_goes_round(style.color_by))
    return splat(0);
  const Complex arrow = style.color_by == BB_COLOR_BY_ORIGIN ? c : move;
  const Reals place = magnitude(rough_half_turns(arrow)) * 0.5F * optics->channels;
  return choose((Mask)(arrow.im < 0), optics->channels - place, place);
}

/* The square's and the cube's factors in the Catmull-Rom spline (1974) from b to c. */
INLINE Reals spline_square(Reals a, Reals b, Reals c, Reals d) {
  return mul_add(splat(-0.5F), d - b, mul_add(splat(2), c - b, a - b));
}

INLINE Reals spline_cube(Reals a, Reals b, Reals c, Reals d) {
  return mul_add(splat(1.5F), b - c, (d - a) * 0.5F);
}

/* `z` is the orbit's past. */
INLINE Stroke stroke_of(int draw, const Complex *z) {
  if (draw != BB_DRAW_CURVES)
    return (Stroke){{z[draw == BB_DRAW_LINES], minus(z[0], z[1])}};
  return (Stroke){{z[2],
                   {(z[1].re - z[3].re) * 0.5F, (z[1].im - z[3].im) * 0.5F},
                   {spline_square(z[3].re, z[2].re, z[1].re, z[0].re),
                    spline_square(z[3].im, z[2].im, z[1].im, z[0].im)},
                   {spline_cube(z[3].re, z[2].re, z[1].re, z[0].re),
                    spline_cube(z[3].im, z[2].im, z[1].im, z[0].im)}}};
}

INLINE Complex scaled_plus(Complex a, Reals factor, Complex b) {
  return (Complex){mul_add(a.re, factor, b.re), mul_add(a.im, factor, b.im)};
}

/* Where hit number `index` of the step lies. Each has an equal piece of the stroke. */
INLINE Complex on_stroke(int draw, const Optics *optics, const Origin *origin, const Stroke *stroke,
                         int step, Reals index) {
  const Complex *terms = stroke->terms;
  if (draw == BB_DRAW_POINTS)
    return terms[0];
  const Reals u = (chance(origin, FOR_THE_WAY, (Word)step) + index) * optics->piece;
  if (draw == BB_DRAW_LINES)
    return scaled_plus(terms[1], u, terms[0]);
  return scaled_plus(scaled_plus(scaled_plus(terms[3], u, terms[2]), u, terms[1]), u, terms[0]);
}

/* From here on, `z` is what on_stroke() and then `plot` gave. */
INLINE Reals depth_of(const Optics *optics, const Origin *origin, Complex z) {
  return project(&optics->depth, z, origin->depth);
}

/* Of the two channels round its place, a hit goes to each as often as it is near. The result is to
 * be truncated. */
INLINE Reals channel_of(BbStyle style, const Optics *optics, const Origin *origin, Reals place,
                        Complex z, Word count) {
  if (style.color_by == BB_COLOR_BY_DEPTH)
    place = place_of(optics, depth_of(optics, origin, z));
  const Reals channel = place + chance(origin, FOR_THE_CHANNEL, count);
  return bb_goes_round(style.color_by)
             ? choose((Mask)(channel < optics->channels), channel, splat(0))
             : at_most(channel, optics->channels - 1);
}

INLINE Lens lens_at(int blurs, const Optics *optics, const Origin *origin, Complex z, Word count) {
  const Reals depth = depth_of(optics, origin, z);
  const Reals distance = mul_add(depth, optics->perspective, splat(1));
  Lens lens = {{splat(0), splat(0)},
               choose((Mask)(distance > 0.05F), rough_inverse(distance), splat(NAN))};
  if (blurs) {
    const Complex way = rough_circle(chance(origin, FOR_THE_ANGLE, count));
    const Reals radius =
        depth * optics->aperture * rough_root(chance(origin, FOR_THE_RADIUS, count));
    lens.blur = (Complex){radius * way.re, radius * way.im};
  }
  return lens;
}

/* `turn` is pair_at() one of BB_SYMMETRY_TURNS. It and `lens` are read only if the style has them.
 */
INLINE Hit hit_of(BbStyle style, const Optics *optics, const Origin *origin, Complex z,
                  const Lens *lens, Complex turn) {
  Complex at = {project(&optics->x, z, origin->x), project(&optics->y, z, origin->y)};
  if (style.turns > 1)
    at = times_plus(at, turn, optics->hub);
  at = style.has_lens ? scaled_plus(at, lens->scale, optics->middle) : plus(at, optics->middle);
  return (Hit){at.re, at.im};
}

/* A blurred hit is drawn BB_BLUR_COPIES times, a quarter turn apart, which costs little more. */
INLINE Hit blurred(Hit hit, const Lens *lens, int copy) {
  const Complex blur = copy & 1 ? (Complex){-lens->blur.im, lens->blur.re} : lens->blur;
  return copy & 2 ? (Hit){hit.x - blur.re, hit.y - blur.im}
                  : (Hit){hit.x + blur.re, hit.y + blur.im};
}

/* Where the colours go round, a hit that cell_at() folds over takes its mirror image's channel. */
INLINE Ints folded_channel(const Grid *grid, int mirror, Ints x, Ints y, Ints channel,
                           int channels) {
  const Ints along = mirror == BB_MIRROR_FOLD_X ? x : y;
  const Ints far = (Ints)((Unsigneds)grid->fold - 2 * (Unsigneds)along) >> 31;
  const Ints opposite = (channels - channel) & -channel >> 31;
  return channel ^ ((channel ^ opposite) & far);
}
