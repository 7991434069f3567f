#include "ui/widgets/controls.h"

#include "base/error.h"
#include "image/smoother.h"
#include "text/words.h"
#include "ui/widgets/color-button.h"
#include "ui/widgets/device-list.h"
#include "ui/widgets/slider.h"
#include "ui/widgets/wording.h"

#include <math.h>

/* In the background's list. */
#define SOME_COLOR "color"
/* In the start's list: what its entry has at first. */
#define SOME_POINT "0.5+0i"

typedef struct {
  Form *form;
  const BbSetting *setting;
  int entry; /* of a list that is not per channel; or NO_CHANNEL for all of it */
  double low, high;
  GtkWidget *row, *problem, *unit;
  GtkWidget *editor; /* an entry, a list, a check button, or a button that sees to itself */
  GtkWidget *second; /* a slider, the list for a plane's second axis, or the entry for a start */
  GtkWidget *source; /* the widget that is being edited, which keeps its own state */
  gboolean editing;  /* it also keeps it while a slow edit is under way */
} Control;

static int channel_of(const Control *control) {
  return control->setting->group == BB_GROUP_CHANNELS ? control->form->channel : control->entry;
}

/* The number that a word such as “auto” stands for here. */
static double number_of(const Control *control, const char *text) {
  const BbValues *values = model_shown(control->form->model);
  if (g_strcmp0(text, control->setting->word) != 0)
    return g_ascii_strtod(text, NULL);
  if (g_str_equal(control->setting->key, "smooth"))
    return bb_smooths(values, bb_is_zoom(values));
  return g_str_equal(control->setting->key, "threads") ? bb_threads(values) : 0;
}

static void refresh_slider(const Control *control, const char *text) {
  const BbSetting *setting = control->setting;
  const double number = number_of(control, text);
  g_autofree char *meaning = g_strdup_printf("=%.0f", number);
  if (control->source != control->second)
    slider_set(control->second, number);
  gtk_label_set_text(GTK_LABEL(control->unit), setting->unit ? _(setting->unit)
                                               : g_strcmp0(text, setting->word) == 0 ? meaning
                                                                                     : "");
}

static gboolean takes_numbers(const BbSetting *setting) {
  return bb_setting_has_numbers(setting) || (setting->flags & BB_OR_POINT);
}

/* A word such as “auto” is shown as an empty entry, with its meaning in gray. */
static void show_text(const Control *control, GtkWidget *entry, const char *text) {
  g_autofree char *shown = control->setting->type == BB_TYPE_ZOOM
                               ? g_strdup_printf("%.6g", g_ascii_strtod(text, NULL))
                           : takes_numbers(control->setting) ? local_numbers(text)
                                                             : g_strdup(text);
  gtk_entry_set_text(GTK_ENTRY(entry), g_strcmp0(text, control->setting->word) == 0 ? "" : shown);
}

static void refresh_editor(const Control *control, const char *text) {
  GtkWidget *editor = control->editor;
  if (control->setting->type == BB_TYPE_PLANE) {
    g_auto(GStrv) axes = g_strsplit(text, "/", 2);
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(editor), axes[0]);
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(control->second), axes[1]);
  } else if (control->setting->flags & BB_OR_POINT) {
    const gboolean is_point = model_shown(control->form->model)->start == BB_START_POINT;
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(editor), is_point ? SOME_POINT : text);
    if (control->source != control->second) {
      gtk_widget_set_visible(control->second, is_point);
      show_text(control, control->second, text);
    }
  } else if (GTK_IS_COMBO_BOX(editor)) {
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(editor), text[0] == '#' ? SOME_COLOR : text);
  } else if (GTK_IS_CHECK_BUTTON(editor)) {
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(editor), g_str_equal(text, "yes"));
  } else if (GTK_IS_ENTRY(editor) && control->source != editor) {
    show_text(control, editor, text);
  }
}

static void refresh(gpointer part) {
  Control *control = part;
  const Model *model = control->form->model;
  g_autofree char *text = model_get(model, control->setting, channel_of(control));
  const gboolean awaits = model_awaits(model, control->setting);
  if (!model_refused(model, control->setting) && !awaits)
    refresh_editor(control, text);
  if (GTK_IS_SCALE(control->second) && !awaits)
    refresh_slider(control, text);
  g_autofree char *problem =
      local_problem(control->entry == NO_CHANNEL ? model_problem(model, control->setting) : NULL);
  note_set(control->problem, problem);
  style_set(control->editor, GTK_STYLE_CLASS_ERROR, problem != NULL);
  gtk_widget_set_sensitive(control->row, model_applies(model, control->setting));
  if (!control->editing && !awaits)
    control->source = NULL;
}

static char *read_editor(const Control *control) {
  GtkWidget *editor = GTK_IS_ENTRY(control->source) ? control->source : control->editor;
  if (GTK_IS_COMBO_BOX(editor))
    return g_strjoin("/", gtk_combo_box_get_active_id(GTK_COMBO_BOX(editor)),
                     GTK_IS_COMBO_BOX(control->second)
                         ? gtk_combo_box_get_active_id(GTK_COMBO_BOX(control->second))
                         : NULL,
                     NULL);
  if (GTK_IS_TOGGLE_BUTTON(editor))
    return g_strdup(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(editor)) ? "yes" : "no");
  const char *typed = gtk_entry_get_text(GTK_ENTRY(editor));
  if (!*typed && control->setting->word)
    return g_strdup(control->setting->word);
  return takes_numbers(control->setting) ? plain_numbers(typed) : g_strdup(typed);
}

static char *read_slider(const Control *control) {
  const double value = slider_get(control->second);
  GString *text = g_string_new(NULL);
  bb_number_append(text, control->setting->flags & BB_WHOLE ? round(value) : value);
  return g_string_free(text, FALSE);
}

static void on_edited(GtkWidget *widget, Control *control) {
  Model *model = control->form->model;
  if (control->form->refreshing)
    return;
  control->source = widget;
  control->editing = TRUE;
  g_autofree char *text = GTK_IS_SCALE(widget) ? read_slider(control) : read_editor(control);
  const char *usual_color = model_shown(model)->blend == BB_BLEND_INK ? "#f8f4ec" : "#06102e";
  model_set_soon(model, control->setting, channel_of(control),
                 GTK_IS_COMBO_BOX(widget) && g_str_equal(text, SOME_COLOR) ? usual_color : text);
  control->editing = FALSE;
  if (!model_awaits(model, control->setting))
    control->source = NULL;
}

/* Enter shows how the text was read. */
static void on_confirmed(GtkWidget *entry, Control *control) {
  history_break(model_history(control->form->model));
  form_refresh(control->form);
  gtk_editable_select_region(GTK_EDITABLE(entry), 0, -1);
}

static GtkWidget *attach(Control *control, GtkWidget *widget, const char *signal, gboolean expand) {
  describe(widget, _(control->setting->label), tip_of(control->setting));
  g_signal_connect(widget, signal, G_CALLBACK(on_edited), control);
  box_add(control->row, widget, expand);
  return widget;
}

static GtkWidget *list_new(const BbChoice *choices) {
  GtkWidget *list = gtk_combo_box_text_new();
  g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(list));
  g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  g_object_set(list, "popup-fixed-width", FALSE, NULL);
  for (; choices->word; choices++)
    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(list), choices->word, _(choices->label));
  return list;
}

static void add_entry(Control *control) {
  const BbSetting *setting = control->setting;
  /* A place in a deep zoom needs all its digits, and is set in the preview, not by a slider. */
  const gboolean is_place = setting->group == BB_GROUP_VIEW && !setting->unit;
  const gboolean slides = control->high > control->low && !is_place;
  if (slides)
    control->second =
        attach(control, slider_new(control->low, control->high, setting->flags & BB_GEOMETRIC),
               "value-changed", TRUE);
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", setting->max > 1e9 ? 10 : 6,
                                  "max-width-chars", 6, "xalign", slides ? 1.0 : 0.0, NULL);
  control->editor = attach(control, entry, "changed", !slides);
  if (setting->word)
    gtk_entry_set_placeholder_text(GTK_ENTRY(entry),
                                   g_str_equal(setting->word, "auto") ? _("Auto") : _("None"));
  g_signal_connect(entry, "activate", G_CALLBACK(on_confirmed), control);
  if (slides || setting->unit) {
    control->unit = g_object_new(GTK_TYPE_LABEL, "label", setting->unit ? _(setting->unit) : "",
                                 "width-chars", 2, "xalign", 0.0, NULL);
    box_add(control->row, control->unit, FALSE);
  }
}

static guint32 get_background(gpointer form) {
  return model_shown(((const Form *)form)->model)->background_color;
}

static void set_background(gpointer form, guint32 rgb) {
  g_autofree char *text = g_strdup_printf("#%06x", rgb);
  model_set(((const Form *)form)->model, bb_setting_find("background", NULL), NO_CHANNEL, text);
}

static void add_editor(Control *control) {
  const BbSetting *setting = control->setting;
  if (setting->type == BB_TYPE_PLANE) {
    control->editor = attach(control, list_new(bb_axes), "changed", TRUE);
    control->second = attach(control, list_new(bb_axes), "changed", TRUE);
  } else if (setting->flags & BB_OR_COLOR) {
    control->editor = attach(control, list_new(setting->choices), "changed", TRUE);
    gtk_combo_box_text_insert(GTK_COMBO_BOX_TEXT(control->editor), 1, SOME_COLOR, _("Colour"));
    const ColorAccess access = {get_background, set_background, NULL, control->form};
    box_add(control->row,
            color_button_new(control->form, access, _("Background colour"), control->row), FALSE);
  } else if (setting->flags & BB_OR_POINT) {
    control->editor = attach(control, list_new(setting->choices), "changed", TRUE);
    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(control->editor), SOME_POINT, _("A number"));
    control->second =
        attach(control, g_object_new(GTK_TYPE_ENTRY, "width-chars", 11, "no-show-all", TRUE, NULL),
               "changed", FALSE);
  } else if (setting->choices)
    control->editor = attach(control, list_new(setting->choices), "changed", TRUE);
  else if (setting->type == BB_TYPE_SWITCH)
    control->editor = attach(control, gtk_check_button_new(), "toggled", FALSE);
  else
    add_entry(control);
  if (setting->choices && (setting->flags & BB_FITTED))
    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(control->editor), "auto", _("Automatic"));
  if (g_str_equal(setting->key, "device"))
    device_list_name_devices(control->editor);
}

static GtkWidget *build(Control plan, GtkWidget *label) {
  Form *form = plan.form;
  const BbSetting *setting = plan.setting;
  Control *control = form_add_part(form, sizeof *control, refresh);
  *control = plan;
  control->row = box_new(GTK_ORIENTATION_HORIZONTAL);
  control->problem = note_new(NULL, "problem");
  gtk_size_group_add_widget(form->labels, label);
  form->has_control[bb_setting_index(setting)] = TRUE;
  g_autofree char *tip = local_numbers(tip_of(setting));
  if (GTK_IS_LABEL(label))
    gtk_widget_set_tooltip_text(label, tip);
  box_add(control->row, label, FALSE);
  add_editor(control);
  if (plan.entry != NO_CHANNEL) {
    describe(control->editor, gtk_label_get_text(GTK_LABEL(label)), NULL);
    describe(control->second, gtk_label_get_text(GTK_LABEL(label)), NULL);
  }
  if (GTK_IS_LABEL(label))
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), control->editor);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  box_add(box, control->row, FALSE);
  box_add(box, control->problem, FALSE);
  return box;
}

GtkWidget *control_new_labelled(Form *form, const BbSetting *setting, GtkWidget *label) {
  return build((Control){form, setting, NO_CHANNEL, setting->slider_min, setting->slider_max},
               label);
}

GtkWidget *control_new_for_entry(Form *form, const BbSetting *setting, int entry, const char *label,
                                 double low, double high) {
  return build((Control){form, setting, entry, low, high}, label_new(label));
}

GtkWidget *control_new(Form *form, const BbSetting *setting) {
  return control_new_labelled(form, setting, label_new(_(setting->label)));
}

void controls_add(Form *form, GtkWidget *box, const char *keys) {
  g_auto(GStrv) all = g_strsplit(keys, " ", 0);
  for (char **key = all; *key; key++)
    box_add(box, control_new(form, bb_setting_find(*key, NULL)), FALSE);
}

void controls_leave_out(Form *form, const char *keys) {
  g_auto(GStrv) all = g_strsplit(keys, " ", 0);
  for (char **key = all; *key; key++)
    form->has_control[bb_setting_index(bb_setting_find(*key, NULL))] = TRUE;
}

void controls_add_rest(Form *form, GtkWidget *box, BbGroup group) {
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].group == group && !form->has_control[i] && bb_table[i].type != BB_TYPE_GRADIENT)
      box_add(box, control_new(form, &bb_table[i]), FALSE);
}

GtkWidget *labelled_row_new(Form *form, const char *label, GtkWidget *editor) {
  GtkWidget *text = label_new(label);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  gtk_label_set_mnemonic_widget(GTK_LABEL(text), editor);
  gtk_size_group_add_widget(form->labels, text);
  box_add(row, text, FALSE);
  if (editor)
    box_add(row, editor, TRUE);
  return row;
}
