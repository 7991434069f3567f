#include "base/language.h"

#include "base/error.h"

#include <errno.h>
#include <locale.h>

static gboolean has_catalogue(const char *folder) {
  g_autoptr(GDir) languages = g_dir_open(folder, 0, NULL);
  for (const char *language; languages && (language = g_dir_read_name(languages));) {
    g_autofree char *path =
        g_build_filename(folder, language, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
      return TRUE;
  }
  return FALSE;
}

static char *find_catalogues(void) {
  static const char *const PLACES[] = {"locale", "po", "share/locale"};
  g_autofree char *folder = g_file_read_link("/proc/self/exe", NULL);
  if (!folder)
    folder = g_find_program_in_path(program_invocation_name);
  while (folder && !g_str_equal(folder, "/")) {
    char *parent = g_path_get_dirname(folder);
    g_free(folder);
    folder = parent;
    for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++) {
      g_autofree char *place = g_build_filename(folder, PLACES[i], NULL);
      if (has_catalogue(place))
        return g_steal_pointer(&place);
    }
  }
  return g_strdup(BB_LOCALE_DIR);
}

const char *bb_locale_init(void) {
  (void)setlocale(LC_ALL, "");
  g_autofree char *folder = find_catalogues();
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  return bindtextdomain(GETTEXT_PACKAGE, folder);
}
