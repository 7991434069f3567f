#include "ui/pages/schemes.h"

#include "base/error.h"
#include "host/host.h"
#include "model/user-presets.h"
#include "preset/saved.h"
#include "settings/check.h"
#include "settings/look.h"
#include "settings/schemes.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/pictures.h"

#include <glib/gstdio.h>

enum { COLUMNS = 8, SIDE = 40 };

typedef struct {
  GtkWidget *picture;
  int number;     /* of a built-in one */
  char *name;     /* of the user's own, or else NULL */
  BbSettings own; /* the picture that it was saved from */
} Scheme;

typedef struct {
  Form *form;
  GtkWidget *grid;
  GPtrArray *schemes;
  const Scheme *chosen; /* the last that was clicked, if it is the user's own */
  BbField *sketch;
  BbValues values;
  guint next, left; /* the thumbnail to develop next, and how many are out of date */
  guint idle;
} Schemes;

static void scheme_free(gpointer scheme) {
  g_free(((Scheme *)scheme)->name);
  g_free(scheme);
}

static char *file_of(const char *name) {
  g_autofree char *folder = host_profile_path("schemes");
  return bb_saved_preset_path(folder, name, BB_SAVED_PRESET_ENDING);
}

/* One at a time, so that a slider stays quick. */
static gboolean develop_next(gpointer data) {
  Schemes *self = data;
  if (!self->left || !self->sketch || !gtk_widget_get_mapped(self->grid)) {
    self->idle = 0;
    return G_SOURCE_REMOVE;
  }
  const Scheme *scheme = self->schemes->pdata[self->next++ % self->schemes->len];
  BbValues values = self->values;
  values.threads = 1;
  bb_scheme_set_ground(&values, scheme->number);
  bb_scheme_color_channels(&values, scheme->number);
  if (scheme->name)
    bb_take_colors(&values, &scheme->own.values);
  g_autoptr(PreviewImage) image = preview_image_develop(self->sketch, &values, (Viewing){0}, NULL);
  picture_set_image(scheme->picture, image, G_MAXINT);
  self->left--;
  return G_SOURCE_CONTINUE;
}

static void wake(Schemes *self) {
  if (!self->idle)
    self->idle = g_idle_add_full(G_PRIORITY_LOW, develop_next, self, NULL);
}

static void on_image(const PreviewImage *image, gpointer part) {
  Schemes *self = part;
  bb_field_free(self->sketch);
  self->sketch = bb_field_copy(image->sketch, 2 * SIDE * gtk_widget_get_scale_factor(self->grid));
  self->values = image->values;
  self->left = self->schemes->len;
  wake(self);
}

static void on_destroy(Schemes *self) {
  g_clear_handle_id(&self->idle, g_source_remove);
  g_clear_pointer(&self->sketch, bb_field_free);
  g_clear_pointer(&self->schemes, g_ptr_array_unref);
}

static void choose(Schemes *self, const Scheme *scheme) {
  self->chosen = scheme && scheme->name ? scheme : NULL;
  commands_enable(self->form, "delete-scheme", self->chosen != NULL);
}

static void on_tile(GtkWidget *tile, Schemes *self) {
  const Scheme *scheme = g_object_get_data(G_OBJECT(tile), "scheme");
  choose(self, scheme);
  if (scheme->name)
    model_load(self->form->model, &scheme->own, TAKE_COLORS);
  else
    model_set(self->form->model, bb_setting_find("scheme", NULL), NO_CHANNEL,
              bb_scheme_choices[scheme->number].word);
}

static void add_tile(Schemes *self, Scheme *scheme) {
  const int place = (int)self->schemes->len;
  scheme->picture = picture_new(SIDE, SIDE);
  GtkWidget *tile = tile_new(scheme->picture, NULL);
  describe(tile, scheme->name ? scheme->name : _(bb_scheme_choices[scheme->number].label),
           scheme->name);
  g_object_set_data(G_OBJECT(tile), "scheme", scheme);
  g_signal_connect(tile, "clicked", G_CALLBACK(on_tile), self);
  gtk_grid_attach(GTK_GRID(self->grid), tile, place % COLUMNS, place / COLUMNS, 1, 1);
  g_ptr_array_add(self->schemes, scheme);
}

/* The plain one is the last that is built in, and the user's own follow it. */
static void fill(Schemes *self) {
  choose(self, NULL);
  box_clear(self->grid);
  g_ptr_array_set_size(self->schemes, 0);
  for (int i = 1; i <= BB_SCHEMES; i++)
    add_tile(self, g_memdup2(&(Scheme){.number = i % BB_SCHEMES}, sizeof(Scheme)));
  g_autofree char *folder = host_profile_path("schemes");
  g_auto(GStrv) names = bb_saved_preset_names(folder);
  for (char **name = names; *name; name++) {
    g_autofree char *file = file_of(*name);
    Scheme scheme = {0};
    bb_settings_init(&scheme.own);
    if (!preset_recall(file, &scheme.own) || !bb_settings_finish(&scheme.own, NULL))
      continue;
    scheme.name = g_strdup(*name);
    add_tile(self, g_memdup2(&scheme, sizeof scheme));
  }
  gtk_widget_show_all(self->grid);
  self->left = self->schemes->len;
  wake(self);
}

static void on_save(Schemes *self) {
  g_autofree char *name =
      ask_name(self->grid, _("Save Scheme"), self->chosen ? self->chosen->name : _("My scheme"));
  g_autofree char *file = file_of(name);
  g_autofree char *question = g_strdup_printf(_("Replace the scheme “%s”?"), name);
  if (!*name ||
      (g_file_test(file, G_FILE_TEST_EXISTS) && !confirm(self->grid, question, _("_Replace"))))
    return;
  const BbValues *shown = model_shown(self->form->model);
  BbSettings settings;
  bb_settings_init(&settings);
  settings.values.max_iterations = shown->max_iterations;
  settings.values.color_by =
      shown->color_by == BB_COLOR_BY_SOURCE ? BB_COLOR_BY_STEP : shown->color_by;
  bb_take_colors(&settings.values, shown);
  g_autoptr(GError) error = NULL;
  if (!preset_store(file, &settings, &error))
    show_error(self->grid, error->message);
  fill(self);
}

static void on_delete(Schemes *self) {
  g_autofree char *file = file_of(self->chosen->name);
  g_autofree char *question = g_strdup_printf(_("Delete the scheme “%s”?"), self->chosen->name);
  if (!confirm(self->grid, question, _("_Delete")))
    return;
  if (g_unlink(file) != 0)
    show_error(self->grid, g_strerror(errno));
  fill(self);
}

GtkWidget *schemes_new(Form *form) {
  static const Command COMMANDS[] = {
      {"save-scheme", G_CALLBACK(on_save)}, {"delete-scheme", G_CALLBACK(on_delete)}, {0}};
  Schemes *self = form_add_part(form, sizeof *self, NULL);
  *self = (Schemes){form, g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL),
                    g_ptr_array_new_with_free_func(scheme_free)};
  form_add_viewer(form, on_image, self);
  commands_add(form, COMMANDS, self);
  controls_leave_out(form, "scheme");
  fill(self);
  tiles_take_one_tab(self->grid);
  g_signal_connect_swapped(self->grid, "map", G_CALLBACK(wake), self);
  g_signal_connect_swapped(self->grid, "destroy", G_CALLBACK(on_destroy), self);
  GtkWidget *title = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(title, heading_new(_("Schemes")), TRUE);
  GtkWidget *const buttons[] = {
      command_icon_new("save-scheme", "list-add-symbolic", _("Save these colours as a scheme")),
      command_icon_new("delete-scheme", "list-remove-symbolic", _("Delete this scheme"))};
  for (gsize i = 0; i < G_N_ELEMENTS(buttons); i++) {
    gtk_button_set_relief(GTK_BUTTON(buttons[i]), GTK_RELIEF_NONE);
    box_add(title, buttons[i], FALSE);
  }
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  box_add(box, title, FALSE);
  box_add(box, self->grid, FALSE);
  return box;
}
