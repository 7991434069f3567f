#include "helpers.h"

#include "preview/previewer.h"

static gboolean ignore(G_GNUC_UNUSED gpointer data) {
  return TRUE;
}

static PreviewImage *next_final(Previewer *previewer) {
  for (;; g_usleep(5000)) {
    g_autoptr(PreviewImage) image = previewer_take(previewer);
    if (image && image->final)
      return g_steal_pointer(&image);
  }
}

static double mean_of(const PreviewImage *image, int shift) {
  const int count = image->values.size[0] * image->values.size[1];
  double sum = 0;
  for (int i = 0; i < count; i++)
    sum += image->pixels[i] >> shift & 0xff;
  return sum / count;
}

static void test_regrades_without_sampling(void) {
  g_autoptr(Previewer) previewer = previewer_new(ignore, NULL);
  BbSettings settings = settings_of("max-iterations=100/30/10");
  previewer_show(previewer, &settings.values, 100, 100, (Viewing){0});
  g_autoptr(PreviewImage) first = next_final(previewer);
  settings.values.exposure.v[0] = 2;
  previewer_show(previewer, &settings.values, 100, 100, (Viewing){.solo = 1});
  g_autoptr(PreviewImage) second = next_final(previewer);
  g_assert_cmpfloat(second->trial.samples, ==, first->trial.samples);
  g_assert_cmpfloat(mean_of(second, 16), >, 1.2 * mean_of(first, 16));
  g_assert_cmpfloat(mean_of(second, 8), ==, 0);
}

static void test_going_back_needs_no_samples(void) {
  g_autoptr(Previewer) previewer = previewer_new(ignore, NULL);
  const BbSettings wide = settings_of("max-iterations=30");
  const BbSettings close = settings_of("max-iterations=30 span=2");
  previewer_show(previewer, &wide.values, 310, 310, (Viewing){0});
  g_autoptr(PreviewImage) first = next_final(previewer);
  previewer_show(previewer, &close.values, 310, 310, (Viewing){0});
  preview_image_free(next_final(previewer));
  previewer_show(previewer, &wide.values, 310, 310, (Viewing){0});
  g_autoptr(PreviewImage) again = next_final(previewer);
  g_assert_cmpfloat(again->trial.rate, ==, first->trial.rate);
  g_assert_cmpmem(again->pixels, sizeof(guint32[310][310]), first->pixels,
                  sizeof(guint32[310][310]));
}

static void test_matches_the_render(void) {
  g_autoptr(BbRecord) record = render("max-iterations=100/30/10", "size=300x300 samples=2M");
  g_autoptr(Previewer) previewer = previewer_new(ignore, NULL);
  previewer_show(previewer, &record->settings.values, 100, 100, (Viewing){0});
  g_autoptr(PreviewImage) preview = next_final(previewer);
  g_autoptr(BbField) whole = bb_record_field(record);
  previewer_use_field(previewer, bb_field_copy(whole, 300), &record->settings.values);
  g_autoptr(PreviewImage) final = next_final(previewer);
  g_assert_cmpint(final->values.size[0], ==, 300);
  for (int shift = 0; shift < 24; shift += 8)
    g_assert_cmpfloat_with_epsilon(mean_of(preview, shift) / mean_of(final, shift), 1, 0.03);
}

static void test_a_crop_is_the_renders_own_pixels(void) {
  g_autoptr(BbRecord) record = render("preset=golden", "size=150x200 samples=200k");
  g_autoptr(BbField) field = bb_record_field(record);
  const BbValues *values = &record->settings.values;
  g_autoptr(PreviewImage) whole = preview_image_develop(field, values, (Viewing){0}, NULL);
  g_autoptr(Previewer) previewer = previewer_new(ignore, NULL);
  previewer_show(previewer, values, 1, 1, (Viewing){.crop = {50, 100, 40, 60}});
  g_autoptr(PreviewImage) part = next_final(previewer);
  for (gsize y = 0; y < 60; y++)
    g_assert_cmpmem(part->pixels + 40 * y, 160, whole->pixels + 150 * (100 + y) + 50, 160);
}

static void test_a_crop_of_a_draft_is_the_same_place(void) {
  g_autoptr(BbRecord) record = render("preset=golden", "size=150x200 samples=200k");
  g_autoptr(BbField) draft = bb_record_field(record);
  BbValues large = record->settings.values;
  g_autoptr(PreviewImage) whole = preview_image_develop(draft, &large, (Viewing){0}, NULL);
  large.size[0] *= 16;
  large.size[1] *= 16;
  g_autoptr(PreviewImage) part =
      preview_image_develop(draft, &large, (Viewing){.crop = {1760, 1608, 640, 944}}, NULL);
  g_assert_cmpint(part->values.size[0], ==, 40);
  g_assert_cmpint(part->values.size[1], ==, 60);
  for (gsize y = 0; y < 60; y++)
    g_assert_cmpmem(part->pixels + 40 * y, 160, whole->pixels + 150 * (100 + y) + 110, 160);
}

static void test_haze_is_told(void) {
  g_autoptr(Previewer) previewer = previewer_new(ignore, NULL);
  const BbSettings settings = settings_of("max-iterations=60 center=-0.4696-0.4595i span=1e-5");
  previewer_show(previewer, &settings.values, 40, 40, (Viewing){0});
  g_autoptr(PreviewImage) image = next_final(previewer);
  g_assert_true(image->haze);
}

static void test_forecast(void) {
  const Trial trial = {.samples = 1e6, .noise = 0.04, .rate = 1e6, .pixels = 100 * 100};
  BbSettings by_noise = settings_of("size=200x200 noise=0.02");
  BbSettings by_time = settings_of("size=100x100 seconds=10 samples=4M");
  g_assert_cmpfloat_with_epsilon(forecast_from(&trial, &by_noise.values).samples, 16e6, 1);
  g_assert_cmpfloat_with_epsilon(forecast_from(&trial, &by_time.values).noise, 0.02, 1e-9);
  const BbSettings blurred = settings_of("size=9000x9000 filter=selective filter-radius=100");
  g_autofree char *warning = forecast_warning(&blurred.values);
  assert_contains(warning, "filter");
  g_assert_null(forecast_warning(&by_time.values));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/previewer/regrades-without-sampling", test_regrades_without_sampling);
  g_test_add_func("/previewer/a-crop", test_a_crop_is_the_renders_own_pixels);
  g_test_add_func("/previewer/a-crop-of-a-draft", test_a_crop_of_a_draft_is_the_same_place);
  g_test_add_func("/previewer/going-back", test_going_back_needs_no_samples);
  g_test_add_func("/previewer/matches-the-render", test_matches_the_render);
  g_test_add_func("/previewer/forecast", test_forecast);
  g_test_add_func("/previewer/haze-is-told", test_haze_is_told);
  return g_test_run();
}
