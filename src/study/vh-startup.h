/* What both programs do before anything else. */
#pragma once

#include <glib.h>

/* Sets up the locale, the translations, GSL and signals. Call it once, before any thread starts. */
void vh_startup_init (void);

/* A folder of data: `built` if the program runs from its build folder, which that path is relative
 * to, and otherwise `installed`. */
char *vh_startup_dup_data_folder (const char *built, const char *installed);
