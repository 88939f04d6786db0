/* Everything the user chose: an immutable, atomically reference-counted value.
 * Each vh_study_with_… returns a new reference to an edited copy that shares its unchanged parts,
 * so comparing pointers tells what an edit made stale. */
#pragma once

#include "vh-scenario.h"
#include "vh-summary.h"

#define VH_MAX_SCENARIOS 12
/* In characters, for a note or an exercise. Other texts have VH_MAX_NAME_LENGTH. */
#define VH_MAX_NOTE_LENGTH 10000

typedef struct VhStudy VhStudy;

typedef enum
{
  VH_TEXT_TITLE,
  /* What to notice, and something to try. */
  VH_TEXT_NOTE,
  VH_TEXT_EXERCISE,
  /* Such as "days" and "million people". */
  VH_TEXT_TIME_UNIT,
  VH_TEXT_POPULATION_UNIT,
  VH_N_TEXTS
} VhText;

/* The plot that shares the N axis. */
typedef enum
{
  VH_SIDE_PLOT_RATE,
  VH_SIDE_PLOT_PER_CAPITA,
  /* N(t) against N(t − τ); the rate plot stands in when there is no delay. */
  VH_SIDE_PLOT_DELAY,
  VH_SIDE_PLOT_NONE,
} VhSidePlot;

/* The plain choices. A number is NAN where the user has chosen none. */
typedef struct
{
  gboolean allow_negative;
  gboolean show_field;
  VhSidePlot side_plot;

  /* A bit (1 << method) for each classroom method laid over the edited scenario's first curve. */
  guint methods;
  double method_step;
  /* Between the rows of the table when there are no observations. */
  double table_step;

  /* What is N at this time? */
  double asked_time;
  /* When is this value reached? It may be a percentage of the largest stable equilibrium. */
  double asked_value;
  gboolean asked_value_is_percentage;

  /* The edited model's parameter along the bifurcation diagram, or -1 for a default that suits the
   * model, and its span, or NAN for the slider's. A change of model resets both. */
  int sweep_parameter;
  VhInterval sweep;

  /* Of a system: the states across and up the phase plane, and the one that the bifurcation diagram
   * and the asked value are about. A change of model resets them. */
  guint phase_states[2];
  guint chosen_state;

  /* The interned ids of the VhQuantity in which conditions are compared, or NULL for the growth
   * rate; and of the one that colours the trellis of series, or NULL for the condition. */
  const char *measure;
  const char *colouring;
  /* Whether that trellis, and the summary with it, has a fit of each sample. */
  gboolean fit_each_series;
} VhChoices;

/* A study of one model with its defaults and its view. */
VhStudy *vh_study_new (VhModel *model);
VhStudy *vh_study_ref (VhStudy *self);
void vh_study_unref (VhStudy *self);

/* Empty, never NULL, where there is none. */
const char *vh_study_get_text (const VhStudy *self, VhText which);
/* A text that is too long is cut short. */
VhStudy *vh_study_with_text (const VhStudy *self, VhText which, const char *text);
/* The unit that VH_TEXT_TIME_UNIT names, in English or the user's language, if it is a known one.
 */
VhTimeUnit vh_study_get_time_unit (const VhStudy *self);
/* In the study's own units, such as "tonnes per year". Empty if there is none. */
char *vh_study_dup_parameter_unit (const VhStudy *self, const VhParameter *parameter);

const VhView *vh_study_get_view (const VhStudy *self);
/* A view that vh_view_check refuses is ignored. */
VhStudy *vh_study_with_view (const VhStudy *self, const VhView *view);

const VhChoices *vh_study_get_choices (const VhStudy *self);
VhStudy *vh_study_with_choices (const VhStudy *self, const VhChoices *choices);

/* Scenario 0 is the one being edited; the others are compared with it. */
guint vh_study_get_n_scenarios (const VhStudy *self);
VhScenario *vh_study_get_scenario (const VhStudy *self, guint index);
/* That of the edited scenario. */
VhModel *vh_study_get_model (const VhStudy *self);
/* Replaces a scenario, and brings the linked comparisons along. */
VhStudy *vh_study_with_scenario (const VhStudy *self, guint index, VhScenario *scenario);
/* Switches the edited scenario's model, with its new parameters scaled to the view. */
VhStudy *vh_study_with_model (const VhStudy *self, VhModel *model);
/* Replaces them all, as they are, but for a style that two of them share. */
VhStudy *vh_study_with_scenarios (const VhStudy *self, VhScenario *const *scenarios, guint count);
/* Gives the scenario a style, and a name, that no other has. NULL past VH_MAX_SCENARIOS. */
VhStudy *vh_study_with_comparison (const VhStudy *self, VhScenario *scenario, GError **error);
VhStudy *vh_study_without_comparison (const VhStudy *self, guint index);
/* Swaps a comparison with the edited scenario. */
VhStudy *vh_study_with_edited (const VhStudy *self, guint index);

/* The observations as they were read, which is what is edited and saved; or NULL. */
VhDataset *vh_study_get_readings (const VhStudy *self);
/* The readings less their blanks, which is what is shown and fitted; or NULL. */
VhDataset *vh_study_get_dataset (const VhStudy *self);
/* A fixed blank, which is subtracted besides any series that are blanks; usually 0. */
double vh_study_get_blank (const VhStudy *self);
VhStudy *vh_study_with_blank (const VhStudy *self, double blank);
/* The series that the table and the fit use, or NULL. It is always shown. */
VhSeries *vh_study_get_series (const VhStudy *self);
guint vh_study_get_series_index (const VhStudy *self);
gboolean vh_study_is_series_shown (const VhStudy *self, guint index);
/* For edits of the readings, or NULL to remove them: the chosen and shown series stay. */
VhStudy *vh_study_with_dataset (const VhStudy *self, VhDataset *readings);
/* Replaces the readings of the chosen series by an edited copy. */
VhStudy *vh_study_with_series (const VhStudy *self, VhSeries *series);
VhStudy *vh_study_with_series_index (const VhStudy *self, guint index);
VhStudy *vh_study_with_series_shown (const VhStudy *self, guint index, gboolean shown);
/* For newly loaded observations: chooses the first series, takes title and units from the data,
 * drops the old note and the pinned comparisons, starts the curve at the first point and fits the
 * view around the points. */
VhStudy *vh_study_with_new_dataset (const VhStudy *self, VhDataset *dataset);
/* Reads the observations in another scale, as vh_dataset_with_scale does. If that changes the
 * chosen series, the start, the view and the fit begin afresh. */
VhStudy *vh_study_with_value_scale (const VhStudy *self, const VhSeries *like, VhValueScale scale,
                                    GError **error);
/* Fits the view around the chosen series. A logarithmic axis stays if all values are positive. */
VhStudy *vh_study_with_view_around_series (const VhStudy *self);
/* The same around every series of the chosen one's channel that is not left out. On a
 * logarithmic axis it leaves out what is likely noise about a blank. */
VhStudy *vh_study_with_view_around_channel (const VhStudy *self, gboolean log_n);
/* The view, made larger where the series reaches beyond it. */
VhView vh_view_widen_to_series (VhView view, const VhSeries *series);
/* Shows the series, and widens the view to hold it. */
VhStudy *vh_study_with_series_in_view (const VhStudy *self, guint index);
/* For many series at once: `shown` has a flag for each. */
VhStudy *vh_study_with_all_series_shown (const VhStudy *self, const guint8 *shown);

const VhSummarySettings *vh_study_get_summary_settings (const VhStudy *self);
VhStudy *vh_study_with_summary_settings (const VhStudy *self, const VhSummarySettings *settings);

const VhFitSettings *vh_study_get_fit_settings (const VhStudy *self);
VhStudy *vh_study_with_fit_settings (const VhStudy *self, const VhFitSettings *settings);
/* Whether the chosen series was written as logarithms and is fitted as such. Its residuals are then
 * those of logarithms everywhere, with or without a fit. */
gboolean vh_study_compares_logarithms (const VhStudy *self);
/* The last fit, or NULL. vh-fit-study.h tells whether it still holds. */
VhFit *vh_study_get_fit (const VhStudy *self);
VhStudy *vh_study_with_fit (const VhStudy *self, VhFit *fit);

/* For a run of edits: drops the reference in `*self` and puts `edited` in its place. If that is
 * NULL, from an edit that failed, it changes nothing and returns FALSE. */
gboolean vh_study_replace (VhStudy **self, VhStudy *edited);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhStudy, vh_study_unref)
