/* Which turns a formula has, and that using them leaves the density as it is. */
#include "helpers.h"
#include "orbit/formula.h"
#include "sampling/domain.h"
#include "store/checkpoint.h"

#define WIDE                                                                                       \
  "size=24x24 center=0 span=4 region=-2/2/-2/2 escape-radius=3 max-iterations=12 threads=2 "

static const struct {
  const char *formula;
  int turns;
  gboolean even;
} FORMULAS[] = {{"z^2+c+i*0.1", 1, TRUE},      {"z^3+c+0.1i*z", 2, FALSE},
                {"z^5+c+0.1i*z", 4, FALSE},    {"conj(z)^3+(-0.9+0.2i)*z+c", 4, FALSE},
                {"z^3+c+0.1", 1, FALSE},       {"z^3+c+0.3*p", 2, FALSE},
                {"z^2+c+0.3*p^2", 1, FALSE},   {"sin(z)+c", 2, FALSE},
                {"c*cos(z)", 2, TRUE},         {"exp(z)+c", 1, FALSE},
                {"z*cabs(z)+c", 4, FALSE},     {"(abs(x)+i*abs(y))^3+c", 1, TRUE},
                {"(abs(x)+i*y)^2+c", 1, FALSE}};

static void test_turns_are_found(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(FORMULAS); i++) {
    g_autofree char *words = g_strconcat(WIDE "start=random formula=", FORMULAS[i].formula, NULL);
    const BbSettings settings = settings_of(words);
    const BbTraits traits = bb_formula_traits(&settings.values);
    g_test_message("%s", FORMULAS[i].formula);
    g_assert_cmpint(traits.turns, ==, FORMULAS[i].turns);
    g_assert_cmpint(traits.even, ==, FORMULAS[i].even);
  }
}

static void assert_alike(const BbRecord *a, const BbRecord *b) {
  g_autofree float *first = density_of(a);
  g_autofree float *second = density_of(b);
  double difference = 0;
  double total = 0;
  for (gsize i = 0; i < density_size(a); i++) {
    difference += fabs((double)first[i] - second[i]);
    total += second[i];
  }
  g_assert_cmpfloat(difference, <, 0.04 * total);
}

static void test_the_density_stays(void) {
  static const char *const CASES[] = {
      "start=zero formula=conj(z)^3+(-0.9+0.2i)*z+c", "start=c formula=z^3+c+0.3i*p size=25x21",
      "start=zero formula=c*cos(z)", "start=random formula=z^2+(-0.8+0.156i)",
      "start=random formula=z^3+0.7i*z"};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autoptr(BbRecord) quick = render(WIDE "samples=2e5", CASES[i]);
    g_autoptr(BbRecord) plain = render(WIDE "samples=2e5 mirror=no", CASES[i]);
    g_autofree char *path = scratch_path("turned.buddha");
    g_autoptr(BbClaim) claim = bb_checkpoint_claim(path, NULL, NULL);
    g_test_message("%s", CASES[i]);
    assert_alike(quick, plain);
    g_assert_true(bb_checkpoint_write(claim, quick, &(BbHalt){0}, NULL));
    g_autoptr(BbRecord) read = bb_checkpoint_read(path, BB_READ_ALL, NULL);
    g_assert_true(same_counts(read, quick));
  }
}

static double width_of_starts(const char *more) {
  g_autofree char *words = g_strconcat(WIDE "start=random start-radius=2 ", more, NULL);
  const BbSettings settings = settings_of(words);
  BbDomain domain;
  bb_domain_init(&domain, &settings.values, BB_MIRROR_NONE);
  return domain.size[BB_AXIS_ZR];
}

static void test_half_of_the_starts_serve_an_even_formula(void) {
  g_assert_cmpfloat(width_of_starts("formula=z^2+0.3i"), ==, 2);
  g_assert_cmpfloat(width_of_starts("formula=z^3+0.3i"), ==, 4);
  g_assert_cmpfloat(width_of_starts("formula=z^2+0.3i draw=lines"), ==, 4);
  g_assert_cmpfloat(width_of_starts("formula=z^2+0.3i mirror=no"), ==, 4);
}

static void test_only_julia_sets_of_the_older_rules_are_read_only(void) {
  const BbEstimate older = {.method.rules = 2};
  const BbSettings julia = settings_of(WIDE "start=random formula=z^2+0.3i");
  const BbSettings plain = settings_of(WIDE "start=random");
  g_assert_true(bb_estimate_is_read_only(&older, &julia.values));
  g_assert_false(bb_estimate_is_read_only(&older, &plain.values));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/symmetry/turns-are-found", test_turns_are_found);
  g_test_add_func("/symmetry/the-density-stays", test_the_density_stays);
  g_test_add_func("/symmetry/half-of-the-starts", test_half_of_the_starts_serve_an_even_formula);
  g_test_add_func("/symmetry/older-rules", test_only_julia_sets_of_the_older_rules_are_read_only);
  return g_test_run();
}
