#include "sampling/preimages.h"

#include "kernel/random.h"
#include "orbit/locate.h"
#include "sampling/nuclei.h"

#include <math.h>

enum {
  MOST_STEPS = 48, /* later ones move so fast with c that their preimages are part of the veil */
  NEWTON_ROUNDS = 12,
  GUESSES_AT_ONCE = BB_BUNDLE / 3, /* each beside two neighbours, for its Jacobian */
};

static const double DIFFERENCE = 0x1p-27;    /* between those neighbours */
static const double MOST_STRETCH = 3e3;      /* of a preimage into the picture, in length */
static const double FIRST_STEP_SPACINGS = 2; /* a root further from a start is left to another */
static const double SMALLEST_COPY = 4e-3; /* of the set, as a part of the preimage that holds it */

typedef struct {
  double at[BB_AXES];
  int step;
  int turn;    /* of the symmetry */
  double side; /* −1 to aim at the picture's mirror image */
} Guess;

typedef struct {
  BbScene scene;
  const BbDomain *domain;
  BbBundleZ points[MOST_STEPS];
} Search;

typedef struct {
  double move[2]; /* of c, to the root */
  double radius, area;
} NewtonStep;

static void trace(Search *search, const Guess *guesses, int count, int steps) {
  BbBundleStart start = {0};
  const BbDomain *domain = search->domain;
  for (int lane = 0; lane < 3 * count; lane++)
    for (int axis = 0; axis < BB_AXES; axis++) {
      const int source = domain->starts_at_c ? axis % 2 : axis;
      const gboolean moves = lane % 3 && source == domain->first_axis + lane % 3 - 1;
      start.at[axis][lane] = guesses[lane / 3].at[source] + moves * DIFFERENCE;
    }
  search->scene.kernel->trace(&search->scene.formula, &start, steps, search->points);
}

/* One pixel coordinate from the picture's centre, and its derivatives by cr and ci. */
static void linearize(const BbProjection row, int size, const Guess *guess, const BbBundleZ *z,
                      int lane, double out[3]) {
  const double by_ci = guess->side * row[BB_AXIS_CI];
  const double by_zi = guess->side * row[BB_AXIS_ZI];
  out[0] = row[BB_AXIS_CR] * guess->at[BB_AXIS_CR] + by_ci * guess->at[BB_AXIS_CI] +
           row[BB_AXIS_ZR] * z->re[lane] + by_zi * z->im[lane] + row[BB_AXES] - size / 2.0;
  for (int i = 1; i <= 2; i++)
    out[i] =
        (i == 1 ? row[BB_AXIS_CR] : by_ci) + (row[BB_AXIS_ZR] * (z->re[lane + i] - z->re[lane]) +
                                              by_zi * (z->im[lane + i] - z->im[lane])) /
                                                 DIFFERENCE;
}

/* Both coordinates, by differences through the whole way to a hit. */
static void linearize_styled(const Search *search, const Guess *guess, int lane, double x[3],
                             double y[3]) {
  const BbView *view = &search->scene.view;
  const BbBundleZ *z = &search->points[guess->step - 1];
  double pixels[3][2];
  for (int i = 0; i < 3; i++) {
    const double step = search->domain->first_axis == BB_AXIS_CR ? DIFFERENCE : 0;
    const double point[BB_AXES] = {guess->at[BB_AXIS_CR] + (i == 1) * step,
                                   guess->side * (guess->at[BB_AXIS_CI] + (i == 2) * step),
                                   z->re[lane + i], guess->side * z->im[lane + i]};
    bb_locate(view, point, guess->turn, pixels[i]);
    x[i] = i ? (pixels[i][0] - pixels[0][0]) / DIFFERENCE : pixels[0][0] - view->width / 2.0;
    y[i] = i ? (pixels[i][1] - pixels[0][1]) / DIFFERENCE : pixels[0][1] - view->height / 2.0;
  }
}

/* For guess number `index` of the last trace. FALSE if there is no preimage of a useful size. */
static gboolean newton_step(const Search *search, const Guess *guess, int index, NewtonStep *out) {
  const BbView *view = &search->scene.view;
  const double half = MAX(view->width, view->height) / 2.0;
  double x[3];
  double y[3];
  if (view->styled) {
    linearize_styled(search, guess, 3 * index, x, y);
  } else {
    linearize(view->x, view->width, guess, &search->points[guess->step - 1], 3 * index, x);
    linearize(view->y, view->height, guess, &search->points[guess->step - 1], 3 * index, y);
  }
  const double norm = sqrt(x[1] * x[1] + x[2] * x[2] + y[1] * y[1] + y[2] * y[2]);
  if (search->domain->size[search->domain->first_axis + 1] > 0) {
    const double determinant = x[1] * y[2] - x[2] * y[1];
    *out = (NewtonStep){
        {(y[0] * x[2] - x[0] * y[2]) / determinant, (x[0] * y[1] - y[0] * x[1]) / determinant},
        half * norm / fabs(determinant),
        half * half / fabs(determinant)};
  } else {
    /* On a line, c can meet only one coordinate: the one that holds it to the longer stretch. */
    const double *row = y[1] == 0 || (x[1] != 0 && fabs(x[1]) < fabs(y[1])) ? x : y;
    *out = (NewtonStep){{-row[0] / row[1], 0}, half / fabs(row[1]), half / fabs(row[1])};
  }
  return isfinite(out->move[0] + out->move[1] + out->radius) && out->radius < 1 &&
         out->radius * MOST_STRETCH > half * view->pixel;
}

static double length_of(const NewtonStep *step) {
  return fabs(step->move[0]) + fabs(step->move[1]);
}

/* Each step of each start whose root seems near. */
static void add_guesses(Search *search, Guess *starts, int count, double spacing, GArray *guesses) {
  const BbFormula *formula = &search->scene.formula;
  const BbMirror mirror = search->scene.view.mirror;
  const int sides = mirror == BB_MIRROR_TWICE || mirror == BB_MIRROR_NEARER ? 2 : 1;
  const int steps = MIN(MOST_STEPS, formula->limit);
  trace(search, starts, count, steps);
  for (int i = 0; i < count; i++)
    for (int n = 1; n <= steps; n++) {
      for (int image = 0; image < sides * search->scene.view.style.turns; image++) {
        Guess guess = starts[i];
        guess.step = n;
        guess.turn = image / sides;
        guess.side = image % sides ? -1 : 1;
        NewtonStep step;
        if (newton_step(search, &guess, i, &step) &&
            length_of(&step) < FIRST_STEP_SPACINGS * spacing)
          g_array_append_val(guesses, guess);
      }
      const double re = search->points[n - 1].re[(gsize)3 * i];
      const double im = search->points[n - 1].im[(gsize)3 * i];
      if (!(re * re + im * im <= formula->radius2))
        break;
    }
}

/* Moves each guess one step. Those that arrive become preimages, and those that go on are kept. */
static void newton_round(Search *search, GArray *guesses, GArray *preimages) {
  guint kept = 0;
  for (guint first = 0; first < guesses->len; first += GUESSES_AT_ONCE) {
    const Guess *batch = &g_array_index(guesses, Guess, first);
    const int count = (int)MIN(guesses->len - first, GUESSES_AT_ONCE);
    trace(search, batch, count, batch[count - 1].step);
    for (int i = 0; i < count; i++) {
      Guess guess = batch[i];
      NewtonStep step;
      if (!newton_step(search, &guess, i, &step))
        continue;
      double *at = guess.at + search->domain->first_axis;
      at[0] += step.move[0];
      at[1] += step.move[1];
      const BbPreimage preimage = {{at[0], at[1]}, step.radius, step.area};
      if (length_of(&step) < step.radius / 8)
        g_array_append_val(preimages, preimage);
      else
        g_array_index(guesses, Guess, kept++) = guess;
    }
  }
  g_array_set_size(guesses, kept);
}

static int by_step(gconstpointer a, gconstpointer b) {
  return ((const Guess *)a)->step - ((const Guess *)b)->step;
}

static int by_area(gconstpointer a, gconstpointer b) {
  const double first = ((const BbPreimage *)a)->area;
  const double second = ((const BbPreimage *)b)->area;
  return (first < second) - (first > second);
}

static gboolean touches_domain(const BbDomain *domain, const BbPreimage *preimage) {
  const double *low = domain->low + domain->first_axis;
  const double *size = domain->size + domain->first_axis;
  for (int axis = 0; axis < 2; axis++)
    if (fabs(preimage->c[axis] - low[axis] - size[axis] / 2) > size[axis] / 2 + preimage->radius)
      return FALSE;
  return TRUE;
}

static void keep_distinct(const BbDomain *domain, GArray *preimages, guint most) {
  BbPreimage *all = (BbPreimage *)preimages->data;
  guint kept = 0;
  for (guint i = 0; i < preimages->len && kept < most; i++) {
    gboolean is_new = touches_domain(domain, &all[i]);
    for (guint j = 0; is_new && j < kept; j++)
      is_new = fabs(all[i].c[0] - all[j].c[0]) + fabs(all[i].c[1] - all[j].c[1]) > all[j].radius;
    if (is_new)
      all[kept++] = all[i];
  }
  g_array_set_size(preimages, kept);
}

/* A small copy of the set within the largest preimage is a bright figure in the picture, but so
 * small a part of the preimage that a pilot's samples would miss it. So it is a preimage of its
 * own. */
static void add_copies(const BbValues *values, const BbDomain *domain, GArray *preimages) {
  if (!preimages->len || domain->first_axis != BB_AXIS_CR || bb_random_parts(values))
    return;
  const BbPreimage largest = g_array_index(preimages, BbPreimage, 0);
  g_autoptr(GArray) nuclei = bb_find_nuclei_within(values, largest.c, largest.radius);
  for (guint i = 0; i < nuclei->len; i++) {
    const BbNucleus *nucleus = &g_array_index(nuclei, BbNucleus, i);
    const BbPreimage copy = {
        {nucleus->c[0], nucleus->c[1]}, nucleus->size, nucleus->size * nucleus->size};
    if (copy.radius > SMALLEST_COPY * largest.radius && copy.radius < largest.radius / 4 &&
        touches_domain(domain, &copy))
      g_array_insert_val(preimages, 1, copy);
  }
}

GArray *bb_find_preimages(const BbValues *values, const BbDomain *domain, int starts) {
  BbValues exact = *values;
  exact.precision = BB_PRECISION_DOUBLE;
  Search search = {.domain = domain};
  bb_scene_init(&search.scene, &exact);
  const double *size = domain->size + domain->first_axis;
  const double spacing = size[1] > 0 ? sqrt(size[0] * size[1] / starts) : size[0] / starts;
  g_autoptr(GArray) guesses = g_array_new(FALSE, FALSE, sizeof(Guess));
  g_autofree BbSeeds *seeds = g_new0(BbSeeds, 1);
  guint64 shift[BB_AXES];
  for (int axis = 0; axis < BB_AXES; axis++)
    shift[axis] = bb_random(0, axis);
  for (int done = 0; done < starts; done += GUESSES_AT_ONCE) {
    Guess batch[GUESSES_AT_ONCE];
    seeds->count = 0;
    bb_box_fill(domain, &(BbBox){0}, shift, done, GUESSES_AT_ONCE, seeds);
    for (int i = 0; i < GUESSES_AT_ONCE; i++)
      batch[i] = (Guess){{seeds->at[0][i], seeds->at[1][i], seeds->at[2][i], seeds->at[3][i]}};
    add_guesses(&search, batch, GUESSES_AT_ONCE, spacing, guesses);
  }
  g_array_sort(guesses, by_step);
  GArray *preimages = g_array_new(FALSE, FALSE, sizeof(BbPreimage));
  for (int round = 0; round < NEWTON_ROUNDS; round++)
    newton_round(&search, guesses, preimages);
  g_array_sort(preimages, by_area);
  keep_distinct(domain, preimages, starts / 4);
  add_copies(values, domain, preimages);
  return preimages;
}
