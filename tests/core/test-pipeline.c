#include "base/pipeline.h"

typedef struct {
  int slots, taken, last;
  int made[8];
} Line;

static void make(int item, gpointer data) {
  Line *line = data;
  g_usleep(item * 7919 % 13 * 20UL);
  g_assert_cmpint(line->made[item % line->slots], ==, 0);
  line->made[item % line->slots] = item + 1;
}

static gboolean take(int item, gpointer data) {
  Line *line = data;
  g_assert_cmpint(item, ==, line->taken++);
  g_assert_cmpint(line->made[item % line->slots], ==, item + 1);
  line->made[item % line->slots] = 0;
  return item != line->last;
}

static void test_items_come_in_order(void) {
  g_autoptr(BbPool) pool = bb_pool_new();
  for (int threads = 1; threads <= 9; threads += 2)
    for (int slots = 1; slots <= 8; slots *= 2) {
      Line line = {slots, .last = -1};
      g_assert_true(bb_pipeline_run(&(BbPipeline){50, slots, make, take, &line}, pool, threads));
      g_assert_cmpint(line.taken, ==, 50);
    }
}

static void test_a_failure_ends_the_run(void) {
  g_autoptr(BbPool) pool = bb_pool_new();
  for (int threads = 1; threads <= 5; threads += 2) {
    Line line = {4, .last = 17};
    g_assert_false(bb_pipeline_run(&(BbPipeline){50, 4, make, take, &line}, pool, threads));
    g_assert_cmpint(line.taken, ==, 18);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pipeline/items-come-in-order", test_items_come_in_order);
  g_test_add_func("/pipeline/a-failure-ends-the-run", test_a_failure_ends_the_run);
  return g_test_run();
}
