#include "vh-fit-matching.h"

#include <glib/gi18n.h>

#include "vh-study-error.h"

static void
clear_match (gpointer data)
{
  g_clear_pointer (&((VhMatch *) data)->observable, vh_observable_unref);
}

GArray *
vh_matches_new (void)
{
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (VhMatch));

  g_array_set_clear_func (matches, clear_match);
  return matches;
}

gboolean
vh_matches_add (GArray *matches, const VhMatch *match, const VhDataset *dataset, GError **error)
{
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);
  guint n_uses = 0;

  g_array_append_vals (matches, match, 1);
  for (guint i = 0; i < matches->len; i++)
    {
      const VhMatch *other = &g_array_index (matches, VhMatch, i);

      n_uses += other->series == match->series;
      for (guint j = 0; j < vh_observable_get_n_names (other->observable); j++)
        g_hash_table_add (names, (gpointer) vh_observable_get_name (other->observable, j));
    }
  if (n_uses > 1)
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE, _ ("The series “%s” is named twice."),
                 vh_series_get_name (vh_dataset_get_series (dataset, match->series)));
  else if (g_hash_table_size (names) > VH_OBSERVABLE_MAX_NAMES)
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                 _ ("There are too many parameters. The limit is %d."), VH_OBSERVABLE_MAX_NAMES);
  else
    return TRUE;
  return FALSE;
}

VhMatching *
vh_matching_new (const VhMatch *matches, guint count, VhMatchOrigin origin)
{
  VhMatching *self;

  g_return_val_if_fail (count > 0, NULL);

  self = g_atomic_rc_box_alloc (sizeof *self + count * sizeof *matches);
  self->origin = origin;
  self->count = count;
  for (guint i = 0; i < count; i++)
    {
      self->matches[i] = matches[i];
      vh_observable_ref (matches[i].observable);
    }
  return self;
}

VhMatching *
vh_matching_new_for_states (const VhModel *model, const int *series, VhMatchOrigin origin)
{
  VhMatch matches[VH_MAX_STATES];
  guint count = 0;
  VhMatching *self;

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    if (series[i] >= 0)
      matches[count++] = (VhMatch){ (guint) series[i], vh_observable_new_state (model, i) };
  self = count > 0 ? vh_matching_new (matches, count, origin) : NULL;
  for (guint i = 0; i < count; i++)
    clear_match (&matches[i]);
  return self;
}

VhMatching *
vh_matching_ref (const VhMatching *self)
{
  return self != NULL ? g_atomic_rc_box_acquire ((VhMatching *) self) : NULL;
}

static void
clear (gpointer data)
{
  VhMatching *self = data;

  for (guint i = 0; i < self->count; i++)
    clear_match (&self->matches[i]);
}

void
vh_matching_unref (VhMatching *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

int
vh_matching_get_series (const VhMatching *self, guint state)
{
  for (guint i = 0; i < self->count; i++)
    if (vh_observable_get_state (self->matches[i].observable) == (int) state)
      return (int) self->matches[i].series;
  return -1;
}

const VhMatch *
vh_matching_find (const VhMatching *self, guint series)
{
  for (guint i = 0; i < self->count; i++)
    if (self->matches[i].series == series)
      return &self->matches[i];
  return NULL;
}

/* The matches in the order of their states, and those of expressions last. */
static int
compare_matches_cb (gconstpointer a, gconstpointer b, gpointer user_data)
{
  guint first = (guint) vh_observable_get_state (((const VhMatch *) a)->observable);
  guint second = (guint) vh_observable_get_state (((const VhMatch *) b)->observable);

  return (first > second) - (first < second);
}

VhMatching *
vh_matching_with_state (const VhMatching *self, const VhModel *model, guint state, int series)
{
  g_autoptr (VhObservable) observable = vh_observable_new_state (model, state);
  g_autofree VhMatch *kept = g_new (VhMatch, self->count + 1);
  int replaced = vh_matching_get_series (self, state);
  guint count = 0;

  for (guint i = 0; i < self->count; i++)
    {
      VhMatch match = self->matches[i];
      int measured = vh_observable_get_state (match.observable);

      if (measured == (int) state)
        continue;
      if ((int) match.series == series)
        {
          if (replaced < 0 || measured < 0)
            continue;
          match.series = (guint) replaced;
        }
      kept[count++] = match;
    }
  if (series >= 0)
    kept[count++] = (VhMatch){ (guint) series, observable };
  g_qsort_with_data (kept, (int) count, sizeof *kept, compare_matches_cb, NULL);
  return count > 0 ? vh_matching_new (kept, count, VH_MATCHED_BY_USER) : NULL;
}

VhMatching *
vh_matching_without_series (const VhMatching *self, guint removed, guint n_series)
{
  g_autofree VhMatch *kept = g_new (VhMatch, self->count);
  guint count = 0;

  for (guint i = 0; i < self->count; i++)
    {
      kept[count] = self->matches[i];
      kept[count].series -= kept[count].series > removed;
      count += self->matches[i].series != removed && kept[count].series < n_series;
    }
  return count > 0 ? vh_matching_new (kept, count, self->origin) : NULL;
}

VhMatching *
vh_matching_with_model (const VhMatching *self, const VhModel *before, const VhModel *model)
{
  int series[VH_MAX_STATES] = { 0 };

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    {
      int state = vh_model_find_state (before, vh_model_get_state (model, i)->id);

      series[i] = state >= 0 ? vh_matching_get_series (self, (guint) state) : -1;
    }
  return vh_matching_new_for_states (model, series, self->origin);
}
