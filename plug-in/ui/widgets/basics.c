#include "ui/widgets/basics.h"

#include "base/error.h"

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
  gtk_widget_set_tooltip_text(widget, tooltip ? tooltip : name->str);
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

GtkWidget *menu_arrow_new(const char *name, GtkWidget **menu) {
  *menu = g_object_new(GTK_TYPE_MENU, "halign", GTK_ALIGN_END, NULL);
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "popup", *menu, NULL);
  describe(button, name, NULL);
  return button;
}

GtkWidget *menu_add(GtkWidget *menu, const char *label, GCallback activate, gpointer data) {
  GtkWidget *item = label ? gtk_menu_item_new_with_mnemonic(label) : gtk_separator_menu_item_new();
  if (activate)
    g_signal_connect_swapped(item, "activate", activate, data);
  gtk_menu_shell_append(GTK_MENU_SHELL(menu), item);
  gtk_widget_show(item);
  return item;
}

void show_busy(GtkWidget *widget, gboolean busy) {
  GdkDisplay *display = gtk_widget_get_display(widget);
  g_autoptr(GdkCursor) cursor = busy ? gdk_cursor_new_from_name(display, "wait") : NULL;
  gdk_window_set_cursor(gtk_widget_get_window(gtk_widget_get_toplevel(widget)), cursor);
  gdk_display_flush(display);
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
