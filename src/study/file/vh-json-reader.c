#include "vh-json-reader.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>
#include <math.h>

#include "vh-json-screen.h"
#include "vh-study-error.h"

#define NO_INDEX G_MAXUINT

typedef struct
{
  JsonObject *object;
  /* How the object was reached from the one before. */
  char *key;
  guint index;
} Level;

struct VhJsonReader
{
  JsonParser *parser;
  GPtrArray *number_arrays;
  Level levels[VH_JSON_MAX_NESTING];
  guint depth;
  GError *fault;
  gboolean translates;
};

VhJsonReader *
vh_json_reader_new (const char *text, gsize length, GError **error)
{
  g_autoptr (VhJsonReader) self = g_new0 (VhJsonReader, 1);

  self->parser = json_parser_new ();
  self->number_arrays = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  g_autofree char *screened = vh_json_screen (text, length, self->number_arrays, error);
  if (screened == NULL)
    return NULL;

  if (!json_parser_load_from_data (self->parser, screened, -1, error))
    return NULL;
  self->levels[0].object = json_node_get_object (json_parser_get_root (self->parser));
  return g_steal_pointer (&self);
}

void
vh_json_reader_free (VhJsonReader *self)
{
  while (self->depth > 0)
    vh_json_reader_leave (self);
  g_object_unref (self->parser);
  g_ptr_array_unref (self->number_arrays);
  g_clear_error (&self->fault);
  g_free (self);
}

void
vh_json_reader_fail (VhJsonReader *self, const char *key, const char *reason)
{
  if (self->fault != NULL)
    return;

  g_autoptr (GString) place = g_string_new (NULL);
  for (guint i = 1; i <= self->depth; i++)
    {
      g_string_append_printf (place, "%s%s", i > 1 ? "." : "", self->levels[i].key);
      if (self->levels[i].index != NO_INDEX)
        g_string_append_printf (place, "[%u]", self->levels[i].index);
    }
  if (key != NULL)
    g_string_append_printf (place, "%s%s", self->depth > 0 ? "." : "", key);

  g_set_error (&self->fault, VH_STUDY_ERROR, VH_STUDY_ERROR_DAMAGED,
               /* Translators: a place in the file, such as view.t, and a sentence on its fault. */
               _ ("The study is damaged at “%s”. %s"), place->str, reason);
}

gboolean
vh_json_reader_check (const VhJsonReader *self, GError **error)
{
  if (self->fault != NULL)
    g_propagate_error (error, g_error_copy (self->fault));
  return self->fault == NULL;
}

static JsonNode *
find (const VhJsonReader *self, const char *key)
{
  JsonNode *node = json_object_get_member (self->levels[self->depth].object, key);

  return node == NULL || JSON_NODE_HOLDS_NULL (node) ? NULL : node;
}

static JsonNode *
find_typed (VhJsonReader *self, const char *key, GType type, const char *reason)
{
  JsonNode *node = find (self, key);

  if (node == NULL || json_node_get_value_type (node) == type)
    return node;
  vh_json_reader_fail (self, key, reason);
  return NULL;
}

static JsonArray *
find_array (VhJsonReader *self, const char *key)
{
  JsonNode *node = find_typed (self, key, JSON_TYPE_ARRAY, _ ("A list was expected."));

  return node == NULL ? NULL : json_node_get_array (node);
}

static gboolean
enter_node (VhJsonReader *self, JsonNode *node, const char *key, guint index)
{
  if (!JSON_NODE_HOLDS_OBJECT (node))
    {
      vh_json_reader_fail (self, key, _ ("An object in curly brackets was expected."));
      return FALSE;
    }
  self->levels[++self->depth] = (Level){ json_node_get_object (node), g_strdup (key), index };
  return TRUE;
}

gboolean
vh_json_reader_enter (VhJsonReader *self, const char *key)
{
  JsonNode *node = find (self, key);

  return node != NULL && enter_node (self, node, key, NO_INDEX);
}

gboolean
vh_json_reader_enter_element (VhJsonReader *self, const char *key, guint index)
{
  JsonArray *array = find_array (self, key);

  return self->fault == NULL && array != NULL && index < json_array_get_length (array)
         && enter_node (self, json_array_get_element (array, index), key, index);
}

void
vh_json_reader_leave (VhJsonReader *self)
{
  g_return_if_fail (self->depth > 0);

  g_free (self->levels[self->depth--].key);
}

gboolean
vh_json_reader_has (const VhJsonReader *self, const char *key)
{
  return find (self, key) != NULL;
}

gboolean
vh_json_reader_require (VhJsonReader *self, const char *key)
{
  if (vh_json_reader_has (self, key))
    return TRUE;
  vh_json_reader_fail (self, key, _ ("This entry is missing."));
  return FALSE;
}

GStrv
vh_json_reader_dup_keys (const VhJsonReader *self)
{
  g_autoptr (GList) keys = json_object_get_members (self->levels[self->depth].object);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (const GList *key = keys; key != NULL; key = key->next)
    g_strv_builder_add (builder, key->data);
  return g_strv_builder_end (builder);
}

gboolean
vh_json_reader_get_boolean (VhJsonReader *self, const char *key, gboolean fallback)
{
  /* Translators: “true” and “false” stand in the file, and stay in English. */
  JsonNode *node = find_typed (self, key, G_TYPE_BOOLEAN, _ ("“true” or “false” was expected."));

  return node == NULL ? fallback : json_node_get_boolean (node);
}

double
vh_json_reader_get_number (VhJsonReader *self, const char *key, double fallback)
{
  JsonNode *node = find_typed (self, key, G_TYPE_DOUBLE, _ ("A number was expected."));

  return node == NULL ? fallback : json_node_get_double (node);
}

guint
vh_json_reader_get_count (VhJsonReader *self, const char *key, guint most, guint fallback)
{
  double number = vh_json_reader_get_number (self, key, NAN);

  if (number >= 0 && number <= most && number == floor (number))
    return (guint) number;
  if (!isnan (number))
    {
      g_autofree char *reason =
          g_strdup_printf (_ ("A whole number from 0 to %u was expected."), most);

      vh_json_reader_fail (self, key, reason);
    }
  return fallback;
}

const char *
vh_json_reader_get_string (VhJsonReader *self, const char *key, const char *fallback)
{
  JsonNode *node = find_typed (self, key, G_TYPE_STRING, _ ("Text in quotes was expected."));

  return node == NULL ? fallback : json_node_get_string (node);
}

void
vh_json_reader_translate_texts (VhJsonReader *self)
{
  self->translates = TRUE;
}

const char *
vh_json_reader_get_text (VhJsonReader *self, const char *key)
{
  const char *text = vh_json_reader_get_string (self, key, NULL);

  return self->translates && text != NULL && *text != '\0' ? gettext (text) : text;
}

guint
vh_json_reader_get_choice (VhJsonReader *self, const char *key, const char *const *names,
                           guint fallback)
{
  const char *text = vh_json_reader_get_string (self, key, NULL);

  if (text == NULL)
    return fallback;
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal (text, names[i]))
      return i;

  g_autofree char *list = g_strjoinv (", ", (GStrv) names);
  g_autofree char *reason = g_strdup_printf (_ ("One of these was expected: %s."), list);
  vh_json_reader_fail (self, key, reason);
  return fallback;
}

const double *
vh_json_reader_get_numbers (VhJsonReader *self, const char *key, gsize *count)
{
  JsonArray *array = find_array (self, key);

  *count = 0;
  if (array == NULL || json_array_get_length (array) == 0)
    return NULL;

  JsonNode *index = json_array_get_element (array, 0);
  if (json_node_get_value_type (index) != G_TYPE_INT64)
    {
      vh_json_reader_fail (self, key, _ ("A list of numbers was expected."));
      return NULL;
    }

  const GArray *numbers = g_ptr_array_index (self->number_arrays, json_node_get_int (index));
  *count = numbers->len;
  return &g_array_index (numbers, double, 0);
}

GStrv
vh_json_reader_dup_strings (VhJsonReader *self, const char *key)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  JsonArray *array = find_array (self, key);

  for (guint i = 0; array != NULL && i < json_array_get_length (array); i++)
    {
      JsonNode *node = json_array_get_element (array, i);

      if (json_node_get_value_type (node) == G_TYPE_STRING)
        g_strv_builder_add (builder, json_node_get_string (node));
      else
        vh_json_reader_fail (self, key, _ ("Text in quotes was expected."));
    }
  return g_strv_builder_end (builder);
}
