#include "ui/pages/size.h"

#include "base/error.h"
#include "settings/paper.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/wording.h"

#include <math.h>

enum { PIXELS, MILLIMETRES };

static const struct {
  const char *label, *word;
  double per_inch, steps; /* a length is shown in whole steps of its unit */
} UNITS[] = {{N_("px"), "", 0, 1},
             {N_("mm"), "mm", 25.4, 10},
             {N_("cm"), "cm", 2.54, 100},
             {N_("in"), "in", 1, 100}};

static const char *const SIZES[][2] = {
    {N_("Full HD screen"), "size=1920x1080"},
    {N_("Quad HD screen"), "size=2560x1440"},
    {N_("4K screen"), "size=3840x2160"},
    {N_("Ultrawide screen"), "size=3440x1440"},
    {0},
    {N_("Phone"), "size=1080x2400"},
    {N_("Large phone"), "size=1290x2796"},
    {N_("Tablet"), "size=2048x2732"},
    {N_("Square"), "size=2048x2048"},
    {0},
    {N_("A4 at 300 dpi"), "size=A4"},
    {N_("A3 at 300 dpi"), "size=A3"},
    {N_("Letter at 300 dpi"), "size=Letter"},
    {N_("Poster, 50 × 70 cm at 200 dpi"), "size=50x70cm dpi=200"}};

typedef struct {
  Form *form;
  GtkWidget *sides[2], *unit, *problem, *other, *fit, *mode, *dpi;
  gboolean typing;
  double paper[2]; /* as it was last shown */
} Size;

static const BbSetting *setting(void) {
  return bb_setting_find("size", NULL);
}

static int unit_of(const Size *self) {
  return MAX(gtk_combo_box_get_active(GTK_COMBO_BOX(self->unit)), 0);
}

static char *side_text(const BbValues *values, int side, int unit) {
  const double inches = bb_size_is_on_paper(values)
                            ? values->paper[side]
                            : values->size[side] / (values->dpi > 0 ? values->dpi : BB_PRINT_DPI);
  const double length = unit == PIXELS ? values->size[side] : inches * UNITS[unit].per_inch;
  return g_strdup_printf("%.10g", round(length * UNITS[unit].steps) / UNITS[unit].steps);
}

static void show_other_unit(const Size *self, const BbValues *values) {
  const int other = unit_of(self) == PIXELS ? MILLIMETRES : PIXELS;
  g_autofree char *width = side_text(values, 0, other);
  g_autofree char *height = side_text(values, 1, other);
  g_autofree char *text = g_strdup_printf("%s × %s %s", width, height, _(UNITS[other].label));
  gtk_label_set_text(GTK_LABEL(self->other), other == PIXELS || values->dpi > 0 ? text : "");
}

static void refresh(gpointer part) {
  Size *self = part;
  const Model *model = self->form->model;
  const BbValues *values = model_shown(model);
  if (!self->typing && (self->paper[0] != values->paper[0] || self->paper[1] != values->paper[1]) &&
      bb_size_is_on_paper(values) == (unit_of(self) == PIXELS))
    gtk_combo_box_set_active(GTK_COMBO_BOX(self->unit),
                             bb_size_is_on_paper(values) ? MILLIMETRES : PIXELS);
  memcpy(self->paper, values->paper, sizeof self->paper);
  for (int side = 0; side < 2 && !self->typing && !model_refused(model, setting()); side++) {
    g_autofree char *text = side_text(values, side, unit_of(self));
    gtk_entry_set_text(GTK_ENTRY(self->sides[side]), text);
  }
  g_autofree char *problem =
      model_refused(model, setting())
          ? g_strdup_printf(_("Give a width and a height of 1 to %d pixels."), (int)setting()->max)
          : local_problem(model_problem(model, setting()));
  note_set(self->problem, problem);
  show_other_unit(self, values);
  const GeglRectangle *places = self->form->target->request.places;
  const Destination destination = target_destination(self->form->target, model_settings(model));
  gtk_widget_set_visible(self->fit,
                         destination == TO_NEW_GROUP && !gegl_rectangle_equal(places, places + 1));
  gtk_widget_set_visible(self->dpi, destination == TO_NEW_IMAGE);
  gtk_widget_set_visible(self->mode, destination != TO_NEW_IMAGE);
}

static void on_typed(Size *self) {
  if (self->form->refreshing)
    return;
  g_autofree char *typed =
      g_strconcat(gtk_entry_get_text(GTK_ENTRY(self->sides[0])), "x",
                  gtk_entry_get_text(GTK_ENTRY(self->sides[1])), UNITS[unit_of(self)].word, NULL);
  g_autofree char *text = plain_numbers(typed);
  self->typing = TRUE;
  model_set(self->form->model, setting(), NO_CHANNEL, text);
  self->typing = FALSE;
}

static void on_unit(const Size *self) {
  if (!self->form->refreshing)
    model_forget_refused(self->form->model);
}

static void on_usual(const Size *self, GVariant *number) {
  model_set_size(self->form->model, SIZES[g_variant_get_int32(number)][1]);
}

static void on_swap(const Size *self) {
  model_swap_size(self->form->model);
}

static GMenu *sizes_new(void) {
  GMenu *menu = g_menu_new();
  GMenu *section = menu_add_section(menu);
  for (int i = 0; i < (int)G_N_ELEMENTS(SIZES); i++) {
    if (!SIZES[i][0]) {
      section = menu_add_section(menu);
      continue;
    }
    const BbValues values = model_size_of(SIZES[i][1]);
    g_autofree char *label =
        g_strdup_printf("%s (%d × %d)", _(SIZES[i][0]), values.size[0], values.size[1]);
    menu_add(section, label, "usual-size", i);
  }
  menu_add(menu_add_section(menu), _("Swap width and height"), "swap-size", -1);
  return menu;
}

static GtkWidget *row_new(Size *self) {
  for (int side = 0; side < 2; side++) {
    self->sides[side] =
        g_object_new(GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 5, "xalign", 1.0, NULL);
    describe(self->sides[side], side ? _("Height") : _("Width"), NULL);
    g_signal_connect_swapped(self->sides[side], "changed", G_CALLBACK(on_typed), self);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(UNITS); i++)
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(self->unit), _(UNITS[i].label));
  gtk_combo_box_set_active(GTK_COMBO_BOX(self->unit), PIXELS);
  describe(self->unit, _("Unit"), NULL);
  g_signal_connect_swapped(self->unit, "changed", G_CALLBACK(on_unit), self);
  GtkWidget *row = labelled_row_new(self->form, _(setting()->label), self->sides[0]);
  box_add(row, gtk_label_new("×"), FALSE);
  box_add(row, self->sides[1], TRUE);
  box_add(row, self->unit, FALSE);
  box_add(row, menu_button_of(sizes_new(), _("Usual sizes"), NULL), FALSE);
  return form_lock_with(self->form, row);
}

GtkWidget *size_controls_new(Form *form) {
  static const Command COMMANDS[] = {
      {"usual-size", G_CALLBACK(on_usual), NULL, "i"}, {"swap-size", G_CALLBACK(on_swap)}, {0}};
  Size *self = form_add_part(form, sizeof *self, refresh);
  *self = (Size){form,
                 .unit = gtk_combo_box_text_new(),
                 note_new(NULL, "problem"),
                 gtk_label_new(""),
                 optional(control_new(form, bb_setting_find("fit", NULL))),
                 optional(control_new(form, bb_setting_find("layer-mode", NULL))),
                 box_new(GTK_ORIENTATION_HORIZONTAL)};
  commands_add(form, COMMANDS, self);
  controls_leave_out(form, "size");
  style_set(self->other, "dim-label", TRUE);
  gtk_widget_set_valign(self->other, GTK_ALIGN_CENTER);
  box_add(self->dpi, control_new(form, bb_setting_find("dpi", NULL)), FALSE);
  box_add(self->dpi, self->other, TRUE);
  GtkWidget *box = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(box, row_new(self), FALSE);
  box_add(box, self->problem, FALSE);
  box_add(box, optional(self->dpi), FALSE);
  box_add(box, self->fit, FALSE);
  box_add(box, self->mode, FALSE);
  return box;
}
