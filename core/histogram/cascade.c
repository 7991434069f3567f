#include "histogram/cascade.h"

gboolean bb_is_zoom(const BbValues *values) {
  return values->span < BB_WIDEST_ZOOM && values->sampler != BB_SAMPLER_UNIFORM;
}

double bb_zoom_degree(const BbValues *values) {
  const double part =
      CLAMP((BB_WIDEST_ZOOM - values->span) / (BB_WIDEST_ZOOM - BB_FULL_ZOOM), 0, 1);
  return bb_is_zoom(values) ? part * part : 0;
}

/* A heavier class has fewer hits, of which smoothing leaves no fine detail, so it has fewer cells.
 * The checkpoint's layout depends on this rule. */
static int shift_of(const BbView *view, int class) {
  const gsize pixels = (gsize)view->width * view->height;
  int shift = 0;
  while (class > 0 && shift <= class && pixels >> 2 * shift > (gsize)1 << (20 - 2 * class))
    shift++;
  return shift;
}

static BbView view_of(const BbView *view, int class) {
  const int columns = ((view->columns - 1) >> shift_of(view, class)) + 1;
  const int rows = ((view->rows - 1) >> shift_of(view, class)) + 1;
  return (BbView){.width = columns, .height = rows, .columns = columns, .rows = rows};
}

guint64 bb_cascade_bytes(const BbValues *values) {
  BbView view = bb_view_of(values);
  guint64 cells = 0;
  for (int class = 0; bb_is_zoom(values) && class < BB_CLASSES; class ++) {
    const BbView reduced = view_of(&view, class);
    cells += bb_view_cells(&reduced);
  }
  return 2 * cells * bb_channels(values) * sizeof(guint64);
}

gboolean bb_cascade_attach(BbHistogram *histogram, const BbCascadePlan *plan, GError **error) {
  if (!plan->used)
    return TRUE;
  BbCascade *cascade = g_new0(BbCascade, 1);
  cascade->plan = *plan;
  for (int class = 0; class < BB_CLASSES; class ++) {
    const BbView view = view_of(&histogram->view, class);
    cascade->shift[class] = shift_of(&histogram->view, class);
    for (int half = 0; half < 2; half++)
      if (!(cascade->halves[class][half] = bb_histogram_new(view, histogram->channels, error))) {
        bb_cascade_free(cascade);
        return FALSE;
      }
  }
  histogram->cascade = cascade;
  return TRUE;
}

/* Along one side of `size` pixels, of which `stored` are kept: the stored cell for a cell of the
 * whole side, and the pixels that it spans. A pixel that is its own mirror image counts as half. */
static int stored_cell(int cell, int shift, int size, int stored, double *pixels) {
  const int middle = MIN((cell << shift) + (1 << shift) / 2, size - 1);
  const int index = (middle < stored ? middle : size - 1 - middle) >> shift;
  *pixels = MIN(1 << shift, (stored < size ? size / 2.0 : size) - (index << shift));
  return index;
}

void bb_cascade_add_row(const BbHistogram *histogram, int class, int half, int y, double scale,
                        float *row) {
  const BbView *view = &histogram->view;
  const BbHistogram *counts = histogram->cascade->halves[class][half];
  const int shift = histogram->cascade->shift[class];
  const gsize channels = histogram->channels;
  double height = 1;
  const gsize first =
      (gsize)stored_cell(y, shift, view->height, view->rows, &height) * counts->view.columns;
  /* A folded side of one pixel is its own mirror image too. */
  scale *= (view->mirror == BB_MIRROR_FOLD_X && view->width == 1) ||
                   (view->mirror == BB_MIRROR_FOLD_Y && view->height == 1)
               ? 2
               : 1;
  for (int x = 0; x <= (view->width - 1) >> shift; x++) {
    double width = 1;
    const gsize cell = first + stored_cell(x, shift, view->width, view->columns, &width);
    const double factor = scale / (width * height);
    for (gsize k = 0; k < channels; k++)
      row[x * channels + k] += (float)(factor * bb_histogram_get(counts, cell * channels + k));
  }
}
