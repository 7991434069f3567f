#include "ui/view/navigation.h"

#include "base/error.h"
#include "ui/view/gestures.h"
#include "ui/widgets/commands.h"

static const double ZOOM_FACTOR = 2;

typedef struct {
  Form *form;
  Preview *preview;
  Navigator *navigator;
  GtkWidget *tools[TOOLS]; /* panning has no button */
  GtkWidget *guides, *actual;
  Tool tool;
} Navigation;

/* A source would have to be mirrored too. */
static void refresh(gpointer part) {
  const Navigation *self = part;
  const gboolean locked = model_is_locked(self->form->model);
  if (locked)
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->actual), FALSE);
  commands_enable(self->form, "back", !locked && navigator_can_step(self->navigator, -1));
  commands_enable(self->form, "forward", !locked && navigator_can_step(self->navigator, 1));
  commands_enable(self->form, "flip-across flip-down", !model_shown(self->form->model)->source);
}

static void on_back(const Navigation *self) {
  navigator_step(self->navigator, -1);
}

static void on_forward(const Navigation *self) {
  navigator_step(self->navigator, 1);
}

static void on_zoom_in(const Navigation *self) {
  navigator_mark(self->navigator);
  navigator_zoom(self->navigator, ZOOM_FACTOR, 0.5, 0.5);
}

static void on_zoom_out(const Navigation *self) {
  navigator_mark(self->navigator);
  navigator_zoom(self->navigator, 1 / ZOOM_FACTOR, 0.5, 0.5);
}

static void on_reset(const Navigation *self) {
  navigator_mark(self->navigator);
  model_reset_view(self->form->model);
}

static void on_fit(const Navigation *self) {
  navigator_mark(self->navigator);
  model_fit_soon(self->form->model);
}

static void on_flip_across(const Navigation *self) {
  navigator_mark(self->navigator);
  model_flip(self->form->model, FALSE);
}

static void on_flip_down(const Navigation *self) {
  navigator_mark(self->navigator);
  model_flip(self->form->model, TRUE);
}

static void on_tool(GtkWidget *toggle, Navigation *self) {
  for (Tool tool = TOOL_BOX; tool < TOOLS && is_on(toggle); tool++)
    if (self->tools[tool] != toggle)
      gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->tools[tool]), FALSE);
  self->tool = TOOL_PAN;
  for (Tool tool = TOOL_BOX; tool < TOOLS; tool++)
    self->tool = is_on(self->tools[tool]) ? tool : self->tool;
}

static void on_actual(const Navigation *self) {
  preview_set_actual(self->preview, is_on(self->actual));
}

static void on_guides(const Navigation *self) {
  preview_show_guides(self->preview, is_on(self->guides));
}

static void add_group(GtkWidget *bar, GtkWidget *const *buttons) {
  GtkWidget *group = linked_box_new();
  for (; *buttons; buttons++)
    box_add(group, *buttons, FALSE);
  box_add(bar, group, FALSE);
}

static void make_toggles(Navigation *self) {
  self->tools[TOOL_BOX] =
      icon_toggle_new("edit-select-all-symbolic", _("Drag a box to zoom (or hold Shift)"));
  self->tools[TOOL_ROTATE] =
      icon_toggle_new("object-rotate-right-symbolic", _("Drag to rotate (R)"));
  self->tools[TOOL_TURN] =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", "4D", "focus-on-click", FALSE, NULL);
  describe(self->tools[TOOL_TURN],
           _("Drag to turn in four dimensions (or hold Ctrl). Shift turns the other way."), NULL);
  for (Tool tool = TOOL_BOX; tool < TOOLS; tool++)
    g_signal_connect(form_add_mode(self->form, self->tools[tool]), "toggled", G_CALLBACK(on_tool),
                     self);
  self->guides = icon_toggle_new("view-grid-symbolic", _("Show guides (G)"));
  self->actual = form_add_mode(self->form, gtk_toggle_button_new_with_label("1:1"));
  describe(self->actual, "1:1",
           _("Runs the real render and shows its pixels, to judge the grain (1)"));
  g_signal_connect_swapped(self->guides, "toggled", G_CALLBACK(on_guides), self);
  g_signal_connect_swapped(self->actual, "toggled", G_CALLBACK(on_actual), self);
  commands_add(self->form, (Command[]){{"guides", G_CALLBACK(gtk_button_clicked)}, {0}},
               self->guides);
  commands_add(self->form, (Command[]){{"actual", G_CALLBACK(gtk_button_clicked)}, {0}},
               self->actual);
}

GtkWidget *navigation_new(Form *form, Preview *preview, Navigator *navigator) {
  static const Command COMMANDS[] = {{"back", G_CALLBACK(on_back), "<Alt>Left"},
                                     {"forward", G_CALLBACK(on_forward), "<Alt>Right"},
                                     {"zoom-in", G_CALLBACK(on_zoom_in)},
                                     {"zoom-out", G_CALLBACK(on_zoom_out)},
                                     {"reset-view", G_CALLBACK(on_reset)},
                                     {"fit", G_CALLBACK(on_fit)},
                                     {"flip-across", G_CALLBACK(on_flip_across)},
                                     {"flip-down", G_CALLBACK(on_flip_down)},
                                     {0}};
  Navigation *self = form_add_part(form, sizeof *self, refresh);
  *self = (Navigation){form, preview, navigator};
  commands_add(form, COMMANDS, self);
  make_toggles(self);
  gestures_connect(form, preview, navigator, &self->tool);
  GtkWidget *bar = box_new(GTK_ORIENTATION_HORIZONTAL);
  add_group(bar,
            (GtkWidget *[]){
                command_icon_new("back", "go-previous-symbolic", _("Back (Alt+Left)")),
                command_icon_new("forward", "go-next-symbolic", _("Forward (Alt+Right)")), NULL});
  add_group(bar, (GtkWidget *[]){
                     command_icon_new("zoom-out", "zoom-out-symbolic", _("Zoom out (−)")),
                     command_icon_new("zoom-in", "zoom-in-symbolic", _("Zoom in (+)")),
                     command_icon_new("reset-view", "go-home-symbolic", _("Reset the view (Home)")),
                     command_button_new(
                         "fit", _("Fit"),
                         _("Frames the whole figure, whatever its turns and formula (End)")),
                     NULL});
  add_group(bar, (GtkWidget *[]){self->tools[TOOL_BOX], self->tools[TOOL_ROTATE],
                                 self->tools[TOOL_TURN], NULL});
  add_group(bar, (GtkWidget *[]){command_icon_new("flip-across", "object-flip-horizontal-symbolic",
                                                  _("Flip from left to right (H)")),
                                 command_icon_new("flip-down", "object-flip-vertical-symbolic",
                                                  _("Flip from top to bottom (V)")),
                                 NULL});
  add_group(bar, (GtkWidget *[]){self->guides, self->actual, NULL});
  return bar;
}
