#include "vh-scenario.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-sliders.h"
#include "vh-text.h"

struct VhScenario
{
  VhModel *model;
  char *name;
  char *history;
  guint style;
  gboolean linked;
  VhSliders sliders;
  guint n_starts;
  VhStart starts[VH_MAX_STARTS];
};

gboolean
vh_start_equal (VhStart a, VhStart b)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (a.states[i] != b.states[i])
      return FALSE;
  return a.t == b.t;
}

int
vh_model_match_state (const VhModel *self, guint state, const VhModel *other)
{
  int same_name = vh_model_find_state (other, vh_model_get_state (self, state)->id);

  if (same_name >= 0 || state > 0 || (vh_model_is_system (self) && vh_model_is_system (other)))
    return same_name;
  return vh_model_find_state (self, vh_model_get_state_name (other)) < 0 ? 0 : -1;
}

gboolean
vh_model_has_same_states (const VhModel *self, const VhModel *other)
{
  if (vh_model_get_n_states (self) != vh_model_get_n_states (other))
    return FALSE;
  for (guint i = 0; i < vh_model_get_n_states (self); i++)
    if (vh_model_match_state (self, i, other) != (int) i)
      return FALSE;
  return TRUE;
}

static void
take_own_starts (VhScenario *self, double t)
{
  const VhModelView *view = vh_model_get_view (self->model);
  gsize n_states = vh_model_get_n_states (self->model);

  self->n_starts = MIN (view->n_starts, VH_MAX_STARTS);
  for (guint i = 0; i < self->n_starts; i++)
    {
      self->starts[i] = (VhStart){ .t = t };
      memcpy (self->starts[i].states, view->starts + i * n_states, n_states * sizeof (double));
    }
}

/* A state that `source` lacks keeps the value that it has in the first start. */
static void
carry_starts (VhScenario *self, const VhScenario *source)
{
  if (self->n_starts == 0)
    take_own_starts (self, 0);

  VhStart first = self->starts[0];
  self->n_starts = source->n_starts;
  for (guint i = 0; i < self->n_starts; i++)
    {
      self->starts[i] = (VhStart){ .t = source->starts[i].t };
      for (guint state = 0; state < vh_model_get_n_states (self->model); state++)
        {
          int match = vh_model_match_state (self->model, state, source->model);

          self->starts[i].states[state] =
              match >= 0 ? source->starts[i].states[match] : first.states[state];
        }
    }
}

VhScenario *
vh_scenario_new (VhModel *model)
{
  g_return_val_if_fail (model != NULL, NULL);

  VhScenario *self = g_atomic_rc_box_new0 (VhScenario);

  self->model = vh_model_ref (model);
  vh_sliders_init (&self->sliders, model);
  take_own_starts (self, 0);
  return self;
}

static VhScenario *
copy (const VhScenario *self)
{
  VhScenario *edited = g_atomic_rc_box_new (VhScenario);

  *edited = *self;
  vh_model_ref (edited->model);
  vh_text_acquire (edited->name);
  vh_text_acquire (edited->history);
  return edited;
}

static void
clear (gpointer data)
{
  VhScenario *self = data;

  vh_model_unref (self->model);
  vh_text_release (self->name);
  vh_text_release (self->history);
}

VhScenario *
vh_scenario_ref (VhScenario *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
vh_scenario_unref (VhScenario *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

gboolean
vh_scenario_replace (VhScenario **self, VhScenario *edited)
{
  if (edited == NULL)
    return FALSE;
  vh_scenario_unref (*self);
  *self = edited;
  return TRUE;
}

const char *
vh_scenario_get_name (const VhScenario *self)
{
  return self->name != NULL ? self->name : vh_model_get_name (self->model);
}

gboolean
vh_scenario_has_own_name (const VhScenario *self)
{
  return self->name != NULL;
}

VhModel *
vh_scenario_get_model (const VhScenario *self)
{
  return self->model;
}

const double *
vh_scenario_get_values (const VhScenario *self)
{
  return self->sliders.values;
}

VhInterval
vh_scenario_get_slider (const VhScenario *self, guint parameter)
{
  g_assert (parameter < vh_model_get_n_parameters (self->model));
  return self->sliders.spans[parameter];
}

guint
vh_scenario_get_n_starts (const VhScenario *self)
{
  return self->n_starts;
}

VhStart
vh_scenario_get_start (const VhScenario *self, guint index)
{
  g_assert (index < self->n_starts);
  return self->starts[index];
}

const char *
vh_scenario_get_history (const VhScenario *self)
{
  return self->history;
}

guint
vh_scenario_get_style (const VhScenario *self)
{
  return self->style;
}

gboolean
vh_scenario_is_linked (const VhScenario *self)
{
  return self->linked;
}

VhScenario *
vh_scenario_with_name (const VhScenario *self, const char *name)
{
  VhScenario *edited = copy (self);

  vh_text_release (edited->name);
  edited->name = vh_text_new (name, VH_MAX_NAME_LENGTH);
  return edited;
}

static gboolean
check_history (const VhModel *model, const char *history, GError **error)
{
  if (history == NULL)
    return TRUE;

  g_autoptr (VhExpr) parsed = vh_model_parse_history (model, history, error);
  return parsed != NULL;
}

static gboolean
keeps_starts (const VhModel *model, const VhModel *previous)
{
  if (!vh_model_is_system (model) || vh_model_has_same_states (model, previous))
    return TRUE;
  for (guint i = 0; i < vh_model_get_n_states (previous) && vh_model_get_id (model) == NULL; i++)
    if (vh_model_find_state (model, vh_model_get_state (previous, i)->id) >= 0)
      return TRUE;
  return FALSE;
}

VhScenario *
vh_scenario_with_model (const VhScenario *self, VhModel *model)
{
  return vh_scenario_with_model_in_view (self, model, NULL);
}

VhScenario *
vh_scenario_with_model_in_view (const VhScenario *self, VhModel *model, const VhView *view)
{
  VhScenario *edited = copy (self);

  if (vh_model_equal (model, self->model))
    return edited;

  vh_model_unref (edited->model);
  edited->model = vh_model_ref (model);
  vh_sliders_init_from (&edited->sliders, model, &self->sliders, self->model, view);
  take_own_starts (edited, self->n_starts > 0 ? self->starts[0].t : 0);
  if (keeps_starts (model, self->model))
    carry_starts (edited, self);
  if (!check_history (model, edited->history, NULL))
    g_clear_pointer (&edited->history, vh_text_release);
  return edited;
}

VhScenario *
vh_scenario_with_value (const VhScenario *self, guint parameter, double value, GError **error)
{
  g_return_val_if_fail (parameter < vh_model_get_n_parameters (self->model), NULL);

  VhSliders sliders = self->sliders;
  sliders.values[parameter] = value;
  return vh_scenario_with_values (self, sliders.values, error);
}

VhScenario *
vh_scenario_with_values (const VhScenario *self, const double *values, GError **error)
{
  if (!vh_model_check_values (self->model, values, error))
    return NULL;

  VhScenario *edited = copy (self);
  for (guint i = 0; i < vh_model_get_n_parameters (self->model); i++)
    {
      edited->sliders.values[i] = values[i];
      vh_sliders_set_span (&edited->sliders, self->model, i, self->sliders.spans[i]);
    }
  return edited;
}

VhScenario *
vh_scenario_with_slider (const VhScenario *self, guint parameter, VhInterval slider)
{
  g_return_val_if_fail (parameter < vh_model_get_n_parameters (self->model), NULL);

  VhScenario *edited = copy (self);
  vh_sliders_set_span (&edited->sliders, self->model, parameter, slider);
  return edited;
}

/* Clears the states that the model lacks. FALSE if the start is not finite. */
static gboolean
tidy_start (const VhScenario *self, VhStart *start)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (i >= vh_model_get_n_states (self->model))
      start->states[i] = 0;
    else if (!isfinite (start->states[i]))
      return FALSE;
  return isfinite (start->t);
}

VhScenario *
vh_scenario_with_starts (const VhScenario *self, const VhStart *starts, guint n_starts)
{
  VhScenario *edited = copy (self);

  edited->n_starts = 0;
  for (guint i = 0; i < MIN (n_starts, VH_MAX_STARTS); i++)
    {
      edited->starts[edited->n_starts] = starts[i];
      edited->n_starts += tidy_start (self, &edited->starts[edited->n_starts]);
    }
  return edited;
}

VhScenario *
vh_scenario_with_start (const VhScenario *self, guint index, VhStart start, GError **error)
{
  g_return_val_if_fail (index <= self->n_starts, NULL);

  if (index == VH_MAX_STARTS)
    {
      g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                   _ ("A model can have at most %d curves. Remove one first."), VH_MAX_STARTS);
      return NULL;
    }
  if (!tidy_start (self, &start))
    {
      g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
                           _ ("A curve must start at a finite time and value."));
      return NULL;
    }

  VhScenario *edited = copy (self);
  edited->starts[index] = start;
  edited->n_starts = MAX (self->n_starts, index + 1);
  return edited;
}

VhScenario *
vh_scenario_without_start (const VhScenario *self, guint index)
{
  g_return_val_if_fail (index < self->n_starts, NULL);

  VhScenario *edited = copy (self);
  edited->n_starts--;
  for (guint i = index; i < edited->n_starts; i++)
    edited->starts[i] = self->starts[i + 1];
  return edited;
}

VhScenario *
vh_scenario_with_history (const VhScenario *self, const char *history, GError **error)
{
  if (history != NULL && history[strspn (history, " \t")] == '\0')
    history = NULL;
  if (!check_history (self->model, history, error))
    return NULL;

  VhScenario *edited = copy (self);
  vh_text_release (edited->history);
  edited->history = vh_text_new (history, VH_EXPR_MAX_LENGTH);
  return edited;
}

VhScenario *
vh_scenario_with_linked (const VhScenario *self, gboolean linked)
{
  VhScenario *edited = copy (self);

  edited->linked = linked != FALSE;
  return edited;
}

VhScenario *
vh_scenario_with_style (const VhScenario *self, guint style)
{
  VhScenario *edited = copy (self);

  edited->style = style;
  return edited;
}

static gboolean
has_same_starts (const VhScenario *self, const VhScenario *other)
{
  if (self->n_starts != other->n_starts)
    return FALSE;
  for (guint i = 0; i < self->n_starts; i++)
    if (!vh_start_equal (self->starts[i], other->starts[i]))
      return FALSE;
  return TRUE;
}

VhScenario *
vh_scenario_follow (VhScenario *self, const VhScenario *leader)
{
  g_autoptr (VhScenario) edited = copy (self);

  carry_starts (edited, leader);
  if (!vh_sliders_follow (&edited->sliders, self->model, &leader->sliders, leader->model)
      && has_same_starts (self, edited))
    return vh_scenario_ref (self);
  return g_steal_pointer (&edited);
}
