#include "ui/widgets/basics.h"

#include "base/error.h"
#include "ui/widgets/wording.h"

GtkWidget *box_new(GtkOrientation orientation) {
  return gtk_box_new(orientation, GAP);
}

GtkWidget *linked_box_new(void) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  style_set(box, GTK_STYLE_CLASS_LINKED, TRUE);
  return box;
}

void box_add(GtkWidget *box, GtkWidget *child, gboolean expand) {
  gtk_box_pack_start(GTK_BOX(box), child, expand, TRUE, 0);
}

void box_clear(GtkWidget *box) {
  gtk_container_foreach(GTK_CONTAINER(box), (GtkCallback)(void (*)(void))gtk_widget_destroy, NULL);
}

GtkWidget *note_new(const char *text, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                  "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 30, NULL);
  gtk_style_context_add_class(gtk_widget_get_style_context(label), style);
  gtk_widget_set_no_show_all(label, text == NULL);
  return label;
}

GtkWidget *label_new(const char *text) {
  return g_object_new(GTK_TYPE_LABEL, "label", text, "use-underline", TRUE, "xalign", 0.0, NULL);
}

GtkWidget *heading_new(const char *text) {
  return note_new(text, "heading");
}

void note_set(GtkWidget *note, const char *text) {
  gtk_label_set_text(GTK_LABEL(note), text ? text : "");
  gtk_widget_set_visible(note, text != NULL);
}

void style_set(GtkWidget *widget, const char *style, gboolean has) {
  (has ? gtk_style_context_add_class
       : gtk_style_context_remove_class)(gtk_widget_get_style_context(widget), style);
}

void describe(GtkWidget *widget, const char *label, const char *tooltip) {
  g_autoptr(GString) name = g_string_new(label);
  g_string_replace(name, "_", "", 0);
  atk_object_set_name(gtk_widget_get_accessible(widget), name->str);
  g_autofree char *local = tooltip ? local_numbers(tooltip) : NULL;
  gtk_widget_set_tooltip_text(widget, local ? local : name->str);
}

GtkWidget *button_new(const char *label, const char *tooltip, GCallback clicked, gpointer data) {
  GtkWidget *button = gtk_button_new_with_mnemonic(label);
  gtk_widget_set_tooltip_text(button, tooltip);
  g_signal_connect_swapped(button, "clicked", clicked, data);
  return button;
}

GtkWidget *icon_button_new(const char *icon, const char *name, GCallback clicked, gpointer data) {
  GtkWidget *button = gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON);
  gtk_widget_set_focus_on_click(button, FALSE);
  describe(button, name, NULL);
  g_signal_connect_swapped(button, "clicked", clicked, data);
  return button;
}

GtkWidget *icon_toggle_new(const char *icon, const char *name) {
  GtkWidget *toggle = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "focus-on-click", FALSE, "image",
                                   gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON), NULL);
  describe(toggle, name, NULL);
  return toggle;
}

gboolean is_on(GtkWidget *toggle) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle));
}

GtkWidget *optional(GtkWidget *widget) {
  gtk_widget_show_all(widget);
  gtk_widget_set_no_show_all(widget, TRUE);
  return widget;
}

GtkWidget *scroller_new(GtkWidget *box) {
  GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_NEVER,
                                 GTK_POLICY_AUTOMATIC);
  gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(scroller), FALSE);
  gtk_container_add(GTK_CONTAINER(scroller), box);
  gtk_container_set_focus_vadjustment(
      GTK_CONTAINER(box), gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)));
  return scroller;
}

GtkWidget *box_add_expander(GtkWidget *box, const char *title) {
  GtkWidget *inner = box_new(GTK_ORIENTATION_VERTICAL);
  gtk_widget_set_margin_top(inner, GAP);
  box_add(box, g_object_new(GTK_TYPE_EXPANDER, "label", title, "child", inner, NULL), FALSE);
  return inner;
}

void box_add_heading(GtkWidget *box, const char *title) {
  GtkWidget *heading = heading_new(title);
  gtk_widget_set_margin_top(heading, GAP);
  box_add(box, heading, FALSE);
}

static void point_at_row(GtkPopover *popover, GtkWidget *row) {
  GdkRectangle place;
  gtk_widget_get_allocation(row, &place);
  gtk_widget_translate_coordinates(row, gtk_popover_get_relative_to(popover), 0, 0, &place.x,
                                   &place.y);
  gtk_popover_set_pointing_to(popover, &place);
}

GtkWidget *popover_button_new(GtkWidget *face, GtkWidget *content, GtkWidget *row) {
  GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", content, "border-width", GAP, NULL);
  GtkWidget *button = gtk_menu_button_new();
  gtk_container_add(GTK_CONTAINER(button), face);
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), popover);
  gtk_widget_show_all(content);
  if (row)
    g_signal_connect_object(popover, "show", G_CALLBACK(point_at_row), row, 0);
  return button;
}

static int run_message(GtkWidget *widget, GtkMessageType type, const char *text,
                       const char *button) {
  GtkWidget *dialog = gtk_message_dialog_new(GTK_WINDOW(gtk_widget_get_toplevel(widget)),
                                             GTK_DIALOG_MODAL, type, GTK_BUTTONS_NONE, "%s", text);
  gtk_dialog_add_button(GTK_DIALOG(dialog), button ? _("_Cancel") : _("_Close"),
                        GTK_RESPONSE_CANCEL);
  if (button)
    gtk_dialog_add_button(GTK_DIALOG(dialog), button, GTK_RESPONSE_ACCEPT);
  int response = gtk_dialog_run(GTK_DIALOG(dialog));
  gtk_widget_destroy(dialog);
  return response;
}

void show_error(GtkWidget *widget, const char *text) {
  run_message(widget, GTK_MESSAGE_ERROR, text, NULL);
}

gboolean confirm(GtkWidget *widget, const char *question, const char *button) {
  return run_message(widget, GTK_MESSAGE_QUESTION, question, button) == GTK_RESPONSE_ACCEPT;
}

char *ask_name(GtkWidget *widget, const char *title, const char *offered) {
  enum { LONGEST_NAME = 60 };
  GtkWidget *dialog = gtk_dialog_new_with_buttons(
      title, GTK_WINDOW(gtk_widget_get_toplevel(widget)), GTK_DIALOG_MODAL, _("_Cancel"),
      GTK_RESPONSE_CANCEL, _("_Save"), GTK_RESPONSE_ACCEPT, NULL);
  GtkWidget *label = label_new(_("_Name"));
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "activates-default", TRUE, "max-length",
                                  LONGEST_NAME, "width-chars", 28, "text", offered, NULL);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  gtk_container_set_border_width(GTK_CONTAINER(row), 2 * GAP);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), entry);
  describe(entry, _("_Name"), NULL);
  box_add(row, label, FALSE);
  box_add(row, entry, TRUE);
  box_add(gtk_dialog_get_content_area(GTK_DIALOG(dialog)), row, TRUE);
  gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
  gtk_widget_show_all(dialog);
  char *name = g_strdup(gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT
                            ? gtk_entry_get_text(GTK_ENTRY(entry))
                            : "");
  gtk_widget_destroy(dialog);
  return g_strstrip(name);
}
