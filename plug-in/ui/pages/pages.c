#include "ui/pages/pages.h"

#include "base/error.h"
#include "ui/actions/benchmark.h"
#include "ui/pages/brightness.h"
#include "ui/pages/channels.h"
#include "ui/pages/film-page.h"
#include "ui/pages/formula.h"
#include "ui/pages/quality.h"
#include "ui/pages/schemes.h"
#include "ui/pages/size.h"
#include "ui/pages/source.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/controls.h"

static GtkWidget *region_buttons_new(Form *form) {
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row,
          button_new(_("_Near the view"),
                     _("Follows only orbits that start near the view. In a deep zoom, that leaves "
                       "out a veil of light from far away, and the picture clears much sooner."),
                     G_CALLBACK(model_narrow_region), form->model),
          TRUE);
  box_add(row,
          button_new(_("Every_where"), _("Follows orbits from all of the figure."),
                     G_CALLBACK(model_widen_region), form->model),
          TRUE);
  return row;
}

static GtkWidget *page_new(void) {
  GtkWidget *page = box_new(GTK_ORIENTATION_VERTICAL);
  gtk_container_set_border_width(GTK_CONTAINER(page), 2 * GAP);
  return page;
}

static GtkWidget *add_page(GtkWidget *notebook, const char *title) {
  GtkWidget *page = page_new();
  gtk_notebook_append_page(GTK_NOTEBOOK(notebook), scroller_new(page), gtk_label_new(title));
  return page;
}

static gboolean pass_to_page(GtkWidget *control, GdkEvent *event) {
  GtkWidget *scroller = gtk_widget_get_ancestor(control, GTK_TYPE_SCROLLED_WINDOW);
  if (scroller)
    gtk_propagate_event(scroller, event);
  return GDK_EVENT_STOP;
}

/* GTK's sliders and lists take the wheel, and would change as the page moves them under it. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as a page
static void keep_wheel_for_page(GtkWidget *widget, G_GNUC_UNUSED gpointer unused) {
  if (GTK_IS_RANGE(widget) || GTK_IS_COMBO_BOX(widget) || GTK_IS_SPIN_BUTTON(widget))
    g_signal_connect(widget, "scroll-event", G_CALLBACK(pass_to_page), NULL);
  else if (GTK_IS_CONTAINER(widget))
    gtk_container_foreach(GTK_CONTAINER(widget), keep_wheel_for_page, NULL);
}

static void add_picture_page(Form *form, GtkWidget *notebook, GtkWidget *presets,
                             GtkWidget *forecast) {
  GtkWidget *controls = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(controls, brightness_new(form), FALSE);
  box_add(controls, size_controls_new(form), FALSE);
  box_add(controls, quality_levels_new(form), FALSE);
  controls_add_rest(form, controls, BB_GROUP_PICTURE);
  box_add(controls, forecast, FALSE);
  GtkWidget *page = page_new();
  box_add(page, form_lock_with(form, presets), TRUE);
  box_add(page, controls, FALSE);
  gtk_notebook_append_page(GTK_NOTEBOOK(notebook), page,
                           gtk_label_new(bb_group_title(BB_GROUP_PICTURE)));
}

static void fill_color_page(Form *form, GtkWidget *page) {
  box_add(page, schemes_new(form), FALSE);
  box_add(page, channels_new(form), FALSE);
  box_add_heading(page, _("The whole picture"));
  controls_add(form, page, "background blend contrast saturation highlights glow glow-radius");
  controls_add_rest(form, box_add_expander(page, _("Tone and smoothing")), BB_GROUP_LOOK);
}

static void fill_view_page(Form *form, GtkWidget *page) {
  controls_add_rest(form, page, BB_GROUP_VIEW);
  box_add_heading(page, bb_group_title(BB_GROUP_TURNS));
  controls_add_rest(form, page, BB_GROUP_TURNS);
  GtkWidget *reset =
      button_new(_("_Reset the turns"), NULL, G_CALLBACK(model_reset_turns_soon), form->model);
  gtk_widget_set_halign(reset, GTK_ALIGN_END);
  box_add(page, reset, FALSE);
}

static void fill_advanced_page(Form *form, Preview *preview, GtkWidget *page) {
  box_add(page, heading_new(_("What ends the render")), FALSE);
  quality_add_limits(form, page);
  box_add_heading(page, bb_group_title(BB_GROUP_SAMPLING));
  controls_add(form, page, "sampler region");
  box_add(page, region_buttons_new(form), FALSE);
  controls_add_rest(form, page, BB_GROUP_SAMPLING);
  box_add(page, benchmark_button_new(form, preview), FALSE);
  box_add_heading(page, bb_group_title(BB_GROUP_LONG));
  controls_add_rest(form, page, BB_GROUP_LONG);
}

static void turn_page(GtkNotebook *notebook, int direction) {
  const int pages = gtk_notebook_get_n_pages(notebook);
  gtk_notebook_set_current_page(
      notebook, (gtk_notebook_get_current_page(notebook) + direction + pages) % pages);
}

static void on_next(GtkNotebook *notebook) {
  turn_page(notebook, 1);
}

static void on_previous(GtkNotebook *notebook) {
  turn_page(notebook, -1);
}

GtkWidget *pages_new(Form *form, Preview *preview, Runner *runner, GtkWidget *presets,
                     GtkWidget *forecast) {
  static const Command COMMANDS[] = {{"next-page", G_CALLBACK(on_next), "<Control>Page_Down"},
                                     {"previous-page", G_CALLBACK(on_previous), "<Control>Page_Up"},
                                     {0}};
  GtkWidget *notebook = gtk_notebook_new();
  commands_add(form, COMMANDS, notebook);
  /* The centre and the zoom stand for the first three, the timeline for the key times, and the
   * dialog renders no shards. */
  controls_leave_out(form, "center-x center-y span key-times shard preset source");
  add_picture_page(form, notebook, presets, forecast);
  fill_color_page(form, add_page(notebook, _("Colour")));
  formula_fill_page(form,
                    form_lock_with(form, add_page(notebook, bb_group_title(BB_GROUP_FORMULA))));
  GtkWidget *drawing = form_lock_with(form, add_page(notebook, bb_group_title(BB_GROUP_DRAWING)));
  controls_add_rest(form, drawing, BB_GROUP_DRAWING);
  source_fill_page(form, drawing);
  fill_view_page(form, form_lock_with(form, add_page(notebook, bb_group_title(BB_GROUP_VIEW))));
  GtkWidget *film = form_lock_with(form, add_page(notebook, _("Film")));
  controls_add_rest(form, film, BB_GROUP_FILM);
  film_fill_page(form, runner, film);
  fill_advanced_page(form, preview, form_lock_with(form, add_page(notebook, _("Advanced"))));
  keep_wheel_for_page(notebook, NULL);
  return notebook;
}
