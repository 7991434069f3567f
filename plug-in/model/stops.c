#include "model/stops.h"

#include <string.h>

typedef struct {
  int count;
  BbStop at[BB_MAX_STOPS + 1];
} Stops;

static Stops stops_of(const BbGradient *gradient) {
  Stops stops = {0};
  const BbStop *own = bb_gradient_stops(gradient, &stops.count);
  memcpy(stops.at, own, stops.count * sizeof *own);
  return stops;
}

static int insert(Stops *stops, BbStop stop) {
  int index = stops->count++;
  for (; index > 0 && stops->at[index - 1].position > stop.position; index--)
    stops->at[index] = stops->at[index - 1];
  stops->at[index] = stop;
  return index;
}

static BbStop take_out(Stops *stops, int index) {
  const BbStop stop = stops->at[index];
  memmove(stops->at + index, stops->at + index + 1, (--stops->count - index) * sizeof stop);
  return stop;
}

static BbRgba no_light(BbBlend blend) {
  return bb_rgba_from_rgb(blend == BB_BLEND_INK ? 0xffffff : 0);
}

const BbGradient *gradient_of_channel(const BbValues *values, int channel) {
  const BbRgba ends[] = {no_light(values->blend),
                         bb_rgba_from_rgb(bb_channel_color(values, channel))};
  return values->gradients[channel] ? values->gradients[channel] : bb_gradient_from_colors(ends, 2);
}

const BbGradient *stops_add(const BbGradient *gradient, double position, int *index) {
  Stops stops = stops_of(gradient);
  position = CLAMP(position, 0, 1);
  if (stops.count < BB_MAX_STOPS)
    *index = insert(&stops, (BbStop){position, bb_gradient_at(gradient, (float)position)});
  return bb_gradient_from_stops(stops.at, stops.count);
}

const BbGradient *stops_move(const BbGradient *gradient, int *index, double position) {
  Stops stops = stops_of(gradient);
  position = CLAMP(position, 0, 1);
  if (position != stops.at[*index].position)
    *index = insert(&stops, (BbStop){position, take_out(&stops, *index).color});
  return bb_gradient_from_stops(stops.at, stops.count);
}

const BbGradient *stops_remove(const BbGradient *gradient, int index) {
  Stops stops = stops_of(gradient);
  if (stops.count > 2)
    take_out(&stops, index);
  return bb_gradient_from_stops(stops.at, stops.count);
}

const BbGradient *stops_recolor(const BbGradient *gradient, int index, guint32 rgb) {
  Stops stops = stops_of(gradient);
  memcpy(stops.at[index].color.v, bb_rgba_from_rgb(rgb).v, 3 * sizeof(float));
  return bb_gradient_from_stops(stops.at, stops.count);
}

const BbGradient *stops_reverse(const BbGradient *gradient) {
  const Stops stops = stops_of(gradient);
  Stops reversed = {stops.count};
  for (int i = 0; i < stops.count; i++)
    reversed.at[stops.count - 1 - i] = (BbStop){1 - stops.at[i].position, stops.at[i].color};
  return bb_gradient_from_stops(reversed.at, reversed.count);
}

const BbGradient *stops_simplify(const BbGradient *gradient) {
  enum { COUNT = 7 };
  BbRgba colors[COUNT];
  for (int i = 0; i < COUNT; i++)
    colors[i] = bb_gradient_at(gradient, (float)i / (COUNT - 1));
  return bb_gradient_from_colors(colors, COUNT);
}

static gboolean is_near(BbRgba color, BbRgba other) {
  gboolean close = TRUE;
  for (int i = 0; i < 3; i++)
    close &= color.v[3] * ABS(color.v[i] - other.v[i]) < 0.04F;
  return close;
}

/* Ink takes a gradient that starts with black with its lightness reversed, so that needs no fade.
 */
const BbGradient *stops_fade_in(const BbGradient *gradient, BbBlend blend) {
  const double fade = 0.25;
  Stops stops = stops_of(gradient);
  if (is_near(stops.at[0].color, no_light(blend)) ||
      (is_near(stops.at[0].color, no_light(BB_BLEND_LIGHT)) && bb_gradient_brightens(gradient)))
    return gradient;
  for (int i = 0; i < stops.count; i++)
    stops.at[i].position = fade + (1 - fade) * stops.at[i].position;
  insert(&stops, (BbStop){0, no_light(blend)});
  return bb_gradient_from_stops(stops.at, stops.count);
}
