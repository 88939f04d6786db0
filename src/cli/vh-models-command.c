/* verhulst-cli models: the catalogue. */
#include "vh-catalogue.h"
#include "vh-command.h"
#include "vh-output-table.h"

#include <glib/gi18n.h>

static void
write_parameter (const VhParameter *parameter, VhJsonWriter *writer)
{
  g_autofree char *unit = vh_parameter_dup_unit (parameter, NULL, NULL);

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "id", parameter->id);
  vh_json_writer_add_string (writer, "name", parameter->name);
  vh_json_writer_add_string (writer, "unit", *unit == '\0' ? NULL : unit);
  vh_json_writer_add_number (writer, "default", parameter->default_value);
  vh_json_writer_add_number (writer, "min", parameter->min);
  vh_json_writer_add_boolean (writer, "min_excluded", parameter->min_excluded);
  vh_json_writer_add_number (writer, "max", parameter->max);
  vh_json_writer_end_object (writer);
}

static void
write_model (const VhModel *model, VhJsonWriter *writer)
{
  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "id", vh_model_get_id (model));
  vh_json_writer_add_string (writer, "name", vh_model_get_name (model));
  vh_json_writer_add_string (writer, "group", vh_model_get_group (model));
  vh_json_writer_add_string (writer, "meaning", vh_model_get_meaning (model));
  vh_json_writer_add_string (writer, "equation", vh_model_get_equation (model));
  vh_json_writer_begin_array (writer, "parameters");
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    write_parameter (vh_model_get_parameter (model, i), writer);
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
}

static void
print_json (const GPtrArray *models)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_begin_array (writer, "models");
  for (guint i = 0; i < models->len; i++)
    write_model (g_ptr_array_index (models, i), writer);
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
  vh_output_json (writer);
}

static void
print_table (const GPtrArray *models, VhFormat format)
{
  g_autoptr (VhOutputTable) table = vh_output_table_new (format);

  vh_output_table_add_text (table, _("ID"));
  vh_output_table_add_text (table, _("Name"));
  vh_output_table_add_text (table, _("Equation"));
  vh_output_table_end_row (table);
  for (guint i = 0; i < models->len; i++)
    {
      const VhModel *model = g_ptr_array_index (models, i);

      vh_output_table_add_text (table, vh_model_get_id (model));
      vh_output_table_add_text (table, vh_model_get_name (model));
      vh_output_table_add_text (table, vh_model_get_equation (model));
      vh_output_table_end_row (table);
    }
  vh_output_table_print (table);
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  vh_invocation_offer_csv (invocation);
  if (!vh_invocation_parse (invocation, error))
    return FALSE;

  g_autoptr (GPtrArray) models = vh_catalogue_dup_models ();
  if (vh_invocation_get_format (invocation) == VH_FORMAT_JSON)
    print_json (models);
  else
    print_table (models, vh_invocation_get_format (invocation));
  return TRUE;
}

const VhCommand vh_models_command = {
  .name = "models",
  .summary = N_("List the built-in models"), .example = "--json", .run = run,
  };
