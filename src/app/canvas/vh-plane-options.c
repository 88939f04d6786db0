#include "vh-plane-options.h"

#include <glib/gi18n.h>

#include "vh-number-entry.h"
#include "vh-widgets.h"

#define N_SIDES 2

struct _VhPlaneOptions
{
  GtkGrid parent_instance;

  /* Across, and up. */
  GtkDropDown *states[N_SIDES];
  VhNumberEntry *lows[N_SIDES];
  VhNumberEntry *highs[N_SIDES];

  VhDocument *document;
  VhModel *listed;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhPlaneOptions, vh_plane_options, GTK_TYPE_GRID)

static void
list_states (VhPlaneOptions *self, VhModel *model)
{
  g_autoptr (GtkStringList) symbols = gtk_string_list_new (NULL);

  g_clear_pointer (&self->listed, vh_model_unref);
  self->listed = vh_model_ref (model);
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    gtk_string_list_append (symbols, vh_model_get_state (model, i)->symbol);
  for (guint side = 0; side < N_SIDES; side++)
    gtk_drop_down_set_model (self->states[side], G_LIST_MODEL (symbols));
}

static void
update_cb (VhPlaneOptions *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const VhChoices *choices = vh_study_get_choices (study);
  VhModel *model = vh_study_get_model (study);

  gtk_widget_set_visible (GTK_WIDGET (self),
                          vh_model_is_system (model) && choices->side_plot != VH_SIDE_PLOT_NONE);
  if (!vh_model_is_system (model))
    return;

  self->updating = TRUE;
  if (model != self->listed)
    list_states (self, model);
  for (guint side = 0; side < N_SIDES; side++)
    {
      VhInterval span =
          vh_view_get_state_span (vh_study_get_view (study), choices->phase_states[side]);

      gtk_drop_down_set_selected (self->states[side], choices->phase_states[side]);
      vh_number_entry_set_value (self->lows[side], span.low);
      vh_number_entry_set_value (self->highs[side], span.high);
    }
  self->updating = FALSE;
}

/* Choosing the state of the other axis swaps the two. */
static void
state_chosen_cb (VhPlaneOptions *self, GParamSpec *property, GtkDropDown *chooser)
{
  if (self->updating)
    return;

  VhChoices choices = *vh_study_get_choices (vh_document_get_study (self->document));
  guint side = chooser == self->states[1];
  guint state = gtk_drop_down_get_selected (chooser);

  if (choices.phase_states[1 - side] == state)
    choices.phase_states[1 - side] = choices.phase_states[side];
  choices.phase_states[side] = state;
  vh_document_edit_choices (self->document, &choices);
}

static void
limit_entered_cb (VhPlaneOptions *self, double limit, VhNumberEntry *entry)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const guint *pair = vh_study_get_choices (study)->phase_states;
  VhView plane = vh_view_get_plane (vh_study_get_view (study), pair);
  VhInterval *span = entry == self->lows[0] || entry == self->highs[0] ? &plane.t : &plane.n;
  g_autoptr (GError) error = NULL;

  if (entry == self->lows[0] || entry == self->lows[1])
    *span = vh_span_with_lower_limit (*span, limit);
  else
    span->high = limit;

  VhView view = vh_view_with_plane (vh_study_get_view (study), pair, &plane);
  if (vh_view_check (&plane, &error))
    vh_document_edit (self->document, vh_study_with_view (study, &view));
  else
    vh_number_entry_refuse (entry, error->message);
}

static VhNumberEntry *
add_entry (VhPlaneOptions *self, const char *name, int column, int row)
{
  GtkWidget *entry = vh_number_entry_new (name);

  g_object_set (entry, "width-chars", 6, "hexpand", TRUE, NULL);
  g_signal_connect_swapped (entry, "entered", G_CALLBACK (limit_entered_cb), self);
  gtk_grid_attach (GTK_GRID (self), entry, column, row, 1, 1);
  return VH_NUMBER_ENTRY (entry);
}

static void
vh_plane_options_finalize (GObject *object)
{
  g_clear_pointer (&VH_PLANE_OPTIONS (object)->listed, vh_model_unref);
  g_clear_object (&VH_PLANE_OPTIONS (object)->document);
  G_OBJECT_CLASS (vh_plane_options_parent_class)->finalize (object);
}

static void
vh_plane_options_class_init (VhPlaneOptionsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = vh_plane_options_finalize;
}

static void
vh_plane_options_init (VhPlaneOptions *self)
{
  static const struct
  {
    const char *label, *state, *low, *high;
  } names[N_SIDES] = {
    { NC_ ("axis", "Across"), N_ ("State across the phase plane"), N_ ("Smallest value across"),
      N_ ("Largest value across") },
    { NC_ ("axis", "Up"), N_ ("State up the phase plane"), N_ ("Smallest value up"),
      N_ ("Largest value up") },
  };

  for (int side = 0; side < N_SIDES; side++)
    {
      GtkWidget *chooser = gtk_drop_down_new (NULL, NULL);

      vh_widget_set_name (chooser, _ (names[side].state));
      g_signal_connect_swapped (chooser, "notify::selected", G_CALLBACK (state_chosen_cb), self);
      gtk_grid_attach (GTK_GRID (self),
                       vh_label_new (g_dpgettext2 (NULL, "axis", names[side].label), NULL), 0, side,
                       1, 1);
      gtk_grid_attach (GTK_GRID (self), chooser, 1, side, 1, 1);
      self->states[side] = GTK_DROP_DOWN (chooser);
      self->lows[side] = add_entry (self, _ (names[side].low), 2, side);
      gtk_grid_attach (GTK_GRID (self), gtk_label_new (_ ("to")), 3, side, 1, 1);
      self->highs[side] = add_entry (self, _ (names[side].high), 4, side);
    }
}

GtkWidget *
vh_plane_options_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhPlaneOptions *self =
      g_object_new (VH_TYPE_PLANE_OPTIONS, "row-spacing", 6, "column-spacing", 8, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  update_cb (self);
  return GTK_WIDGET (self);
}
