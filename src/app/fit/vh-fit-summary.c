#include "vh-fit-summary.h"

#include <glib/gi18n.h>
#include <math.h>

#include "canvas/vh-canvas.h"
#include "vh-competition-dialog.h"
#include "vh-estimate-grid.h"
#include "vh-fit-competition.h"
#include "vh-fit-report.h"
#include "vh-fit-study.h"
#include "vh-widgets.h"

struct _VhFitSummary
{
  AdwBin parent_instance;

  GtkLabel *heading;
  GtkLabel *detail;
  GtkWidget *warning_box;
  GtkLabel *warnings;
  GtkWidget *restore;
  GtkWidget *compete;
  GtkWidget *harvest;
  GtkFlowBoxChild *grid_place;
  GtkFlowBoxChild *residuals_place;
  VhEstimateGrid *grid;

  VhDocument *document;
  VhFitRunner *runner;
  VhProfiler *profiler;
};

G_DEFINE_FINAL_TYPE (VhFitSummary, vh_fit_summary, ADW_TYPE_BIN)

static guint fit_wanted_signal;

static void
say (const VhFitSummary *self, const char *heading, const char *detail)
{
  vh_label_show_text (self->heading, heading);
  vh_label_show_text (self->detail, detail);
}

/* Describes a fit whose model is no longer the edited one. */
static char *
describe_earlier_fit (const VhFit *fit, const VhModel *edited)
{
  const VhEstimate *yield = vh_fit_find_estimate (fit, "max_yield");
  g_autoptr (GString) estimates = g_string_new (NULL);

  if (vh_fit_offers_harvest (fit) && !isnan (yield->se) && !yield->locked
      && vh_model_find_role (edited, VH_ROLE_HARVEST) >= 0)
    {
      g_autofree char *interval = vh_estimate_dup_interval (yield);

      /* Translators: a number, and an interval such as “7.2 to 30.3” or “7.0 or more” */
      return g_strdup_printf (
          _ ("The fitted population bears a quota of up to %s (95%% interval: %s). Raise the harvest to see it collapse."),
          vh_estimate_format (yield).value.text, interval);
    }

  for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
    {
      g_autofree char *value = vh_estimate_dup_with_error (vh_fit_get_estimate (fit, i));

      g_string_append_printf (estimates, "%s%s = %s", i > 0 ? "; " : "",
                              vh_fit_get_estimate (fit, i)->name, value);
    }
  /* Translators: a model's name, and a list such as “r = 0.85 ± 0.26; K = 59.8 ± 2.8” */
  return g_strdup_printf (_ ("The last fit was of another model, %s: %s."),
                          vh_model_get_name (vh_fit_get_request (fit)->model), estimates->str);
}

static void
describe_fit (const VhFitSummary *self, const VhFit *fit, VhFitState state, const VhModel *edited)
{
  const VhFitRequest *request = vh_fit_get_request (fit);
  g_autofree char *label = vh_fit_request_dup_series_names (request);
  g_autofree char *heading = NULL;
  g_autofree char *detail = NULL;

  if (vh_fit_get_status (fit) != VH_FIT_OK)
    {
      say (self, _ ("No fit"), vh_fit_get_reason (fit));
      return;
    }
  if (!vh_model_equal (edited, request->model))
    {
      detail = describe_earlier_fit (fit, edited);
      say (self, _ ("What if…"), detail);
      return;
    }

  if (request->n_observed > 1)
    /* Translators: a model's name and a number */
    heading = g_strdup_printf (
        ngettext ("%s fitted to %u series", "%s fitted to %u series", request->n_observed),
        vh_model_get_name (request->model), request->n_observed);
  else
    /* Translators: a model's name and a series' name */
    heading = g_strdup_printf (_ ("%s fitted to “%s”"), vh_model_get_name (request->model), label);
  detail = vh_fit_dup_quality_text (fit);
  say (self, state == VH_FIT_STATE_MOVED ? _ ("The sliders have left these estimates") : heading,
       detail);
}

static void
show_warnings (const VhFitSummary *self, const VhFit *fit)
{
  g_autofree char *text = fit != NULL ? vh_fit_dup_warnings (fit) : NULL;

  vh_label_show_text (self->warnings, text != NULL ? text : "");
  gtk_widget_set_visible (self->warning_box, text != NULL);
}

static void
update_cb (VhFitSummary *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  gboolean is_running = vh_fit_runner_get_requests (self->runner) != NULL;
  g_autoptr (VhFitRequest) request = NULL;
  const VhFit *fit;
  gboolean is_own, has_numbers;
  VhFitState state;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || vh_study_get_series (study) == NULL)
    return;
  /* The old text stays during a quick fit, so that it does not flicker. */
  if (is_running && !vh_fit_runner_is_slow (self->runner)
      && *gtk_label_get_text (self->heading) != '\0')
    return;

  request = vh_study_dup_fit_request (study);
  state = is_running ? VH_FIT_STATE_NONE : vh_study_get_fit_state (study);
  vh_profiler_set_fit (self->profiler, state == VH_FIT_STATE_CURRENT || state == VH_FIT_STATE_MOVED
                                           ? vh_study_get_fit (study)
                                           : NULL);
  fit = vh_profiler_get_fit (self->profiler);
  is_own = fit != NULL && vh_model_equal (request->model, vh_fit_get_request (fit)->model);
  has_numbers = is_own && vh_fit_get_status (fit) == VH_FIT_OK;

  if (fit != NULL)
    describe_fit (self, fit, state, request->model);
  else if (is_running)
    say (self, _ ("Fitting…"), _ ("You can go on working meanwhile."));
  else if (state == VH_FIT_STATE_STALE)
    say (self, _ ("The last fit no longer holds"),
         _ ("The observations or the options have changed. Press Fit."));
  else
    say (self, _ ("Not fitted yet"),
         _ ("Press Fit to find the values that best match the observations, and how sure they are. "
            "No starting values are needed."));

  show_warnings (self, is_own ? fit : NULL);
  vh_estimate_grid_show (self->grid, request, has_numbers ? fit : NULL,
                         vh_profiler_is_running (self->profiler));
  /* A model other than the fitted one is not meant to pass through the observations. */
  gtk_widget_set_visible (GTK_WIDGET (self->residuals_place), fit == NULL || is_own);
  /* A system's many estimates need scrolling, and would stretch the plot out of sight. */
  gtk_widget_set_valign (GTK_WIDGET (self->residuals_place),
                         vh_model_is_system (request->model) ? GTK_ALIGN_START : GTK_ALIGN_FILL);
  gtk_widget_set_visible (self->restore, state == VH_FIT_STATE_MOVED);
  gtk_widget_set_visible (self->compete, has_numbers && vh_study_offers_competition (study));
  gtk_widget_set_visible (self->harvest, has_numbers && state == VH_FIT_STATE_CURRENT
                                             && vh_fit_offers_harvest (fit));
}

static void
restore_clicked_cb (VhFitSummary *self)
{
  const VhStudy *study = vh_document_get_study (self->document);

  if (vh_study_get_fit_state (study) == VH_FIT_STATE_MOVED)
    vh_document_edit (self->document, vh_study_with_fit_applied (study, vh_study_get_fit (study)));
}

static void
competition_applied_cb (VhFitSummary *self)
{
  g_signal_emit (self, fit_wanted_signal, 0);
}

static void
compete_clicked_cb (VhFitSummary *self)
{
  GtkWindow *dialog;

  if (!vh_study_offers_competition (vh_document_get_study (self->document)))
    return;
  dialog = vh_competition_dialog_new (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))),
                                      self->document);
  g_signal_connect_object (dialog, "applied", G_CALLBACK (competition_applied_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (dialog);
}

static void
harvest_clicked_cb (VhFitSummary *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  VhStudy *harvested = vh_study_get_fit_state (study) == VH_FIT_STATE_CURRENT
                           ? vh_study_with_harvest (study, vh_study_get_fit (study))
                           : NULL;

  if (harvested != NULL)
    vh_document_edit (self->document, harvested);
}

static void
vh_fit_summary_dispose (GObject *object)
{
  /* Disposing of the template would unparent the child, and the bin would then do so again. */
  adw_bin_set_child (ADW_BIN (object), NULL);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_FIT_SUMMARY);
  G_OBJECT_CLASS (vh_fit_summary_parent_class)->dispose (object);
}

static void
vh_fit_summary_finalize (GObject *object)
{
  VhFitSummary *self = VH_FIT_SUMMARY (object);

  g_clear_object (&self->runner);
  g_clear_object (&self->profiler);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_fit_summary_parent_class)->finalize (object);
}

static void
vh_fit_summary_class_init (VhFitSummaryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_fit_summary_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_fit_summary_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/fit/summary.ui");
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, heading);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, detail);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, warning_box);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, warnings);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, restore);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, harvest);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, compete);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, grid_place);
  gtk_widget_class_bind_template_child (widget_class, VhFitSummary, residuals_place);
  gtk_widget_class_bind_template_callback (widget_class, restore_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, harvest_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, compete_clicked_cb);
  fit_wanted_signal = g_signal_new ("fit-wanted", VH_TYPE_FIT_SUMMARY, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);
}

static void
vh_fit_summary_init (VhFitSummary *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_fit_summary_new (VhDocument *document, VhFitRunner *runner, VhProfiler *profiler)
{
  VhFitSummary *self = g_object_new (VH_TYPE_FIT_SUMMARY, NULL);

  self->document = g_object_ref (document);
  self->runner = g_object_ref (runner);
  self->profiler = g_object_ref (profiler);
  self->grid = VH_ESTIMATE_GRID (vh_estimate_grid_new (document));
  gtk_flow_box_child_set_child (self->grid_place, GTK_WIDGET (self->grid));
  gtk_flow_box_child_set_child (self->residuals_place, vh_canvas_new (document, VH_PLOT_RESIDUALS));
  g_signal_connect_after (self, "map", G_CALLBACK (update_cb), NULL);
  g_signal_connect_object (runner, "progress", G_CALLBACK (update_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (profiler, "changed", G_CALLBACK (update_cb), self, G_CONNECT_SWAPPED);
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  return GTK_WIDGET (self);
}
