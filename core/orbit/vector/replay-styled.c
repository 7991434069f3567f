/* The replay for a styled view, in which each step goes through kernel/style.h.
 *
 * The way to a hit is a long chain of arithmetic, of which a processor can overlap little. So it is
 * cut into short loops, each of which runs over a block of rows. A row has one hit of each of the
 * bundle's orbits. */
#include "orbit/vector/bundle.h"

/* It builds on the lanes. */
#include "kernel/style.h"

enum { ROW_BITS = 5, ROWS = 1 << ROW_BITS, EARLIER = PAST_POINTS - 1 };

/* With fewer hits than this, there is room for another row. */
enum { FULL = BB_HITS - BB_BLUR_COPIES * INT_LANES };

typedef Complex Points[VECTORS];

typedef struct {
  Optics optics;
  Grid grid;
  Bundle bundle;
  Origin origins[2][VECTORS]; /* of the orbits, and of their mirror images */
  Points orbit[EARLIER + ROWS];
  Reals places[ROWS][VECTORS]; /* for each step */
  Points z[ROWS];
  Lens lenses[ROWS][VECTORS];
  Ints channels[ROWS]
               [PARTS]; /* 0 unless the view picks them, and −1 for a lane that is not drawn */
  const BbView *view;
  BbHits *hits;
  const BbHalt *halt;
  gboolean halted;
} Canvas;

/* Some whole steps, or a part of one step's hits. */
typedef struct {
  const Origin *origins;
  Points *orbit, *z; /* the points from the first step on, and the rows' */
  int step, steps;
  int index; /* of the first row among its step's hits */
  int bits;  /* each step has 2^bits rows */
} Block;

#define STAGE __attribute__((noinline)) static

INLINE void past_at(const Block *block, int step, int v, Complex past[PAST_POINTS]) {
  UNROLLED
  for (int i = 0; i < PAST_POINTS; i++)
    past[i] = block->orbit[step - i][v];
}

INLINE void find_places_by(int color_by, Canvas *canvas, const Block *block) {
  for (int v = 0; v < VECTORS; v++)
    for (int s = 0; s < block->steps; s++) {
      Complex past[PAST_POINTS];
      past_at(block, s, v, past);
      canvas->places[s][v] = place_of_step((BbStyle){.color_by = color_by}, &canvas->optics,
                                           block->origins[v].c, past, block->step + s);
    }
}

STAGE void find_places(Canvas *restrict canvas, Block block) {
  const int color_by = canvas->view->style.color_by;
  if (color_by == BB_COLOR_BY_TURN)
    find_places_by(BB_COLOR_BY_TURN, canvas, &block);
  else if (color_by == BB_COLOR_BY_DIRECTION)
    find_places_by(BB_COLOR_BY_DIRECTION, canvas, &block);
  else if (color_by == BB_COLOR_BY_SPEED)
    find_places_by(BB_COLOR_BY_SPEED, canvas, &block);
  else if (color_by == BB_COLOR_BY_STEP)
    find_places_by(BB_COLOR_BY_STEP, canvas, &block);
  else if (color_by == BB_COLOR_BY_ORIGIN)
    find_places_by(BB_COLOR_BY_ORIGIN, canvas, &block);
}

INLINE void follow_strokes_as(int draw, Canvas *canvas, const Block *block) {
  const Optics optics = canvas->optics;
  for (int v = 0; v < VECTORS; v++) {
    const Origin origin = block->origins[v];
    for (int s = 0; s < block->steps; s++) {
      Complex past[PAST_POINTS];
      past_at(block, s, v, past);
      const Stroke stroke = stroke_of(draw, past);
      Reals index = splat(block->index);
      for (int row = s << block->bits; row < (s + 1) << block->bits; row++, index += 1) {
        const Complex z = on_stroke(draw, &optics, &origin, &stroke, block->step + s, index);
        canvas->z[row][v].re = z.re;
        canvas->z[row][v].im = z.im;
      }
    }
  }
}

STAGE void follow_strokes(Canvas *restrict canvas, Block block) {
  const int draw = canvas->view->style.draw;
  if (draw == BB_DRAW_POINTS)
    follow_strokes_as(BB_DRAW_POINTS, canvas, &block);
  else if (draw == BB_DRAW_LINES)
    follow_strokes_as(BB_DRAW_LINES, canvas, &block);
  else
    follow_strokes_as(BB_DRAW_CURVES, canvas, &block);
}

STAGE void run_plot(Canvas *restrict canvas, Block block) {
  Complex slots[BB_SLOTS * VECTORS];
  for (int v = 0; v < VECTORS; v++)
    slots[BB_SLOT_C * VECTORS + v] = block.origins[v].c;
  for (int row = 0; row < block.steps << block.bits; row++)
    interpret(canvas->view->plot, canvas->z[row], slots, VECTORS);
}

INLINE Word first_count(const Canvas *canvas, const Block *block) {
  return ((Word)block->step << canvas->view->style.hit_bits) + (Word)block->index;
}

INLINE void find_channels_by(int color_by, Canvas *canvas, const Block *block) {
  const Optics optics = canvas->optics;
  const Word count = first_count(canvas, block);
  for (int p = 0; p < PARTS; p++) {
    Ints before = splat_int(block->step - 1);
    for (int s = 0; s < block->steps; s++, before += 1) {
      const Ints hidden = (canvas->bundle.lead[p] > before) | ~(canvas->bundle.end[p] > before);
      for (int row = s << block->bits; row < (s + 1) << block->bits; row++) {
        Reals channels[REALS_PER_INTS] = {0};
        for (int i = 0; color_by != BB_COLOR_BY_LENGTH && i < REALS_PER_INTS; i++) {
          const int v = p * REALS_PER_INTS + i;
          channels[i] = channel_of((BbStyle){.color_by = color_by}, &optics, &block->origins[v],
                                   canvas->places[s][v], block->z[row][v], count + row);
        }
        canvas->channels[row][p] =
            color_by == BB_COLOR_BY_LENGTH ? hidden : truncated(channels) | hidden;
      }
    }
  }
}

STAGE void find_channels(Canvas *restrict canvas, Block block) {
  const BbStyle style = canvas->view->style;
  if (style.color_by == BB_COLOR_BY_LENGTH)
    find_channels_by(BB_COLOR_BY_LENGTH, canvas, &block);
  else if (style.color_by == BB_COLOR_BY_DEPTH)
    find_channels_by(BB_COLOR_BY_DEPTH, canvas, &block);
  else if (bb_goes_round(style.color_by))
    find_channels_by(BB_COLOR_BY_ORIGIN, canvas, &block);
  else
    find_channels_by(BB_COLOR_BY_TURN, canvas, &block);
  for (int k = 0; style.color_by != BB_COLOR_BY_LENGTH && k < style.channels; k++)
    for (int row = 0; !(canvas->hits->channels >> k & 1) && row < block.steps << block.bits; row++)
      for (int p = 0; p < PARTS; p++)
        canvas->channels[row][p] |= canvas->channels[row][p] == k;
}

INLINE void find_lenses_with(gboolean blurs, Canvas *canvas, const Block *block) {
  const Optics optics = canvas->optics;
  const Word count = first_count(canvas, block);
  for (int v = 0; v < VECTORS; v++) {
    const Origin origin = block->origins[v];
    for (int row = 0; row < block->steps << block->bits; row++) {
      const Lens lens = lens_at(blurs, &optics, &origin, block->z[row][v], count + row);
      canvas->lenses[row][v].blur.re = lens.blur.re;
      canvas->lenses[row][v].blur.im = lens.blur.im;
      canvas->lenses[row][v].scale = lens.scale;
    }
  }
}

STAGE void find_lenses(Canvas *restrict canvas, Block block) {
  if (canvas->view->style.blurs)
    find_lenses_with(TRUE, canvas, &block);
  else
    find_lenses_with(FALSE, canvas, &block);
}

static void flush(Canvas *canvas) {
  canvas->hits->large |= canvas->bundle.large;
  canvas->hits->flush(canvas->hits);
  canvas->halted = bb_halted(canvas->halt);
}

/* What list_rows() keeps in registers. */
typedef struct {
  Grid grid;
  Ints tag;
  int mirror, channels;
  gboolean swaps; /* see folded_channel() */
} Listing;

INLINE gsize list_copy(BbStyle style, const Listing *listing, const Hit *sharp, const Lens *lenses,
                       int copy, Ints channel, BbHits *hits, gsize count) {
  Reals across[REALS_PER_INTS];
  Reals down[REALS_PER_INTS];
  UNROLLED
  for (int i = 0; i < REALS_PER_INTS; i++) {
    const Hit hit = style.blurs ? blurred(sharp[i], &lenses[i], copy) : sharp[i];
    across[i] = hit.x;
    down[i] = hit.y;
  }
  const Ints x = truncated(across);
  const Ints y = truncated(down);
  const Packing packing = packing_of((channel >= 0) & is_inside(&listing->grid, x, y));
  if (listing->swaps)
    channel = folded_channel(&listing->grid, listing->mirror, x, y, channel, listing->channels);
  const Unsigneds cell = cell_at(&listing->grid, listing->mirror, x, y);
  pack(packing, (Ints)(cell * (unsigned)listing->channels + (Unsigneds)channel),
       hits->cell + count);
  pack(packing, listing->tag, hits->tag + count);
  return count + packed_count(packing);
}

/* Lists the hits of one part of the bundle, from `row` until the block ends or the hits are full.
 * Gives the next row. */
INLINE int list_rows(BbStyle style, const Canvas *canvas, const Block *block, int part,
                     Complex turn, int row) {
  const BbView *view = canvas->view;
  const Optics optics = canvas->optics;
  const Listing listing = {canvas->grid, canvas->bundle.tag[part], (int)view->mirror,
                           bb_view_picks_channels(view) ? view->style.channels : 1,
                           bb_view_swaps_channels(view)};
  const int copies = style.blurs ? BB_BLUR_COPIES : 1;
  const int first = part * REALS_PER_INTS;
  BbHits *hits = canvas->hits;
  gsize count = hits->count;
  for (const int rows = block->steps << block->bits; row < rows && count < FULL; row++) {
    const Lens *lenses = &canvas->lenses[row][first];
    const Ints channel = canvas->channels[row][part];
    Hit sharp[REALS_PER_INTS];
    UNROLLED
    for (int i = 0; i < REALS_PER_INTS; i++)
      sharp[i] = hit_of(style, &optics, &block->origins[first + i], block->z[row][first + i],
                        &lenses[i], turn);
    UNROLLED
    for (int copy = 0; copy < copies; copy++)
      count = list_copy(style, &listing, sharp, lenses, copy, channel, hits, count);
  }
  hits->count = (int)count;
  return row;
}

INLINE void list_hits_in(BbStyle style, Canvas *canvas, const Block *block) {
  for (int turn = 0; turn < canvas->view->style.turns; turn++)
    for (int part = 0; part < PARTS; part++)
      for (int row = 0; row < block->steps << block->bits;) {
        row = list_rows(style, canvas, block, part, pair_at(bb_view_turn(canvas->view, turn)), row);
        if (canvas->hits->count >= FULL)
          flush(canvas);
      }
}

STAGE void list_hits(Canvas *canvas, Block block) {
  const BbStyle style = canvas->view->style;
  if (style.blurs)
    list_hits_in((BbStyle){.turns = style.turns, .has_lens = TRUE, .blurs = TRUE}, canvas, &block);
  else if (style.turns > 1 || style.has_lens)
    list_hits_in((BbStyle){.turns = style.turns, .has_lens = style.has_lens}, canvas, &block);
  else
    list_hits_in((BbStyle){0}, canvas, &block);
}

static void draw_side(Canvas *canvas, int side, int step, int steps) {
  const BbStyle style = canvas->view->style;
  const gboolean moves = style.draw != BB_DRAW_POINTS || style.hit_bits || style.plots;
  Points *orbit = canvas->orbit + EARLIER;
  Block block = {canvas->origins[side],        orbit, moves ? canvas->z : orbit, step, steps, 0,
                 MIN(style.hit_bits, ROW_BITS)};
  find_places(canvas, block);
  for (; block.index < 1 << style.hit_bits; block.index += ROWS) {
    if (moves)
      follow_strokes(canvas, block);
    if (style.plots)
      run_plot(canvas, block);
    find_channels(canvas, block);
    if (style.has_lens)
      find_lenses(canvas, block);
    list_hits(canvas, block);
  }
}

static void mirror_orbit(Canvas *canvas, int steps) {
  for (int s = 0; s < EARLIER + steps; s++)
    for (int v = 0; v < VECTORS; v++)
      canvas->orbit[s][v].im = -canvas->orbit[s][v].im;
}

INLINE void take_steps_of(const BbFormula *formula, Kind kind, Canvas *canvas, Complex *slots,
                          int steps) {
  Points z;
  copy(z, canvas->orbit[EARLIER - 1], VECTORS);
  for (int s = 0; s < steps; s++) {
    step(formula, kind, z, canvas->bundle.c, slots, VECTORS);
    copy(canvas->orbit[EARLIER + s], z, VECTORS);
  }
}

STAGE void take_steps(const BbFormula *formula, Canvas *canvas, Complex *slots, int steps) {
  if (kind_of(formula) == QUADRATIC)
    take_steps_of(formula, QUADRATIC, canvas, slots, steps);
  else
    take_steps_of(formula, kind_of(formula), canvas, slots, steps);
}

static void draw_bundle(const BbFormula *formula, Canvas *canvas) {
  const Bundle *bundle = &canvas->bundle;
  const BbStyle style = canvas->view->style;
  const int sides = canvas->view->mirror == BB_MIRROR_TWICE ? 2 : 1;
  Complex slots[BB_SLOTS * VECTORS];
  prepare(kind_of(formula), slots, bundle->c, VECTORS);
  for (int s = 0; s < sides; s++)
    for (int v = 0; v < VECTORS; v++)
      canvas->origins[s][v] =
          origin_of(style, &canvas->optics, bundle->c[v], bundle->z[v], 1 - 2 * s);
  for (int i = 0; i < EARLIER; i++)
    copy(canvas->orbit[i], bundle->z, VECTORS);
  for (int n = 1, blocks = 1; n <= bundle->last_drawn && !canvas->halted; blocks++) {
    const gboolean draws = n >= bundle->first_drawn;
    const int steps = draws ? MIN(MAX(ROWS >> style.hit_bits, 1), bundle->last_drawn + 1 - n)
                            : MIN(ROWS, bundle->first_drawn - n);
    take_steps(formula, canvas, slots, steps);
    for (int s = 0; draws && s < sides; s++) {
      draw_side(canvas, s, n, steps);
      if (sides > 1)
        mirror_orbit(canvas, steps);
    }
    for (int i = 0; i < EARLIER; i++)
      copy(canvas->orbit[i], canvas->orbit[steps + i], VECTORS);
    n += steps;
    if (blocks % (HALT_INTERVAL / ROWS) == 0)
      canvas->halted = bb_halted(canvas->halt);
  }
  canvas->hits->large |= bundle->large;
}

int VARIANT(bb_replay_styled)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                              const guint32 *tags, BbHits *hits, const BbHalt *halt) {
  const Camera camera = camera_of(view);
  Canvas canvas; /* Most of it is written before it is read, and is too large to clear each time. */
  canvas.optics = optics_of(view->style, view->numbers);
  canvas.grid = camera.grid;
  canvas.view = view;
  canvas.hits = hits;
  canvas.halt = halt;
  canvas.halted = FALSE;
  for (int done = 0; done < orbits.count; done += BB_BUNDLE) {
    if (!load_bundle(&camera, 0, orbits.list, orbits.first + done, orbits.first + orbits.count,
                     tags ? tags + done : NULL, &canvas.bundle))
      return done;
    draw_bundle(formula, &canvas);
  }
  return orbits.count;
}
