#include "layers/names.h"

#include "base/error.h"
#include "layers/pixels.h"

#include <math.h>

static const char *color_name(guint32 rgb) {
  /* Each with the hue, in degrees, where it ends. */
  static const struct {
    double end;
    const char *name;
  } HUES[] = {{15, N_("Red")},     {45, N_("Orange")},   {70, N_("Yellow")},
              {165, N_("Green")},  {200, N_("Cyan")},    {255, N_("Blue")},
              {285, N_("Violet")}, {340, N_("Magenta")}, {361, N_("Red")}};
  const double red = rgb >> 16 & 0xff;
  const double green = rgb >> 8 & 0xff;
  const double blue = rgb & 0xff;
  const double most = MAX(red, MAX(green, blue));
  if (most - MIN(red, MIN(green, blue)) <= 0.15 * most)
    return most > 215 ? _("White") : most > 0 ? _("Gray") : _("Black");
  double hue =
      fmod(atan2(sqrt(3) * (green - blue), 2 * red - green - blue) * 180 / G_PI + 360, 360);
  gsize i = 0;
  while (hue >= HUES[i].end)
    i++;
  return _(HUES[i].name);
}

char *channel_name(const BbValues *values, int channel) {
  g_auto(GStrv) names = g_strsplit(values->names, "/", 0);
  if ((guint)channel < g_strv_length(names) && *g_strstrip(names[channel]))
    return g_strdup(names[channel]);
  const double least =
      values->orbits == BB_ORBITS_TRAPPED ? 0 : bb_at(&values->min_iterations, channel);
  return g_strdup_printf("%s (%d–%d)", color_name(bb_channel_tint(values, channel)), (int)least,
                         (int)values->max_iterations.v[channel]);
}

char *layer_name(const BbValues *values, int role) {
  if (role < BB_MAX_CHANNELS)
    return channel_name(values, role);
  if (role == GLOW_ROLE)
    return g_strdup(_("Glow"));
  if (values->background == BB_BACKGROUND_COLOR)
    return g_strdup(_("Background"));
  return g_strdup(values->background == BB_BACKGROUND_MANDELBROT ? _("Mandelbrot set")
                                                                 : _("Black background"));
}
