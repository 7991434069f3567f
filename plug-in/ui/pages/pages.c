#include "ui/pages/pages.h"

#include "base/error.h"
#include "ui/actions/destination.h"
#include "ui/pages/channels.h"
#include "ui/pages/film-page.h"
#include "ui/pages/formula.h"
#include "ui/pages/schemes.h"
#include "ui/pages/source.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/slider.h"

/* A widget that mirrors one thing of the model. */
typedef struct {
  Form *form;
  GtkWidget *widget, *other;
  const BbSetting *setting;
  gboolean editing;
} Mirror;

static Mirror *mirror_new(Form *form, RefreshFunc refresh, GtkWidget *widget) {
  Mirror *mirror = form_add_part(form, sizeof *mirror, refresh);
  *mirror = (Mirror){form, widget};
  return mirror;
}

static void refresh_brightness(gpointer part) {
  const Mirror *mirror = part;
  if (!mirror->editing)
    slider_set(mirror->widget, model_brightness(mirror->form->model));
}

static void on_brightness(Mirror *mirror) {
  if (mirror->form->refreshing)
    return;
  mirror->editing = TRUE;
  model_set_brightness(mirror->form->model, slider_get(mirror->widget));
  mirror->editing = FALSE;
}

static GtkWidget *brightness_new(Form *form) {
  Mirror *mirror = mirror_new(form, refresh_brightness, slider_new(0.1, 10, TRUE));
  GtkWidget *label = label_new(_("_Brightness"));
  describe(mirror->widget, _("_Brightness"), _("Changes the exposure of all channels together."));
  slider_show_number(mirror->widget);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), mirror->widget);
  gtk_size_group_add_widget(form->labels, label);
  g_signal_connect_swapped(mirror->widget, "value-changed", G_CALLBACK(on_brightness), mirror);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row, label, FALSE);
  box_add(row, mirror->widget, TRUE);
  return row;
}

/* Each limit has a row that is shown while the limit holds, with a list for its label. */
static void refresh_limit(gpointer part) {
  const Mirror *mirror = part;
  const Model *model = mirror->form->model;
  const gboolean holds = bb_setting_get_numbers(mirror->setting, model_shown(model)).v[0] > 0;
  gtk_widget_set_visible(mirror->other, holds || model_problem(model, mirror->setting));
  gtk_combo_box_set_active_id(GTK_COMBO_BOX(mirror->widget), mirror->setting->key);
}

static void on_limit(const Mirror *mirror) {
  const char *key = gtk_combo_box_get_active_id(GTK_COMBO_BOX(mirror->widget));
  if (!mirror->form->refreshing && key)
    model_use_limit(mirror->form->model, bb_setting_find(key, NULL), 0);
}

static GtkWidget *limit_new(Form *form, const BbSetting *limit) {
  Mirror *mirror = mirror_new(form, refresh_limit, gtk_combo_box_text_new());
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].flags & BB_LIMIT)
      gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(mirror->widget), bb_table[i].key,
                                _(bb_table[i].label));
  describe(mirror->widget, _("What ends the render"), NULL);
  g_signal_connect_swapped(mirror->widget, "changed", G_CALLBACK(on_limit), mirror);
  mirror->setting = limit;
  mirror->other = control_new_labelled(form, limit, mirror->widget);
  gtk_widget_show_all(mirror->other);
  gtk_widget_set_no_show_all(mirror->other, TRUE);
  return mirror->other;
}

static const struct {
  const char *name, *noise;
} QUALITY_LEVELS[] = {
    {N_("Low"), "0.04"}, {N_("Medium"), "0.02"}, {N_("High"), "0.01"}, {N_("Ultra"), "0.005"}};

static void refresh_quality_levels(gpointer part) {
  const Mirror *mirror = part;
  const BbValues *values = model_shown(mirror->form->model);
  g_autofree char *noise = model_get(mirror->form->model, mirror->setting, NO_CHANNEL);
  if (values->seconds > 0 || values->samples > 0 ||
      !gtk_combo_box_set_active_id(GTK_COMBO_BOX(mirror->widget), noise))
    gtk_combo_box_set_active(GTK_COMBO_BOX(mirror->widget), 0);
}

static void on_quality_level(const Mirror *mirror) {
  const char *noise = gtk_combo_box_get_active_id(GTK_COMBO_BOX(mirror->widget));
  if (!mirror->form->refreshing && noise)
    model_use_limit(mirror->form->model, mirror->setting, g_ascii_strtod(noise, NULL));
}

static GtkWidget *quality_levels_new(Form *form) {
  Mirror *mirror = mirror_new(form, refresh_quality_levels, gtk_combo_box_text_new());
  mirror->setting = bb_setting_find("noise", NULL);
  gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(mirror->widget), NULL, _("As set below"));
  for (gsize i = 0; i < G_N_ELEMENTS(QUALITY_LEVELS); i++)
    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(mirror->widget), QUALITY_LEVELS[i].noise,
                              _(QUALITY_LEVELS[i].name));
  describe(mirror->widget, bb_group_title(BB_GROUP_QUALITY),
           _("How clean the render is to be. Each step has half the noise of the one before."));
  g_signal_connect_swapped(mirror->widget, "changed", G_CALLBACK(on_quality_level), mirror);
  GtkWidget *heading = heading_new(bb_group_title(BB_GROUP_QUALITY));
  gtk_size_group_add_widget(form->labels, heading);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row, heading, FALSE);
  box_add(row, form_lock_with(form, mirror->widget), TRUE);
  return row;
}

static GtkWidget *region_buttons_new(Form *form) {
  GtkWidget *narrow = gtk_button_new_with_mnemonic(_("_Near the view"));
  GtkWidget *widen = gtk_button_new_with_mnemonic(_("Every_where"));
  gtk_widget_set_tooltip_text(
      narrow, _("Draws c only from around the view. In a deep zoom, that leaves out a veil of "
                "light from far away, and the picture clears much sooner."));
  gtk_widget_set_tooltip_text(widen,
                              _("Draws c from the whole Mandelbrot set and its surroundings."));
  g_signal_connect_swapped(narrow, "clicked", G_CALLBACK(model_narrow_region), form->model);
  g_signal_connect_swapped(widen, "clicked", G_CALLBACK(model_widen_region), form->model);
  GtkWidget *gap = label_new("");
  gtk_size_group_add_widget(form->labels, gap);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row, gap, FALSE);
  box_add(row, narrow, TRUE);
  box_add(row, widen, TRUE);
  return row;
}

static GtkWidget *add_page(GtkWidget *notebook, BbGroup group) {
  GtkWidget *page = box_new(GTK_ORIENTATION_VERTICAL);
  GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
  gtk_container_set_border_width(GTK_CONTAINER(page), 2 * GAP);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_NEVER,
                                 GTK_POLICY_AUTOMATIC);
  gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(scroller), FALSE);
  gtk_container_add(GTK_CONTAINER(scroller), page);
  gtk_container_set_focus_vadjustment(
      GTK_CONTAINER(page), gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)));
  gtk_notebook_append_page(GTK_NOTEBOOK(notebook), scroller, gtk_label_new(bb_group_title(group)));
  return page;
}

/* A page for `group`, and under a heading of its own `extra`, unless that is the same. */
static GtkWidget *add_plain_page(Form *form, GtkWidget *notebook, BbGroup group, BbGroup extra) {
  GtkWidget *page = form_lock_with(form, add_page(notebook, group));
  controls_add_group(form, page, group);
  if (extra != group) {
    GtkWidget *heading = heading_new(bb_group_title(extra));
    gtk_widget_set_margin_top(heading, GAP);
    box_add(page, heading, FALSE);
    controls_add_group(form, page, extra);
  }
  return page;
}

static gboolean pass_to_page(GtkWidget *control, GdkEvent *event) {
  gtk_propagate_event(gtk_widget_get_ancestor(control, GTK_TYPE_SCROLLED_WINDOW), event);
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

GtkWidget *pages_new(Form *form, Runner *runner, GtkWidget *forecast) {
  GtkWidget *notebook = gtk_notebook_new();
  GtkWidget *first = add_page(notebook, BB_GROUP_PICTURE);
  box_add(first, destination_controls_new(form), FALSE);
  box_add(first, quality_levels_new(form), FALSE);
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].flags & BB_LIMIT)
      box_add(first, limit_new(form, &bb_table[i]), FALSE);
  box_add(first, forecast, FALSE);
  box_add(first, brightness_new(form), FALSE);
  box_add(first, channels_new(form), FALSE);
  GtkWidget *look = add_page(notebook, BB_GROUP_LOOK);
  box_add(look, schemes_new(form), FALSE);
  controls_add_group(form, look, BB_GROUP_LOOK);
  formula_fill_page(form, form_lock_with(form, add_page(notebook, BB_GROUP_FORMULA)));
  source_fill_page(form, add_plain_page(form, notebook, BB_GROUP_DRAWING, BB_GROUP_DRAWING));
  GtkWidget *view = add_plain_page(form, notebook, BB_GROUP_VIEW, BB_GROUP_TURNS);
  GtkWidget *reset =
      button_new(_("_Reset the turns"), NULL, G_CALLBACK(model_reset_turns), form->model);
  gtk_widget_set_halign(reset, GTK_ALIGN_END);
  box_add(view, reset, FALSE);
  GtkWidget *sampling = add_plain_page(form, notebook, BB_GROUP_SAMPLING, BB_GROUP_LONG);
  GtkWidget *buttons = region_buttons_new(form);
  box_add(sampling, buttons, FALSE);
  gtk_box_reorder_child(GTK_BOX(sampling), buttons, 2); /* under the region's control */
  film_fill_page(form, runner, add_plain_page(form, notebook, BB_GROUP_FILM, BB_GROUP_FILM));
  keep_wheel_for_page(notebook, NULL);
  return notebook;
}
