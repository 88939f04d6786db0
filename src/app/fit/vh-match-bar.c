#include "vh-match-bar.h"

#include <glib/gi18n.h>

#include "vh-fit-observable.h"
#include "vh-series-chooser.h"
#include "vh-widgets.h"

/* More states go by their symbols alone, to leave room for the series' names. */
#define MAX_NAMED_STATES 2

struct _VhMatchBar
{
  AdwBin parent_instance;

  GtkBox *states;
  GtkWidget *guess;
  GtkDropDown *choosers[VH_MAX_STATES];

  VhDocument *document;
  /* What the choosers show. */
  VhModel *model;
  VhDataset *dataset;
  VhMatching *matching;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhMatchBar, vh_match_bar, ADW_TYPE_BIN)

/* What stands in place of a series, if one measures the state only as part of an expression. */
static const char *
describe_expression (const VhMatching *matching, guint state)
{
  for (const VhMatch *match = matching->matches; match < matching->matches + matching->count;
       match++)
    if (vh_observable_get_state (match->observable) < 0
        && vh_observable_uses_state (match->observable, state))
      /* Translators: said of a species whose counts are modelled as, for instance, q P */
      return _ ("Only in an expression");
  return NULL;
}

static void
show_choices (VhMatchBar *self)
{
  self->updating = TRUE;
  for (guint i = 0; i < vh_model_get_n_states (self->model); i++)
    vh_series_chooser_show (self->choosers[i], self->dataset,
                            vh_matching_get_series (self->matching, i),
                            describe_expression (self->matching, i));
  gtk_widget_set_visible (self->guess, self->matching->origin == VH_MATCHED_BY_GUESS);
  self->updating = FALSE;
}

static void
chosen_cb (VhMatchBar *self, GParamSpec *pspec, GtkDropDown *chooser)
{
  const VhStudy *study = vh_document_get_study (self->document);
  int series = vh_series_chooser_get_series (chooser);
  VhStudy *edited;
  guint state = 0;

  if (self->updating || vh_study_get_matching (study) != self->matching)
    return;
  while (self->choosers[state] != chooser)
    state++;
  edited = vh_study_with_state_series (study, state, series);
  if (edited == NULL)
    {
      vh_document_tell (self->document, _ ("At least one state needs a series"));
      show_choices (self);
      return;
    }
  if (series >= 0)
    vh_study_replace (&edited, vh_study_with_view_around_series (edited));
  vh_document_edit (self->document, edited);
}

static void
add_chooser (VhMatchBar *self, guint index)
{
  const VhState *state = vh_model_get_state (self->model, index);
  gboolean is_named =
      *state->name != '\0' && vh_model_get_n_states (self->model) <= MAX_NAMED_STATES;
  g_autofree char *markup = g_markup_printf_escaped (
      "<i>%s</i>%s%s", state->symbol, is_named ? "  " : "", is_named ? state->name : "");
  /* Translators: %s is a state's symbol, such as N */
  g_autofree char *name = g_strdup_printf (_ ("Series That Measures %s"), state->symbol);

  self->choosers[index] = vh_series_chooser_new (name);
  g_signal_connect_object (self->choosers[index], "notify::selected", G_CALLBACK (chosen_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_box_append (self->states, g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE,
                                              "tooltip-text", state->name, NULL));
  gtk_box_append (self->states, GTK_WIDGET (self->choosers[index]));
}

static void
update_cb (VhMatchBar *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const VhMatching *matching = vh_study_get_matching (study);
  VhModel *model = vh_study_get_model (study);

  gtk_widget_set_visible (GTK_WIDGET (self), matching != NULL);
  if (matching == NULL
      || (matching == self->matching && model == self->model
          && vh_study_get_dataset (study) == self->dataset))
    return;

  g_clear_pointer (&self->matching, vh_matching_unref);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  self->matching = vh_matching_ref (matching);
  self->dataset = vh_dataset_ref (vh_study_get_dataset (study));
  if (self->model == NULL || !vh_model_equal (model, self->model))
    {
      g_clear_pointer (&self->model, vh_model_unref);
      self->model = vh_model_ref (model);
      self->updating = TRUE;
      vh_widget_unparent_children (GTK_WIDGET (self->states));
      for (guint i = 0; i < vh_model_get_n_states (model); i++)
        add_chooser (self, i);
    }
  show_choices (self);
}

static void
vh_match_bar_dispose (GObject *object)
{
  VhMatchBar *self = VH_MATCH_BAR (object);

  self->updating = TRUE;
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  /* Disposing of the template would unparent the child, and the bin would then do so again. */
  adw_bin_set_child (ADW_BIN (object), NULL);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_MATCH_BAR);
  G_OBJECT_CLASS (vh_match_bar_parent_class)->dispose (object);
}

static void
vh_match_bar_finalize (GObject *object)
{
  VhMatchBar *self = VH_MATCH_BAR (object);

  g_clear_object (&self->document);
  g_clear_pointer (&self->model, vh_model_unref);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  g_clear_pointer (&self->matching, vh_matching_unref);
  G_OBJECT_CLASS (vh_match_bar_parent_class)->finalize (object);
}

static void
vh_match_bar_class_init (VhMatchBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_match_bar_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_match_bar_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/fit/match-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, VhMatchBar, states);
  gtk_widget_class_bind_template_child (widget_class, VhMatchBar, guess);
}

static void
vh_match_bar_init (VhMatchBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_match_bar_new (VhDocument *document)
{
  VhMatchBar *self = g_object_new (VH_TYPE_MATCH_BAR, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  update_cb (self);
  return GTK_WIDGET (self);
}
