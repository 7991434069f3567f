#include "device/opencl/plan.h"

#include "device/plane.h"
#include "histogram/cascade.h"
#include "orbit/stages.h"

#include <string.h>

G_STATIC_ASSERT((int)BB_CL_AXES == BB_AXES && (int)BB_CL_STRETCHES == BB_MAX_CHANNELS &&
                (int)BB_CL_BANDS == BB_MAX_BANDS && (int)BB_CL_STAGES == BB_MOST_STAGES &&
                (int)BB_CL_PERIOD == BB_MIN_PERIOD && (int)BB_CL_TILE == BB_TILE);

static BbClStretch stretch_of(const BbBands *bands, const BbClPlanes *planes, BbStretch stretch) {
  if (bands->apart && stretch.channels)
    return (BbClStretch){stretch.lead, stretch.end, stretch.channels};
  const guint8 *set = memchr(planes->channels, stretch.channels, planes->count);
  return (BbClStretch){stretch.lead, stretch.end,
                       set ? (gint32)(set - planes->channels) : BB_CL_NO_PLANE};
}

void bb_cl_tables_init(BbClTables *tables, BbClPlanes *planes, const BbScene *scene) {
  const BbBands *bands = &scene->bands;
  *tables = (BbClTables){0};
  BbStageSpan stages[BB_MOST_STAGES];
  for (int i = bb_stages(scene, stages) - 1; i >= 0; i--)
    tables->stage[i] = (BbClStage){stages[i].done + stages[i].length,
                                   stages[i].looks_seldom ? BB_SELDOM_PERIOD : BB_MIN_PERIOD};
  planes->count = bb_bands_channel_sets(bands, planes->channels);
  for (int b = 0; b < bands->count; b++) {
    const BbBand *band = &bands->band[b];
    tables->band[b] =
        (BbClBand){band->first, band->stretches,
                   stretch_of(bands, planes, (BbStretch){bands->skip, 0, band->escaping})};
    for (int s = 0; s < band->stretches; s++)
      tables->band[b].stretch[s] = stretch_of(bands, planes, band->stretch[s]);
  }
}

BbClPlan bb_cl_plan(const BbScene *scene, const BbStream *stream, const BbHistogram *histogram) {
  const BbView *view = &scene->view;
  BbClPlan plan = {.key = stream->key,
                   .points_key = bb_stream_points_key(stream),
                   .plane_size = bb_plane_size(histogram),
                   .bands = scene->bands.count,
                   .limit = scene->formula.limit,
                   .skip_interior = scene->formula.skip_interior,
                   .width = view->width,
                   .height = view->height,
                   .columns = view->columns,
                   .below_axis = view->below_axis,
                   .heaviest = histogram->cascade ? MIN(histogram->cascade->plan.base, 31) : 31,
                   .style = view->style};
  if (scene->paint.weights) {
    const BbPixels *pixels = scene->paint.weights->pixels;
    plan.source_width = pixels->width;
    plan.source_height = pixels->height;
    plan.source_columns = pixels->columns;
  }
  for (int axis = 0; axis < BB_AXES; axis++) {
    plan.stride[axis] = stream->domain.stride[axis];
    plan.shift[axis] = bb_stream_shift(stream, axis);
  }
  return plan;
}

static void append(GByteArray *numbers, gboolean single, double number) {
  const float narrow = (float)number;
  if (single)
    g_byte_array_append(numbers, (const guint8 *)&narrow, sizeof narrow);
  else
    g_byte_array_append(numbers, (const guint8 *)&number, sizeof number);
}

static void start_from_middle(const BbView *view, double *fixed) {
  const BbDisc disc = bb_view_disc(view);
  const double re = fixed[BB_CL_MIDDLE] = (float)disc.re;
  const double im = fixed[BB_CL_MIDDLE + 1] = (float)disc.im;
  fixed[BB_CL_X + BB_AXES] += view->x[BB_AXIS_ZR] * re + view->x[BB_AXIS_ZI] * im;
  fixed[BB_CL_Y + BB_AXES] += view->y[BB_AXIS_ZR] * re + view->y[BB_AXIS_ZI] * im;
}

GBytes *bb_cl_numbers(const BbScene *scene, BbClPrecision precision) {
  const BbFormula *formula = &scene->formula;
  const gboolean single = bb_cl_uses_floats(scene, precision);
  double fixed[BB_CL_FORMULA] = {0};
  for (int i = 0; i <= BB_AXES; i++) { /* Coordinates are 1 too high, as on the processor. */
    fixed[BB_CL_X + i] = i == BB_AXES ? scene->view.x[i] + 1 : scene->view.x[i];
    fixed[BB_CL_Y + i] = i == BB_AXES ? scene->view.y[i] + 1 : scene->view.y[i];
    fixed[BB_CL_PAINT_X + i] = scene->paint.x[i] + (i == BB_AXES);
    fixed[BB_CL_PAINT_Y + i] = scene->paint.y[i] + (i == BB_AXES);
  }
  fixed[BB_CL_RIGHT] = scene->view.width + 1;
  fixed[BB_CL_BOTTOM] = scene->view.height + 1;
  fixed[BB_CL_RADIUS2] = formula->radius2;
  fixed[BB_CL_SETTLED2] = formula->settled2;
  memcpy(fixed + BB_CL_STYLE, scene->view.numbers, sizeof scene->view.numbers);
  if (precision == BB_CL_PAIRS)
    start_from_middle(&scene->view, fixed);
  GByteArray *numbers = g_byte_array_new();
  for (int i = 0; i < BB_CL_FORMULA; i++)
    append(numbers, single, fixed[i]);
  for (int i = 0; i < (formula->program ? 2 * formula->program->count : formula->degree); i++)
    append(numbers, single,
           formula->program ? formula->program->code[i / 2].number[i % 2] : formula->a[i]);
  for (int i = 0; scene->view.plot && i < 2 * scene->view.plot->count; i++)
    append(numbers, FALSE, scene->view.plot->code[i / 2].number[i % 2]);
  while (numbers->len < (BB_CL_X + BB_CL_PASSED) * (single ? sizeof(float) : sizeof(double)))
    append(numbers, single, 0);
  return g_byte_array_free_to_bytes(numbers);
}

GBytes *bb_cl_boxes(const BbStream *stream) {
  const BbMap *map = stream->map;
  BbClBox *boxes = g_new(BbClBox, map->count);
  for (int i = 0; i < map->count; i++) {
    const BbMapCell *cell = &map->cells[i];
    boxes[i] =
        (BbClBox){cell->start, .share_exponent = cell->share_exponent, .weight = cell->weight};
    for (int axis = 0; axis < BB_AXES; axis++) {
      const double corner = bb_box_corner(&stream->domain, &cell->box, axis);
      const double side = bb_box_side(&stream->domain, &cell->box, axis);
      memcpy(&boxes[i].corner[axis], &corner, sizeof corner);
      memcpy(&boxes[i].side[axis], &side, sizeof side);
    }
  }
  return g_bytes_new_take(boxes, map->count * sizeof *boxes);
}

GBytes *bb_cl_guide(const BbMap *map) {
  const guint64 parts = 1 << BB_CL_GUIDE_BITS;
  gint32 *guide = g_new(gint32, parts + 1);
  int box = 0;
  for (guint64 part = 0; part <= parts; part++) {
    while (box + 1 < map->count &&
           map->cells[box + 1].start <= part << (BB_MAP_BITS - BB_CL_GUIDE_BITS))
      box++;
    guide[part] = box;
  }
  return g_bytes_new_take(guide, (parts + 1) * sizeof *guide);
}
