/* The dialog's final render: Apply, OK, Cancel, and the progress between them. */
#pragma once

#include "ui/view/preview.h"

typedef struct Runner Runner;

/* The settings that are rendered are stored in the file `memory`. It ends the main loop when the
 * dialog is to close. */
Runner *runner_new(Form *form, Preview *preview, const char *memory);

/* The status line and the buttons. */
GtkWidget *runner_widget(const Runner *runner);

/* Once the widget is in its window. */
void runner_take_default(const Runner *runner);

void runner_ok(Runner *runner);
void runner_save_video(Runner *runner, const char *path);

/* Goes back from a render to editing, or else closes. */
void runner_cancel(Runner *runner);
void runner_close(Runner *runner);

/* Whether these are the settings that were made last. */
gboolean runner_has_made(const Runner *runner, const BbSettings *settings);

/* What was made last. FALSE if nothing was. */
gboolean runner_outcome(const Runner *runner, Outcome *outcome);

/* Lets the preview show the counts of the target's group, if they hold. */
void runner_show_group(const Runner *runner);
