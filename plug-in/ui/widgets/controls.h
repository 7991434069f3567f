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

/* Adds a widget at the end of a control's row. */
void control_append(GtkWidget *control, GtkWidget *widget);

/* Adds the controls of one group to a box. */
void controls_add_group(Form *form, GtkWidget *box, BbGroup group);

/* A short entry with its unit after it and no label, to stand in the row of another control. */
GtkWidget *control_new_compact(Form *form, const BbSetting *setting);
