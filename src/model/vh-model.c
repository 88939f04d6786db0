#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-model-private.h"

static char *
dup_start_id (const VhEquation *equation, const char *state)
{
  if (equation->n_states == 1)
    return g_strdup ("N0");
  return g_strconcat (state, g_ascii_isdigit (state[strlen (state) - 1]) ? "_0" : "0", NULL);
}

VhModel *
vh_model_new_bare (VhEquation *equation, GError **error)
{
  g_autoptr (VhModel) self = NULL;
  VhExpr *rates[VH_MAX_STATES];
  guint n_parameters;

  if (!equation)
    return NULL;

  n_parameters = equation->parameters->len;
  self = g_atomic_rc_box_new0 (VhModel);
  self->equation = equation;
  self->parameters = g_new0 (VhParameter, n_parameters);
  for (guint i = 0; i < n_parameters; i++)
    {
      char *id = equation->parameters->pdata[i];

      self->parameters[i] =
          (VhParameter){ id, vh_expr_dup_symbol (id), .min = -INFINITY, .max = INFINITY };
    }

  for (guint i = 0; i < equation->n_states; i++)
    {
      char *id = equation->states[i];

      self->states[i] =
          (VhState){ id, vh_expr_dup_symbol (id), g_strdup (""), dup_start_id (equation, id) };
      rates[i] = vh_expr_ref (equation->rates[i]);
    }

  self->rate = vh_kernel_new_vector (rates, equation->n_states, equation->n_states,
                                     equation->delays->len, n_parameters);
  self->piecewise = vh_piecewise_rate_new (equation, /* undelayed */ FALSE);
  self->delays = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_kernel_free);
  for (guint i = 0; i < equation->delays->len; i++)
    g_ptr_array_add (self->delays,
                     vh_kernel_new (vh_expr_ref (equation->delays->pdata[i]), 0, n_parameters));

  if (self->piecewise->functions->len > VH_MAX_SWITCHES)
    {
      g_set_error (error, VH_EXPR_ERROR, VH_EXPR_ERROR_LIMIT,
                   _ ("The equation has too many switches. The limit is %d."), VH_MAX_SWITCHES);
      return NULL;
    }
  return g_steal_pointer (&self);
}

void
vh_parameter_describe_like (VhParameter *self, const VhParameter *like)
{
  if (self->name)
    return;
  self->name = g_strdup (like->name);
  self->unit = g_strdup (like->unit);
  self->role = like->role;
  self->population_power = like->population_power;
  self->rate_power = like->rate_power;
  self->default_value = like->default_value;
  self->slider_min = like->slider_min;
  self->slider_max = like->slider_max;
}

static void
free_solution (VhSolution *self)
{
  g_clear_pointer (&self->formula, vh_expr_unref);
  g_clear_pointer (&self->value, vh_program_free);
  g_clear_pointer (&self->gradient, vh_program_free);
  g_free (self);
}

static void
clear_model (gpointer data)
{
  VhModel *self = data;

  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    {
      g_free (self->parameters[i].symbol);
      g_free (self->parameters[i].name);
      g_free (self->parameters[i].unit);
    }
  for (guint i = 0; i < vh_model_get_n_states (self); i++)
    {
      g_free (self->states[i].symbol);
      g_free (self->states[i].name);
      g_free (self->states[i].start_id);
    }
  for (guint i = 0; i <= VH_MODEL_MAX_ORDER; i++)
    g_clear_pointer (&self->undelayed[i], vh_kernel_free);
  g_clear_pointer (&self->standalone_switches, g_ptr_array_unref);
  g_clear_pointer (&self->undelayed_piecewise, vh_piecewise_rate_free);
  g_clear_pointer (&self->solution, free_solution);
  g_clear_pointer (&self->stated_solution, vh_expr_unref);
  g_clear_pointer (&self->stable_solution, vh_expr_unref);
  vh_piecewise_rate_free (self->piecewise);
  g_ptr_array_unref (self->delays);
  vh_kernel_free (self->rate);
  vh_equation_free (self->equation);
  g_free ((double *) self->view.starts);
  g_free (self->parameters);
  g_free (self->group);
  g_free (self->meaning);
  g_free (self->name);
  g_free (self->id);
}

VhModel *
vh_model_ref (const VhModel *self)
{
  return g_atomic_rc_box_acquire ((VhModel *) self);
}

void
vh_model_unref (VhModel *self)
{
  g_atomic_rc_box_release_full (self, clear_model);
}

gboolean
vh_model_equal (const VhModel *a, const VhModel *b)
{
  return g_strcmp0 (a->id, b->id) == 0 && g_str_equal (a->equation->text, b->equation->text)
         && (a == b || vh_equation_equal (a->equation, b->equation));
}

const char *
vh_model_get_id (const VhModel *self)
{
  return self->id;
}

const char *
vh_model_get_name (const VhModel *self)
{
  return self->name;
}

const char *
vh_model_get_meaning (const VhModel *self)
{
  return self->meaning;
}

const char *
vh_model_get_group (const VhModel *self)
{
  return self->group;
}

const char *
vh_model_get_equation (const VhModel *self)
{
  return self->equation->text;
}

const VhEquation *
vh_model_get_reading (const VhModel *self)
{
  return self->equation;
}

const VhExpr *
vh_model_get_expr (const VhModel *self)
{
  return self->equation->rates[0];
}

const char *
vh_model_get_state_name (const VhModel *self)
{
  return self->equation->states[0];
}

const char *
vh_model_get_time_name (const VhModel *self)
{
  return self->equation->time;
}

gboolean
vh_model_runs_in_time (const VhModel *self)
{
  return g_str_equal (self->equation->time, "t");
}

const VhModelView *
vh_model_get_view (const VhModel *self)
{
  return &self->view;
}

gboolean
vh_model_is_fit_candidate (const VhModel *self)
{
  return self->is_fit_candidate;
}

static gboolean
contains (const VhModel *self, VhExprKind kind)
{
  for (guint i = 0; i < vh_model_get_n_states (self); i++)
    if (vh_expr_contains (self->equation->rates[i], kind))
      return TRUE;
  return FALSE;
}

gboolean
vh_model_is_autonomous (const VhModel *self)
{
  return !contains (self, VH_EXPR_TIME);
}

gboolean
vh_model_uses_start_time (const VhModel *self)
{
  return contains (self, VH_EXPR_START_TIME);
}

guint
vh_model_get_n_states (const VhModel *self)
{
  return self->equation->n_states;
}

gboolean
vh_model_is_system (const VhModel *self)
{
  return self->equation->n_states > 1;
}

const VhState *
vh_model_get_state (const VhModel *self, guint index)
{
  g_assert (index < vh_model_get_n_states (self));

  return &self->states[index];
}

const VhExpr *
vh_model_get_rate_expr (const VhModel *self, guint state)
{
  g_assert (state < vh_model_get_n_states (self));

  return self->equation->rates[state];
}

int
vh_model_find_state (const VhModel *self, const char *id)
{
  for (guint i = 0; i < vh_model_get_n_states (self); i++)
    if (vh_expr_is_same_name (self->states[i].id, id))
      return (int) i;
  return -1;
}

guint
vh_model_get_n_parameters (const VhModel *self)
{
  return self->equation->parameters->len;
}

const VhParameter *
vh_model_get_parameter (const VhModel *self, guint index)
{
  g_return_val_if_fail (index < vh_model_get_n_parameters (self), NULL);

  return &self->parameters[index];
}

int
vh_model_find_parameter (const VhModel *self, const char *id)
{
  int by_symbol = -1;

  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    {
      if (g_str_equal (self->parameters[i].id, id))
        return i;
      if (vh_expr_is_same_name (self->parameters[i].id, id))
        by_symbol = i;
    }
  return by_symbol;
}

int
vh_model_find_role (const VhModel *self, VhRole role)
{
  for (guint i = 0; i < vh_model_get_n_parameters (self) && role != VH_ROLE_NONE; i++)
    if (self->parameters[i].role == role)
      return i;
  return -1;
}

guint
vh_model_get_n_delays (const VhModel *self)
{
  return self->equation->delays->len;
}

const VhExpr *
vh_model_get_delay (const VhModel *self, guint index)
{
  g_return_val_if_fail (index < vh_model_get_n_delays (self), NULL);

  return self->equation->delays->pdata[index];
}

guint
vh_model_get_delayed_state (const VhModel *self, guint index)
{
  g_assert (index < vh_model_get_n_delays (self));

  return self->equation->delayed_states[index];
}

VhExpr *
vh_model_parse_in_time (const VhModel *self, const char *text, const char *start_name,
                        GError **error)
{
  const char *names[VH_MODEL_MAX_PARAMETERS + 1] = { NULL };

  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    names[i] = self->parameters[i].id;
  return vh_expr_parse_in_time (text, names, start_name, error);
}

VhExpr *
vh_model_parse_history (const VhModel *self, const char *text, GError **error)
{
  if (vh_model_is_system (self))
    {
      vh_expr_set_error (
          error, VH_EXPR_ERROR_SYNTAX, 0,
          _ ("A system cannot be given a history. Before its start, each state has its starting value."));
      return NULL;
    }
  return vh_model_parse_in_time (self, text, NULL, error);
}

VhKernel *
vh_model_get_undelayed (const VhModel *self, guint order)
{
  g_return_val_if_fail (order <= VH_MODEL_MAX_ORDER, NULL);

  VhKernel **slot = &((VhModel *) self)->undelayed[order];

  if (g_once_init_enter (slot))
    {
      VhExpr *expr = order == 0 ? vh_expr_undelay (self->equation->rates[0])
                                : vh_expr_differentiate (
                                    vh_kernel_get_expr (vh_model_get_undelayed (self, order - 1)),
                                    VH_EXPR_STATE, 0);

      g_once_init_leave (slot, vh_kernel_new (expr, 0, 0));
    }
  return *slot;
}

VhKernel *
vh_model_get_standalone_switch (const VhModel *self, guint index)
{
  GPtrArray **slot = &((VhModel *) self)->standalone_switches;

  g_return_val_if_fail (index < self->piecewise->functions->len, NULL);

  if (g_once_init_enter (slot))
    {
      g_autoptr (GPtrArray) functions =
          vh_branches_dup_standalone_functions (self->piecewise->branches);
      GPtrArray *kernels = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_kernel_free);

      for (guint i = 0; i < functions->len; i++)
        {
          VhExpr *function = vh_expr_ref (functions->pdata[i]);

          g_ptr_array_add (kernels,
                           vh_kernel_new_vector (&function, 1, vh_model_get_n_states (self),
                                                 vh_model_get_n_delays (self),
                                                 vh_model_get_n_parameters (self)));
        }
      g_once_init_leave (slot, kernels);
    }
  return (*slot)->pdata[index];
}

const VhPiecewiseRate *
vh_model_get_piecewise_rate (const VhModel *self, gboolean undelayed)
{
  VhPiecewiseRate **slot = &((VhModel *) self)->undelayed_piecewise;

  if (!undelayed || vh_model_get_n_delays (self) == 0)
    return self->piecewise;
  if (g_once_init_enter (slot))
    g_once_init_leave (slot, vh_piecewise_rate_new (self->equation, undelayed));
  return *slot;
}
