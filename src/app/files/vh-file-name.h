/* A file's name as people read it. */
#pragma once

#include <gio/gio.h>

/* Valid UTF-8, without the folder, and shortened in the middle if it is very long. */
char *vh_file_dup_name (GFile *file);
