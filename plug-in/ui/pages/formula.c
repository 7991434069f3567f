#include "ui/pages/formula.h"

#include "base/error.h"
#include "formula/expression.h"
#include "model/formulas.h"
#include "settings/formula.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/pad.h"

static const char *const POWERS[BB_MAX_LIST] = {"z", "z²", "z³", "z⁴", "z⁵", "z⁶", "z⁷", "z⁸"};

typedef struct {
  Form *form;
  const BbSetting *setting;
  GtkWidget *entry, *problem, *polynomial, *terms[BB_MAX_LIST], *parameters[2];
  gboolean typing;
  char meaning[BB_MAX_TEXT]; /* the model's text for what the entry holds, which stays as typed */
} Formula;

/* A fault at the end marks the last sign. */
static void mark_fault(const Formula *self, gboolean refused) {
  const char *text = gtk_entry_get_text(GTK_ENTRY(self->entry));
  g_auto(BbFault) fault = {0};
  GArray *nodes = refused ? bb_expression_parse(text, &fault) : NULL;
  g_clear_pointer(&nodes, g_array_unref);
  g_autoptr(PangoAttrList) marks = pango_attr_list_new();
  PangoAttribute *attributes[] = {pango_attr_background_new(0xc000, 0x1c00, 0x2800),
                                  pango_attr_foreground_new(0xffff, 0xffff, 0xffff)};
  const char *last = g_utf8_find_prev_char(text, text + fault.end);
  for (gsize i = 0; i < G_N_ELEMENTS(attributes); i++) {
    attributes[i]->start_index = last ? MIN(fault.start, last - text) : 0;
    attributes[i]->end_index = fault.end;
    pango_attr_list_insert(marks, attributes[i]);
  }
  gtk_entry_set_attributes(GTK_ENTRY(self->entry), marks);
  style_set(self->entry, GTK_STYLE_CLASS_ERROR, refused);
  note_set(self->problem,
           *text && fault.reason ? fault.reason : model_problem(self->form->model, self->setting));
}

/* There is always a slider for one more power. None goes while it may be in the user's hand. */
static void refresh(gpointer part) {
  Formula *self = part;
  const Model *model = self->form->model;
  const BbValues *values = model_shown(model);
  g_autofree char *text = model_get(model, self->setting, NO_CHANNEL);
  const gboolean refused = model_refused(model, self->setting);
  if (!self->typing && !refused && !g_str_equal(text, self->meaning))
    gtk_entry_set_text(GTK_ENTRY(self->entry), text);
  g_strlcpy(self->meaning, refused ? "" : text, sizeof self->meaning);
  if (!model_awaits(model, self->setting))
    mark_fault(self, refused);
  self->typing &= model_awaits(model, self->setting);
  for (int k = 0; k < BB_MAX_LIST; k++)
    if (k <= MAX(values->coefficients.n, 3) || !gtk_widget_get_mapped(self->polynomial))
      gtk_widget_set_visible(self->terms[k], k <= MAX(values->coefficients.n, 3));
  gtk_widget_set_visible(self->polynomial, !values->formula[0]);
  for (int i = 0; i < 2; i++)
    gtk_widget_set_visible(self->parameters[i], bb_formula_uses(values, BB_NODE_A + i));
}

static void on_typed(Formula *self) {
  if (self->form->refreshing)
    return;
  self->typing = TRUE;
  model_set_soon(self->form->model, self->setting, NO_CHANNEL,
                 gtk_entry_get_text(GTK_ENTRY(self->entry)));
}

static void on_named(const Formula *self, GVariant *number) {
  model_use_formula_soon(self->form->model, &named_formulas[g_variant_get_int32(number)]);
}

static GtkWidget *entry_row_new(Formula *self) {
  static const Command COMMANDS[] = {{"named-formula", G_CALLBACK(on_named), NULL, "i"}, {0}};
  commands_add(self->form, COMMANDS, self);
  GMenu *menu = g_menu_new();
  for (int i = 0; named_formulas[i].name; i++)
    menu_add(menu, _(named_formulas[i].name), "named-formula", i);
  GtkWidget *arrow = menu_button_of(menu, _("Formulas with a name"), NULL);
  GtkWidget *label = label_new("_z →");
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), self->entry);
  describe(self->entry, _(self->setting->label), _(self->setting->help));
  g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(history_break),
                           model_history(self->form->model));
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row, label, FALSE);
  box_add(row, self->entry, TRUE);
  box_add(row, arrow, FALSE);
  return row;
}

/* Its refresh shows or hides it. */
static GtkWidget *add_optional(GtkWidget *box, GtkWidget *child) {
  box_add(box, optional(child), FALSE);
  return child;
}

/* The box that a setting's control goes into. Those of a and b have their letter first. */
static GtkWidget *box_for(const Formula *self, GtkWidget *page, const BbSetting *setting) {
  const char *key = setting->key;
  return strchr("ab", key[0]) && strchr("-", key[1]) ? self->parameters[key[0] == 'b'] : page;
}

void formula_fill_page(Form *form, GtkWidget *page) {
  const BbSetting *coefficients = bb_setting_find("coefficients", NULL);
  Formula *self = form_add_part(form, sizeof *self, refresh);
  *self = (Formula){form, bb_setting_find("formula", NULL), gtk_entry_new(),
                    note_new(NULL, "problem"), box_new(GTK_ORIENTATION_VERTICAL)};
  box_add(page, entry_row_new(self), FALSE);
  box_add(page, self->problem, FALSE);
  for (int k = 0; k < BB_MAX_LIST; k++)
    self->terms[k] = add_optional(self->polynomial,
                                  control_new_for_entry(form, coefficients, k, POWERS[k], -2, 2));
  add_optional(page, self->polynomial);
  box_add(page, pad_new(form), FALSE);
  for (int i = 0; i < 2; i++)
    self->parameters[i] = add_optional(page, box_new(GTK_ORIENTATION_VERTICAL));
  for (const BbSetting *setting = bb_table; setting < bb_table + bb_table_size; setting++)
    if (setting->group == BB_GROUP_FORMULA && setting != coefficients && setting != self->setting) {
      GtkWidget *control = control_new(form, setting);
      gtk_widget_show_all(control);
      box_add(box_for(self, page, setting), control, FALSE);
    }
}
