#include "vh-fit-competition.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-catalogue.h"
#include "vh-fit-auto-match.h"
#include "vh-study-data.h"

#define N_SPECIES 2
/* Without telling names, a table may be of such an experiment if it has just the series for it. */
#define MAX_UNNAMED_SERIES 4

static const char *const rate_ids[N_SPECIES] = { "r1", "r2" };
static const char *const capacity_ids[N_SPECIES] = { "K1", "K2" };

/* The first two species that grew alone and have a series from the mixture. FALSE if there are
 * fewer. */
static gboolean
find_by_names (const VhDataset *dataset, VhCompetitionSeries *found)
{
  guint count = 0;

  for (guint i = 0; i < vh_dataset_get_n_series (dataset) && count < N_SPECIES; i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);

      if (vh_series_get_role (series) != VH_SERIES_SAMPLE || vh_series_is_from_mixture (series))
        continue;
      found->alone[count] = (int) i;
      found->together[count] = vh_dataset_find_in_mixture (dataset, i);
      count +=
          found->together[count] >= 0 && (count == 0 || found->together[1] != found->together[0]);
    }
  return count == N_SPECIES;
}

static gboolean
has_mixture (const VhDataset *dataset)
{
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (vh_series_is_from_mixture (vh_dataset_get_series (dataset, i)))
      return TRUE;
  return FALSE;
}

gboolean
vh_study_offers_competition (const VhStudy *self)
{
  const VhDataset *dataset = vh_study_get_dataset (self);
  guint count = dataset != NULL ? vh_dataset_count_role (dataset, VH_SERIES_SAMPLE) : 0;

  if (count <= N_SPECIES || g_strcmp0 (vh_model_get_id (vh_study_get_model (self)), "logistic") != 0
      || vh_study_get_observable (self) != NULL)
    return FALSE;
  if (vh_study_get_fit_state (self) != VH_FIT_STATE_CURRENT
      || vh_fit_get_status (vh_study_get_fit (self)) != VH_FIT_OK)
    return FALSE;
  return count <= MAX_UNNAMED_SERIES || has_mixture (dataset);
}

static VhCompetitionSeries
find_by_order (const VhDataset *dataset)
{
  int samples[2 * N_SPECIES] = { -1, -1, -1, -1 };

  for (guint i = 0, count = 0;
       i < vh_dataset_get_n_series (dataset) && count < G_N_ELEMENTS (samples); i++)
    if (vh_series_get_role (vh_dataset_get_series (dataset, i)) == VH_SERIES_SAMPLE)
      samples[count++] = (int) i;
  return (VhCompetitionSeries){ { samples[0], samples[1] }, { samples[2], samples[3] } };
}

/* NAN if there is none. */
static double
get_first_count (const VhDataset *dataset, int index)
{
  const VhSeries *series = index >= 0 ? vh_dataset_get_series (dataset, (guint) index) : NULL;

  return series != NULL && vh_series_get_n_points (series) > 0 ? vh_series_get_values (series)[0]
                                                               : (double) NAN;
}

VhCompetitionSeries
vh_study_suggest_competition (const VhStudy *self)
{
  const VhDataset *dataset = vh_study_get_dataset (self);
  gboolean start_alike = TRUE;
  VhCompetitionSeries found;

  if (!find_by_names (dataset, &found))
    found = find_by_order (dataset);
  for (guint i = 0; i < N_SPECIES; i++)
    start_alike &= get_first_count (dataset, found.alone[i]) > 0
                   && get_first_count (dataset, found.alone[i])
                          == get_first_count (dataset, found.together[i]);
  found.locks_starts =
      start_alike || vh_fit_settings_is_locked (vh_study_get_fit_settings (self), VH_FIT_START_ID);
  return found;
}

static gboolean
check_series (const VhCompetitionSeries *series, GError **error)
{
  const int all[] = { series->alone[0], series->alone[1], series->together[0],
                      series->together[1] };
  const char *fault = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (all); i++)
    for (gsize j = 0; j < i; j++)
      if (all[i] >= 0 && all[i] == all[j])
        fault = _ ("Choose a different series in each place.");
  if (MIN (all[0], all[1]) < 0 || MAX (all[2], all[3]) < 0)
    fault = _ ("Choose a series for each species alone, and for at least one in the mixture.");
  if (fault != NULL)
    g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE, fault);
  return fault == NULL;
}

/* The kind of errors and the window stay; locks and bounds were about one species. */
static VhFitSettings
get_common_settings (const VhStudy *self)
{
  VhFitSettings settings = *vh_study_get_fit_settings (self);

  settings.n_locked = settings.n_bounds = 0;
  return settings;
}

static VhFit *
fit_alone (const VhStudy *self, guint index, gboolean locks_start)
{
  VhFitSettings settings = get_common_settings (self);
  g_autoptr (VhStudy) chosen = vh_study_with_series_chosen_afresh (self, index);
  g_autoptr (VhFitRequest) request = NULL;

  vh_fit_settings_set_locked (&settings, VH_FIT_START_ID, locks_start);
  vh_study_replace (&chosen, vh_study_with_fit_settings (chosen, &settings));
  request = vh_study_dup_fit_request (chosen);
  vh_fit_request_drop_guesses (request);
  return vh_fit_new (request, NULL);
}

/* Sets that species' r and K among the `values` of the competition model. */
static gboolean
read_growth (const VhStudy *self, const VhCompetitionSeries *series, guint species,
             const VhModel *model, double *values, GError **error)
{
  guint index = (guint) series->alone[species];
  g_autoptr (VhFit) fit = fit_alone (self, index, series->locks_starts);
  const VhEstimate *r = vh_fit_find_estimate (fit, "r");
  const VhEstimate *k = vh_fit_find_estimate (fit, "K");
  g_autofree char *name =
      vh_series_dup_full_name (vh_dataset_get_series (vh_study_get_dataset (self), index));

  if (r != NULL && !r->is_undetermined && !k->is_undetermined && k->value > 0)
    {
      values[vh_model_find_parameter (model, rate_ids[species])] = r->value;
      values[vh_model_find_parameter (model, capacity_ids[species])] = k->value;
      return TRUE;
    }
  g_set_error (
      error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
      _ ("A logistic fit to “%s” does not determine both r and K. It needs a series that grows and levels off."),
      name);
  return FALSE;
}

/* With just the mixture in sight, no comparisons, and a curve that starts at its first points. */
static VhStudy *
with_mixture (const VhStudy *self, const VhCompetitionSeries *series, VhModel *model)
{
  g_autoptr (VhMatching) matching =
      vh_matching_new_for_states (model, series->together, VH_MATCHED_BY_USER);
  g_autofree guint8 *none = g_new0 (guint8, vh_dataset_get_n_series (vh_study_get_dataset (self)));
  VhScenario *scenario = vh_study_get_scenario (self, 0);
  VhStudy *edited = vh_study_with_scenarios (self, &scenario, 1);

  vh_study_replace (&edited, vh_study_with_model (edited, model));
  vh_study_replace (&edited, vh_study_with_fit (edited, NULL));
  vh_study_replace (&edited, vh_study_with_matching (edited, matching));
  vh_study_replace (&edited, vh_study_with_all_series_shown (edited, none));
  vh_study_replace (
      &edited, vh_study_with_series_chosen_afresh (edited, vh_study_get_series_index (edited)));
  return edited;
}

VhStudy *
vh_study_with_competition (const VhStudy *self, const VhCompetitionSeries *series, GError **error)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup ("competition", NULL);
  VhFitSettings settings = get_common_settings (self);
  double values[VH_MODEL_MAX_PARAMETERS];
  VhStudy *edited;

  g_return_val_if_fail (vh_study_offers_competition (self), NULL);

  if (!check_series (series, error))
    return NULL;
  vh_model_fill_defaults (model, values);
  for (guint i = 0; i < N_SPECIES; i++)
    {
      if (!read_growth (self, series, i, model, values, error))
        return NULL;
      vh_fit_settings_set_locked (&settings, rate_ids[i], TRUE);
      vh_fit_settings_set_locked (&settings, capacity_ids[i], TRUE);
      vh_fit_settings_set_locked (&settings, vh_model_get_state (model, i)->start_id,
                                  series->locks_starts && series->together[i] >= 0);
    }

  edited = with_mixture (self, series, model);
  vh_study_replace (
      &edited, vh_study_with_curve (edited, model, values,
                                    vh_scenario_get_start (vh_study_get_scenario (edited, 0), 0)));
  vh_study_replace (&edited, vh_study_with_fit_settings (edited, &settings));
  return edited;
}
