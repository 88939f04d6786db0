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

VhScenario *
vh_scenario_new (VhModel *model)
{
  g_return_val_if_fail (model != NULL, NULL);

  VhScenario *self = g_atomic_rc_box_new0 (VhScenario);
  const VhModelView *view = vh_model_get_view (model);
  gsize n_states = vh_model_get_n_states (model);

  self->model = vh_model_ref (model);
  vh_sliders_init (&self->sliders, model);
  self->n_starts = MIN (view->n_starts, VH_MAX_STARTS);
  for (guint i = 0; i < self->n_starts; i++)
    memcpy (self->starts[i].states, view->starts + i * n_states, n_states * sizeof (double));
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

static gboolean
is_finite_start (VhStart start)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (!isfinite (start.states[i]))
      return FALSE;
  return isfinite (start.t);
}

VhScenario *
vh_scenario_with_starts (const VhScenario *self, const VhStart *starts, guint n_starts)
{
  VhScenario *edited = copy (self);

  edited->n_starts = 0;
  for (guint i = 0; i < MIN (n_starts, VH_MAX_STARTS); i++)
    if (is_finite_start (starts[i]))
      edited->starts[edited->n_starts++] = starts[i];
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
  if (!is_finite_start (start))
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
  VhSliders sliders = self->sliders;

  if (!vh_sliders_follow (&sliders, self->model, &leader->sliders, leader->model)
      && has_same_starts (self, leader))
    return vh_scenario_ref (self);

  VhScenario *edited = vh_scenario_with_starts (self, leader->starts, leader->n_starts);
  edited->sliders = sliders;
  return edited;
}
