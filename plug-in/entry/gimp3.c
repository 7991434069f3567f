/* Registers the procedures with GIMP 3, and unpacks its calls. */
#include "base/error.h"
#include "base/language.h"
#include "entry/procedures.h"
#include "objects.h"

G_DECLARE_FINAL_TYPE(BbPlugIn, bb_plug_in, BB, PLUG_IN, GimpPlugIn)

struct _BbPlugIn {
  GimpPlugIn parent;
};

G_DEFINE_TYPE(BbPlugIn, bb_plug_in, GIMP_TYPE_PLUG_IN) // NOLINT(performance-no-int-to-ptr)

static GimpValueArray *answer(GimpProcedure *gimp_procedure, const Procedure *procedure,
                              const Call *call) {
  GError *error = NULL;
  Outcome outcome = {0};
  gegl_init(NULL, NULL);
  if (!procedure_run(procedure, call, &outcome, &error)) {
    if (g_error_matches(error, BB_ERROR, BB_ERROR_CANCELLED)) {
      g_error_free(error);
      return gimp_procedure_new_return_values(gimp_procedure, GIMP_PDB_CANCEL, NULL);
    }
    gboolean bad_call = g_error_matches(error, BB_ERROR, BB_ERROR_SETTING);
    return gimp_procedure_new_return_values(
        gimp_procedure, bad_call ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR, error);
  }
  GimpValueArray *values = gimp_procedure_new_return_values(gimp_procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_SET_IMAGE(values, 1, IMAGE(outcome.image));
  if (procedure != &loader)
    GIMP_VALUES_SET_LAYER(values, 2, LAYER(outcome.layer));
  return values;
}

static GimpValueArray *run(GimpProcedure *gimp_procedure, GimpRunMode mode, GimpImage *image,
                           GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data) {
  const Procedure *procedure = data;
  Call call = {mode == GIMP_RUN_INTERACTIVE, mode == GIMP_RUN_WITH_LAST_VALS, IMAGE_ID(image),
               drawables ? ITEM_ID(drawables[0]) : 0};
  g_autofree char *text = NULL;
  for (int i = 0; procedure->arguments[i].name; i++) {
    const Argument *argument = &procedure->arguments[i];
    int whole = 0;
    if (argument->type == ARGUMENT_TEXT)
      g_object_get(config, argument->name, &text, NULL);
    else if (argument->type == ARGUMENT_REAL)
      g_object_get(config, argument->name, &call.numbers[i], NULL);
    else
      g_object_get(config, argument->name, &whole, NULL);
    call.numbers[i] += whole;
  }
  call.text = text;
  return answer(gimp_procedure, procedure, &call);
}

static GimpValueArray *load(GimpProcedure *gimp_procedure, G_GNUC_UNUSED GimpRunMode mode,
                            GFile *file, G_GNUC_UNUSED GimpMetadata *metadata,
                            G_GNUC_UNUSED GimpMetadataLoadFlags *flags,
                            G_GNUC_UNUSED GimpProcedureConfig *config,
                            G_GNUC_UNUSED gpointer data) {
  return answer(gimp_procedure, &loader, &(Call){.text = g_file_peek_path(file)});
}

/* The ranges are left open, so that the settings table gives the errors, as in GIMP 2.10.
 * The dialog remembers its own settings. GIMP must neither store the arguments nor read those that
 * it has stored, or it would put them in the place of a later interactive call's. */
static void add_argument(GimpProcedure *procedure, const Argument *argument) {
  const GParamFlags flags = G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE;
  const char *name = argument->name;
  if (argument->type == ARGUMENT_TEXT)
    gimp_procedure_add_string_argument(procedure, name, name, argument->help, "", flags);
  else if (argument->type == ARGUMENT_REAL)
    gimp_procedure_add_double_argument(procedure, name, name, argument->help, -G_MAXDOUBLE,
                                       G_MAXDOUBLE, argument->fallback, flags);
  else
    gimp_procedure_add_int_argument(procedure, name, name, argument->help, G_MININT, G_MAXINT,
                                    (int)argument->fallback, flags);
}

static GimpProcedure *create_renderer(GimpPlugIn *plug_in, const Procedure *ours) {
  GimpProcedure *procedure = gimp_image_procedure_new(
      plug_in, ours->name, GIMP_PDB_PROC_TYPE_PLUGIN, run, (gpointer)ours, NULL);
  gimp_procedure_set_image_types(procedure, "*");
  gimp_procedure_set_sensitivity_mask(procedure, ours->needs_drawable
                                                     ? GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                           GIMP_PROCEDURE_SENSITIVE_DRAWABLES
                                                     : GIMP_PROCEDURE_SENSITIVE_ALWAYS);
  for (const Argument *argument = ours->arguments; argument->name; argument++)
    add_argument(procedure, argument);
  gimp_procedure_add_image_return_value(procedure, "image", "image", "The image", FALSE,
                                        G_PARAM_READWRITE);
  gimp_procedure_add_layer_return_value(procedure, "group", "group", "The layer group", FALSE,
                                        G_PARAM_READWRITE);
  return procedure;
}

static GimpProcedure *create_loader(GimpPlugIn *plug_in) {
  GimpProcedure *procedure =
      gimp_load_procedure_new(plug_in, loader.name, GIMP_PDB_PROC_TYPE_PLUGIN, load, NULL, NULL);
  gimp_file_procedure_set_extensions(GIMP_FILE_PROCEDURE(procedure), CHECKPOINT_ENDING);
  gimp_file_procedure_set_magics(GIMP_FILE_PROCEDURE(procedure), CHECKPOINT_MAGIC);
  return procedure;
}

static GimpProcedure *create_procedure(GimpPlugIn *plug_in, const char *name) {
  bb_locale_init();
  const Procedure *ours = procedure_named(name);
  GimpProcedure *procedure =
      ours == &loader ? create_loader(plug_in) : create_renderer(plug_in, ours);
  gimp_procedure_set_documentation(procedure, _(ours->summary), ours->help, name);
  gimp_procedure_set_attribution(procedure, AUTHORS, AUTHORS, YEAR);
  if (ours->label)
    gimp_procedure_set_menu_label(procedure, _(ours->label));
  if (ours->label && ours != &loader)
    gimp_procedure_add_menu_path(procedure, MENU_PATH);
  return procedure;
}

static GList *query_procedures(G_GNUC_UNUSED GimpPlugIn *plug_in) {
  GList *names = g_list_append(NULL, g_strdup(loader.name));
  for (const Procedure *procedure = procedures; procedure->name; procedure++)
    names = g_list_append(names, g_strdup(procedure->name));
  return names;
}

/* libgimp would look for catalogues in one place only; bb_locale_init() finds them. */
static gboolean set_i18n(G_GNUC_UNUSED GimpPlugIn *plug_in, G_GNUC_UNUSED const char *name,
                         G_GNUC_UNUSED char **domain, G_GNUC_UNUSED char **folder) {
  return FALSE;
}

static void bb_plug_in_class_init(BbPlugInClass *class) {
  GIMP_PLUG_IN_CLASS(class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS(class)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS(class)->set_i18n = set_i18n;
}

static void bb_plug_in_init(G_GNUC_UNUSED BbPlugIn *plug_in) {
}

#pragma GCC diagnostic ignored "-Wunused-parameter" /* of the WinMain() that this defines */
GIMP_MAIN(bb_plug_in_get_type())
