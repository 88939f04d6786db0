/* Where a study came from, as text that can be stored: the URI of its file, a built-in example,
 * or empty for a new study. */
#pragma once

#include <gio/gio.h>

#include "vh-study.h"

#define VH_ORIGIN_NEW ""

char *vh_origin_for_example (const char *id);
char *vh_origin_for_study_file (GFile *file);

/* The study's own file, which saving may replace; NULL if it has none. */
GFile *vh_origin_dup_file (const char *origin);

/* Each blocks, and may be called from any thread. */

/* For a study or a figure that carries one; NULL for a data file. */
char *vh_origin_for_file (GFile *file);
VhStudy *vh_origin_load (const char *origin, GCancellable *cancellable, GError **error);
