/* Writes indented JSON as it goes, with exact numbers and valid UTF-8. Unlike a JsonBuilder it
 * keeps no node for each value, so a million observations cost only their text.
 *
 * `key` names the member inside an object, and is NULL inside an array and for the root. */
#pragma once

#include <glib.h>

typedef struct VhJsonWriter VhJsonWriter;

VhJsonWriter *vh_json_writer_new (void);
void vh_json_writer_free (VhJsonWriter *self);

void vh_json_writer_begin_object (VhJsonWriter *self, const char *key);
void vh_json_writer_end_object (VhJsonWriter *self);
void vh_json_writer_begin_array (VhJsonWriter *self, const char *key);
void vh_json_writer_end_array (VhJsonWriter *self);

void vh_json_writer_add_null (VhJsonWriter *self, const char *key);
void vh_json_writer_add_boolean (VhJsonWriter *self, const char *key, gboolean value);
/* NULL is null. */
void vh_json_writer_add_string (VhJsonWriter *self, const char *key, const char *text);
/* Leaves the member out if the text is NULL or empty. */
void vh_json_writer_add_optional_string (VhJsonWriter *self, const char *key, const char *text);
/* What is not finite is null. */
void vh_json_writer_add_number (VhJsonWriter *self, const char *key, double value);
/* An array of numbers on one line. */
void vh_json_writer_add_numbers (VhJsonWriter *self, const char *key, const double *values,
                                 gsize count);

/* Takes the text, which ends with a line feed once the root is closed. */
char *vh_json_writer_steal_text (VhJsonWriter *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhJsonWriter, vh_json_writer_free)
