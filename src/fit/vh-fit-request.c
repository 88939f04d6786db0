#include "vh-fit-request.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-number.h"

static VhUnknownMeaning
find_or_add_unknown (VhFitRequest *self, const char *name)
{
  int unknown = vh_fit_request_find_unknown (self, name);

  if (unknown < 0)
    {
      g_assert (self->unknowns.count < VH_FIT_MAX_UNKNOWNS);

      unknown = (int) self->unknowns.count++;
      self->unknowns.meanings[unknown] = (VhUnknownMeaning){ VH_UNKNOWN_EXTRA, 0, name };
    }
  return self->unknowns.meanings[unknown];
}

static void
bind_names (VhFitRequest *self, VhObservedSeries *observed)
{
  for (guint i = 0; i < vh_observable_get_n_names (observed->observable); i++)
    observed->meanings[i] =
        find_or_add_unknown (self, vh_observable_get_name (observed->observable, i));
}

/* Lists the unknowns afresh. They take their values from those of the same id in `before`, if that
 * is not NULL. */
static void
list_unknowns (VhFitRequest *self, const VhFitRequest *before)
{
  self->unknowns = vh_unknown_map_for_model (self->model);
  for (guint i = 0; i < self->n_observed; i++)
    bind_names (self, &self->observed[i]);
  for (guint i = 0; i < VH_FIT_MAX_UNKNOWNS; i++)
    {
      int source = before != NULL && i < self->unknowns.count
                       ? vh_fit_request_find_unknown (before, vh_fit_request_get_id (self, i))
                       : -1;

      self->values[i] = source >= 0 ? before->values[source] : (double) NAN;
    }
}

static void
append_series (VhFitRequest *self, VhSeries *series, const VhObservable *observable)
{
  self->observed = g_renew (VhObservedSeries, self->observed, self->n_observed + 1);
  self->observed[self->n_observed] =
      (VhObservedSeries){ vh_series_ref (series), vh_observable_ref (observable) };
  bind_names (self, &self->observed[self->n_observed++]);
}

VhFitRequest *
vh_fit_request_new (VhModel *model, VhSeries *series)
{
  VhFitRequest *self;

  g_return_val_if_fail (model != NULL && series != NULL, NULL);

  self = g_new0 (VhFitRequest, 1);
  self->model = vh_model_ref (model);
  append_series (self, series, NULL);
  list_unknowns (self, NULL);
  self->settings = vh_fit_settings_default ();
  vh_fit_settings_follow_series (&self->settings, NULL, series);
  return self;
}

static VhFitRequest *
copy_without_series (const VhFitRequest *self)
{
  VhFitRequest *copy = g_memdup2 (self, sizeof *self);

  copy->model = vh_model_ref (self->model);
  copy->history = self->history ? vh_expr_ref (self->history) : NULL;
  copy->observed = NULL;
  copy->n_observed = 0;
  return copy;
}

VhFitRequest *
vh_fit_request_copy (const VhFitRequest *self)
{
  VhFitRequest *copy = copy_without_series (self);

  for (guint i = 0; i < self->n_observed; i++)
    append_series (copy, self->observed[i].series, self->observed[i].observable);
  return copy;
}

void
vh_fit_request_free (VhFitRequest *self)
{
  vh_model_unref (self->model);
  for (guint i = 0; i < self->n_observed; i++)
    {
      vh_series_unref (self->observed[i].series);
      g_clear_pointer (&self->observed[i].observable, vh_observable_unref);
    }
  g_free (self->observed);
  g_clear_pointer (&self->history, vh_expr_unref);
  g_free (self);
}

VhFitRequest *
vh_fit_request_with_model (const VhFitRequest *self, VhModel *model)
{
  g_assert (vh_model_get_n_states (model) == vh_model_get_n_states (self->model));

  VhFitRequest *copy = vh_fit_request_copy (self);

  if (vh_model_equal (model, self->model))
    return copy;

  /* The history stays behind, as it is written in the old model's parameters. */
  g_clear_pointer (&copy->history, vh_expr_unref);
  vh_model_unref (copy->model);
  copy->model = vh_model_ref (model);
  list_unknowns (copy, self);
  return copy;
}

VhFitRequest *
vh_fit_request_with_series (const VhFitRequest *self, VhSeries *series)
{
  VhFitRequest *copy = copy_without_series (self);

  append_series (copy, series, self->observed[0].observable);
  if (self->n_observed > 1 && vh_fit_request_has_observables (self))
    list_unknowns (copy, self);
  vh_fit_settings_follow_series (&copy->settings, vh_fit_request_get_first_series (self), series);
  return copy;
}

static void
collect_names (GHashTable *names, const VhObservable *observable)
{
  for (guint i = 0; i < vh_observable_get_n_names (observable); i++)
    g_hash_table_add (names, (gpointer) vh_observable_get_name (observable, i));
}

gboolean
vh_fit_request_add_series (VhFitRequest *self, VhSeries *series, const VhObservable *observable,
                           GError **error)
{
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);

  g_return_val_if_fail (series != NULL, FALSE);

  collect_names (names, observable);
  for (guint i = 0; i < self->n_observed; i++)
    collect_names (names, self->observed[i].observable);
  if (g_hash_table_size (names) > VH_OBSERVABLE_MAX_NAMES)
    {
      vh_expr_set_error (error, VH_EXPR_ERROR_LIMIT, 0,
                         _ ("There are too many parameters. The limit is %d."),
                         VH_OBSERVABLE_MAX_NAMES);
      return FALSE;
    }
  append_series (self, series, observable);
  return TRUE;
}

void
vh_fit_request_set_observable (VhFitRequest *self, const VhObservable *observable)
{
  g_autoptr (VhFitRequest) before = NULL;

  g_return_if_fail (self->n_observed == 1);

  if (observable == self->observed[0].observable)
    return;
  before = vh_fit_request_copy (self);
  g_clear_pointer (&self->observed[0].observable, vh_observable_unref);
  self->observed[0].observable = vh_observable_ref (observable);
  list_unknowns (self, before);
}

gboolean
vh_fit_request_has_observables (const VhFitRequest *self)
{
  for (guint i = 0; i < self->n_observed; i++)
    if (self->observed[i].observable != NULL)
      return TRUE;
  return FALSE;
}

gboolean
vh_fit_request_observes_state (const VhFitRequest *self, guint state)
{
  for (guint i = 0; i < self->n_observed; i++)
    if (vh_observable_uses_state (self->observed[i].observable, state))
      return TRUE;
  return FALSE;
}

VhMeasurement
vh_fit_request_get_measurement (const VhFitRequest *self, const VhObservedSeries *observed,
                                const double *values, double t0)
{
  VhMeasurement measurement = { observed->observable, t0 };

  for (guint i = 0; i < vh_observable_get_n_names (observed->observable); i++)
    measurement.values[i] = values[vh_unknown_map_find (&self->unknowns, observed->meanings[i])];
  return measurement;
}

VhSeries *
vh_fit_request_get_first_series (const VhFitRequest *self)
{
  return self->observed[0].series;
}

char *
vh_fit_request_dup_series_names (const VhFitRequest *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->n_observed; i++)
    {
      g_autofree char *label = vh_series_dup_full_name (self->observed[i].series);

      g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", label);
    }
  return g_string_free (text, FALSE);
}

/* The scale in which all the series are written, or else the plain one. */
static VhValueScale
find_common_scale (const VhFitRequest *self)
{
  VhValueScale common = VH_VALUE_SCALE_PLAIN;

  for (guint i = 0; i < self->n_observed; i++)
    {
      VhValueScale scale = vh_series_get_scale (self->observed[i].series);

      if (i > 0 && scale != common)
        return VH_VALUE_SCALE_PLAIN;
      common = scale;
    }
  return common;
}

VhSeries *
vh_fit_request_dup_pooled_series (const VhFitRequest *self)
{
  VhValueScale scale = find_common_scale (self);
  g_autoptr (GArray) times = NULL;
  g_autoptr (GArray) values = NULL;
  g_autoptr (VhSeries) written = NULL;

  if (self->n_observed == 1)
    return vh_series_ref (self->observed[0].series);

  times = g_array_new (FALSE, FALSE, sizeof (double));
  values = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < self->n_observed; i++)
    {
      const VhSeries *series = self->observed[i].series;
      const double *numbers = scale == VH_VALUE_SCALE_PLAIN ? vh_series_get_values (series)
                                                            : vh_series_get_written_values (series);

      for (gsize j = 0; j < vh_series_get_n_points (series); j++)
        if (!vh_series_is_excluded (series, j))
          {
            g_array_append_vals (times, vh_series_get_times (series) + j, 1);
            g_array_append_vals (values, numbers + j, 1);
          }
    }
  written = vh_series_new (vh_model_get_state_name (self->model), NULL, (double *) times->data,
                           (double *) values->data, NULL, times->len);
  return vh_series_with_scale (written, scale);
}

const char *
vh_fit_request_get_model_key (const VhFitRequest *self)
{
  const char *id = vh_model_get_id (self->model);

  return id != NULL ? id : vh_model_get_equation (self->model);
}

guint
vh_fit_request_get_n_unknowns (const VhFitRequest *self)
{
  return self->unknowns.count;
}

const VhParameter *
vh_fit_request_get_parameter (const VhFitRequest *self, guint unknown)
{
  if (!vh_unknown_map_is_parameter (&self->unknowns, unknown))
    return NULL;
  return vh_model_get_parameter (self->model, self->unknowns.meanings[unknown].index);
}

/* An equation may have a parameter N0 of its own; no parameter has brackets in its name. */
static const char *
get_start_id (const VhModel *model, const VhState *state)
{
  if (vh_model_find_parameter (model, state->start_id) < 0
      && (!vh_model_is_system (model) || vh_model_find_state (model, state->start_id) < 0))
    return state->start_id;

  g_autofree char *id = g_strconcat (vh_model_is_system (model) ? state->id : "N", "(t0)", NULL);
  return g_intern_string (id);
}

static const VhState *
get_started_state (const VhFitRequest *self, guint unknown)
{
  return vh_model_get_state (self->model, self->unknowns.meanings[unknown].index);
}

const char *
vh_fit_request_get_id (const VhFitRequest *self, guint unknown)
{
  const VhParameter *parameter = vh_fit_request_get_parameter (self, unknown);

  if (parameter != NULL)
    return parameter->id;
  if (vh_unknown_map_is_extra (&self->unknowns, unknown))
    return self->unknowns.meanings[unknown].id;
  return get_start_id (self->model, get_started_state (self, unknown));
}

/* The state's name with a 0 after it; NULL in a system if that would mislead, as N10 does. */
static char *
dup_start_name (const VhFitRequest *self, guint unknown)
{
  g_autofree char *name = g_strconcat (get_started_state (self, unknown)->id, "0", NULL);

  if (vh_model_is_system (self->model)
      && !g_str_equal (name, vh_fit_request_get_id (self, unknown)))
    return NULL;
  return g_steal_pointer (&name);
}

char *
vh_fit_request_dup_symbol (const VhFitRequest *self, guint unknown)
{
  const VhParameter *parameter = vh_fit_request_get_parameter (self, unknown);
  g_autofree char *start = NULL;

  if (parameter != NULL)
    return g_strdup (parameter->symbol);
  if (vh_unknown_map_is_extra (&self->unknowns, unknown))
    return vh_expr_dup_symbol (self->unknowns.meanings[unknown].id);
  start = dup_start_name (self, unknown);
  if (start != NULL)
    return vh_expr_dup_symbol (start);
  return g_strdup_printf ("%s(%s₀)", get_started_state (self, unknown)->symbol,
                          vh_model_get_time_name (self->model));
}

static gboolean
is_start_called (const VhFitRequest *self, guint unknown, const char *id)
{
  g_autofree char *name = dup_start_name (self, unknown);

  return g_str_equal (id, vh_fit_request_get_id (self, unknown))
         || (name != NULL && vh_expr_is_same_name (id, name));
}

int
vh_fit_request_find_unknown (const VhFitRequest *self, const char *id)
{
  int parameter = vh_model_find_parameter (self->model, id);

  if (parameter >= 0)
    return (int) vh_unknown_map_find_parameter (&self->unknowns, parameter);
  for (guint i = 0; i < self->unknowns.count; i++)
    if (vh_unknown_map_is_start (&self->unknowns, i) && is_start_called (self, i, id))
      return (int) i;
  for (guint i = 0; i < self->unknowns.count; i++)
    if (vh_unknown_map_is_extra (&self->unknowns, i)
        && vh_expr_is_same_name (id, self->unknowns.meanings[i].id))
      return (int) i;
  return -1;
}

int
vh_fit_request_find_role (const VhFitRequest *self, VhRole role)
{
  int parameter = vh_model_find_role (self->model, role);

  return parameter >= 0 ? (int) vh_unknown_map_find_parameter (&self->unknowns, parameter) : -1;
}

guint
vh_fit_request_find_start (const VhFitRequest *self)
{
  return vh_unknown_map_find_start (&self->unknowns, 0);
}

gboolean
vh_fit_request_is_locked (const VhFitRequest *self, guint unknown)
{
  g_return_val_if_fail (unknown < self->unknowns.count, FALSE);

  return !isnan (self->values[unknown])
         && vh_fit_settings_is_locked (&self->settings, vh_fit_request_get_id (self, unknown));
}

gboolean
vh_fit_request_locks_start (const VhFitRequest *self)
{
  for (guint i = 0; i < self->unknowns.count; i++)
    if (vh_unknown_map_is_start (&self->unknowns, i) && vh_fit_request_is_locked (self, i))
      return TRUE;
  return FALSE;
}

void
vh_fit_request_drop_guesses (VhFitRequest *self)
{
  for (guint i = 0; i < self->unknowns.count; i++)
    if (!vh_fit_request_is_locked (self, i))
      self->values[i] = NAN;
}

VhFitBound
vh_fit_request_get_bound (const VhFitRequest *self, guint unknown)
{
  return vh_fit_settings_get_bound (&self->settings, vh_fit_request_get_id (self, unknown));
}

VhFitBound
vh_fit_request_get_valid_range (const VhFitRequest *self, guint unknown, gboolean *min_excluded)
{
  const VhParameter *parameter = vh_fit_request_get_parameter (self, unknown);

  *min_excluded = FALSE;
  if (vh_unknown_map_is_extra (&self->unknowns, unknown))
    return (VhFitBound){ .min = -INFINITY, .max = INFINITY };
  if (vh_unknown_map_is_start (&self->unknowns, unknown))
    return (VhFitBound){ .min = vh_fit_request_allows_negative (self) ? -(double) INFINITY : 0,
                         .max = INFINITY };

  *min_excluded = parameter->min_excluded && isfinite (parameter->min);
  return (VhFitBound){ .min = parameter->min, .max = parameter->max };
}

gboolean
vh_fit_request_check_bound (const VhFitRequest *self, guint unknown, GError **error)
{
  gboolean min_excluded;
  VhFitBound valid = vh_fit_request_get_valid_range (self, unknown, &min_excluded);
  VhFitBound bound = vh_fit_request_get_bound (self, unknown);
  g_autofree char *symbol = vh_fit_request_dup_symbol (self, unknown);
  double value = self->values[unknown];

  if (bound.max <= valid.min)
    g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE,
                 /* Translators: a parameter's symbol and a number */
                 _ ("The upper bound of %s must be above %s, where its valid range begins."),
                 symbol, vh_number_format (valid.min, 6).text);
  else if (bound.min >= valid.max)
    g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE,
                 /* Translators: a parameter's symbol and a number */
                 _ ("The lower bound of %s must be below %s, where its valid range ends."), symbol,
                 vh_number_format (valid.max, 6).text);
  else if (vh_fit_request_is_locked (self, unknown) && (value < bound.min || value > bound.max))
    g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE,
                 /* Translators: a parameter's symbol and a number */
                 _ ("%s is locked at %s, which is outside its bounds."), symbol,
                 vh_number_format (value, 6).text);
  else
    return TRUE;
  return FALSE;
}

/* Whether some observations of the state are negative, and none is positive. */
static gboolean
are_observations_negative (const VhFitRequest *self)
{
  gboolean has_negative = FALSE;

  for (guint i = 0; i < self->n_observed; i++)
    {
      double least, greatest;

      if (self->observed[i].observable != NULL
          || !vh_series_get_value_range (self->observed[i].series, &least, &greatest))
        continue;
      if (greatest > 0)
        return FALSE;
      has_negative |= least < 0;
    }
  return has_negative;
}

gboolean
vh_fit_request_allows_negative (const VhFitRequest *self)
{
  if (self->allow_negative)
    return TRUE;
  return vh_model_get_id (self->model) == NULL && !vh_model_is_system (self->model)
         && are_observations_negative (self);
}

gboolean
vh_fit_request_has_same_model (const VhFitRequest *self, const VhFitRequest *other)
{
  if (!vh_model_equal (self->model, other->model))
    return FALSE;
  if (self->history == NULL || other->history == NULL)
    return self->history == other->history;
  return vh_expr_equal (self->history, other->history);
}

gboolean
vh_fit_request_has_same_equation (const VhFitRequest *self, const VhFitRequest *other)
{
  return vh_fit_request_has_same_model (self, other)
         && vh_unknown_map_equal (&self->unknowns, &other->unknowns);
}

gboolean
vh_fit_request_shares_series (const VhFitRequest *self, const VhFitRequest *other)
{
  if (self->n_observed != other->n_observed)
    return FALSE;
  for (guint i = 0; i < self->n_observed; i++)
    if (self->observed[i].series != other->observed[i].series)
      return FALSE;
  return TRUE;
}

gboolean
vh_fit_request_has_equal_observations (const VhFitRequest *self, const VhFitRequest *other)
{
  if (self->n_observed != other->n_observed)
    return FALSE;
  for (guint i = 0; i < self->n_observed; i++)
    {
      const VhObservedSeries *a = &self->observed[i];
      const VhObservedSeries *b = &other->observed[i];

      if (!vh_observable_equal (a->observable, b->observable))
        return FALSE;
      if (a->series != b->series && !vh_series_equal (a->series, b->series))
        return FALSE;
    }
  return TRUE;
}

gboolean
vh_fit_request_equal (const VhFitRequest *self, const VhFitRequest *other)
{
  if (!vh_fit_request_has_same_equation (self, other)
      || !vh_fit_settings_equal (&self->settings, &other->settings)
      || !vh_fit_request_has_equal_observations (self, other)
      || vh_fit_request_allows_negative (self) != vh_fit_request_allows_negative (other))
    return FALSE;

  for (guint i = 0; i < vh_fit_request_get_n_unknowns (self); i++)
    if ((vh_fit_request_is_locked (self, i) || vh_fit_request_is_locked (other, i))
        && self->values[i] != other->values[i])
      return FALSE;
  return TRUE;
}
