#include "color/gradient-library.h"

#include "base/error.h"
#include "base/machine.h"
#include "base/profiles.h"
#include "color/gradient-file.h"
#include "text/words.h"

#include <string.h>

static const BbGradientHost *host;

void bb_gradient_set_host(const BbGradientHost *given) {
  host = given;
}

#define PALETTE " (palette)"

/* A search for one name, or for all. */
typedef struct {
  const char *wanted; /* normalized; NULL for all */
  gboolean in_palettes, asks_host;
  GArray *found;
  GHashTable *seen;
  GError *damage; /* of a file that has the wanted name */
} Search;

/* What tells it from all others, normalized. The caller frees it. */
static char *key_of(const Search *search, const char *name) {
  g_autofree char *whole = g_strconcat(name, search->in_palettes ? PALETTE : "", NULL);
  return bb_word_normalize(whole);
}

static gboolean is_wanted(const Search *search, const char *name) {
  g_autofree char *word = bb_word_normalize(name);
  g_autofree char *key = key_of(search, name);
  return !g_hash_table_contains(search->seen, key) &&
         (!search->wanted || g_str_equal(word, search->wanted) || g_str_equal(key, search->wanted));
}

static void add(Search *search, const char *name, const BbGradient *gradient) {
  g_autofree char *word = bb_word_normalize(name);
  char *shown = g_strconcat(name, g_hash_table_contains(search->seen, word) ? PALETTE : "", NULL);
  g_hash_table_add(search->seen, key_of(search, name));
  g_array_append_vals(search->found, &(BbNamedGradient){shown, gradient}, 1);
}

/* A file's own name finds its gradient too, if it has only one. */
static void search_file(Search *search, const char *path) {
  g_autofree char *stem = g_filename_display_basename(path);
  *strrchr(stem, '.') = '\0';
  g_autoptr(GError) problem = NULL;
  g_autoptr(GArray) gradients = bb_gradients_read(path, &problem);
  const gboolean by_stem = search->wanted && is_wanted(search, stem);
  if (!gradients && by_stem && !search->found->len && !search->damage)
    search->damage = g_steal_pointer(&problem);
  for (guint i = 0; gradients && i < gradients->len; i++) {
    const BbNamedGradient *named = &g_array_index(gradients, BbNamedGradient, i);
    const char *name = named->name && *named->name ? named->name : stem;
    if (is_wanted(search, name) || (by_stem && gradients->len == 1))
      add(search, name, named->gradient);
  }
}

// NOLINTNEXTLINE(misc-no-recursion): at most `depth` deep
static void search_folder(Search *search, const char *folder, int depth) {
  g_autoptr(GPtrArray) paths = bb_folder_list(folder);
  for (guint i = 0; i < paths->len; i++)
    if (bb_is_gradient_file(paths->pdata[i]))
      search_file(search, paths->pdata[i]);
    else if (depth > 0 && !g_str_has_suffix(paths->pdata[i], "gimp-obsolete-files"))
      search_folder(search, paths->pdata[i], depth - 1);
}

static void search_profile(Search *search, const char *profile) {
  g_autofree char *folder =
      g_build_filename(profile, search->in_palettes ? "palettes" : "gradients", NULL);
  search_folder(search, folder, 2);
}

/* GIMP keeps a folder for each of its versions. The newest comes first. */
static void search_versions(Search *search, const char *base) {
  g_autofree char *folder = g_build_filename(base, "gimp", NULL);
  g_autoptr(GPtrArray) versions = bb_folder_list(folder);
  for (guint i = versions->len; i > 0; i--)
    search_profile(search, versions->pdata[i - 1]);
}

static void search_host_gradients(Search *search) {
  g_auto(GStrv) names = host->names();
  g_autofree BbRgba *colors = g_new(BbRgba, BB_GRADIENT_STEPS + 1);
  for (char **name = names; name && *name; name++)
    if (is_wanted(search, *name) && host->sample(*name, colors, BB_GRADIENT_STEPS + 1))
      add(search, *name, bb_gradient_from_colors(colors, BB_GRADIENT_STEPS + 1));
}

static gboolean is_found(const Search *search, const BbGradient *gradient) {
  for (guint i = 0; i < search->found->len; i++)
    if (g_array_index(search->found, BbNamedGradient, i).gradient == gradient)
      return TRUE;
  return FALSE;
}

static void search_host_palettes(Search *search) {
  g_auto(GStrv) names = host->palette_names();
  for (char **name = names; name && *name; name++) {
    g_autoptr(GArray) colors = is_wanted(search, *name) ? host->palette(*name) : NULL;
    const BbGradient *gradient =
        colors && colors->len >= 2
            ? bb_gradient_from_colors((const BbRgba *)colors->data, (int)colors->len)
            : NULL;
    if (gradient && !is_found(search, gradient))
      add(search, *name, gradient);
  }
}

/* Files come first, so that a name is the same gradient in GIMP and on the command line. */
static void search_everywhere(Search *search) {
  g_autoptr(GPtrArray) profiles = bb_profiles();
  for (guint i = 0; i < profiles->len; i++)
    search_profile(search, profiles->pdata[i]);
  g_autoptr(GPtrArray) bases = g_ptr_array_new_with_free_func(g_free);
  for (const char *const *base = g_get_system_data_dirs(); *base; base++)
    g_ptr_array_add(bases, g_strdup(*base));
  bb_add_gimp_data_folders(bases);
  for (guint i = 0; i < bases->len; i++)
    search_versions(search, bases->pdata[i]);
  if (host && search->asks_host && !(search->wanted && search->found->len))
    (search->in_palettes ? search_host_palettes : search_host_gradients)(search);
  if (search->found->len)
    g_clear_error(&search->damage);
}

static GArray *search_all(const char *wanted, gboolean asks_host, GError **damage) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Search search = {wanted, FALSE, asks_host, bb_named_gradients_new(), seen};
  search_everywhere(&search);
  search.in_palettes = TRUE;
  if (!wanted || (!search.found->len && !search.damage))
    search_everywhere(&search);
  if (search.damage)
    g_propagate_error(damage, search.damage);
  return search.found;
}

static int by_name(gconstpointer a, gconstpointer b) {
  g_autofree char *first = g_utf8_casefold(((const BbNamedGradient *)a)->name, -1);
  g_autofree char *second = g_utf8_casefold(((const BbNamedGradient *)b)->name, -1);
  return g_utf8_collate(first, second);
}

GArray *bb_gradient_library(void) {
  GArray *all = search_all(NULL, FALSE, NULL);
  g_array_sort(all, by_name);
  return all;
}

void bb_gradient_library_ask_host(GArray *all) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Search search = {NULL, FALSE, TRUE, all, seen};
  if (!host)
    return;
  for (guint i = 0; i < all->len; i++)
    g_hash_table_add(seen, key_of(&search, g_array_index(all, BbNamedGradient, i).name));
  search_host_gradients(&search);
  search.in_palettes = TRUE;
  search_host_palettes(&search);
  g_array_sort(all, by_name);
}

static void refuse_name(const char *key, const char *name, const char *word, GError **error) {
  g_autoptr(GArray) all = search_all(NULL, TRUE, NULL);
  g_auto(GStrv) words = g_new0(char *, all->len + 1);
  for (guint i = 0; i < all->len; i++)
    words[i] = bb_word_normalize(g_array_index(all, BbNamedGradient, i).name);
  const char *nearest = bb_word_nearest(word, (const char *const *)words);
  g_autofree char *shown = bb_excerpt(name);
  if (nearest)
    bb_set_refusal(error, key,
                   _("%s: GIMP has no gradient or palette “%s” here; did you mean “%s”?"), key,
                   shown, nearest);
  else
    bb_set_refusal(error, key,
                   _("%s: GIMP has no gradient or palette “%s” here. Give the name of one, a .ggr, "
                     ".gpl, .svg, .map or .hex "
                     "file, or colours such as #000:#f80:#fff"),
                   key, shown);
}

const BbGradient *bb_gradient_find(const char *key, const char *name, const char *folder,
                                   GError **error) {
  g_autofree char *path =
      folder && !g_path_is_absolute(name) ? g_build_filename(folder, name, NULL) : g_strdup(name);
  g_autofree char *word = bb_word_normalize(name);
  g_autoptr(GError) problem = NULL;
  g_autoptr(GArray) found = bb_is_gradient_file(name) ? NULL : search_all(word, TRUE, &problem);
  const BbGradient *gradient =
      found && found->len ? g_array_index(found, BbNamedGradient, 0).gradient : NULL;
  if (!gradient && !problem && (!found || g_file_test(path, G_FILE_TEST_EXISTS)))
    gradient = bb_gradient_read(path, &problem);
  if (problem)
    bb_set_refusal(error, key, "%s: %s", key, problem->message);
  else if (!gradient)
    refuse_name(key, name, word, error);
  return problem ? NULL : gradient;
}
