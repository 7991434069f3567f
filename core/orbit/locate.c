#include "orbit/locate.h"

#include "formula/one-lane.h"

/* These build on the lane. */
#include "formula/interpreter.h"
#include "kernel/style.h"

void bb_locate(const BbView *view, const double point[BB_AXES], int turn, double pixel[2]) {
  const BbStyle style = {.turns = view->style.turns, .has_lens = view->style.has_lens};
  const Optics optics = optics_of(style, view->numbers);
  Complex z = {point[BB_AXIS_ZR], point[BB_AXIS_ZI]};
  const Origin origin =
      origin_of(style, &optics, (Complex){point[BB_AXIS_CR], point[BB_AXIS_CI]}, z, 1);
  Complex slots[BB_SLOTS];
  slots[BB_SLOT_C] = origin.c;
  if (view->plot)
    interpret(view->plot, &z, slots, 1);
  const Lens lens = lens_at(FALSE, &optics, &origin, z, 0);
  const Hit hit = hit_of(style, &optics, &origin, z, &lens, pair_at(bb_view_turn(view, turn)));
  pixel[0] = hit.x - 1;
  pixel[1] = hit.y - 1;
}
