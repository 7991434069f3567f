#include "ui/view/preview.h"

#include "base/error.h"
#include "base/threads.h"
#include "histogram/cascade.h"
#include "ui/view/canvas.h"
#include "ui/view/figure-outline.h"
#include "ui/view/guides.h"
#include "ui/widgets/pictures.h"

/* Each finer picture of a zoom has other noise and other levels, and would flash if it came at
 * once. */
static const double FADE_SECONDS = 0.25;

enum { THUMBNAIL_SIDE = 160 };
static const double MOST_PIXELS = 4e6;

struct Preview {
  Form *form;
  GtkWidget *area;
  Canvas *canvas;
  Previewer *previewer;
  Previewer *actual; /* for the 1:1 view, while that is on */
  double middle[2];  /* of that view, as parts of the picture's sides */
  PreviewImage *image;
  PreviewImage *detail; /* the 1:1 view's */
  PreviewImage *fading; /* the one before, while it still shows through */
  gint64 fade_start;
  guint fade_tick;
  const PreviewImage *page; /* of a film that is played */
  gboolean plays, watching, outlined, guided, rotating;
  GdkRectangle outline;
  FigureOutline figure;
};

GtkWidget *preview_widget(const Preview *preview) {
  return preview->area;
}

static void crop_of(const Preview *preview, int crop[4]) {
  const int *size = model_shown(preview->form->model)->size;
  const int room[2] = {gtk_widget_get_allocated_width(preview->area),
                       gtk_widget_get_allocated_height(preview->area)};
  for (int i = 0; i < 2; i++) {
    crop[2 + i] = MIN(room[i] * gtk_widget_get_scale_factor(preview->area), size[i]);
    crop[i] = CLAMP((int)lround(preview->middle[i] * size[i]) - crop[2 + i] / 2, 0,
                    size[i] - crop[2 + i]);
  }
}

/* The picture that the frame holds. */
static BbValues framed_values(const Preview *preview) {
  int crop[4];
  crop_of(preview, crop);
  const BbValues *whole = model_shown(preview->form->model);
  return preview->actual ? cropped_values(whole, crop) : *whole;
}

GdkRectangle preview_frame(const Preview *preview) {
  const BbValues values = framed_values(preview);
  const int *size = values.size;
  const double width = gtk_widget_get_allocated_width(preview->area);
  const double height = gtk_widget_get_allocated_height(preview->area);
  const double scale = preview->actual ? 1.0 / gtk_widget_get_scale_factor(preview->area)
                                       : MIN(width / size[0], height / size[1]);
  GdkRectangle frame = {0, 0, MAX((int)lround(size[0] * scale), 1),
                        MAX((int)lround(size[1] * scale), 1)};
  frame.x = ((int)width - frame.width) / 2;
  frame.y = ((int)height - frame.height) / 2;
  return frame;
}

/* Beside the 1:1 view the preview only serves the thumbnails, and should take little of the time.
 * Where white is the brightest pixel, only the picture's own size gives its tones. */
static void choose_size(const Preview *preview, int size[2]) {
  const BbValues *values = model_shown(preview->form->model);
  const int *whole = values->size;
  const double part = preview->actual ? (double)THUMBNAIL_SIDE / MAX(whole[0], whole[1])
                                      : MIN(sqrt(MOST_PIXELS / whole[0] / whole[1]), 1);
  for (int i = 0;
       i < 2 && (preview->actual || (bb_white_is_peak(values) && values->tone != BB_TONE_LOG)); i++)
    size[i] = MAX((int)(part * whole[i]), 1);
}

static void refresh(gpointer part) {
  Preview *preview = part;
  const Model *model = preview->form->model;
  const GdkRectangle frame = preview_frame(preview);
  const int scale = gtk_widget_get_scale_factor(preview->area);
  const Target *target = preview->form->target;
  const gboolean in_group = target_destination(target, model_settings(model)) >= TO_GROUP;
  Viewing viewing = {model_solo(model) + 1};
  for (int role = 0; in_group && !viewing.solo && role < ROLES; role++)
    viewing.faded[role] = 1 - (float)target->layers[role].opacity;
  preview->watching &= model_is_locked(model);
  gtk_widget_queue_draw(preview->area);
  if (!preview->previewer || gtk_widget_get_allocated_width(preview->area) <= 1)
    return;
  previewer_pause(preview->previewer, model_is_locked(model) || preview->plays);
  int size[2] = {frame.width * scale, frame.height * scale};
  choose_size(preview, size);
  if (!preview->watching)
    previewer_show(preview->previewer, model_shown(model), size[0], size[1], viewing);
  crop_of(preview, viewing.crop);
  if (preview->actual && !model_problem(model, NULL))
    previewer_show(preview->actual, model_shown(model), 1, 1, viewing);
}

static gboolean on_fade_tick(GtkWidget *area, G_GNUC_UNUSED GdkFrameClock *clock, gpointer data) {
  Preview *preview = data;
  gtk_widget_queue_draw(area);
  if (preview->fading && bb_seconds_since(preview->fade_start) < FADE_SECONDS)
    return G_SOURCE_CONTINUE;
  g_clear_pointer(&preview->fading, preview_image_free);
  preview->fade_tick = 0;
  return G_SOURCE_REMOVE;
}

/* A change of the look, which brings no new samples, shows at once. */
static void replace_image(Preview *preview, PreviewImage *image) {
  preview_image_free(preview->fading);
  preview->fading = preview->image;
  preview->image = image;
  preview->fade_start = g_get_monotonic_time();
  if (preview->fading &&
      (!bb_is_zoom(&image->values) || preview->fading->trial.samples == image->trial.samples))
    g_clear_pointer(&preview->fading, preview_image_free);
  if (preview->fading && !preview->fade_tick)
    preview->fade_tick = gtk_widget_add_tick_callback(preview->area, on_fade_tick, preview, NULL);
}

static gboolean take_image(gpointer data) {
  Preview *preview = data;
  PreviewImage *image = previewer_take(preview->previewer);
  PreviewImage *detail = preview->actual ? previewer_take(preview->actual) : NULL;
  if (image)
    replace_image(preview, image);
  if (detail) {
    preview_image_free(preview->detail);
    preview->detail = detail;
  }
  if (preview->image && (image || detail))
    form_show_image(preview->form, preview->image);
  gtk_widget_queue_draw(preview->area);
  return G_SOURCE_REMOVE;
}

static gboolean on_ready(gpointer data) {
  return g_idle_add(take_image, data) != 0;
}

/* From pixels of a picture of these values to the plane, measured from the point `origin`. */
static cairo_matrix_t to_plane(BbValues values, const BbValues *origin) {
  values.center_x -= origin->center_x;
  values.center_y -= origin->center_y;
  double corner[2];
  double right[2];
  double down[2];
  bb_view_to_plane(&values, 0, 0, corner);
  bb_view_to_plane(&values, 1, 0, right);
  bb_view_to_plane(&values, 0, 1, down);
  return (cairo_matrix_t){right[0] - corner[0],
                          right[1] - corner[1],
                          down[0] - corner[0],
                          down[1] - corner[1],
                          corner[0],
                          corner[1]};
}

/* An image of an older view is drawn where it belongs in the present one. */
static void draw_image(const Preview *preview, const PreviewImage *image, double opacity,
                       cairo_t *cr, const int size[2]) {
  const BbValues *shown = &image->values;
  BbValues present = preview->watching || image == preview->page ? *shown : framed_values(preview);
  memcpy(present.size, size, sizeof present.size);
  cairo_matrix_t plane_to_image = to_plane(*shown, &present);
  cairo_matrix_t frame_to_image = to_plane(present, &present);
  const double zoom = present.span / shown->span;
  if (zoom > 100 || zoom < 0.001 || cairo_matrix_invert(&plane_to_image) != CAIRO_STATUS_SUCCESS)
    return;
  cairo_matrix_multiply(&frame_to_image, &frame_to_image, &plane_to_image);
  cairo_matrix_t image_to_frame = frame_to_image;
  if (cairo_matrix_invert(&image_to_frame) != CAIRO_STATUS_SUCCESS ||
      fabs(frame_to_image.x0) + fabs(frame_to_image.y0) > 30000) /* beyond cairo's fixed point */
    return;
  cairo_surface_t *surface = surface_of(image);
  cairo_save(cr);
  cairo_transform(cr, &image_to_frame);
  cairo_rectangle(cr, 0, 0, shown->size[0], shown->size[1]);
  cairo_clip(cr);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter(cairo_get_source(cr),
                           zoom == 1 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_BILINEAR);
  cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
  cairo_paint_with_alpha(cr, opacity);
  cairo_restore(cr);
  cairo_surface_destroy(surface);
}

/* The frame's pixels. The caller destroys them. */
static cairo_surface_t *draw_frame(const Preview *preview, const int size[2]) {
  const BbValues *values = model_shown(preview->form->model);
  const BbRgba ground = bb_rgba_from_rgb(values->background_color);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size[0], size[1]);
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgba(cr, ground.v[0], ground.v[1], ground.v[2],
                        values->background != BB_BACKGROUND_TRANSPARENT);
  cairo_paint(cr);
  if (preview->image)
    draw_image(preview, preview->image, 1, cr, size);
  if (preview->fading)
    draw_image(preview, preview->fading,
               MAX(1 - bb_seconds_since(preview->fade_start) / FADE_SECONDS, 0), cr, size);
  if (preview->detail)
    draw_image(preview, preview->detail, 1, cr, size);
  if (preview->page)
    draw_image(preview, preview->page, 1, cr, size);
  cairo_destroy(cr);
  canvas_compose(preview->canvas, surface, preview->actual != NULL);
  return surface;
}

static gboolean on_draw(GtkWidget *area, cairo_t *cr, Preview *preview) {
  const Model *model = preview->form->model;
  const GdkRectangle frame = preview_frame(preview);
  const int scale = gtk_widget_get_scale_factor(area);
  cairo_surface_t *surface =
      draw_frame(preview, (int[]){frame.width * scale, frame.height * scale});
  cairo_surface_set_device_scale(surface, scale, scale);
  cairo_set_source_surface(cr, surface, frame.x, frame.y);
  cairo_paint(cr);
  cairo_surface_destroy(surface);
  if (model_holds_source(model) && !preview->actual && !model_is_locked(model)) {
    cairo_save(cr);
    cairo_translate(cr, frame.x, frame.y);
    figure_outline_draw(&preview->figure, model_shown(model), cr, frame.width, frame.height);
    cairo_restore(cr);
  }
  if (preview->guided || preview->rotating)
    guides_draw(area, cr, frame, preview->rotating ? model_shown(model)->rotation : NAN);
  if (preview->outlined) {
    gdk_cairo_rectangle(cr, &preview->outline);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.15);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_stroke(cr);
  }
  if (gtk_widget_has_visible_focus(area))
    gtk_render_focus(gtk_widget_get_style_context(area), cr, frame.x + 3, frame.y + 3,
                     frame.width - 6, frame.height - 6);
  return GDK_EVENT_STOP;
}

Preview *preview_new(Form *form) {
  Preview *preview = form_add_part(form, sizeof *preview, refresh);
  *preview = (Preview){form, gtk_drawing_area_new(), canvas_new(form), .middle = {0.5, 0.5}};
  preview->previewer = previewer_new(on_ready, preview);
  gtk_widget_set_size_request(preview->area, 240, 200);
  atk_object_set_name(gtk_widget_get_accessible(preview->area), _("Preview"));
  g_signal_connect(preview->area, "draw", G_CALLBACK(on_draw), preview);
  g_signal_connect_swapped(preview->area, "size-allocate", G_CALLBACK(refresh), preview);
  g_signal_connect_swapped(preview->area, "notify::scale-factor", G_CALLBACK(refresh), preview);
  return preview;
}

void preview_close(Preview *preview) {
  g_clear_pointer(&preview->previewer, previewer_free);
  g_clear_pointer(&preview->actual, previewer_free);
  g_clear_pointer(&preview->detail, preview_image_free);
  canvas_forget(preview->canvas);
  figure_outline_clear(&preview->figure);
  g_clear_pointer(&preview->image, preview_image_free);
  g_clear_pointer(&preview->fading, preview_image_free);
  while (g_idle_remove_by_data(preview))
    continue;
}

void preview_outline(Preview *preview, const GdkRectangle *box) {
  preview->outlined = box != NULL;
  preview->outline = box ? *box : (GdkRectangle){0};
  gtk_widget_queue_draw(preview->area);
}

void preview_show_guides(Preview *preview, gboolean shown) {
  preview->guided = shown;
  gtk_widget_queue_draw(preview->area);
}

void preview_show_rotation(Preview *preview, gboolean shown) {
  preview->rotating = shown;
  gtk_widget_queue_draw(preview->area);
}

void preview_use_counts(Preview *preview, BbField *field) {
  previewer_use_field(preview->previewer, field, model_shown(preview->form->model));
}

void preview_watch(Preview *preview, BbField *field, const BbValues *values) {
  preview->watching = TRUE;
  previewer_use_field(preview->previewer, field, values);
}

void preview_play(Preview *preview, gboolean plays, const PreviewImage *page) {
  if (page != preview->page)
    gtk_widget_queue_draw(preview->area);
  preview->page = page;
  if (plays != preview->plays) {
    preview->plays = plays;
    refresh(preview);
  }
}

void preview_look_again(Preview *preview) {
  canvas_forget(preview->canvas);
  form_refresh(preview->form);
}

/* A group that only gets another look has its own counts to show. */
void preview_set_actual(Preview *preview, gboolean actual) {
  const Target *target = preview->form->target;
  const BbSettings *settings = model_settings(preview->form->model);
  g_clear_pointer(&preview->actual, previewer_free);
  g_clear_pointer(&preview->detail, preview_image_free);
  preview->actual = actual ? previewer_new(on_ready, preview) : NULL;
  if (actual && target_destination(target, settings) == TO_GROUP && target->request.record &&
      target_offers(target, TO_MORE_SAMPLES, settings)) {
    g_autoptr(BbField) whole = bb_record_field(target->request.record);
    previewer_use_field(preview->actual, bb_field_copy(whole, G_MAXINT), &settings->values);
  }
  refresh(preview);
}

gboolean preview_is_actual(const Preview *preview) {
  return preview->actual != NULL;
}

void preview_scroll(Preview *preview, double right, double down) {
  const int *size = model_shown(preview->form->model)->size;
  int crop[4];
  crop_of(preview, crop);
  for (int i = 0; i < 2; i++) {
    const double half = 0.5 * crop[2 + i] / size[i];
    preview->middle[i] = CLAMP(preview->middle[i] - 2 * half * (i ? down : right), half, 1 - half);
  }
  refresh(preview);
}

static const char *plain_status(const Preview *preview) {
  const Model *model = preview->form->model;
  const PreviewImage *image = preview->image;
  if (!image || model_is_locked(model))
    return "";
  if (model_solo(model) != NO_CHANNEL)
    return _("Solo is on: one channel shows, and all will be made.");
  if (preview->actual)
    return preview->detail && preview->detail->final ? _("The render’s own pixels")
                                                     : _("Still rendering…");
  if (image->haze)
    return _("Only haze here. Try Find a place.");
  if (!image->final)
    return _("Refining…");
  return image->trial.samples > 0 && image->trial.noise == 0
             ? _("No orbit reaches this view.")
             : _("Drag to pan, scroll to zoom, Shift-drag a box.");
}

char *preview_status(const Preview *preview) {
  const Model *model = preview->form->model;
  if (model_is_busy(model))
    return g_strdup(_("Working…"));
  if (model_shown(model)->frames == 1 || model_solo(model) != NO_CHANNEL || preview->actual)
    return g_strdup(plain_status(preview));
  if (preview->plays)
    return g_strdup(_("Playing a rough copy, which grows finer."));
  return model_key(model) == NO_KEY
             ? g_strdup(_("Between keys. Editing what moves adds a key."))
             : g_strdup_printf(_("Key %d of %d"), model_key(model) + 1, model_keys(model));
}

int preview_snapshot_size(const Preview *preview) {
  const GdkRectangle frame = preview_frame(preview);
  return 2 * MAX(frame.width, frame.height) * gtk_widget_get_scale_factor(preview->area);
}

GdkPixbuf *preview_thumbnail(const Preview *preview, int size) {
  if (!preview->image)
    return NULL;
  const int *whole = preview->image->values.size;
  const int side = MIN(whole[0], whole[1]);
  cairo_surface_t *surface = surface_of(preview->image);
  g_autoptr(GdkPixbuf) middle = gdk_pixbuf_get_from_surface(surface, (whole[0] - side) / 2,
                                                            (whole[1] - side) / 2, side, side);
  cairo_surface_destroy(surface);
  return gdk_pixbuf_scale_simple(middle, size, size, GDK_INTERP_BILINEAR);
}
