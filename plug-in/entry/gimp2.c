/* Registers the procedures with GIMP 2.10, and unpacks its calls. */
#include "base/error.h"
#include "base/language.h"
#include "entry/procedures.h"

#include <libgimp/gimp.h>

#define REPEATABLE "plug-in-buddhabrot-repeatable"

enum { MOST_PARAMS = 3 + MOST_ARGUMENTS };

static GimpPDBArgType type_of(const Argument *argument) {
  static const GimpPDBArgType TYPES[] = {GIMP_PDB_STRING, GIMP_PDB_INT32, GIMP_PDB_FLOAT};
  return TYPES[argument->type];
}

static void install(const Procedure *procedure, const char *image_types) {
  static const GimpParamDef RESULTS[] = {{GIMP_PDB_IMAGE, "image", "The image"},
                                         {GIMP_PDB_LAYER, "group", "The layer group"}};
  GimpParamDef params[MOST_PARAMS] = {
      {GIMP_PDB_INT32, "run-mode", "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1) }"},
      {GIMP_PDB_IMAGE, "image", "The image, or -1 for a new one"},
      {GIMP_PDB_DRAWABLE, "drawable", "A drawable of the image, or -1"}};
  int count = 3;
  for (const Argument *argument = procedure->arguments; argument->name; argument++)
    params[count++] =
        (GimpParamDef){type_of(argument), (char *)argument->name, (char *)argument->help};

  gimp_install_procedure(procedure->name, procedure->summary, procedure->help, AUTHORS, AUTHORS,
                         YEAR, procedure->label, image_types, GIMP_PLUGIN, count,
                         G_N_ELEMENTS(RESULTS), params, RESULTS);
  if (procedure->label)
    gimp_plugin_menu_register(procedure->name, MENU_PATH);
}

static void install_loader(void) {
  static const GimpParamDef PARAMS[] = {{GIMP_PDB_INT32, "run-mode", "The run mode"},
                                        {GIMP_PDB_STRING, "filename", "The checkpoint"},
                                        {GIMP_PDB_STRING, "raw-filename", "The name as entered"}};
  static const GimpParamDef RESULTS[] = {{GIMP_PDB_IMAGE, "image", "The new image"}};
  gimp_install_procedure(loader.name, loader.summary, loader.help, AUTHORS, AUTHORS, YEAR,
                         loader.label, NULL, GIMP_PLUGIN, G_N_ELEMENTS(PARAMS),
                         G_N_ELEMENTS(RESULTS), PARAMS, RESULTS);
  gimp_register_magic_load_handler(loader.name, CHECKPOINT_ENDING, "", CHECKPOINT_MAGIC);
}

/* GIMP keeps the labels in English, and translates them from the catalogues at each start. */
static void query(void) {
  gimp_plugin_domain_register(GETTEXT_PACKAGE, bb_locale_init());
  for (const Procedure *procedure = procedures; procedure->name; procedure++)
    install(procedure, procedure->needs_drawable ? "RGB*, GRAY*" : NULL);
  /* A menu item works with no image open only if it names no image types, but GIMP 2.10 offers
   * Repeat and Re-Show only for one that does. So the dialog has a second item, which does. */
  Procedure repeatable = procedures[0];
  repeatable.name = REPEATABLE;
  repeatable.label = N_("Buddhabrot (_Repeatable)…");
  install(&repeatable, "RGB*, GRAY*");
  install_loader();
}

/* With no image open, the menu passes the run mode alone. */
static void unpack(const Procedure *procedure, int count, const GimpParam *params, Call *call) {
  call->image = count > 1 ? MAX(params[1].data.d_image, 0) : 0;
  call->drawable = count > 2 ? MAX(params[2].data.d_drawable, 0) : 0;
  for (int i = 0; procedure->arguments[i].name && 3 + i < count; i++) {
    const GimpParamData *data = &params[3 + i].data;
    if (procedure->arguments[i].type == ARGUMENT_TEXT)
      call->text = data->d_string;
    else
      call->numbers[i] =
          procedure->arguments[i].type == ARGUMENT_REAL ? data->d_float : data->d_int32;
  }
}

static GimpPDBStatusType status_of(const GError *error) {
  if (g_error_matches(error, BB_ERROR, BB_ERROR_CANCELLED))
    return GIMP_PDB_CANCEL;
  return g_error_matches(error, BB_ERROR, BB_ERROR_SETTING) ? GIMP_PDB_CALLING_ERROR
                                                            : GIMP_PDB_EXECUTION_ERROR;
}

static void run(const char *name, int count, const GimpParam *params, int *result_count,
                GimpParam **results) {
  static GimpParam values[3];
  static GError *error; /* its message must outlive this function */
  bb_locale_init();
  /* Only GEGL's buffers are used here. Loading its operations would take most of the start-up. */
  g_setenv("GEGL_PATH", "", TRUE);
  gegl_init(NULL, NULL);
  const Procedure *procedure = g_str_equal(name, REPEATABLE) ? procedures : procedure_named(name);
  const GimpRunMode mode =
      count > 0 ? (GimpRunMode)params[0].data.d_int32 : GIMP_RUN_NONINTERACTIVE;
  Call call = {.interactive = mode == GIMP_RUN_INTERACTIVE,
               .repeat = mode == GIMP_RUN_WITH_LAST_VALS};
  if (procedure == &loader)
    call.text = count > 1 ? params[1].data.d_string : NULL;
  else
    unpack(procedure, count, params, &call);
  Outcome outcome = {0};
  gboolean ok = procedure_run(procedure, &call, &outcome, &error);
  values[0] = (GimpParam){GIMP_PDB_STATUS, {.d_status = ok ? GIMP_PDB_SUCCESS : status_of(error)}};
  values[1] = ok ? (GimpParam){GIMP_PDB_IMAGE, {.d_image = outcome.image}}
                 : (GimpParam){GIMP_PDB_STRING, {.d_string = error->message}};
  values[2] = (GimpParam){GIMP_PDB_LAYER, {.d_layer = outcome.layer}};
  *result_count = values[0].data.d_status == GIMP_PDB_CANCEL ? 1
                  : ok && procedure != &loader               ? 3
                                                             : 2;
  *results = values;
}

const GimpPlugInInfo PLUG_IN_INFO = {NULL, NULL, query, run};

MAIN()
