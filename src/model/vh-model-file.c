/* Reads a built-in model from its JSON file. The format is described in
 * docs/internals/catalogue.md. The files are compiled in and tested, so a missing key is a
 * programming error and JSON-GLib's to report. */
#include <glib/gi18n.h>
#include <json-glib/json-glib.h>
#include <math.h>

#include "vh-model-private.h"

static const char *const ROLES[] = {
  [VH_ROLE_NONE] = "none",         [VH_ROLE_GROWTH_RATE] = "growth-rate",
  [VH_ROLE_CAPACITY] = "capacity", [VH_ROLE_THRESHOLD] = "threshold",
  [VH_ROLE_HARVEST] = "harvest",   [VH_ROLE_EFFORT] = "effort",
  [VH_ROLE_INFLOW] = "inflow",     [VH_ROLE_DECAY_RATE] = "decay-rate",
  [VH_ROLE_DELAY] = "delay",       [VH_ROLE_LAG] = "lag",
  [VH_ROLE_PERIOD] = "period",
};

static const struct
{
  const char *text;
  int population_power;
  int rate_power;
} UNITS[] = {
  { "individuals", 1, 0 },
  { "individuals per {unit}", 1, 1 },
  { "amount per {unit}", 1, 1 },
  { "per {unit}", 0, 1 },
  { "per 1,000 per {unit}", 0, 1 },
  { "per individual per {unit}", -1, 1 },
  { "{units}", 0, -1 },
};

static char *
dup_translated (JsonObject *object, const char *key)
{
  return g_strdup (_ (json_object_get_string_member (object, key)));
}

static gboolean
read_role (VhParameter *parameter, JsonObject *object, GError **error)
{
  const char *name = json_object_get_string_member_with_default (object, "role", "none");

  for (guint i = 0; i < G_N_ELEMENTS (ROLES); i++)
    if (g_str_equal (name, ROLES[i]))
      {
        parameter->role = i;
        return TRUE;
      }
  g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_FORMAT, "Unknown role “%s”", name);
  return FALSE;
}

static gboolean
read_unit (VhParameter *parameter, JsonObject *object, GError **error)
{
  const char *text = json_object_get_string_member_with_default (object, "unit", NULL);

  parameter->unit = g_strdup (text ? _ (text) : "");
  if (!text)
    return TRUE;

  for (guint i = 0; i < G_N_ELEMENTS (UNITS); i++)
    if (g_str_equal (text, UNITS[i].text))
      {
        parameter->population_power = UNITS[i].population_power;
        parameter->rate_power = UNITS[i].rate_power;
        return TRUE;
      }
  g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_FORMAT, "Unknown unit “%s”", text);
  return FALSE;
}

static gboolean
read_parameter (VhParameter *parameter, JsonObject *object, GError **error)
{
  JsonArray *slider = json_object_get_array_member (object, "slider");

  parameter->name = dup_translated (object, "name");
  parameter->default_value = json_object_get_double_member (object, "default");
  parameter->min_excluded = json_object_has_member (object, "above");
  parameter->min = json_object_get_double_member_with_default (
      object, parameter->min_excluded ? "above" : "min", -INFINITY);
  parameter->max = json_object_get_double_member_with_default (object, "max", INFINITY);
  parameter->slider_min = json_array_get_double_element (slider, 0);
  parameter->slider_max = json_array_get_double_element (slider, 1);
  return read_role (parameter, object, error) && read_unit (parameter, object, error);
}

static void
read_states (VhModel *self, JsonArray *states)
{
  for (guint i = 0; i < json_array_get_length (states); i++)
    {
      JsonObject *object = json_array_get_object_element (states, i);
      int index = vh_model_find_state (self, json_object_get_string_member (object, "id"));

      g_assert (index >= 0);
      g_free (self->states[index].name);
      self->states[index].name = dup_translated (object, "name");
    }
}

/* A start is a number, or for a system a list of them. */
static VhModelView
read_view (JsonObject *object, gsize n_states)
{
  JsonArray *array = json_object_get_array_member (object, "starts");
  guint n_starts = json_array_get_length (array);
  double *starts = g_new (double, n_starts *n_states);

  for (guint i = 0; i < n_starts * n_states; i++)
    starts[i] = n_states == 1 ? json_array_get_double_element (array, i)
                              : json_array_get_double_element (
                                  json_array_get_array_element (array, i / n_states), i % n_states);
  return (VhModelView){ starts, n_starts, json_object_get_double_member (object, "t-max"),
                        json_object_get_double_member (object, "n-max") };
}

static gboolean
read_solution (const VhModel *self, JsonObject *object, const char *key, VhExpr **solution,
               GError **error)
{
  if (!json_object_has_member (object, key))
    return TRUE;
  *solution =
      vh_model_parse_in_time (self, json_object_get_string_member (object, key), "N0", error);
  return *solution != NULL;
}

static VhModel *
read_equation (JsonObject *object, GError **error)
{
  JsonArray *parameters = json_object_get_array_member (object, "parameters");
  guint count = json_array_get_length (parameters);
  g_autofree const char **ids = g_new0 (const char *, count + 1);
  g_autoptr (VhModel) self = NULL;

  for (guint i = 0; i < count; i++)
    ids[i] = json_object_get_string_member (json_array_get_object_element (parameters, i), "id");
  self = vh_model_new_bare (
      vh_equation_parse (json_object_get_string_member (object, "equation"), ids, error), error);
  if (!self)
    return NULL;

  for (guint i = 0; i < count; i++)
    if (!read_parameter (&self->parameters[i], json_array_get_object_element (parameters, i),
                         error))
      return NULL;

  if (!read_solution (self, object, "solution", &self->stated_solution, error)
      || !read_solution (self, object, "stable-solution", &self->stable_solution, error))
    return NULL;
  return g_steal_pointer (&self);
}

VhModel *
vh_model_new_from_json (const char *id, GBytes *json, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  JsonObject *object;
  VhModel *self;

  if (!json_parser_load_from_data (parser, g_bytes_get_data (json, NULL), g_bytes_get_size (json),
                                   error))
    return NULL;

  object = json_node_get_object (json_parser_get_root (parser));
  self = read_equation (object, error);
  if (!self)
    return NULL;

  self->id = g_strdup (id);
  self->name = dup_translated (object, "name");
  self->meaning = dup_translated (object, "meaning");
  self->group = dup_translated (object, "group");
  self->order = json_object_get_int_member (object, "order");
  self->is_fit_candidate =
      json_object_get_boolean_member_with_default (object, "fit-candidate", FALSE);
  self->view =
      read_view (json_object_get_object_member (object, "view"), vh_model_get_n_states (self));
  if (json_object_has_member (object, "states"))
    read_states (self, json_object_get_array_member (object, "states"));
  return self;
}
