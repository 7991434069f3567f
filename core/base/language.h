/* Sets up translations for a program that uses the core. */
#pragma once

/* Takes the user's locale, and gives the folder that the catalogues are read from. */
const char *bb_locale_init(void);

/* For the library: uses the installed translations, and leaves the locale alone. */
void bb_language_bind(void);
