/* What each system's folder of base/ has to do alike. */
#include "helpers.h"

#include "base/files.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/output.h"
#include "base/profiles.h"
#include "preset/saved.h"

#include <errno.h>
#include <glib/gstdio.h>

#define NAME "Größe 絵 🌀.bin"

static const char BYTES[] = "two\nlines\r\n\x1a and more";

static char *new_folder(const char *name) {
  char *folder = scratch_path(name);
  g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
  return folder;
}

static void assert_only_file(const char *path, const char *text) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(GPtrArray) files = bb_folder_list(folder);
  g_assert_cmpuint(files->len, ==, 1);
  g_autoptr(GBytes) bytes = bb_file_map(path);
  g_assert_cmpmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), text, strlen(text));
}

static void test_whole_or_not_at_all(gconstpointer sole_writer) {
  g_autofree char *folder = new_folder(sole_writer ? "sole" : "whole");
  g_autofree char *path = g_build_filename(folder, NAME, NULL);
  g_assert_true(bb_output_save(path, "old", 3, TRUE, NULL));
  g_assert_true(bb_output_check(path, NULL));
  for (int commits = 0; commits < 2; commits++) {
    BbOutput *output = bb_output_open(path, sole_writer != NULL, NULL);
    g_assert_true(bb_output_write(output, BYTES, strlen(BYTES), NULL));
    g_assert_true(!commits || bb_output_commit(output, TRUE, NULL));
    bb_output_free(output);
    assert_only_file(path, commits ? BYTES : "old");
  }
}

static gpointer close_soon(gpointer file) {
  g_usleep(G_USEC_PER_SEC / 5);
  g_assert_cmpint(fgetc(file), ==, 'o');
  g_assert_cmpint(fclose(file), ==, 0);
  return NULL;
}

static void test_a_brief_reader_is_not_in_the_way(void) {
  g_autofree char *folder = new_folder("read");
  g_autofree char *path = g_build_filename(folder, NAME, NULL);
  g_assert_true(bb_output_save(path, "old", 3, FALSE, NULL));
  GThread *reader = g_thread_new("reader", close_soon, bb_file_open(path));
  g_assert_true(bb_output_save(path, "new", 3, FALSE, NULL));
  g_thread_join(reader);
  assert_only_file(path, "new");
}

static void test_a_whole_file_is_never_thrown_away(void) {
  g_autofree char *folder = new_folder("kept");
  g_autofree char *path = g_build_filename(folder, NAME, NULL);
  g_autoptr(GError) error = NULL;
  BbOutput *output = bb_output_open(path, FALSE, NULL);
  g_autofree char *kept = g_strdup(output->temporary);
  g_assert_true(bb_output_write(output, "new", 3, NULL));
  g_assert_cmpint(g_mkdir(path, 0700), ==, 0);
  g_assert_false(bb_output_commit(output, TRUE, &error));
  bb_output_free(output);
  assert_contains(error->message, kept);
  g_assert_cmpint(g_rmdir(path), ==, 0);
  assert_only_file(kept, "new");
}

static void test_what_cannot_be_written_is_known_first(void) {
  g_autofree char *folder = new_folder("refused");
  g_autofree char *nowhere = g_build_filename(folder, "missing", NAME, NULL);
  g_assert_false(bb_output_check(folder, NULL));
  g_assert_false(bb_output_check(nowhere, NULL));
  g_assert_false(bb_output_check("", NULL));
  g_assert_null(bb_file_map(nowhere));
  g_assert_cmpint(errno, ==, ENOENT);
  g_assert_null(bb_file_map(folder));
  g_assert_cmpint(errno, ==, EINVAL);
  for (const char *sign = ":*?|<"; *sign; sign++) {
    g_autofree char *odd = g_strdup_printf("%s/12%c30.png", folder, *sign);
    g_assert_cmpint(bb_output_check(odd, NULL), ==, !BB_ON_WINDOWS);
  }
}

static void test_a_device_is_written_directly(void) {
  const char *device = BB_ON_WINDOWS ? "NUL" : "/dev/null";
  g_autoptr(BbOutput) output = bb_output_open(device, FALSE, NULL);
  g_assert_null(output->temporary);
  g_assert_true(bb_output_write(output, "x", 1, NULL) && bb_output_commit(output, TRUE, NULL));
  g_assert_null(bb_file_map(device));
}

static void test_lock(void) {
  g_autofree char *path = scratch_path(NAME ".lock");
  for (int round = 0; round < 2; round++) {
    BbFileLock *lock = bb_file_lock(path);
    g_assert_nonnull(lock);
    g_assert_null(bb_file_lock(path));
    g_assert_cmpint(errno, ==, EWOULDBLOCK);
    bb_file_unlock(lock);
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
  }
}

static void test_same_file(void) {
  g_autofree char *folder = new_folder("same");
  g_autofree char *path = g_build_filename(folder, "ä.png", NULL);
  g_autofree char *detour = g_strconcat(folder, "/../same/./ä.png", NULL);
  g_autofree char *capital = g_build_filename(folder, "Ä.PNG", NULL);
  g_autofree char *other = g_build_filename(folder, "a.png", NULL);
  const gboolean foreseen = bb_file_is_same(path, capital);
  for (int made = 0; made < 2; made++) {
    g_assert_true(bb_file_is_same(path, detour));
    g_assert_false(bb_file_is_same(path, other));
    g_assert_true(bb_output_save(path, "x", 1, FALSE, NULL));
    g_assert_true(bb_output_save(other, "x", 1, FALSE, NULL));
  }
  g_assert_cmpint(foreseen, ==, g_file_test(capital, G_FILE_TEST_EXISTS));
}

static void test_a_favorite_takes_any_name(void) {
  static const char *const NAMES[] = {"a/b\\c", "12:30?", "<\"*|\">", "con",
                                      "Aux.1",  "100%41", NAME};
  g_autofree char *folder = new_folder("favorites");
  for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
    g_autofree char *path = bb_saved_preset_path(folder, NAMES[i], BB_SAVED_PRESET_ENDING);
    g_assert_true(bb_output_save(path, "x", 1, FALSE, NULL));
    g_auto(GStrv) names = bb_saved_preset_names(folder);
    g_assert_true(g_strv_contains((const char *const *)names, NAMES[i]));
  }
}

static void test_backslashes_in_settings(void) {
  static const char *const CASES[][3] = {
      /* typed; on Windows; elsewhere */
      {"C:\\art\\new.buddha", "C:\\art\\new.buddha", "C:artnew.buddha"},
      {"\"\\\\nas\\it's\\a b\"", "\\\\nas\\it's\\a b", "\\nas\\it's\\a b"},
      {"'a\\b'\\''c'", "a\\b'c", "a\\b'c"},
      {"a\\ b", "a b", "a b"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autofree char *words = g_strconcat("checkpoint=", CASES[i][0], NULL);
    const BbSettings settings = settings_of(words);
    g_assert_cmpstr(settings.checkpoint, ==, CASES[i][BB_ON_WINDOWS ? 1 : 2]);
  }
}

static void test_memory(void) {
  const gsize bytes = 5 << 20;
  char *block = bb_block_new(bytes);
  g_assert_cmpuint((guintptr)block % 64, ==, 0);
  g_assert_cmpint(block[0] | block[bytes - 1], ==, 0);
  bb_block_free(block, bytes);
  g_assert_null(bb_block_new(G_MAXSSIZE / 2));
  g_assert_cmpuint(bb_memory_limit(), >, 64 << 20);
  g_assert_cmpuint(bb_memory_limit(), <, (guint64)1 << 47);
  g_assert_cmpint(bb_processors(), >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/files/whole-or-not-at-all", NULL, test_whole_or_not_at_all);
  g_test_add_data_func("/files/sole-writer", "", test_whole_or_not_at_all);
  g_test_add_func("/files/a-brief-reader", test_a_brief_reader_is_not_in_the_way);
  g_test_add_func("/files/never-thrown-away", test_a_whole_file_is_never_thrown_away);
  g_test_add_func("/files/known-first", test_what_cannot_be_written_is_known_first);
  g_test_add_func("/files/device", test_a_device_is_written_directly);
  g_test_add_func("/files/lock", test_lock);
  g_test_add_func("/files/same-file", test_same_file);
  g_test_add_func("/files/a-favorite-takes-any-name", test_a_favorite_takes_any_name);
  g_test_add_func("/files/backslashes-in-settings", test_backslashes_in_settings);
  g_test_add_func("/files/memory", test_memory);
  return g_test_run();
}
