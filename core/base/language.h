/* Sets up translations for a program that uses the core. */
#pragma once

/* Takes the user's locale, and gives the folder that the catalogues are read from. */
const char *bb_locale_init(void);
