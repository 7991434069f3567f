/* Runs a target on seeded changes of its seeds. With FUZZ_CORPUS set, it also writes the seeds into
 * that folder. */
#include "helpers.h"
#include "target.h"

enum { ROUNDS = 1500 };

static void write_seed(GBytes *seed, guint number) {
  g_autofree char *path = g_strdup_printf("%s/seed-%u", g_getenv("FUZZ_CORPUS"), number);
  g_assert_true(g_file_set_contents(path, g_bytes_get_data(seed, NULL),
                                    (gssize)g_bytes_get_size(seed), NULL));
}

static void test_changed_seeds(void) {
  g_autoptr(GPtrArray) seeds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  fuzz_add_seeds(seeds);
  for (guint i = 0; i < seeds->len; i++) {
    GBytes *seed = seeds->pdata[i];
    LLVMFuzzerTestOneInput(g_bytes_get_data(seed, NULL), g_bytes_get_size(seed));
    g_assert_cmpint(fuzz_accepted, ==, i + 1);
    if (g_getenv("FUZZ_CORPUS"))
      write_seed(seed, i);
  }
  fuzz_accepted = 0;
  g_autoptr(GRand) rand = g_rand_new_with_seed(23);
  for (int round = 0; round < ROUNDS && seeds->len; round++) {
    g_autoptr(GByteArray) bytes =
        g_bytes_unref_to_array(g_bytes_ref(seeds->pdata[round % seeds->len]));
    mutate(rand, bytes);
    LLVMFuzzerTestOneInput(bytes->data, bytes->len);
  }
  g_assert_cmpint(fuzz_accepted, >, 0);
  g_assert_cmpint(fuzz_accepted, <, ROUNDS);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fuzz/changed-seeds", test_changed_seeds);
  return g_test_run();
}
