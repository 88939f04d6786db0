#include "vh-equation-editor.h"

#include <glib/gi18n.h>

#include "vh-widgets.h"

typedef struct
{
  double value;
  VhSpan slider;
} Setting;

struct _VhEquationEditor
{
  GtkBox parent_instance;

  GtkEntry *entry;
  GtkLabel *problem;

  VhDocument *document;
  /* The model that the text stands for. */
  VhModel *model;
  /* A Setting by parameter id: a name that is deleted and typed again keeps its value. */
  GHashTable *settings;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhEquationEditor, vh_equation_editor, GTK_TYPE_BOX)

static void
underline_column (GtkEntry *entry, guint column)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  glong length = g_utf8_strlen (text, -1);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  if (column > 0 && length > 0)
    {
      const char *at = g_utf8_offset_to_pointer (text, MIN ((glong) column, length) - 1);
      PangoAttribute *marks[] = { pango_attr_underline_new (PANGO_UNDERLINE_ERROR),
                                  pango_attr_weight_new (PANGO_WEIGHT_HEAVY) };
      for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
        {
          marks[i]->start_index = at - text;
          marks[i]->end_index = g_utf8_next_char (at) - text;
          pango_attr_list_insert (attributes, marks[i]);
        }
    }
  gtk_entry_set_attributes (entry, attributes);
}

static void
show_problem (VhEquationEditor *self, const GError *error)
{
  vh_entry_show_problem (self->entry, self->problem, error);
  underline_column (self->entry, error != NULL ? vh_expr_error_get_column (error) : 0);
}

static void
remember_settings (VhEquationEditor *self, const VhScenario *scenario)
{
  const VhModel *model = vh_scenario_get_model (scenario);

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      Setting setting = { vh_scenario_get_values (scenario)[i],
                          vh_scenario_get_slider (scenario, i) };
      g_hash_table_insert (self->settings, g_strdup (vh_model_get_parameter (model, i)->id),
                           g_memdup2 (&setting, sizeof setting));
    }
}

static VhScenario *
with_remembered_settings (const VhEquationEditor *self, const VhScenario *scenario, VhModel *model)
{
  VhScenario *edited = vh_scenario_with_model (scenario, model);

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      const Setting *setting =
          g_hash_table_lookup (self->settings, vh_model_get_parameter (model, i)->id);
      g_autoptr (VhScenario) with_value =
          setting != NULL ? vh_scenario_with_value (edited, i, setting->value, NULL) : NULL;
      if (with_value != NULL)
        vh_scenario_replace (&edited, vh_scenario_with_slider (with_value, i, setting->slider));
    }
  return edited;
}

static void
text_changed_cb (VhEquationEditor *self)
{
  g_autoptr (GError) error = NULL;

  if (self->updating)
    return;

  VhModel *model =
      vh_model_new_from_equation (gtk_editable_get_text (GTK_EDITABLE (self->entry)), &error);
  show_problem (self, error);
  if (model == NULL)
    return;

  const VhScenario *scenario = vh_document_get_scenario (self->document);
  vh_model_unref (self->model);
  self->model = model;
  remember_settings (self, scenario);
  vh_document_continue_step (self->document, self);
  vh_document_edit_scenario (self->document, 0, with_remembered_settings (self, scenario, model));
}

static void
study_changed_cb (VhEquationEditor *self)
{
  const VhModel *model = vh_scenario_get_model (vh_document_get_scenario (self->document));

  if (self->model != NULL && vh_model_equal (model, self->model))
    return;

  g_clear_pointer (&self->model, vh_model_unref);
  self->model = vh_model_ref (model);
  g_hash_table_remove_all (self->settings);
  self->updating = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (self->entry), vh_model_get_equation (model));
  self->updating = FALSE;
  show_problem (self, NULL);
}

static gboolean
vh_equation_editor_grab_focus (GtkWidget *widget)
{
  GtkEntry *entry = VH_EQUATION_EDITOR (widget)->entry;

  gtk_editable_set_position (GTK_EDITABLE (entry), -1);
  return gtk_entry_grab_focus_without_selecting (entry);
}

static void
vh_equation_editor_finalize (GObject *object)
{
  VhEquationEditor *self = VH_EQUATION_EDITOR (object);

  g_clear_pointer (&self->settings, g_hash_table_unref);
  g_clear_pointer (&self->model, vh_model_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_equation_editor_parent_class)->finalize (object);
}

static void
vh_equation_editor_class_init (VhEquationEditorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = vh_equation_editor_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = vh_equation_editor_grab_focus;
}

static void
vh_equation_editor_init (VhEquationEditor *self)
{
  self->settings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->entry = g_object_new (GTK_TYPE_ENTRY, "placeholder-text", "dN/dt = r N (1 - N/K)",
                              "input-hints", GTK_INPUT_HINT_NO_SPELLCHECK, NULL);
  self->problem = GTK_LABEL (vh_label_new (NULL, "problem"));
  vh_widget_set_name (GTK_WIDGET (self->entry), _ ("Equation"));
  gtk_accessible_update_relation (GTK_ACCESSIBLE (self->entry),
                                  GTK_ACCESSIBLE_RELATION_DESCRIBED_BY, self->problem, NULL, -1);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->entry));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->problem));
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (text_changed_cb), self);
}

GtkWidget *
vh_equation_editor_new (VhDocument *document)
{
  VhEquationEditor *self = g_object_new (VH_TYPE_EQUATION_EDITOR, "orientation",
                                         GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  study_changed_cb (self);
  return GTK_WIDGET (self);
}
