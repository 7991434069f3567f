#include "ui/formula.h"

#include "base/error.h"
#include "settings/words.h"
#include "ui/controls.h"

static const char *const POWERS[BB_MAX_LIST] = {"z", "z²", "z³", "z⁴", "z⁵", "z⁶", "z⁷", "z⁸"};

typedef struct {
  Form *form;
  GtkWidget *polynomial, *terms[BB_MAX_LIST];
} Formula;

static char *polynomial_text(const BbValues *values) {
  GString *text = g_string_new("z → ");
  const gsize start = text->len;
  for (int k = values->coefficients.n - 1; k >= 0; k--) {
    const double factor = values->coefficients.v[k];
    if (factor == 0)
      continue;
    g_string_append(text, text->len > start ? factor < 0 ? " − " : " + " : factor < 0 ? "−" : "");
    if (fabs(factor) != 1)
      bb_number_append(text, fabs(factor));
    g_string_append_printf(text, "%s%s", values->conjugate ? "z̄" : "z", POWERS[k] + 1);
  }
  g_string_append(text, text->len > start ? " + c" : "c");
  return g_string_free(text, FALSE);
}

/* There is always a slider for one more power. None goes while it may be in the user's hand. */
static void refresh(gpointer part) {
  const Formula *self = part;
  const BbValues *values = model_shown(self->form->model);
  g_autofree char *text = polynomial_text(values);
  gtk_label_set_text(GTK_LABEL(self->polynomial), text);
  for (int k = 0; k < BB_MAX_LIST; k++)
    if (k <= MAX(values->coefficients.n, 3) || !gtk_widget_get_mapped(self->polynomial))
      gtk_widget_set_visible(self->terms[k], k <= MAX(values->coefficients.n, 3));
}

void formula_fill_page(Form *form, GtkWidget *page) {
  const BbSetting *coefficients = bb_setting_find("coefficients", NULL);
  Formula *self = form_add_part(form, sizeof *self, refresh);
  *self = (Formula){form, heading_new("")};
  box_add(page, self->polynomial, FALSE);
  box_add(page, control_new(form, coefficients), FALSE);
  for (int k = 0; k < BB_MAX_LIST; k++) {
    self->terms[k] = control_new_for_entry(form, coefficients, k, POWERS[k], -2, 2);
    gtk_widget_show_all(self->terms[k]);
    gtk_widget_set_no_show_all(self->terms[k], TRUE);
    box_add(page, self->terms[k], FALSE);
  }
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].group == BB_GROUP_FORMULA && &bb_table[i] != coefficients)
      box_add(page, control_new(form, &bb_table[i]), FALSE);
}
