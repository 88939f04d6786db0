/* Loads the bytes of a data file, within the limit on its size. */
#pragma once

#include "vh-import-job.h"

GBytes *vh_import_source_load (GFile *file, VhImportJob *job, GError **error);

/* The file's name without its folder, as valid UTF-8. */
char *vh_import_source_dup_name (GFile *file);
