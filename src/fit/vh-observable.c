#include "vh-observable.h"

#include <glib/gi18n.h>
#include <math.h>

#include "numerics/vh-root-search.h"

/* A root is bracketed among the powers of ten ±1, ±2, ±4 and so on up to this. */
#define MAX_DECADES 256

struct VhObservable
{
  char *text;
  char *notes;
  VhKernel *kernel; /* its parameters are the names */
  guint n_names;
  const char *names[VH_OBSERVABLE_MAX_NAMES];
  double neutral[VH_OBSERVABLE_MAX_NAMES];
};

static void
clear (gpointer data)
{
  VhObservable *self = data;

  g_free (self->text);
  g_free (self->notes);
  vh_kernel_free (self->kernel);
}

VhObservable *
vh_observable_ref (const VhObservable *self)
{
  return self != NULL ? g_atomic_rc_box_acquire ((VhObservable *) self) : NULL;
}

void
vh_observable_unref (VhObservable *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

/* A name is neutral at 0 if both it and the state still have an effect there. */
static void
find_neutral_values (VhObservable *self, guint n_states)
{
  double states[VH_MAX_STATES];
  VhExprValues at = { .t = G_SQRT2, .n = G_E, .parameters = self->neutral, .states = states };

  /* Irrational values, at which no term vanishes by chance. */
  for (guint i = 0; i < n_states; i++)
    states[i] = G_E + i;
  for (guint i = 0; i < self->n_names; i++)
    self->neutral[i] = 1;
  for (guint i = 0; i < self->n_names; i++)
    {
      VhGradient gradient;
      gboolean states_matter = TRUE;

      self->neutral[i] = 0;
      vh_kernel_evaluate_gradient (self->kernel, &at, &gradient);
      for (guint s = 0; s < n_states; s++)
        states_matter &= isnormal (gradient.by_state[s]) || !vh_observable_uses_state (self, s);
      if (!states_matter || !isnormal (gradient.by_parameter[i]))
        self->neutral[i] = 1;
    }
}

static VhObservable *
create (const char *text, const VhExpr *expr, guint n_states, const GPtrArray *names,
        const GPtrArray *notes)
{
  VhExpr *kept = vh_expr_ref (expr);
  VhObservable *self = g_atomic_rc_box_new0 (VhObservable);

  self->text = g_strstrip (g_strdelimit (g_strdup (text), "\t\r\n", ' '));
  self->kernel = vh_kernel_new_vector (&kept, 1, n_states, 0, names->len);
  for (; self->n_names < names->len; self->n_names++)
    self->names[self->n_names] = g_intern_string (names->pdata[self->n_names]);
  for (guint i = 0; i < notes->len; i++)
    {
      g_autofree char *earlier = self->notes;
      const char *message = ((const VhReadingNote *) notes->pdata[i])->message;

      self->notes = i > 0 ? g_strjoin (" ", earlier, message, NULL) : g_strdup (message);
    }
  find_neutral_values (self, n_states);
  return self;
}

VhObservable *
vh_observable_new_state (const VhModel *model, guint state)
{
  const char *id = vh_model_get_state (model, state)->id;
  g_autoptr (VhExpr) expr = vh_expr_new_symbol (VH_EXPR_STATE, id, state);
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  return state > 0 ? create (id, expr, vh_model_get_n_states (model), none, none) : NULL;
}

static GStrv
dup_known_names (const VhModel *model, const char *const *given)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *start = g_strconcat (vh_model_get_state_name (model), "0", NULL);

  if (!vh_model_is_system (model))
    g_strv_builder_add (builder, start);
  for (guint i = 0; vh_model_is_system (model) && i < vh_model_get_n_states (model); i++)
    g_strv_builder_add (builder, vh_model_get_state (model, i)->start_id);
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    g_strv_builder_add (builder, vh_model_get_parameter (model, i)->id);
  for (; given != NULL && *given != NULL; given++)
    g_strv_builder_add (builder, *given);
  return g_strv_builder_end (builder);
}

static GStrv
dup_state_names (const VhModel *model)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    g_strv_builder_add (builder, vh_model_get_state (model, i)->id);
  return g_strv_builder_end (builder);
}

gboolean
vh_observable_parse (const char *text, const VhModel *model, const char *const *given,
                     VhObservable **observable, GError **error)
{
  const char *state = vh_model_get_state_name (model);
  g_auto (GStrv) states = dup_state_names (model);
  g_auto (GStrv) known = dup_known_names (model, given);
  g_autoptr (GPtrArray) names = NULL;
  g_autoptr (GPtrArray) notes = NULL;
  g_autoptr (VhExpr) expr =
      vh_expr_parse_in_states (text, (const char *const *) states, vh_model_get_time_name (model),
                               (const char *const *) known, &names, &notes, error);

  *observable = NULL;
  if (expr == NULL)
    return FALSE;
  if (vh_expr_contains (expr, VH_EXPR_DELAYED))
    vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, 0,
                       /* Translators: %s is the state's name, such as N */
                       _ ("What is measured cannot have a delay. Use %s at the present time."),
                       state);
  else if (!vh_expr_uses_state (expr) && vh_model_is_system (model))
    {
      g_autofree char *list = g_strjoinv (", ", states);

      /* Translators: %s is a list of states, such as “S, I, R” */
      vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, 0,
                         _ ("What is measured must depend on one of the states: %s."), list);
    }
  else if (!vh_expr_uses_state (expr))
    vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, 0,
                       /* Translators: each %s is the state's name, such as N */
                       _ ("What is measured must depend on %s, as “%s + b” does."), state, state);
  else if (names->len > VH_OBSERVABLE_MAX_NAMES)
    vh_expr_set_error (error, VH_EXPR_ERROR_LIMIT, 0,
                       _ ("There are too many parameters. The limit is %d."),
                       VH_OBSERVABLE_MAX_NAMES);
  else
    {
      *observable = expr->kind == VH_EXPR_STATE
                        ? vh_observable_new_state (model, expr->index)
                        : create (text, expr, vh_model_get_n_states (model), names, notes);
      return TRUE;
    }
  return FALSE;
}

gboolean
vh_observable_equal (const VhObservable *self, const VhObservable *other)
{
  if (self == NULL || other == NULL)
    return self == other;
  return vh_expr_equal (vh_kernel_get_expr (self->kernel), vh_kernel_get_expr (other->kernel));
}

static VhExpr *
rename_cb (const VhExpr *leaf, gconstpointer model)
{
  if (leaf->kind == VH_EXPR_STATE)
    return vh_expr_new_symbol (leaf->kind, vh_model_get_state (model, leaf->index)->id,
                               leaf->index);
  if (leaf->kind == VH_EXPR_TIME)
    return vh_expr_new_symbol (leaf->kind, vh_model_get_time_name (model), leaf->index);
  return NULL;
}

char *
vh_observable_dup_text (const VhObservable *self, const VhModel *model)
{
  g_autoptr (VhExpr) renamed = NULL;

  if (self == NULL)
    return g_strdup (vh_model_get_state_name (model));
  renamed = vh_expr_replace (vh_kernel_get_expr (self->kernel), rename_cb, model);
  return vh_expr_equal (renamed, vh_kernel_get_expr (self->kernel)) ? g_strdup (self->text)
                                                                    : vh_expr_to_string (renamed);
}

const char *
vh_observable_get_notes (const VhObservable *self)
{
  return self != NULL ? self->notes : NULL;
}

int
vh_observable_get_state (const VhObservable *self)
{
  if (self == NULL)
    return 0;
  return vh_observable_get_expr (self)->kind == VH_EXPR_STATE
             ? (int) vh_observable_get_expr (self)->index
             : -1;
}

gboolean
vh_observable_uses_state (const VhObservable *self, guint state)
{
  return self != NULL ? vh_expr_contains_state (vh_observable_get_expr (self), state) : state == 0;
}

const VhExpr *
vh_observable_get_expr (const VhObservable *self)
{
  g_assert (self != NULL);

  return vh_kernel_get_expr (self->kernel);
}

gboolean
vh_observable_uses_time (const VhObservable *self)
{
  return self != NULL && vh_expr_contains (vh_kernel_get_expr (self->kernel), VH_EXPR_TIME);
}

gboolean
vh_observable_is_logarithmic (const VhObservable *self)
{
  static const double zeros[VH_MAX_STATES];

  return self != NULL
         && vh_kernel_evaluate (self->kernel,
                                &(VhExprValues){ .parameters = self->neutral, .states = zeros })
                == -(double) INFINITY;
}

guint
vh_observable_get_n_names (const VhObservable *self)
{
  return self != NULL ? self->n_names : 0;
}

const char *
vh_observable_get_name (const VhObservable *self, guint index)
{
  g_return_val_if_fail (index < vh_observable_get_n_names (self), NULL);

  return self->names[index];
}

double
vh_observable_get_neutral_value (const VhObservable *self, guint index)
{
  g_return_val_if_fail (index < vh_observable_get_n_names (self), NAN);

  return self->neutral[index];
}

static VhExprValues
get_values (const VhMeasurement *self, double t, double n)
{
  return (VhExprValues){ .t = t, .n = n, .t0 = self->t0, .parameters = self->values };
}

double
vh_measurement_evaluate_states (const VhMeasurement *self, double t, const double *states,
                                guint n_states, VhGradient *gradient)
{
  VhExprValues at = get_values (self, t, states[0]);
  int state = vh_observable_get_state (self->observable);

  at.states = states;
  if (state >= 0)
    {
      for (guint i = 0; gradient != NULL && i < n_states; i++)
        gradient->by_state[i] = (int) i == state;
      return states[state];
    }
  if (gradient != NULL)
    vh_kernel_evaluate_gradient (self->observable->kernel, &at, gradient);
  if (isnan (states[0]))
    return NAN;
  return gradient != NULL ? gradient->value : vh_kernel_evaluate (self->observable->kernel, &at);
}

double
vh_measurement_evaluate (const VhMeasurement *self, double t, double n)
{
  VhExprValues at = get_values (self, t, n);

  return self->observable != NULL && !isnan (n) ? vh_kernel_evaluate (self->observable->kernel, &at)
                                                : n;
}

void
vh_measurement_evaluate_gradient (const VhMeasurement *self, double t, double n,
                                  VhGradient *gradient)
{
  VhExprValues at = get_values (self, t, n);

  g_assert (self->observable != NULL);

  vh_kernel_evaluate_gradient (self->observable->kernel, &at, gradient);
  if (isnan (n))
    gradient->value = NAN;
}

void
vh_measurement_apply (const VhMeasurement *self, const double *times, gsize count, double *samples)
{
  for (gsize i = 0; self->observable != NULL && i < count; i++)
    samples[i] = vh_measurement_evaluate (self, times[i], samples[i]);
}

/* measurement (t, n) = measured, in which one quantity is sign · 10^x. */
typedef struct
{
  const VhMeasurement *measurement;
  int name; /* that quantity, or -1 for the state */
  int sign;
  double t;
  double n;
  double measured;
} Equation;

static long double
excess_cb (double x, gconstpointer user_data)
{
  const Equation *equation = user_data;
  VhMeasurement measurement = *equation->measurement;
  double n = equation->n;

  *(equation->name < 0 ? &n : &measurement.values[equation->name]) = equation->sign * pow (10, x);
  return vh_measurement_evaluate (&measurement, equation->t, n) - equation->measured;
}

/* Seeks a change of sign outward from 1, first above it and then below. */
static double
solve (const Equation *equation)
{
  for (int direction = 1; direction >= -1; direction -= 2)
    {
      long double inner_excess = excess_cb (0, equation);

      for (int inner = 0, outer = direction; ABS (outer) <= MAX_DECADES; inner = outer, outer *= 2)
        {
          long double excess = excess_cb (outer, equation);

          if (excess * inner_excess <= 0)
            return equation->sign
                   * pow (10, vh_find_root (excess_cb, equation, MIN (inner, outer),
                                            MAX (inner, outer)));
          inner_excess = excess;
        }
    }
  return NAN;
}

double
vh_measurement_solve_for_state (const VhMeasurement *self, double t, double measured, int sign)
{
  if (self->observable == NULL)
    return measured * sign >= 0 ? measured : (double) NAN;
  return solve (&(Equation){ self, -1, sign, t, NAN, measured });
}

double
vh_measurement_solve_for_name (const VhMeasurement *self, guint index, double t, double n,
                               double measured, int sign)
{
  g_return_val_if_fail (index < vh_observable_get_n_names (self->observable), NAN);

  return solve (&(Equation){ self, (int) index, sign, t, n, measured });
}
