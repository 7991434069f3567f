#include "ui/pages/quality.h"

#include "base/error.h"
#include "ui/widgets/controls.h"

typedef struct {
  Form *form;
  GtkWidget *widget, *other;
  const BbSetting *setting;
} Choice;

static Choice *choice_new(Form *form, RefreshFunc refresh, GtkWidget *widget) {
  Choice *choice = form_add_part(form, sizeof *choice, refresh);
  *choice = (Choice){form, widget};
  return choice;
}

/* Each limit has a row that is shown while the limit holds, with a list for its label. */
static void refresh_limit(gpointer part) {
  const Choice *choice = part;
  const Model *model = choice->form->model;
  const gboolean holds = bb_setting_get_numbers(choice->setting, model_shown(model)).v[0] > 0;
  gtk_widget_set_visible(choice->other, holds || model_problem(model, choice->setting));
  gtk_combo_box_set_active_id(GTK_COMBO_BOX(choice->widget), choice->setting->key);
}

static void on_limit(const Choice *choice) {
  const char *key = gtk_combo_box_get_active_id(GTK_COMBO_BOX(choice->widget));
  if (!choice->form->refreshing && key)
    model_use_limit(choice->form->model, bb_setting_find(key, NULL), 0);
}

static GtkWidget *limit_new(Form *form, const BbSetting *limit) {
  Choice *choice = choice_new(form, refresh_limit, gtk_combo_box_text_new());
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].flags & BB_LIMIT)
      gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(choice->widget), bb_table[i].key,
                                _(bb_table[i].label));
  describe(choice->widget, _("What ends the render"), NULL);
  g_signal_connect_swapped(choice->widget, "changed", G_CALLBACK(on_limit), choice);
  choice->setting = limit;
  choice->other = control_new_labelled(form, limit, choice->widget);
  return optional(choice->other);
}

void quality_add_limits(Form *form, GtkWidget *box) {
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].flags & BB_LIMIT)
      box_add(box, limit_new(form, &bb_table[i]), FALSE);
}

static const struct {
  const char *name;
  double seconds, noise;
} LEVELS[] = {{N_("Quick"), 2, 0},
              {N_("Low"), 0, 0.04},
              {N_("Medium"), 0, 0.02},
              {N_("High"), 0, 0.01},
              {N_("Ultra"), 0, 0.005}};

static void refresh_levels(gpointer part) {
  const Choice *choice = part;
  const BbValues *values = model_shown(choice->form->model);
  gsize level = 0;
  while (level < G_N_ELEMENTS(LEVELS) &&
         (values->samples > 0 || values->seconds != LEVELS[level].seconds ||
          values->noise != LEVELS[level].noise))
    level++;
  gtk_combo_box_set_active(GTK_COMBO_BOX(choice->widget), (int)level);
}

static void on_level(const Choice *choice) {
  const gsize level = gtk_combo_box_get_active(GTK_COMBO_BOX(choice->widget));
  if (!choice->form->refreshing && level < G_N_ELEMENTS(LEVELS))
    model_use_limit(choice->form->model,
                    bb_setting_find(LEVELS[level].noise > 0 ? "noise" : "seconds", NULL),
                    LEVELS[level].seconds + LEVELS[level].noise);
}

GtkWidget *quality_levels_new(Form *form) {
  Choice *choice = choice_new(form, refresh_levels, gtk_combo_box_text_new());
  for (gsize i = 0; i < G_N_ELEMENTS(LEVELS); i++)
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(choice->widget), _(LEVELS[i].name));
  gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(choice->widget), _("As set under Advanced"));
  describe(choice->widget, bb_group_title(BB_GROUP_QUALITY),
           _("How clean the picture is to be. Quick takes two seconds. From Low on, each step has "
             "half the grain of the one before."));
  g_signal_connect_swapped(choice->widget, "changed", G_CALLBACK(on_level), choice);
  return form_lock_with(form,
                        labelled_row_new(form, bb_group_title(BB_GROUP_QUALITY), choice->widget));
}
