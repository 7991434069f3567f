#include "device/opencl/source.h"

#include "formula/program.h"
#include "kernel-resource.h"

#define STATEMENT(name, value) [BB_OP_##name] = "z = " #value,

// clang-format off
static const char *const STATEMENTS[BB_OPS] = {
  [BB_OP_STORE] = "slots[at] = z",
  [BB_OP_REMEMBER] = "slots[BB_SLOT_P] = slots[BB_SLOT_Z]",
  BB_OPERATIONS(STATEMENT)
  BB_FUNCTIONS(STATEMENT)
};
// clang-format on

/* More than one function, where z² + c costs 1. */
static const double COSTLY_FORMULA = 20;

static void define(GString *out, const char *name, int value) {
  g_string_append_printf(out, "#define %s %d\n", name, value);
}

static void define_instructions(GString *out, const char *name, const BbProgram *program) {
  g_string_append_printf(out, "#define %s", name);
  for (int i = 0; i < program->count; i++) {
    const BbInstruction *at = &program->code[i];
    g_string_append_printf(
        out,
        " \\\n  { const int at = %d, fold[] = {%d, %d};"
        " const Complex slot = slots[at], number = number_at(scene, first, %d); %s; }",
        at->slot, at->fold[0], at->fold[1], i, STATEMENTS[at->op]);
  }
  g_string_append_c(out, '\n');
}

/* The files are joined here, so their own includes are left out. Not every driver takes more than
 * ASCII, even in a comment. */
static void include(GString *out, const char *name) {
  g_autofree char *path = g_strconcat("/buddhabrot/kernel/", name, NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(bb_kernel_get_resource(), path, 0, NULL);
  g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(bytes, NULL), "\n", -1);
  g_string_append_printf(out, "#line 1 \"%s\"\n", name);
  for (char **line = lines; *line; line++) {
    const gboolean kept =
        !g_str_has_prefix(*line, "#include") && !g_str_has_prefix(*line, "#pragma once");
    for (const char *at = *line; kept && *at; at++)
      g_string_append_c(out, *at & 0x80 ? ' ' : *at);
    g_string_append_c(out, '\n');
  }
}

char *bb_cl_source(const BbScene *scene, const BbStream *stream, BbClPrecision precision) {
  const BbFormula *formula = &scene->formula;
  GString *out = g_string_new(NULL);
  define(out, "MAP_BITS", BB_MAP_BITS);
  define(out, "SINGLE", bb_cl_uses_floats(scene, precision));
  define(out, "PAIRS", precision == BB_CL_PAIRS);
  define(out, "FUSED", scene->kernel->fused);
  define(out, "MIRROR", (int)scene->view.mirror);
  define(out, "INDEPENDENT", stream->independent);
  define(out, "FIRST_AXIS", stream->domain.first_axis);
  define(out, "IN_HALVES", stream->in_halves);
  define(out, "STARTS_AT_C", stream->domain.starts_at_c);
  define(out, "RANDOM_START", formula->random_start);
  define(out, "HAS_P",
         precision == BB_CL_PAIRS || (formula->program && formula->program->remembers));
  define(out, "COSTLY", formula->program && bb_program_cost(formula->program) > COSTLY_FORMULA);
  if (formula->program) {
    define_instructions(out, "INSTRUCTIONS", formula->program);
  } else if (!formula->quadratic) {
    define(out, "DEGREE", formula->degree);
    define(out, "CONJUGATE", formula->conjugate);
  }
  define(out, "PAINTED", scene->paint.used);
  define(out, "COLORED_BY_SOURCE", scene->bands.apart && !scene->bands.picked);
  define(out, "STYLED", scene->view.styled);
  define(out, "PLOT_NUMBERS", formula->program ? 2 * formula->program->count : formula->degree);
  define_instructions(out, "PLOT_INSTRUCTIONS",
                      scene->view.plot ? scene->view.plot : &(BbProgram){0});
  const char *arithmetic = precision == BB_CL_PAIRS              ? "pairs.cl"
                           : bb_cl_uses_floats(scene, precision) ? "functions.cl"
                                                                 : "elementary.h";
  const char *const parts[] = {
      "prelude.cl", "constants.h",   "layout.h",  "random.h",   "numbering.h", "complex.h",
      arithmetic,   "polynomial.h",  "cycle.h",   "hit.h",      "rough.h",     "style.h",
      "scene.cl",   "coordinate.cl", "stream.cl", "formula.cl", "lane.cl",     "test.cl",
      "count.cl",   "replay.cl",     "draw.cl"};
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    include(out, parts[i]);
  return g_string_free(out, FALSE);
}

char *bb_cl_timing_source(void) {
  static const char *const PARTS[] = {"prelude.cl", "constants.h", "layout.h", "timing.cl"};
  GString *out = g_string_new(NULL);
  define(out, "SINGLE", FALSE);
  define(out, "FUSED", TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS(PARTS); i++)
    include(out, PARTS[i]);
  return g_string_free(out, FALSE);
}
