/* The bars at the top of the dialog: for a group that is being edited, and for a render that did
 * not finish. */
#pragma once

#include "ui/form.h"

typedef enum { EDIT_REGRADE, EDIT_CONTINUE, EDIT_NEW_GROUP } EditMode;

typedef struct EditBanner EditBanner;

/* `stored` are the group's settings, and must outlive the banner. */
EditBanner *edit_banner_new(Form *form, const BbSettings *stored, GtkWidget *box);

/* Always a new group, once the settings need other counts. */
EditMode edit_banner_mode(const EditBanner *banner);

typedef void (*RecoverFunc)(const BbSettings *settings, gpointer data);

/* Adds a bar to `box` if a safety copy is waiting. Rendering the settings resumes from it. */
void recovery_banner_offer(Form *form, GtkWidget *box, RecoverFunc recover, gpointer data);
