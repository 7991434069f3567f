/* Typed formulas: how they are read, what is derived from them, and what the kernels make of them.
 */
#include "helpers.h"

#include "formula/expression.h"
#include "orbit/scene.h"
#include "preset/input.h"

#include <complex.h>

typedef double complex Number;

#ifndef CMPLX /* glibc gives it to GCC alone */
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))
#endif

static BbValues values_of(const char *formula) {
  BbSettings settings = settings_of("a=0.3-0.1i b=2 b-radius=1 b-angle=180 precision=double");
  g_autoptr(GError) error = NULL;
  bb_settings_set(&settings, "formula", formula, &error);
  g_assert_no_error(error);
  return settings.values;
}

static Number step_of(const char *text, Number z, Number c, Number p) {
  const BbValues values = values_of(text);
  BbFormula formula;
  bb_formula_init(&formula, &values);
  BbOrbitState orbit = {{creal(c), cimag(c)}, {creal(z), cimag(z)}, {creal(p), cimag(p)}};
  bb_formula_step(&formula, &orbit);
  return CMPLX(orbit.z[0], orbit.z[1]);
}

static void test_as_people_type(void) {
  static const char *const SAME[][2] = {
      {"z²+c", "z^2+c"},
      {"z**2 + c", "z^2+c"},
      {"Z^2+C", "z^2+c"},
      {"z = z*z + c", "z^2+c"},
      {"z → z×z − c", "z^2-c"},
      {"2z(1-z)c", "2*z*(1-z)*c"},
      {"-z^2", "0-(z*z)"},
      {"z^-2", "1/(z*z)"},
      {"2^z^2", "2^(z*z)"},
      {"z̄³ + 0,5z", "conj(z)^3+0.5*z"},
      {"x+iy", "z"},
      {"e^z", "exp(z)"},
      {"[z+c]{z-c}", "z*z-c*c"},
      {"z⁻¹·π", "pi/z"},
      {"az + b", "(0.3-0.1i)*z+1"},
      {"z/c*p", "(z/c)*p"},
      {"1e-1z", "z/10"},
      {"sin(z)^2", "sin(z)*sin(z)"},
      {"sqrt(-4)", "2i"},
      {"log(-abs(x))", "log(abs(x))+pi*i"},
      {"cabs(z)*z+c", "sqrt(x^2+y^2)*z+c"},
      {"(abs(real(z))+i*abs(imag(z)))^2+c", "(abs(x)+i*abs(y))^2+c"},
      {"abs(log(cabs(z))-y^3/sqrt(x^-2))", "cabs(log(cabs(z))-y^3*x)"},
      {"z = sqr(z) + pixel", "z^2+c"},
      {"#z = #z^2 + #Pixel*#pi", "z^2+c*pi"},
      {"pow(z,3)+c", "z^3+c"},
      {"pow(z+1,2)", "(z+1)^2"},
      {"pow(2,3)z", "8z"},
      {"pow((z+0,5), pow(c,-1))", "(z+0.5)^(1/c)"},
      {"z = z*z + c; ", "z^2+c"},
      {"z_{n+1} = z_n^2 + c", "z^2+c"},
      {"z_n+1 = z_n^{2} + c", "z^2+c"},
      {"z_n^2 + c", "z^2+c"},
      {"z_n → z_n^2 + c", "z^2+c"},
      {"zₙ₊₁ = zₙ² + c − zₙ₋₁", "z^2+c-p"},
      {"z[n] = z[n-1]^2 + z[n - 2]", "z^2+p"},
      {"Z(n+1) = Z(n)^2 + C", "z^2+c"},
  };
  const Number z = CMPLX(0.7, -0.4);
  const Number c = CMPLX(-0.2, 0.9);
  for (gsize i = 0; i < G_N_ELEMENTS(SAME); i++) {
    g_test_message("%s", SAME[i][0]);
    g_assert_cmpfloat(cabs(step_of(SAME[i][0], z, c, 3) - step_of(SAME[i][1], z, c, 3)), <, 1e-14);
  }
  g_assert_true(step_of("z^2.5+c", 0, c, 0) == c && step_of("z^z+z^a", 0, c, 0) == 1);
}

static void test_faults_are_placed(void) {
  static const char *const FAULTS[][3] = {
      {"z^2+", "", "missing"},
      {"(z+c", "(", "not closed"},
      {"z+c)", ")", "not opened"},
      {"z2+c", "2", "factor or a power"},
      {"1/2z", "z", "divisor"},
      {"z^2c", "c", "exponent"},
      {"asin(z)", "asin", "unknown"},
      {"abs(z)^2+c", "abs", "cabs(z) for the modulus, or (abs(x)+i*abs(y))"},
      {"sqr(abs( z+c ))", "abs", "cabs(z+c) for the modulus, or (abs(re(z+c))+i*abs(im(z+c)))"},
      {"abs(sqrt(x))", "abs", "complex"},
      {"abs(x^0.5)", "abs", "complex"},
      {"abs(a*x)", "abs", "complex"},
      {"pow(z)", "pow", "a base and"},
      {"pow(z,2,5)", ",", "a base and"},
      {"z;c", ";", "no meaning"},
      {"z_{n-1}^2+c", "z_{n-1}", "which is the next"},
      {"z_n = z_n^2", "z_n", "which is the next"},
      {"z_{n+1} = z_{n-2}", "z_{n-2}", "last two"},
      {"sin z", "sin", "brackets"},
      {"|z|+c", "|", "cabs(z)^2"},
      {"z*(1,2)", "1,2", "comma"},
      {"1,000z", "1,000", "comma"},
      {"z²+€", "€", "no meaning"},
      {"1e999z", "1e999", "no number"},
      {"z^^2", "^", "missing"},
      {"zx^2+c", "zx", "product or a part"},
      {"c+[ -0,1 ]", "0,1", "comma"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(FAULTS); i++) {
    g_auto(BbFault) fault = {0};
    g_assert_null(bb_expression_parse(FAULTS[i][0], &fault));
    g_assert_cmpmem(FAULTS[i][0] + fault.start, fault.end - fault.start, FAULTS[i][1],
                    (int)strlen(FAULTS[i][1]));
    assert_contains(fault.reason, FAULTS[i][2]);
  }
  g_autofree char *message = refusal_of("formula=z²+q");
  assert_contains(message, "formula: “z²+q” is not allowed at “q”, character 4");
  g_autofree char *brackets = g_strnfill(BB_MAX_NESTING + 1, '(');
  g_autofree char *deep = g_strconcat("formula=", brackets, "z", NULL);
  g_autofree char *too_deep = refusal_of(deep);
  assert_contains(too_deep, "at most 32 deep");
}

static void test_the_later_one_holds(void) {
  g_assert_cmpstr(settings_of("formula=z^2.5+c coefficients=0/0/1").values.formula, ==, "");
  const BbSettings typed = settings_of("preset=green-cubic 'formula=z² + a×p' a=0.5i");
  g_assert_false(typed.values.conjugate);
  g_autofree char *text = bb_settings_to_file(&typed, 0);
  BbSettings again;
  bb_settings_init(&again);
  g_assert_true(bb_settings_parse_stored(&again, text, "stored", NULL));
  g_assert_null(bb_recipe_difference(&typed, &again));
  g_assert_cmpstr(again.values.formula, ==, "z² + a×p");
  g_assert_true(bb_settings_parse_file(&again, "conjugate=yes\nformula=z^2.5+c", "file", NULL));
  g_assert_true(again.values.conjugate);
}

static char *stored_formula(const char *head, const char *formula) {
  g_autofree char *text = g_strconcat(head, "formula=", formula, "\n", NULL);
  BbSettings settings = settings_of("");
  return bb_settings_parse_stored(&settings, text, "stored", NULL)
             ? g_strdup(settings.values.formula)
             : NULL;
}

static void test_a_stored_abs_stays_the_modulus(void) {
  g_autofree char *old = stored_formula("version=1\n", "ABS(z)*z + abs(x) + πabs(abs(z²)+c)");
  g_assert_cmpstr(old, ==, "cABS(z)*z + abs(x) + πcabs(cabs(z²)+c)");
  g_assert_null(stored_formula("version=2\n", "abs(z)"));
  g_assert_null(stored_formula("", "abs(z)"));
  g_autoptr(GString) longest = g_string_new("c+1");
  while (longest->len < 1023)
    g_string_append(longest, "abs(z)");
  g_autofree char *whole = stored_formula("version=1\n", longest->str);
  g_string_replace(longest, "abs", "cabs", 0);
  g_assert_cmpstr(whole, ==, longest->str);
}

static void test_a_formula_in_a_file_or_a_picture(void) {
  g_autofree char *named = stored_formula("", "z = z^2 + #pixel; # pixel is c");
  g_assert_cmpstr(named, ==, "z = z^2 + #pixel;");
  const BbSettings typed = settings_of("'formula=zₙ₊₁ = zₙ²·π + #pixel'");
  g_autofree char *comment = bb_settings_to_comment(&typed);
  g_assert_true(g_str_is_ascii(comment));
  BbSettings again = settings_of("");
  g_assert_true(bb_settings_parse_stored(&again, comment, "stored", NULL));
  g_assert_cmpstr(again.values.formula, ==, "zₙ₊₁ = zₙ²·π + #pixel");
}

static void test_a_polynomial_keeps_its_bits(void) {
  static const char *const PAIRS[][2] = {
      {"formula=z*z+c", ""},
      {"formula=c+z(z+a) a=0.25", "coefficients=0.25/1"},
      {"formula=conj(0.5z^3-0.6z^2+0.3z)+c", "coefficients=0.3/-0.6/0.5 conjugate=yes"}};
  for (gsize i = 0; i < G_N_ELEMENTS(PAIRS); i++) {
    g_autoptr(BbRecord) typed = render("size=40x40 samples=20k max-iterations=200", PAIRS[i][0]);
    g_autoptr(BbRecord) listed = render("size=40x40 samples=20k max-iterations=200", PAIRS[i][1]);
    g_assert_true(same_counts(typed, listed));
  }
}

static void test_traits(void) {
  static const struct {
    const char *text;
    gboolean symmetric, memoryless, tame;
  } CASES[] = {
      {"(abs(x)+i*abs(y))^2+c", FALSE, TRUE, TRUE},
      {"abs(re(z^2))+i*im(z^2)+c", TRUE, TRUE, TRUE},
      {"z^2+c-0.4p", TRUE, FALSE, TRUE},
      {"z^2+a*z+c", FALSE, TRUE, TRUE},
      {"c*cos(z)+sinh(z)", TRUE, TRUE, FALSE},
      {"z^2+sqrt(x)+c", FALSE, TRUE, FALSE},
      {"z^2+conj(c)", TRUE, TRUE, TRUE},
      {"z^2+c/(z+2)", TRUE, TRUE, FALSE},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    const BbValues values = values_of(CASES[i].text);
    const BbTraits traits = bb_formula_traits(&values);
    g_test_message("%s", CASES[i].text);
    g_assert_true(traits.symmetric == CASES[i].symmetric &&
                  traits.memoryless == CASES[i].memoryless && traits.tame == CASES[i].tame &&
                  !traits.quadratic);
  }
}

/* A random formula, as text and as its value by the C library. `wild` notes a value so great, so
 * small or so near a cut that rounding would decide the comparison. */
typedef struct {
  GRand *rand;
  GString *text;
  Number z, c, p;
  gboolean wild;
} Maker;

static Number off_the_cut(Maker *maker, Number value) {
  maker->wild |= creal(value) < 0 && fabs(cimag(value)) < 1e-6;
  return value;
}

static Number leaf_of(Maker *maker) {
  static const char *const NAMES[] = {"z", "z", "c", "p", "x", "y", "a", "i", "2", "0.75i", "1"};
  const Number values[] = {
      maker->z, maker->z, maker->c, maker->p, creal(maker->z), cimag(maker->z), CMPLX(0.3, -0.1),
      I,        2,        0.75 * I, 1};
  const int choice = g_rand_int_range(maker->rand, 0, G_N_ELEMENTS(NAMES));
  g_string_append(maker->text, NAMES[choice]);
  return values[choice];
}

static const char *const FUNCTIONS[] = {"-",   "conj", "re",   "im",   "cabs", "exp", "sin",
                                        "cos", "tan",  "sinh", "cosh", "tanh", "log", "sqrt"};

static Number function_of(Maker *maker, int choice, Number w) {
  const Number values[] = {-w,      conj(w),  creal(w), cimag(w), cabs(w),   cexp(w), csin(w),
                           ccos(w), ctanl(w), csinh(w), ccosh(w), ctanhl(w), clog(w), csqrt(w)};
  if (choice >= 12)
    off_the_cut(maker, w);
  return values[choice];
}

// NOLINTNEXTLINE(misc-no-recursion): at most `depth` deep
static Number make(Maker *maker, int depth) {
  if (!depth || g_rand_int_range(maker->rand, 0, 8) == 0)
    return leaf_of(maker);
  /* The first few of each kind, for which there are shortcuts, come more often. */
  const int function = g_rand_boolean(maker->rand)
                           ? -1
                           : g_rand_int_range(maker->rand, 0, g_rand_boolean(maker->rand) ? 5 : 14);
  g_string_append_printf(maker->text, "(%s(", function < 0 ? "" : FUNCTIONS[function]);
  Number value = make(maker, depth - 1);
  g_string_append_c(maker->text, ')');
  const char sign = "++--**/^n"[g_rand_int_range(maker->rand, 0, 9)];
  const int power = g_rand_int_range(maker->rand, -3, 8);
  if (function >= 0) {
    value = function_of(maker, function, value);
  } else if (sign == 'n') {
    g_string_append_printf(maker->text, "^%d", power);
    value = cpow(value, power);
  } else {
    g_string_append_c(maker->text, sign);
    const Number other = make(maker, depth - 1);
    value = sign == '+'   ? value + other
            : sign == '-' ? value - other
            : sign == '*' ? value * other
            : sign == '/' ? value / other
                          : cpow(off_the_cut(maker, value), other);
  }
  g_string_append_c(maker->text, ')');
  maker->wild |= !(cabs(value) < 100 && cabs(value) > 1e-3);
  return value;
}

/* The second step of each kernel, where p is z₀. */
static void check_kernels(const char *text, const Maker *maker, Number first, Number expected) {
  BbValues values = values_of(text);
  for (int kind = BB_KERNEL_BASELINE; kind <= BB_KERNEL_AVX512; kind++) {
    BbScene scene;
    values.kernel = kind;
    bb_scene_init(&scene, &values);
    BbBundleStart start = {0};
    const double parts[BB_AXES] = {creal(maker->c), cimag(maker->c), creal(maker->z),
                                   cimag(maker->z)};
    for (int axis = 0; axis < BB_AXES; axis++)
      start.at[axis][BB_BUNDLE - 1] = parts[axis];
    BbBundleZ points[2];
    if (!scene.kernel)
      continue;
    scene.kernel->trace(&scene.formula, &start, 2, points);
    const Number got[2] = {CMPLX(points[0].re[BB_BUNDLE - 1], points[0].im[BB_BUNDLE - 1]),
                           CMPLX(points[1].re[BB_BUNDLE - 1], points[1].im[BB_BUNDLE - 1])};
    g_assert_cmpfloat(cabs(got[0] - first), <, 1e-9);
    g_assert_cmpfloat(cabs(got[1] - expected), <, 1e-7);
    if (scene.kernel->fused && scene.formula.program)
      g_assert_true(got[0] == step_of(text, maker->z, maker->c, 0));
  }
}

static Number evaluate(Maker *maker, guint32 seed) {
  g_rand_set_seed(maker->rand, seed);
  g_string_truncate(maker->text, 0);
  return make(maker, 1 + (int)(seed % 5));
}

static void test_random_formulas(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autoptr(GString) text = g_string_new(NULL);
  int checked = 0;
  int symmetric = 0;
  for (guint32 seed = 0; seed < 2500; seed++) {
    const Number z = CMPLX(g_rand_double_range(rand, -2, 2), g_rand_double_range(rand, -2, 2));
    const Number c = CMPLX(g_rand_double_range(rand, -2, 2), g_rand_double_range(rand, -2, 2));
    Maker maker = {rand, text, z, c, 0};
    const Number first = evaluate(&maker, seed);
    Maker next = {rand, text, first, c, z};
    const Number second = evaluate(&next, seed);
    if (maker.wild || next.wild)
      continue;
    g_test_message("%s", text->str);
    check_kernels(text->str, &maker, first, second);
    const BbValues values = values_of(text->str);
    checked++;
    if (!bb_formula_traits(&values).symmetric)
      continue;
    Maker mirrored = {rand, text, conj(first), conj(c), conj(z)};
    g_assert_cmpfloat(cabs(evaluate(&mirrored, seed) - conj(second)), <, 1e-9);
    symmetric++;
  }
  g_assert_cmpint(checked, >, 1000);
  g_assert_cmpint(symmetric, >, 300);
}

static void test_functions_are_right_to_the_last_bits(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (int choice = 5; choice < (int)G_N_ELEMENTS(FUNCTIONS); choice++) {
    g_autofree char *text = g_strconcat(FUNCTIONS[choice], "(z)", NULL);
    const BbValues values = values_of(text);
    BbFormula formula;
    bb_formula_init(&formula, &values);
    for (int n = 0; n < 5000; n++) {
      const Number z =
          exp(g_rand_double_range(rand, -20, 6)) * cexp(I * g_rand_double_range(rand, -4, 4));
      const Number expected = function_of(&(Maker){0}, choice, z);
      BbOrbitState orbit = {{0}, {creal(z), cimag(z)}};
      bb_formula_step(&formula, &orbit);
      g_assert_cmpfloat(cabs(CMPLX(orbit.z[0], orbit.z[1]) - expected), <=,
                        2e-15 * MAX(cabs(expected), choice == 12));
    }
  }
  g_assert_false(isfinite(creal(step_of("exp(z)", 800, 0, 0))));
  g_assert_false(isfinite(creal(step_of("cos(z)", 800 * I, 0, 0))));
  g_assert_true(step_of("exp(z)", -800, 0, 0) == 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/formulas/as-people-type", test_as_people_type);
  g_test_add_func("/formulas/faults-are-placed", test_faults_are_placed);
  g_test_add_func("/formulas/the-later-one-holds", test_the_later_one_holds);
  g_test_add_func("/formulas/a-polynomial-keeps-its-bits", test_a_polynomial_keeps_its_bits);
  g_test_add_func("/formulas/traits", test_traits);
  g_test_add_func("/formulas/random", test_random_formulas);
  g_test_add_func("/formulas/functions", test_functions_are_right_to_the_last_bits);
  g_test_add_func("/formulas/a-stored-abs-stays-the-modulus", test_a_stored_abs_stays_the_modulus);
  g_test_add_func("/formulas/in-a-file-or-a-picture", test_a_formula_in_a_file_or_a_picture);
  return g_test_run();
}
