#include "vh-item-edits.h"

#include <glib/gi18n.h>
#include <math.h>

/* A linked comparison has no starts of its own: they are the edited scenario's. */
static guint
scenario_holding (VhItem start, const VhStudy *study)
{
  return vh_scenario_is_linked (vh_study_get_scenario (study, start.owner)) ? 0 : start.owner;
}

static gboolean
set_start (VhDocument *document, guint owner, guint index, VhStart place)
{
  const VhStudy *study = vh_document_get_study (document);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < VH_MAX_STATES && !vh_study_get_choices (study)->allow_negative; i++)
    place.states[i] = fmax (place.states[i], 0);

  VhScenario *edited =
      vh_scenario_with_start (vh_study_get_scenario (study, owner), index, place, &error);
  if (edited == NULL)
    {
      vh_document_tell (document, error->message);
      return FALSE;
    }
  vh_document_edit_scenario (document, owner, edited);
  return TRUE;
}

/* Edits apply to the readings, from which the blanks have not been subtracted. */
static const VhSeries *
get_readings (const VhStudy *study, guint index)
{
  return vh_dataset_get_series (vh_study_get_readings (study), index);
}

static double
add_blank (const VhStudy *study, guint index, VhStart place)
{
  return place.n
         + vh_dataset_get_blank (vh_study_get_readings (study), vh_study_get_blank (study), index,
                                 place.t);
}

static void
take_series (VhDocument *document, guint index, VhSeries *series)
{
  const VhStudy *study = vh_document_get_study (document);
  g_autoptr (VhSeries) owned = series;
  g_autoptr (VhDataset) dataset =
      vh_dataset_with_series (vh_study_get_readings (study), index, owned);

  vh_document_edit (document, vh_study_with_dataset (study, dataset));
}

static gboolean
check_value (VhDocument *document, const VhSeries *series, double value)
{
  if (vh_series_can_hold (series, value))
    return TRUE;
  if (!vh_document_is_in_gesture (document))
    vh_document_tell (document,
                      _ ("This series holds logarithms, so its populations must be above zero."));
  return FALSE;
}

static VhItem
move_observation (VhItem self, VhDocument *document, VhStart place)
{
  const VhStudy *study = vh_document_get_study (document);
  const VhSeries *series = get_readings (study, self.owner);
  gsize index;

  place.n = add_blank (study, self.owner, place);
  if (!check_value (document, series, place.n))
    return self;
  take_series (document, self.owner,
               vh_series_with_point_moved (series, self.index, place.t, place.n, &index));
  self.index = index;
  vh_document_highlight (document, VH_NO_ITEM);
  vh_document_select (document, self);
  return self;
}

static void
move_window_edge (VhItem self, VhDocument *document, double t)
{
  const VhStudy *study = vh_document_get_study (document);
  VhFitSettings settings = *vh_study_get_fit_settings (study);

  *(self.index == 0 ? &settings.from : &settings.to) = t;
  if (settings.from < settings.to)
    vh_document_edit (document, vh_study_with_fit_settings (study, &settings));
}

VhItem
vh_item_move (VhItem self, VhDocument *document, VhStart place)
{
  const VhStudy *study = vh_document_get_study (document);

  if (!vh_item_exists (self, study) || !isfinite (place.t))
    return self;

  if (self.kind == VH_ITEM_WINDOW_EDGE)
    move_window_edge (self, document, place.t);
  else if (isfinite (place.n) && self.kind == VH_ITEM_OBSERVATION)
    return move_observation (self, document, place);
  else if (isfinite (place.n))
    set_start (document, scenario_holding (self, study), self.index, place);
  return self;
}

void
vh_item_remove (VhItem self, VhDocument *document)
{
  const VhStudy *study = vh_document_get_study (document);

  if (!vh_item_exists (self, study) || self.kind == VH_ITEM_WINDOW_EDGE)
    return;

  vh_document_highlight (document, VH_NO_ITEM);
  vh_document_select (document, VH_NO_ITEM);
  if (self.kind == VH_ITEM_OBSERVATION)
    {
      take_series (document, self.owner,
                   vh_series_with_point_removed (get_readings (study, self.owner), self.index));
      return;
    }

  guint owner = scenario_holding (self, study);
  vh_document_edit_scenario (
      document, owner,
      vh_scenario_without_start (vh_study_get_scenario (study, owner), self.index));
}

void
vh_item_toggle_excluded (VhItem self, VhDocument *document)
{
  const VhStudy *study = vh_document_get_study (document);

  if (self.kind != VH_ITEM_OBSERVATION || !vh_item_exists (self, study))
    return;

  const VhSeries *series = get_readings (study, self.owner);
  gboolean excluded = !vh_series_is_excluded (series, self.index);
  take_series (document, self.owner, vh_series_with_point_excluded (series, self.index, excluded));
}

void
vh_item_add_start (VhDocument *document, VhStart place)
{
  guint index = vh_scenario_get_n_starts (vh_document_get_scenario (document));

  if (isfinite (place.t) && isfinite (place.n) && set_start (document, 0, index, place))
    vh_document_select (document, (VhItem){ VH_ITEM_START, 0, index });
}

void
vh_item_add_observation (VhDocument *document, VhStart place)
{
  const VhStudy *study = vh_document_get_study (document);
  guint owner = vh_study_get_series_index (study);
  const VhSeries *series = vh_study_get_series (study) != NULL ? get_readings (study, owner) : NULL;
  gsize index = 0;

  if (series != NULL && isfinite (place.t))
    place.n = add_blank (study, owner, place);
  if (!isfinite (place.t) || !isfinite (place.n)
      || (series != NULL && !check_value (document, series, place.n)))
    return;

  if (series == NULL)
    {
      g_autoptr (VhSeries) first =
          vh_series_new (_ ("Observed"), NULL, &place.t, &place.n, NULL, 1);
      g_autoptr (VhDataset) dataset = vh_dataset_new (&first, 1, NULL);
      vh_document_edit (document, vh_study_with_dataset (study, dataset));
    }
  else
    take_series (document, owner, vh_series_with_point_added (series, place.t, place.n, &index));
  vh_document_select (document, (VhItem){ VH_ITEM_OBSERVATION, owner, index });
}
