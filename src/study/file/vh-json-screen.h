/* Makes JSON safe to hand to json-glib, which recurses without bound, accepts more than JSON,
 * asserts on broken escapes and spends a hundred bytes on each number. */
#pragma once

#include <glib.h>

#define VH_JSON_MAX_NESTING 16
/* An array of numbers counts as one value here, and its numbers count towards the second limit. */
#define VH_JSON_MAX_VALUES 1000000
#define VH_JSON_MAX_NUMBERS 60000000
/* Of all but the arrays of numbers and the white space. */
#define VH_JSON_MAX_TEXT_MEGABYTES 64

/* Checks that the text is one JSON object within the limits, and returns it with each array of
 * numbers moved to `arrays` (as a GArray of doubles, null being NAN) and replaced by "[its index
 * there]". Fails with a VH_STUDY_ERROR. */
char *vh_json_screen (const char *text, gsize length, GPtrArray *arrays, GError **error);
