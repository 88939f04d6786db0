#include "vh-data-edits.h"

#include <glib/gi18n.h>

#include "summary/vh-experiment-study.h"
#include "vh-catalogue.h"
#include "vh-fit-study.h"
#include "vh-study-data.h"
#include "vh-time-rescale.h"

/* What takes less than this fraction of an axis, a few pixels, cannot be made out. */
#define MIN_VISIBLE_FRACTION 0.02

static gboolean
has_data (VhDocument *document)
{
  return vh_study_get_dataset (vh_document_get_study (document)) != NULL;
}

/* The edited model alone. It stays if it describes growth, or was being fitted `before`. */
static VhStudy *
with_growth_model (const VhStudy *study, const VhStudy *before)
{
  VhScenario *edited = vh_study_get_scenario (study, 0);
  VhStudy *alone = vh_study_with_scenarios (study, &edited, 1);
  const VhModel *model = vh_study_get_model (study);

  if (!vh_model_is_fit_candidate (model)
      && !(vh_study_get_fit (before) != NULL
           && vh_model_equal (model, vh_fit_get_request (vh_study_get_fit (before))->model)))
    {
      g_autoptr (VhModel) logistic = vh_catalogue_lookup ("logistic", NULL);

      vh_study_replace (&alone, vh_study_with_model (alone, logistic));
    }
  return alone;
}

void
vh_data_load (VhDocument *document, VhDataset *dataset)
{
  g_return_if_fail (dataset != NULL);

  VhStudy *study = vh_study_with_new_dataset (vh_document_get_study (document), dataset);

  /* Many series are an experiment, unless they are named as the states of the system. */
  if (vh_study_has_many_series (study)
      && (vh_study_get_matching (study) == NULL
          || vh_study_get_matching (study)->origin != VH_MATCHED_BY_NAME))
    {
      vh_study_replace (&study, with_growth_model (study, vh_document_get_study (document)));
      vh_study_replace (&study, vh_study_with_growing_series (study));
      vh_study_replace (&study, vh_study_with_some_control (study));
    }
  else
    vh_study_replace (&study, vh_study_with_rough_guess (study));
  vh_document_edit (document, study);
  /* The sidebar says so too, but that part of it may be out of sight. */
  if (vh_series_is_logarithmic (vh_dataset_get_series (dataset, 0)))
    vh_document_tell (document, vh_value_scale_describe (
                                    vh_series_get_scale (vh_dataset_get_series (dataset, 0))));
  vh_document_emit_data_loaded (document);
}

/* Whether widening `view` to `widened` would flatten the series against the time axis, or squeeze
 * the present times into a sliver. */
static gboolean
is_widening_illegible (const VhSeries *series, const VhView *view, const VhView *widened)
{
  double least;
  double greatest;

  if (!vh_series_get_value_range (series, &least, &greatest))
    return FALSE;
  if (!view->log_n
      && greatest - MIN (least, 0) < MIN_VISIBLE_FRACTION * (widened->n.high - widened->n.low))
    return TRUE;
  return view->t.high - view->t.low < MIN_VISIBLE_FRACTION * (widened->t.high - widened->t.low);
}

/* The axes only ever widen from one series to the next, so that series can be compared, unless the
 * result would be illegible. */
static void
keep_in_view (VhStudy **study)
{
  const VhSeries *series = vh_study_get_series (*study);
  const VhView *view = vh_study_get_view (*study);
  VhView widened = vh_view_widen_to_series (*view, series);

  if (is_widening_illegible (series, view, &widened))
    vh_study_replace (study, vh_study_with_view_around_series (*study));
  else
    vh_study_replace (study, vh_study_with_view (*study, &widened));
}

/* Takes over `edited`, whose chosen series differs from the document's. */
static void
edit_chosen (VhDocument *document, VhStudy *edited)
{
  const VhSeries *before = vh_study_get_series (vh_document_get_study (document));

  vh_study_replace (&edited, vh_study_with_first_point_followed (edited, before));
  vh_study_replace (&edited, vh_study_with_axis_for_series (edited, before));
  keep_in_view (&edited);
  vh_document_edit (document, edited);
}

void
vh_data_choose_series (VhDocument *document, guint index)
{
  g_return_if_fail (has_data (document));

  edit_chosen (document, vh_study_with_series_index (vh_document_get_study (document), index));
}

void
vh_data_add_series (VhDocument *document, VhSeries *series)
{
  g_return_if_fail (has_data (document));

  const VhStudy *study = vh_document_get_study (document);
  g_autoptr (VhDataset) dataset =
      vh_dataset_with_series_added (vh_study_get_readings (study), series);
  VhStudy *edited = vh_study_with_series_shown (study, vh_study_get_series_index (study), TRUE);

  vh_study_replace (&edited, vh_study_with_dataset (edited, dataset));
  vh_study_replace (&edited,
                    vh_study_with_series_index (edited, vh_dataset_get_n_series (dataset) - 1));
  edit_chosen (document, edited);
}

void
vh_data_show_series (VhDocument *document, const guint8 *shown)
{
  g_return_if_fail (has_data (document));

  const VhStudy *study = vh_document_get_study (document);
  const VhDataset *dataset = vh_study_get_dataset (study);
  g_autoptr (VhStudy) edited = vh_study_with_all_series_shown (study, shown);
  VhView view = *vh_study_get_view (study);

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (shown[i] && !vh_study_is_series_shown (study, i))
      view = vh_view_widen_to_series (view, vh_dataset_get_series (dataset, i));
  vh_document_edit (document, vh_study_with_view (edited, &view));
}

void
vh_data_set_time_unit (VhDocument *document, VhTimeUnit unit)
{
  g_return_if_fail (has_data (document));

  gboolean complete;
  VhStudy *edited = vh_study_with_time_unit (vh_document_get_study (document), unit, &complete);

  if (edited == NULL)
    {
      vh_document_tell (document, _ ("The times are too large for that unit."));
      return;
    }
  vh_document_edit (document, edited);
  if (!complete)
    vh_document_tell (document,
                      _ ("The times were converted, but the equation is still in the old unit."));
}

void
vh_data_set_scale (VhDocument *document, VhValueScale scale)
{
  g_return_if_fail (has_data (document));

  const VhStudy *study = vh_document_get_study (document);
  const VhSeries *series =
      vh_dataset_get_series (vh_study_get_readings (study), vh_study_get_series_index (study));
  g_autoptr (GError) error = NULL;
  g_autoptr (VhStudy) edited = NULL;

  if (vh_series_get_scale (series) == scale)
    return;
  edited = vh_study_with_value_scale (study, series, scale, &error);
  if (edited != NULL)
    vh_document_edit (document, vh_study_with_rough_guess (edited));
  else
    vh_document_tell (document, error->message);
}
