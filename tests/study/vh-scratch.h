/* Files that last for one test. */
#pragma once

#include <gio/gio.h>

/* Borrowed: an empty folder, which is removed with its files when the test ends. */
GFile *vh_scratch_make_folder (void);
