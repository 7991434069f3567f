/* They are drawn by plain arithmetic, so their fingerprints are the same on every machine. */
#include "source/built-in.h"

#include "base/angle.h"

#include <string.h>

enum { SIDE = 1024, DABS = 4096 };

/* A place, in halves of the side from the middle, and a colour. */
typedef struct {
  double x, y, radius, rgb[3];
} Dab;

/* `along` runs from 0 to 1 over all that is drawn. */
typedef Dab (*Path)(double along);

static Dab dab_at(double degrees, double distance, double radius, double hue) {
  const BbAngle way = bb_angle_of(degrees);
  Dab dab = {distance * way.cos, distance * way.sin, radius};
  for (int i = 0; i < 3; i++)
    dab.rgb[i] = CLAMP(0.58 + 0.6 * bb_angle_of(hue - 120.0 * i).cos, 0, 1);
  return dab;
}

static Dab ring(double along) {
  return dab_at(360 * along, 0.9, 0.005, 720 * along + 20);
}

static Dab spirals(double along) {
  static const double HUES[] = {330, 35, 205};
  const int arm = (int)(3 * along);
  const double part = 3 * along - arm;
  return dab_at(120.0 * arm + 250 * part, 0.12 + 0.76 * part, 0.004 + 0.03 * part * (1 - part),
                HUES[arm] + 30 * (part - 0.5));
}

static void paint(BbPixel *canvas, Dab dab) {
  const double middle[2] = {(dab.x + 1) * SIDE / 2, (dab.y + 1) * SIDE / 2};
  const double radius = dab.radius * SIDE / 2;
  for (int y = (int)(middle[1] - radius - 1); y < middle[1] + radius + 1; y++)
    for (int x = (int)(middle[0] - radius - 1); x < middle[0] + radius + 1; x++) {
      const double right = x + 0.5 - middle[0];
      const double down = y + 0.5 - middle[1];
      const double cover = MIN(radius + 0.5 - sqrt(right * right + down * down), 1) * G_MAXUINT16;
      BbPixel *pixel = &canvas[y * SIDE + x];
      for (int i = 0; cover > pixel->v[3] && i < 4; i++)
        pixel->v[i] = (guint16)(i < 3 ? dab.rgb[i] * G_MAXUINT16 : cover);
    }
}

static gboolean copy_row(int y, BbPixel *row, gpointer canvas, G_GNUC_UNUSED GError **error) {
  memcpy(row, (const BbPixel *)canvas + (gsize)y * SIDE, SIDE * sizeof *row);
  return TRUE;
}

static gpointer draw(gpointer path) {
  g_autofree BbPixel *canvas = g_new0(BbPixel, (gsize)SIDE * SIDE);
  for (int i = 0; i < DABS; i++)
    paint(canvas, (*(const Path *)path)((double)i / DABS));
  return (gpointer)bb_pixels_read("", SIDE, SIDE, copy_row, canvas, NULL);
}

const BbPixels *bb_built_in_pixels(const char *name) {
  static struct {
    const char *name;
    Path path;
    GOnce once;
  } sources[] = {{"built-in-ring", ring, G_ONCE_INIT}, {"built-in-spirals", spirals, G_ONCE_INIT}};
  for (gsize i = 0; i < G_N_ELEMENTS(sources); i++)
    if (g_str_equal(name, sources[i].name))
      return g_once(&sources[i].once, draw, &sources[i].path);
  return NULL;
}
