#include "device/opencl/source.h"

#include "kernel-resource.h"

/* In these, `slot` points to the instruction's slot, and `number` is its number. */
static const char *const STATEMENTS[BB_OPS] = {
    [BB_OP_LOAD] = "z = *slot",
    [BB_OP_LOAD_NUMBER] = "z = number",
    [BB_OP_STORE] = "*slot = z",
    [BB_OP_REMEMBER] = "slots[SLOT_P] = slots[SLOT_Z]",
    [BB_OP_ADD] = "z = plus(z, *slot)",
    [BB_OP_ADD_NUMBER] = "z = plus(z, number)",
    [BB_OP_ADD_MULTIPLE] = "z = times_plus(number, *slot, z)",
    [BB_OP_MULTIPLY] = "z = times(z, *slot)",
    [BB_OP_MULTIPLY_NUMBER] = "z = times(z, number)",
    [BB_OP_SQUARE] = "z = square(z)",
    [BB_OP_SQUARE_ADD] = "z = square_plus(z, *slot)",
    [BB_OP_FOLD] = "z = folded(z, re, im)",
    [BB_OP_INVERT] = "z = complex_invert(z)",
    [BB_OP_MODULUS] = "z = complex_modulus(z)",
    [BB_OP_EXP] = "z = complex_exp(z)",
    [BB_OP_LOG] = "z = complex_log(z)",
    [BB_OP_LOG_OF_BASE] = "z = complex_log_of_base(z)",
    [BB_OP_SQRT] = "z = complex_sqrt(z)",
    [BB_OP_SIN] = "z = complex_sin(z)",
    [BB_OP_COS] = "z = complex_cos(z)",
    [BB_OP_TAN] = "z = complex_tan(z)",
    [BB_OP_REAL_SIN] = "z = real_sin(z)",
    [BB_OP_REAL_COS] = "z = real_cos(z)",
};

static void define(GString *out, const char *name, int value) {
  g_string_append_printf(out, "#define %s %d\n", name, value);
}

#define PASS_ON(name) define(out, #name, BB_##name)

static void define_constants(GString *out) {
  PASS_ON(MAP_BITS);
  PASS_ON(MIRROR_TWICE);
  PASS_ON(MIRROR_NEARER);
  PASS_ON(MIRROR_FOLD_X);
  PASS_ON(MIRROR_FOLD_Y);
  PASS_ON(FOLD_NEGATE);
  PASS_ON(FOLD_ABS);
  PASS_ON(FOLD_ZERO);
  PASS_ON(SLOT_C);
  PASS_ON(SLOT_Z);
  PASS_ON(SLOT_P);
  PASS_ON(SLOTS);
}

static void define_instructions(GString *out, const BbProgram *program) {
  g_string_append(out, "#define INSTRUCTIONS");
  for (int i = 0; i < program->count; i++) {
    const BbInstruction *at = &program->code[i];
    g_string_append_printf(out,
                           " \\\n  { Complex *slot = slots + %d, number = number_at(numbers, %d);"
                           " int re = %d, im = %d; %s; }",
                           at->slot, i, at->fold[0], at->fold[1], STATEMENTS[at->op]);
  }
  g_string_append_c(out, '\n');
}

/* Not every driver takes more than ASCII, even in a comment. */
static void include(GString *out, const char *name) {
  g_autofree char *path = g_strconcat("/buddhabrot/kernel/", name, NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(bb_kernel_get_resource(), path, 0, NULL);
  g_string_append_printf(out, "#line 1 \"%s\"\n", name);
  for (const char *at = g_bytes_get_data(bytes, NULL); *at; at++)
    g_string_append_c(out, *at & 0x80 ? ' ' : *at);
}

char *bb_cl_source(const BbScene *scene, const BbStream *stream) {
  const BbFormula *formula = &scene->formula;
  GString *out = g_string_new(NULL);
  define_constants(out);
  define(out, "SINGLE", formula->single);
  define(out, "FUSED", scene->kernel->fused);
  define(out, "MIRROR", (int)scene->view.mirror);
  define(out, "INDEPENDENT", stream->independent);
  define(out, "IN_HALVES", stream->in_halves);
  if (formula->program) {
    define_instructions(out, formula->program);
  } else if (!formula->quadratic) {
    define(out, "DEGREE", formula->degree);
    define(out, "CONJUGATE", formula->conjugate);
  }
  include(out, "prelude.cl");
  include(out, "layout.h");
  include(out, "complex.h");
  if (!formula->single)
    include(out, "elementary.h");
  static const char *const PARTS[] = {"coordinate.cl", "stream.cl", "formula.cl",
                                      "lane.cl",       "count.cl",  "draw.cl"};
  for (gsize i = 0; i < G_N_ELEMENTS(PARTS); i++)
    include(out, PARTS[i]);
  return g_string_free(out, FALSE);
}
