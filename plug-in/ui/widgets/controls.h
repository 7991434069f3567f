/* Controls, built from the rows of the settings table. */
#pragma once

#include "ui/widgets/form.h"

/* A labelled row, with room under it for the reason why a value is not allowed. Settings of the
 * channel group edit the form's present channel. */
GtkWidget *control_new(Form *form, const BbSetting *setting);

/* The same, with `label` in the place of the setting's own. */
GtkWidget *control_new_labelled(Form *form, const BbSetting *setting, GtkWidget *label);

/* A slider from `low` to `high` for one entry of a list. */
GtkWidget *control_new_for_entry(Form *form, const BbSetting *setting, int entry, const char *label,
                                 double low, double high);

/* Adds the controls of these settings, which have spaces between them, to a box. */
void controls_add(Form *form, GtkWidget *box, const char *keys);

/* Notes that these settings are edited by other means. */
void controls_leave_out(Form *form, const char *keys);

/* Adds a control for each setting of a group that has none yet. So a new setting shows by itself.
 */
void controls_add_rest(Form *form, GtkWidget *box, BbGroup group);

/* A row that lines up with the controls. The editor may be NULL. */
GtkWidget *labelled_row_new(Form *form, const char *label, GtkWidget *editor);
