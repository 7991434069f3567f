/* Turns the core's texts into the dialog's, and back. The caller frees each result. */
#pragma once

#include "settings/table.h"

/* With the locale's decimal mark in place of each decimal point, and the other way round. */
char *local_numbers(const char *text);
char *plain_numbers(const char *typed);

/* A message about a setting, with the control's label in place of the key. NULL gives NULL. */
char *local_problem(const char *message);

/* What the dialog says of a setting, translated. It is not to be freed. */
const char *tip_of(const BbSetting *setting);
