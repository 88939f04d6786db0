#include "vh-fit-options.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-bounds-grid.h"
#include "vh-fit-study.h"
#include "vh-number-entry.h"
#include "vh-widgets.h"

struct _VhFitOptions
{
  GtkPopover parent_instance;

  GtkCheckButton *additive;
  GtkCheckButton *relative;
  GtkCheckButton *use_window;
  VhNumberEntry *from;
  VhNumberEntry *to;
  VhNumberEntry *t0;
  GtkEntry *observable;
  GtkLabel *observable_problem;
  GtkLabel *observable_hint;
  GtkViewport *bounds_place;
  VhBoundsGrid *bounds;

  VhDocument *document;
  gboolean updating;
  gboolean is_typing; /* the entry has a text that has not been accepted */
};

G_DEFINE_FINAL_TYPE (VhFitOptions, vh_fit_options, GTK_TYPE_POPOVER)

static VhFitSettings
get_settings (const VhFitOptions *self)
{
  return *vh_study_get_fit_settings (vh_document_get_study (self->document));
}

static void
edit_settings (const VhFitOptions *self, const VhFitSettings *settings)
{
  vh_document_edit (self->document,
                    vh_study_with_fit_settings (vh_document_get_study (self->document), settings));
}

/* What was guessed in reading the entry, or else an example. */
static char *
dup_hint (const VhStudy *study)
{
  const VhMatching *matching = vh_study_get_matching (study);
  const char *state = vh_model_get_state_name (vh_study_get_model (study));
  const char *notes = vh_observable_get_notes (vh_study_get_observable (study));

  for (guint i = 0; matching != NULL && notes == NULL && i < matching->count; i++)
    notes = vh_observable_get_notes (matching->matches[i].observable);
  if (notes != NULL)
    return g_strdup (notes);
  if (matching != NULL)
    /* Translators: %s is a state's name, such as N */
    return g_strdup_printf (
        _ ("Such as “traps = q %s”, with a semicolon between series. New names are fitted too."),
        state);
  /* Translators: %s is the state's name, such as N */
  return g_strdup_printf (_ ("Such as %s + b for an unknown baseline. New names are fitted too."),
                          state);
}

static void
show_observable (VhFitOptions *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  g_autofree char *text = vh_study_get_matching (study) != NULL
                              ? vh_study_dup_matches_text (study)
                              : vh_study_dup_observable_text (study);
  g_autofree char *hint = dup_hint (study);

  gtk_entry_set_placeholder_text (self->observable,
                                  vh_study_get_matching (study) != NULL
                                      ? NULL
                                      : vh_model_get_state_name (vh_study_get_model (study)));
  vh_label_show_text (self->observable_hint, hint);
  if (self->is_typing)
    return;
  vh_editable_show_text (GTK_EDITABLE (self->observable), text != NULL ? text : "");
  vh_entry_show_problem (self->observable, self->observable_problem, NULL);
}

static void
update (VhFitOptions *self)
{
  VhFitSettings settings = get_settings (self);

  self->updating = TRUE;
  gtk_check_button_set_active (
      settings.errors == VH_FIT_ERRORS_LOG ? self->relative : self->additive, TRUE);
  gtk_check_button_set_active (self->use_window,
                               isfinite (settings.from) || isfinite (settings.to));
  vh_number_entry_set_value (self->from, isfinite (settings.from) ? settings.from : (double) NAN);
  vh_number_entry_set_value (self->to, isfinite (settings.to) ? settings.to : (double) NAN);
  vh_number_entry_set_value (self->t0, settings.t0);
  show_observable (self);
  vh_bounds_grid_update (self->bounds);
  self->updating = FALSE;
}

static void
show_cb (VhFitOptions *self)
{
  self->is_typing = FALSE;
  update (self);
}

static void
study_changed_cb (VhFitOptions *self)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    update (self);
}

static void
errors_toggled_cb (VhFitOptions *self)
{
  VhFitSettings settings = get_settings (self);

  settings.errors =
      gtk_check_button_get_active (self->relative) ? VH_FIT_ERRORS_LOG : VH_FIT_ERRORS_ADDITIVE;
  if (!self->updating)
    edit_settings (self, &settings);
}

/* A new window holds every point. */
static void
window_toggled_cb (VhFitOptions *self)
{
  g_autoptr (VhFitRequest) request =
      self->updating ? NULL : vh_study_dup_fit_request (vh_document_get_study (self->document));
  VhFitSettings settings;
  VhInterval span = { NAN, NAN };

  if (request == NULL)
    return;

  for (guint i = 0; gtk_check_button_get_active (self->use_window) && i < request->n_observed; i++)
    {
      const double *times = vh_series_get_times (request->observed[i].series);
      gsize count = vh_series_get_n_points (request->observed[i].series);

      if (count > 0)
        span = (VhInterval){ fmin (span.low, times[0]), fmax (span.high, times[count - 1]) };
    }
  settings = get_settings (self);
  settings.from = fmax (span.low, -INFINITY);
  settings.to = fmin (span.high, INFINITY);
  edit_settings (self, &settings);
}

static void
time_entered_cb (VhFitOptions *self, double time, VhNumberEntry *entry)
{
  VhFitSettings settings = get_settings (self);

  if (entry == self->from)
    settings.from = isnan (time) ? -(double) INFINITY : time;
  else if (entry == self->to)
    settings.to = isnan (time) ? (double) INFINITY : time;
  else
    settings.t0 = time;

  if (settings.from < settings.to || entry == self->t0)
    edit_settings (self, &settings);
  else
    vh_number_entry_refuse (entry, _ ("The window must begin before it ends"));
}

static void
observable_changed_cb (VhFitOptions *self)
{
  self->is_typing |= !self->updating;
}

/* On Return, or on leaving the entry. A text that is refused stays in it. */
static void
observable_entered_cb (VhFitOptions *self)
{
  g_autoptr (GError) error = NULL;
  VhStudy *edited;

  if (!self->is_typing || gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  edited = vh_study_with_observable_text (vh_document_get_study (self->document),
                                          gtk_editable_get_text (GTK_EDITABLE (self->observable)),
                                          &error);
  vh_entry_show_problem (self->observable, self->observable_problem, error);
  self->is_typing = edited == NULL;
  if (edited != NULL)
    vh_document_edit (self->document, edited);
}

static gboolean
observable_left_idle_cb (gpointer self)
{
  observable_entered_cb (self);
  return G_SOURCE_REMOVE;
}

/* The edit may remove the row of bounds that the focus is moving to, so it waits for the move. */
static void
observable_left_cb (VhFitOptions *self)
{
  if (self->is_typing)
    g_idle_add_full (G_PRIORITY_DEFAULT, observable_left_idle_cb, g_object_ref (self),
                     g_object_unref);
}

static void
vh_fit_options_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_FIT_OPTIONS);
  G_OBJECT_CLASS (vh_fit_options_parent_class)->dispose (object);
}

static void
vh_fit_options_finalize (GObject *object)
{
  g_clear_object (&VH_FIT_OPTIONS (object)->document);
  G_OBJECT_CLASS (vh_fit_options_parent_class)->finalize (object);
}

static void
vh_fit_options_class_init (VhFitOptionsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_fit_options_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_fit_options_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/fit/options.ui");
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, additive);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, relative);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, use_window);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, from);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, to);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, t0);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, bounds_place);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, observable);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, observable_problem);
  gtk_widget_class_bind_template_child (widget_class, VhFitOptions, observable_hint);
  gtk_widget_class_bind_template_callback (widget_class, show_cb);
  gtk_widget_class_bind_template_callback (widget_class, observable_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, observable_entered_cb);
  gtk_widget_class_bind_template_callback (widget_class, observable_left_cb);
  gtk_widget_class_bind_template_callback (widget_class, errors_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, window_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, time_entered_cb);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
}

static void
vh_fit_options_init (VhFitOptions *self)
{
  self->updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  vh_number_entry_set_optional (self->from, TRUE);
  vh_number_entry_set_optional (self->to, TRUE);
  vh_number_entry_set_optional (self->t0, TRUE);
}

GtkWidget *
vh_fit_options_new (VhDocument *document)
{
  VhFitOptions *self = g_object_new (VH_TYPE_FIT_OPTIONS, NULL);

  self->document = g_object_ref (document);
  self->bounds = vh_bounds_grid_new (document);
  gtk_viewport_set_child (self->bounds_place, GTK_WIDGET (self->bounds));
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  return GTK_WIDGET (self);
}
