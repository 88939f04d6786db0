#include "vh-equation-editor.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-equation-text.h"
#include "vh-examples.h"
#include "vh-reading-notes.h"
#include "vh-study-data.h"
#include "vh-typed-study.h"
#include "vh-widgets.h"

typedef struct
{
  double value;
  VhInterval slider;
} Setting;

struct _VhEquationEditor
{
  GtkBox parent_instance;

  VhEquationText *text;
  GtkLabel *problem;
  VhReadingNotes *notes;
  /* Offers to complete a right side alone, or asks for the rest of a new line. */
  AdwBin *completion;

  VhDocument *document;
  /* The model that the text stands for. */
  VhModel *model;
  /* The study before the typing began, and after the last change that was made here. */
  VhStudy *untyped;
  VhStudy *typed;
  /* A Setting by parameter id: a name that is deleted and typed again keeps its value. */
  GHashTable *settings;
  /* The names that the user has made parameters, against the reading that would be guessed. */
  GPtrArray *given;
  /* TRUE while the starts and the view were derived from the text and the user has not edited
   * anything else. They then follow each change of the text. */
  gboolean owns_picture;
  /* The next change of the study is the fitted view that was asked for. */
  gboolean awaits_view;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhEquationEditor, vh_equation_editor, GTK_TYPE_BOX)

static void
show_problem (VhEquationEditor *self, const GError *error)
{
  gtk_label_set_text (self->problem, error != NULL ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->problem), error != NULL);
  vh_equation_text_mark_problem (self->text, error != NULL, vh_expr_error_get_column (error));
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

static gboolean
has_same_variables (const VhModel *a, const VhModel *b)
{
  return vh_model_has_same_states (a, b)
         && g_str_equal (vh_model_get_state_name (a), vh_model_get_state_name (b))
         && g_str_equal (vh_model_get_time_name (a), vh_model_get_time_name (b));
}

static gboolean
shows_starts (const VhStudy *study)
{
  const VhScenario *scenario = vh_study_get_scenario (study, 0);
  const VhView *view = vh_study_get_view (study);

  for (guint i = 0; i < vh_scenario_get_n_starts (scenario); i++)
    {
      VhStart start = vh_scenario_get_start (scenario, i);

      for (guint state = 0; state < vh_model_get_n_states (vh_scenario_get_model (scenario));
           state++)
        if (start.t < view->t.low || start.t > view->t.high || start.states[state] < view->n.low
            || start.states[state] > view->n.high)
          return FALSE;
    }
  return TRUE;
}

static void
keep_study (VhEquationEditor *self, VhStudy **slot)
{
  g_clear_pointer (slot, vh_study_unref);
  *slot = vh_study_ref (vh_document_get_study (self->document));
}

/* Whether a single equation replaces a system whose starts say nothing of its state. The first
 * line of a typed system keeps them. */
static gboolean
leaves_system (const VhModel *model, const VhModel *previous)
{
  return !vh_model_is_system (model) && vh_model_is_system (previous)
         && (vh_model_get_id (previous) != NULL
             || vh_model_find_state (previous, vh_model_get_state_name (model)) < 0);
}

/* A system is derived from the study as it was before the typing began. Its half-typed lines are
 * other models, whose default values and starts would otherwise be handed down to it. */
static VhStudy *
dup_with_model (VhEquationEditor *self, const VhStudy *origin, VhModel *model)
{
  const VhScenario *previous = vh_study_get_scenario (origin, 0);
  g_autoptr (VhScenario) scenario = NULL;
  g_autoptr (VhStudy) edited = NULL;

  if (vh_model_is_system (model))
    scenario = vh_scenario_with_model (previous, model);
  else
    {
      remember_settings (self, previous);
      scenario = with_remembered_settings (self, previous, model);
    }
  edited = vh_study_without_unrelated_example (vh_document_get_study (self->document),
                                               vh_scenario_get_model (previous), model);
  vh_study_replace (&edited, vh_study_with_scenario (edited, 0, scenario));
  vh_study_replace (&edited, vh_study_with_negative_values (
                                 edited, vh_study_get_choices (origin)->allow_negative));
  if (leaves_system (model, vh_scenario_get_model (previous)))
    vh_study_replace (&edited, vh_study_with_start_at_first_point (edited));
  return vh_study_with_statements (edited, vh_scenario_get_model (previous));
}

/* Makes the typed model the edited one. If its variables are new, it also gets its own starts and
 * view, unless there are observations or comparisons to keep in sight. */
static void
adopt (VhEquationEditor *self, VhModel *model)
{
  const VhStudy *study =
      vh_model_is_system (model) ? self->untyped : vh_document_get_study (self->document);
  const VhModel *previous = vh_study_get_model (study);
  gboolean has_new_starts =
      vh_model_get_reading (model)->starts->len > 0
      || (vh_model_is_system (model) && !has_same_variables (model, previous));
  gboolean is_framed = FALSE;
  VhStudy *edited = dup_with_model (self, study, model);

  self->owns_picture = (self->owns_picture || !has_same_variables (model, previous))
                       && vh_study_get_dataset (edited) == NULL
                       && vh_study_get_n_scenarios (edited) == 1;
  if (self->owns_picture)
    {
      vh_study_replace (&edited, vh_study_with_own_picture (edited, &is_framed));
      vh_study_replace (&edited, vh_study_with_default_sign (edited));
    }
  self->awaits_view = self->owns_picture ? !is_framed : has_new_starts && !shows_starts (edited);

  vh_model_unref (self->model);
  self->model = vh_model_ref (model);
  self->updating = TRUE;
  vh_document_continue_step (self->document, self);
  vh_document_edit (self->document, edited);
  keep_study (self, &self->typed);
  if (self->awaits_view)
    vh_document_refit_view (self->document);
  self->updating = FALSE;
}

static guint
count_states (const VhExpr *expr)
{
  guint count = expr->kind == VH_EXPR_STATE || expr->kind == VH_EXPR_DELAYED;

  for (guint i = 0; i < expr->n_args; i++)
    count += count_states (expr->args[i]);
  return count;
}

/* Whether a text without "=" may be the beginning of a left side, as dP, (1/N) dN and y + x y are.
 * It counts as a right side only if the state occurs twice, as in r N (1 - N/K); an occurrence at
 * the very end is not counted. */
static gboolean
may_be_half_typed (const VhModel *model)
{
  guint is_last = g_str_has_suffix (vh_model_get_equation (model), vh_model_get_state_name (model));

  return !vh_model_get_reading (model)->has_left_side
         && count_states (vh_model_get_expr (model)) < 2 + is_last;
}

/* Whether a line has been begun that is no equation yet. Read as the end of the line before it, as
 * it would be, dP/dt is a product. */
static gboolean
has_unfinished_line (const char *text)
{
  const char *line = strrchr (text, '\n');

  if (line == NULL || strpbrk (line, "=<>") != NULL || strstr (text, "\\end") != NULL)
    return FALSE;
  line += strspn (line, " \t\n");
  return *line == '\0' || *line == '(' || *line == '\\'
         || g_unichar_isalpha (g_utf8_get_char (line));
}

static VhModel *
parse_text (const VhEquationEditor *self, GError **error)
{
  g_autofree char *text = vh_equation_text_dup (self->text);

  return vh_model_new_from_equation_with_names (text, (const char *const *) self->given->pdata,
                                                error);
}

static char *
dup_left_side (const VhModel *model)
{
  return g_strdup_printf ("d%s/d%s", vh_model_get_state_name (model),
                          vh_model_get_time_name (model));
}

static void
complete_cb (VhEquationEditor *self)
{
  g_autoptr (VhModel) model = parse_text (self, NULL);

  if (model == NULL || vh_model_get_reading (model)->has_left_side)
    return;

  g_autofree char *left = dup_left_side (model);
  g_autofree char *whole = g_strconcat (left, " = ", vh_model_get_equation (model), NULL);
  vh_equation_text_set (self->text, whole);
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
show_hint (VhEquationEditor *self, GtkWidget *note)
{
  adw_bin_set_child (self->completion, note);
  gtk_widget_set_visible (GTK_WIDGET (self->completion), note != NULL);
}

/* `model` is NULL to offer nothing. */
static void
offer_completion (VhEquationEditor *self, const VhModel *model)
{
  GtkWidget *note = NULL;
  GtkWidget *button;

  if (model != NULL)
    {
      g_autofree char *left = dup_left_side (model);
      /* Translators: a button; %s is a derivative such as dN/dt. */
      g_autofree char *offer = g_strdup_printf (_ ("Use as %s"), left);

      note = vh_reading_note_new (_ ("Go on typing, or press Enter if this is the right side."),
                                  offer, &button);
      g_signal_connect_swapped (button, "clicked", G_CALLBACK (complete_cb), self);
    }
  show_hint (self, note);
}

static void
read_text (VhEquationEditor *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = parse_text (self, &error);
  gboolean is_whole = model != NULL && !may_be_half_typed (model);
  show_problem (self, error);
  offer_completion (self, is_whole ? NULL : model);
  vh_reading_notes_set_model (self->notes, is_whole ? model : NULL);
  if (is_whole)
    adopt (self, model);
}

static void
text_changed_cb (VhEquationEditor *self)
{
  g_autofree char *text = vh_equation_text_dup (self->text);
  GtkWidget *button;

  if (self->updating)
    return;
  /* Starting a new text drops the names that were made parameters for the old one. */
  if (g_utf8_strlen (text, -1) <= 1)
    g_ptr_array_set_size (self->given, 0);
  if (!has_unfinished_line (text))
    {
      read_text (self);
      return;
    }

  show_problem (self, NULL);
  vh_reading_notes_set_model (self->notes, NULL);
  show_hint (self, vh_reading_note_new (_ ("Type the next equation: dP/dt = …"), NULL, &button));
}

static void
add_line_cb (VhEquationEditor *self)
{
  complete_cb (self);
  vh_equation_text_add_line (self->text);
}

/* After Enter, and for pasted text, which often ends with a line end. */
static void
take_whole_cb (VhEquationEditor *self)
{
  g_autofree char *text = vh_equation_text_dup (self->text);

  if (has_unfinished_line (text))
    read_text (self);
}

static void
reading_chosen_cb (VhEquationEditor *self, const VhReadingNote *note)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  for (char **name = note->names; name != NULL && *name != NULL; name++)
    g_ptr_array_add (self->given, g_strdup (*name));
  if (note->text != NULL)
    {
      self->updating = TRUE;
      vh_equation_text_set (self->text, note->text);
      self->updating = FALSE;
    }

  /* A step of undo of its own, however soon after the typing. */
  vh_document_begin_gesture (self->document);
  read_text (self);
  vh_document_end_gesture (self->document);
}

/* Those of the model's parameters that its text would not have if it were typed anew. */
static void
find_given_names (VhEquationEditor *self, const VhModel *model)
{
  g_autoptr (VhEquation) guess = vh_equation_parse (vh_model_get_equation (model), NULL, NULL);

  g_ptr_array_set_size (self->given, 0);
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      const char *id = vh_model_get_parameter (model, i)->id;

      if (guess == NULL
          || !g_ptr_array_find_with_equal_func (guess->parameters, id, g_str_equal, NULL))
        g_ptr_array_add (self->given, g_strdup (id));
    }
}

static void
show_equation (VhEquationEditor *self, const VhModel *model)
{
  g_autoptr (GString) text = g_string_new (vh_model_get_equation (model));

  if (vh_model_get_id (model) != NULL)
    g_string_replace (text, "; ", "\n", 0);
  vh_equation_text_set (self->text, text->str);
}

static gboolean
is_as_typed (const VhEquationEditor *self, const VhStudy *study)
{
  return self->typed != NULL
         && vh_study_get_scenario (study, 0) == vh_study_get_scenario (self->typed, 0)
         && vh_study_get_choices (study)->allow_negative
                == vh_study_get_choices (self->typed)->allow_negative;
}

static void
study_changed_cb (VhEquationEditor *self)
{
  const VhModel *model = vh_scenario_get_model (vh_document_get_scenario (self->document));

  if (self->updating)
    return;
  if (!is_as_typed (self, vh_document_get_study (self->document)))
    {
      keep_study (self, &self->untyped);
      g_clear_pointer (&self->typed, vh_study_unref);
    }
  self->owns_picture &= self->awaits_view;
  self->awaits_view = FALSE;
  if (self->model != NULL && vh_model_equal (model, self->model))
    return;

  g_clear_pointer (&self->model, vh_model_unref);
  self->model = vh_model_ref (model);
  g_hash_table_remove_all (self->settings);
  find_given_names (self, model);
  self->updating = TRUE;
  show_equation (self, model);
  self->updating = FALSE;
  show_problem (self, NULL);
  offer_completion (self, NULL);
  vh_reading_notes_set_model (self->notes, model);
}

static gboolean
vh_equation_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (VH_EQUATION_EDITOR (widget)->text));
}

static void
vh_equation_editor_finalize (GObject *object)
{
  VhEquationEditor *self = VH_EQUATION_EDITOR (object);

  g_clear_pointer (&self->settings, g_hash_table_unref);
  g_clear_pointer (&self->given, g_ptr_array_unref);
  g_clear_pointer (&self->model, vh_model_unref);
  g_clear_pointer (&self->untyped, vh_study_unref);
  g_clear_pointer (&self->typed, vh_study_unref);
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
  self->given = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  self->notes = g_object_new (VH_TYPE_READING_NOTES, NULL);
  self->completion = ADW_BIN (adw_bin_new ());
  self->problem = GTK_LABEL (vh_label_new (NULL, "problem"));
  self->text = vh_equation_text_new (self->problem);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->text));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->problem));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->completion));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->notes));
  g_signal_connect_swapped (self->notes, "chosen", G_CALLBACK (reading_chosen_cb), self);
  g_signal_connect_swapped (self->text, "activated", G_CALLBACK (take_whole_cb), self);
  g_signal_connect_swapped (self->text, "activated", G_CALLBACK (complete_cb), self);
  g_signal_connect_swapped (self->text, "pasted", G_CALLBACK (take_whole_cb), self);
  g_signal_connect_swapped (self->text, "line-wanted", G_CALLBACK (add_line_cb), self);
  g_signal_connect_swapped (self->text, "changed", G_CALLBACK (text_changed_cb), self);
}

GtkWidget *
vh_equation_editor_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhEquationEditor *self = g_object_new (VH_TYPE_EQUATION_EDITOR, "orientation",
                                         GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  study_changed_cb (self);
  return GTK_WIDGET (self);
}
