/* verhulst-cli models and examples: what is built in. */
#include <glib/gi18n.h>

#include "vh-catalogue.h"
#include "vh-command.h"
#include "vh-examples.h"
#include "vh-output-table.h"

#define MAX_COLUMNS 4

typedef struct
{
  const char *key;
  const char *headings[MAX_COLUMNS];
  GPtrArray *(*dup_items) (void);
  void (*write_members) (gconstpointer item, VhJsonWriter *writer);
  void (*add_cells) (gconstpointer item, VhOutputTable *table);
} Listing;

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
write_state (const VhState *state, VhJsonWriter *writer)
{
  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "id", state->id);
  vh_json_writer_add_string (writer, "name", *state->name == '\0' ? NULL : state->name);
  vh_json_writer_end_object (writer);
}

static void
write_model (gconstpointer item, VhJsonWriter *writer)
{
  const VhModel *model = item;

  vh_json_writer_add_string (writer, "id", vh_model_get_id (model));
  vh_json_writer_add_string (writer, "name", vh_model_get_name (model));
  vh_json_writer_add_string (writer, "group", vh_model_get_group (model));
  vh_json_writer_add_string (writer, "meaning", vh_model_get_meaning (model));
  vh_json_writer_add_string (writer, "equation", vh_model_get_equation (model));
  vh_json_writer_begin_array (writer, "states");
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    write_state (vh_model_get_state (model, i), writer);
  vh_json_writer_end_array (writer);
  vh_json_writer_begin_array (writer, "parameters");
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    write_parameter (vh_model_get_parameter (model, i), writer);
  vh_json_writer_end_array (writer);
}

static void
add_model_cells (gconstpointer model, VhOutputTable *table)
{
  g_autoptr (GString) states = g_string_new (NULL);

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    {
      const VhState *state = vh_model_get_state (model, i);

      g_string_append_printf (states, "%s%s", i > 0 ? ", " : "", state->id);
      if (*state->name != '\0')
        g_string_append_printf (states, " (%s)", state->name);
    }
  vh_output_table_add_text (table, vh_model_get_id (model));
  vh_output_table_add_text (table, vh_model_get_name (model));
  vh_output_table_add_text (table, vh_model_get_equation (model));
  vh_output_table_add_text (table, states->str);
}

static void
write_example (gconstpointer item, VhJsonWriter *writer)
{
  const VhExample *example = item;
  const VhStudy *study = example->study;
  const VhDataset *dataset = vh_study_get_dataset (study);

  vh_json_writer_add_string (writer, "id", example->id);
  vh_json_writer_add_string (writer, "group", example->group);
  vh_json_writer_add_string (writer, "title", vh_study_get_text (study, VH_TEXT_TITLE));
  vh_json_writer_add_string (writer, "note", vh_study_get_text (study, VH_TEXT_NOTE));
  vh_json_writer_add_string (writer, "exercise", vh_study_get_text (study, VH_TEXT_EXERCISE));
  vh_json_writer_add_string (writer, "credit",
                             dataset == NULL ? NULL : vh_dataset_get_info (dataset)->credit);
}

static void
add_example_cells (gconstpointer item, VhOutputTable *table)
{
  const VhExample *example = item;

  vh_output_table_add_text (table, example->id);
  vh_output_table_add_text (table, example->group);
  vh_output_table_add_text (table, vh_study_get_text (example->study, VH_TEXT_TITLE));
}

static void
print_json (const Listing *listing, const GPtrArray *items)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_begin_array (writer, listing->key);
  for (guint i = 0; i < items->len; i++)
    {
      vh_json_writer_begin_object (writer, NULL);
      listing->write_members (g_ptr_array_index (items, i), writer);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
  vh_output_json (writer);
}

static void
print_table (const Listing *listing, const GPtrArray *items, VhFormat format)
{
  g_autoptr (VhOutputTable) table = vh_output_table_new (format);

  for (guint i = 0; i < MAX_COLUMNS && listing->headings[i] != NULL; i++)
    vh_output_table_add_text (table, _ (listing->headings[i]));
  vh_output_table_end_row (table);
  for (guint i = 0; i < items->len; i++)
    {
      listing->add_cells (g_ptr_array_index (items, i), table);
      vh_output_table_end_row (table);
    }
  vh_output_table_print (table);
}

static gboolean
list (const Listing *listing, VhInvocation *invocation, GError **error)
{
  vh_invocation_offer_csv (invocation);
  if (!vh_invocation_parse (invocation, error))
    return FALSE;

  g_autoptr (GPtrArray) items = listing->dup_items ();
  if (vh_invocation_get_format (invocation) == VH_FORMAT_JSON)
    print_json (listing, items);
  else
    print_table (listing, items, vh_invocation_get_format (invocation));
  return TRUE;
}

static gboolean
list_models (VhInvocation *invocation, GError **error)
{
  static const Listing listing = {
    "models",
    { N_ ("ID"), N_ ("Name"), N_ ("Equation"), N_ ("States") },
    vh_catalogue_dup_models,
    write_model,
    add_model_cells,
  };

  return list (&listing, invocation, error);
}

static gboolean
list_examples (VhInvocation *invocation, GError **error)
{
  static const Listing listing = {
    "examples",           { N_ ("ID"), N_ ("Group"), N_ ("Title") },
    vh_examples_load_all, write_example,
    add_example_cells,
  };

  return list (&listing, invocation, error);
}

const VhCommand vh_models_command = {
  .name = "models",
  .summary = N_ ("List the built-in models"),
  .example = "--json",
  .run = list_models,
};

const VhCommand vh_examples_command = {
  .name = "examples",
  .summary = N_ ("List the built-in examples"),
  .example = "--json",
  .run = list_examples,
};
