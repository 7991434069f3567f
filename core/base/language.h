/* Sets up translations for a program that uses the core. */
#pragma once

/* Takes the user's locale, and finds the catalogues: beside the program, in its prefix, in its
 * build tree, or where it was configured to be installed. Gives their folder. */
const char *bb_locale_init(void);
