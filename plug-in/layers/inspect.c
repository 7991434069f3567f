/* A layer whose fingerprint has changed is held against what the group's recipe would give now. */
#include "layers/inspect.h"

#include "layers/fingerprint.h"
#include "layers/metadata.h"
#include "layers/recipe.h"

enum { GRID = 32, ROWS = 64 };

typedef double Thumbnail[GRID][GRID];

/* Its brightness on a square grid, less the mean, and scaled to a length of 1 unless it is flat. */
static void make_thumbnail(Oriented layer, Thumbnail cells) {
  const gsize width = oriented_width(layer);
  const int height = oriented_height(layer);
  g_autofree float *rows = g_new(float, 2 * width * ROWS);
  Thumbnail sums = {0};
  Thumbnail counts = {0};
  double total = 0;
  for (int y = 0; y < height; y++) {
    if (y % ROWS == 0)
      oriented_get(layer, y, MIN(ROWS, height - y), babl_format("Y'aA float"), rows);
    for (gsize x = 0; x < width; x++) {
      const gsize down = (2 * (gsize)y + 1) * GRID / 2 / height;
      const gsize across = (2 * x + 1) * GRID / 2 / width;
      total += rows[2 * (y % ROWS * width + x)];
      sums[down][across] += rows[2 * (y % ROWS * width + x)];
      counts[down][across]++;
    }
  }
  double squares = 0;
  for (int y = 0; y < GRID; y++)
    for (int x = 0; x < GRID; x++) {
      cells[y][x] = counts[y][x] ? sums[y][x] / counts[y][x] - total / (double)width / height : 0;
      squares += cells[y][x] * cells[y][x];
    }
  for (int i = 0; i < GRID * GRID; i++)
    cells[i / GRID][i % GRID] /= sqrt(squares) + 1e-9;
}

/* From 0 for the same pattern to 2 for its negative. */
static double unlikeness(Thumbnail picture, Thumbnail layer, int orientation) {
  double correlation = 0;
  for (int y = 0; y < GRID; y++)
    for (int x = 0; x < GRID; x++) {
      const int across = orientation & FLIP_X ? GRID - 1 - x : x;
      const int down = orientation & FLIP_Y ? GRID - 1 - y : y;
      correlation +=
          picture[y][x] * (orientation & TRANSPOSE ? layer[across][down] : layer[down][across]);
    }
  return 1 - correlation;
}

/* The `noted` one, unless another fits far better. So it is found under hand edits too. */
static int find_orientation(Oriented picture, GeglBuffer *buffer, int noted) {
  Thumbnail expected;
  Thumbnail present;
  make_thumbnail(picture, expected);
  make_thumbnail((Oriented){buffer, 0}, present);
  int best = noted;
  double least = INFINITY;
  for (int change = 0; change < ORIENTATIONS; change++) {
    const int orientation = noted ^ change;
    const double distance = (change ? 2 : 1) * (unlikeness(expected, present, orientation) + 1e-6);
    if (oriented_width((Oriented){buffer, orientation}) == oriented_width(picture) &&
        distance < least) {
      least = distance;
      best = orientation;
    }
  }
  return best;
}

/* Two values are alike if they are this near in linear light, or as display values. */
typedef struct {
  float linear, display;
} Tolerance;

/* What rounding explains, for a layer that was noted in one precision and is now in another. */
static Tolerance tolerance_for(int noted, int now, gboolean has_alpha) {
  const gboolean coarse =
      noted != now && (host_is_eight_bit(now) || host_is_eight_bit(noted) || !noted);
  const gboolean evenly_coarse = has_alpha || (host_is_eight_bit(now) && host_is_linear(now)) ||
                                 (host_is_eight_bit(noted) && host_is_linear(noted));
  return (Tolerance){coarse && evenly_coarse ? 3.F / 255 : 5e-5F, coarse ? 3.F / 255 : 1e-3F};
}

static gboolean alike(Oriented a, Oriented b, Tolerance tolerance) {
  const Babl *format = babl_format_with_space("RaGaBaA float", gegl_buffer_get_format(a.buffer));
  const gsize length = 4 * (gsize)oriented_width(a);
  g_autofree float *first = g_new(float, length *ROWS);
  g_autofree float *second = g_new(float, length *ROWS);
  for (int y = 0; y < oriented_height(a); y += ROWS) {
    const int rows = MIN(ROWS, oriented_height(a) - y);
    oriented_get(a, y, rows, format, first);
    oriented_get(b, y, rows, format, second);
    for (gsize i = 0; i < length * rows; i++)
      if (fabsf(first[i] - second[i]) > tolerance.linear &&
          fabsf(bb_to_display(first[i]) - bb_to_display(second[i])) > tolerance.display)
        return FALSE;
  }
  return TRUE;
}

/* Sets the orientation. */
static gboolean differs_from(HostLayer reference, HostLayer layer, int *orientation) {
  const Metadata noted = metadata_read(layer);
  HostCanvas canvas = {0};
  host_canvas(host_layer_image(layer), &canvas);
  g_autoptr(GeglBuffer) expected = host_layer_buffer(reference, FALSE);
  g_autoptr(GeglBuffer) present = host_layer_buffer(layer, FALSE);
  const Tolerance tolerance = tolerance_for(
      noted.precision, canvas.precision, babl_format_has_alpha(gegl_buffer_get_format(expected)));
  const int likeliest = find_orientation((Oriented){expected, 0}, present, noted.orientation);
  /* Only the grain tells the mirror images of a symmetric picture apart. */
  for (int flips = 0; flips < TRANSPOSE; flips++) {
    *orientation = likeliest ^ flips;
    if (alike((Oriented){expected, 0}, (Oriented){present, *orientation}, tolerance) ||
        fingerprint_of_layer(layer, *orientation) == noted.fingerprint)
      return FALSE;
  }
  *orientation = likeliest;
  return TRUE;
}

/* Clears `edited` for each layer that is as the record would give it. With `converted`, the layers
 * are made in the image's other mode, RGB or grayscale, and then converted by GIMP. */
static void compare_with_record(HostLayer any, const BbRecord *record, gboolean converted,
                                Layers *layers, gboolean edited[ROLES]) {
  const BbValues *values = &record->settings.values;
  const HostImage scratch =
      host_image_new_like(host_layer_image(any), values->size[0], values->size[1]);
  if (converted)
    host_image_switch_mode(scratch);
  /* GIMP 2.10 blurs a linear image otherwise than a perceptual one. */
  if (values->filter != BB_FILTER_NONE && metadata_read(any).precision)
    host_image_convert(scratch, metadata_read(any).precision);
  Layers reference = {0};
  for (int role = 0; role < ROLES; role++)
    if (edited[role] && has_role(values, role)) {
      reference.layer[role] = paint_new_layer(scratch, values, role, 0);
      host_layer_insert(scratch, reference.layer[role], 0, 0);
    }
  g_autoptr(BbField) field = bb_record_field(record);
  paint_layers(&reference, FALSE, field, values);
  paint_filter(&reference, values);
  if (converted)
    host_image_switch_mode(scratch);
  for (int role = 0; role < ROLES; role++)
    if (reference.layer[role])
      edited[role] =
          differs_from(reference.layer[role], layers->layer[role], &layers->orientation[role]);
  host_image_delete(scratch);
}

/* A layer that is taken to be edited, or 0. */
static HostLayer any_edited(const Layers *layers, const gboolean edited[ROLES]) {
  HostLayer any = 0;
  for (int role = 0; role < ROLES; role++)
    any = edited[role] ? layers->layer[role] : any;
  return any;
}

void inspect_layers(HostLayer group, Layers *layers, gboolean edited[ROLES]) {
  for (int role = 0; role < ROLES; role++)
    edited[role] = layers->layer[role] && !metadata_matches(layers->layer[role]);
  const HostLayer any = any_edited(layers, edited);
  g_autoptr(BbRecord) record = any ? recipe_load(group, NULL) : NULL;
  if (!record)
    return;
  HostCanvas canvas = {0};
  host_canvas(host_layer_image(group), &canvas);
  const int noted = metadata_read(any).gray;
  compare_with_record(any, record, noted >= 0 && noted != canvas.gray, layers, edited);
  if (noted < 0 && canvas.gray && any_edited(layers, edited))
    compare_with_record(any, record, TRUE, layers, edited);
}
