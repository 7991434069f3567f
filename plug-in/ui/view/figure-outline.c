#include "ui/view/figure-outline.h"

#include "orbit/formula.h"
#include "orbit/view.h"
#include "settings/settings.h"

#include <math.h>

/* It is made anew for each move, so it must be quick. A typed formula is far slower. */
enum { STEPS = 30, CELLS = 90000, TYPED_CELLS = 9000 };

static cairo_surface_t *mask_new(const BbValues *given) {
  BbValues values = *given;
  BbFormula formula;
  bb_formula_init(&formula, &values);
  const double shrink =
      sqrt((formula.program ? TYPED_CELLS : CELLS) / ((double)values.size[0] * values.size[1]));
  const int width = values.size[0] = MAX((int)(values.size[0] * shrink), 2);
  const int height = values.size[1] = MAX((int)(values.size[1] * shrink), 2);
  cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
  guint8 *edge = cairo_image_surface_get_data(mask);
  g_autofree gboolean *inside =
      g_new0(gboolean, width); /* of this row so far, then of the one above */
  for (int y = 0; edge && y < height; y++, edge += cairo_image_surface_get_stride(mask))
    for (int x = 0; x < width; x++) {
      double c[2];
      bb_view_to_plane(&values, x + 0.5, y + 0.5, c);
      BbOrbitState orbit = bb_orbit_start(&values, c, 0.5, 0.5);
      const gboolean stays = bb_orbit_stays(&formula, &orbit, STEPS);
      edge[x] = (x && stays != inside[x - 1]) || (y && stays != inside[x]) ? G_MAXUINT8 : 0;
      inside[x] = stays;
    }
  cairo_surface_mark_dirty(mask);
  return mask;
}

void figure_outline_draw(FigureOutline *outline, const BbValues *values, cairo_t *cr, int width,
                         int height) {
  if (!outline->mask || !bb_same_counts(&outline->values, values)) {
    figure_outline_clear(outline);
    *outline = (FigureOutline){*values, mask_new(values)};
  }
  cairo_save(cr);
  cairo_scale(cr, (double)width / MAX(cairo_image_surface_get_width(outline->mask), 1),
              (double)height / MAX(cairo_image_surface_get_height(outline->mask), 1));
  cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.45);
  cairo_mask_surface(cr, outline->mask, 0, 0);
  cairo_restore(cr);
}

void figure_outline_clear(FigureOutline *outline) {
  g_clear_pointer(&outline->mask, cairo_surface_destroy);
}
