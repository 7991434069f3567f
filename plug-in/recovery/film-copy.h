/* The safety copy of a film: a folder with its settings and its finished frames, where the same
 * film finds it again. A video is encoded from there. */
#pragma once

#include "settings/settings.h"

typedef struct FilmCopy FilmCopy;

/* The copy in `folder` that is this film's, or else a new one. No other render can have it until
 * it is closed. */
FilmCopy *film_copy_open(const char *folder, const BbSettings *film, GError **error);
/* One with no frame is not kept. */
void film_copy_close(FilmCopy *copy, gboolean keep);

const char *film_copy_path(const FilmCopy *copy);
/* The file of film/budget.h. The caller frees the name. */
char *film_copy_budgets(const FilmCopy *copy);

/* As in frame-file.h, counted from 0; NULL if it is not there, or not whole. */
GBytes *film_copy_load(const FilmCopy *copy, int number);
gboolean film_copy_save(const FilmCopy *copy, int number, GBytes *frame, GError **error);

/* The path of a copy that has frames and that no render holds, or NULL. The caller frees it. */
char *film_copy_find(const char *folder, BbSettings *film, int *frames);
