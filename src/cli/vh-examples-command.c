/* verhulst-cli examples: the built-in studies. */
#include "vh-command.h"
#include "vh-examples.h"
#include "vh-output-table.h"

#include <glib/gi18n.h>

static void
write_example (const VhExample *example, VhJsonWriter *writer)
{
  const VhStudy *study = example->study;
  const VhDataset *dataset = vh_study_get_dataset (study);

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "id", example->id);
  vh_json_writer_add_string (writer, "group", example->group);
  vh_json_writer_add_string (writer, "title", vh_study_get_text (study, VH_TEXT_TITLE));
  vh_json_writer_add_string (writer, "note", vh_study_get_text (study, VH_TEXT_NOTE));
  vh_json_writer_add_string (writer, "exercise", vh_study_get_text (study, VH_TEXT_EXERCISE));
  vh_json_writer_add_string (writer, "credit",
                             dataset == NULL ? NULL : vh_dataset_get_info (dataset)->credit);
  vh_json_writer_end_object (writer);
}

static void
print_json (const GPtrArray *examples)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_begin_array (writer, "examples");
  for (guint i = 0; i < examples->len; i++)
    write_example (g_ptr_array_index (examples, i), writer);
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
  vh_output_json (writer);
}

static void
print_table (const GPtrArray *examples, VhFormat format)
{
  g_autoptr (VhOutputTable) table = vh_output_table_new (format);

  vh_output_table_add_text (table, _("ID"));
  vh_output_table_add_text (table, _("Group"));
  vh_output_table_add_text (table, _("Title"));
  vh_output_table_end_row (table);
  for (guint i = 0; i < examples->len; i++)
    {
      const VhExample *example = g_ptr_array_index (examples, i);

      vh_output_table_add_text (table, example->id);
      vh_output_table_add_text (table, example->group);
      vh_output_table_add_text (table, vh_study_get_text (example->study, VH_TEXT_TITLE));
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

  g_autoptr (GPtrArray) examples = vh_examples_load_all ();
  if (vh_invocation_get_format (invocation) == VH_FORMAT_JSON)
    print_json (examples);
  else
    print_table (examples, vh_invocation_get_format (invocation));
  return TRUE;
}

const VhCommand vh_examples_command = {
  .name = "examples",
  .summary = N_("List the built-in examples"), .example = "--json", .run = run,
  };
