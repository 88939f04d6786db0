/* What a finished fit tells. */
#include <math.h>

#include "vh-fit-private.h"

/* The solver's settings for the bands, which are only drawn. */
#define BAND_TOLERANCE 1e-8
#define BAND_MAX_STEPS 5000

static void
clear (gpointer data)
{
  VhFit *self = data;

  vh_fit_request_free (self->request);
  g_free (self->reason);
  for (guint i = 0; i < VH_N_FIT_WARNINGS; i++)
    g_free (self->warnings[i]);
  for (guint i = 0; i < self->n_estimates; i++)
    g_free (self->symbols[i]);
  g_free (self->estimates);
  g_clear_pointer (&self->uncertainty, vh_uncertainty_free);
  g_clear_pointer (&self->residuals, g_ptr_array_unref);
}

VhFit *
vh_fit_ref (VhFit *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
vh_fit_unref (VhFit *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

const VhFitRequest *
vh_fit_get_request (const VhFit *self)
{
  return self->request;
}

VhFitStatus
vh_fit_get_status (const VhFit *self)
{
  return self->status;
}

gboolean
vh_fit_is_profiled (const VhFit *self)
{
  return self->is_profiled;
}

const char *
vh_fit_get_reason (const VhFit *self)
{
  return self->reason;
}

const VhFitQuality *
vh_fit_get_quality (const VhFit *self)
{
  return &self->quality;
}

const char *
vh_fit_get_warning (const VhFit *self, VhFitWarning warning)
{
  g_return_val_if_fail (warning < VH_N_FIT_WARNINGS, NULL);

  return self->warnings[warning];
}

guint
vh_fit_get_n_estimates (const VhFit *self)
{
  return self->n_estimates;
}

const VhEstimate *
vh_fit_get_estimate (const VhFit *self, guint unknown)
{
  g_return_val_if_fail (unknown < self->n_estimates, NULL);

  return &self->estimates[unknown];
}

guint
vh_fit_get_n_derived (const VhFit *self)
{
  return self->n_derived;
}

const VhEstimate *
vh_fit_get_derived (const VhFit *self, guint index)
{
  g_return_val_if_fail (index < self->n_derived, NULL);

  return &self->derived[index];
}

const VhEstimate *
vh_fit_find_estimate (const VhFit *self, const char *id)
{
  for (guint i = 0; i < self->n_estimates; i++)
    if (g_str_equal (self->estimates[i].id, id))
      return &self->estimates[i];
  for (guint i = 0; i < self->n_derived; i++)
    if (g_str_equal (self->derived[i].id, id))
      return &self->derived[i];
  return NULL;
}

double
vh_fit_get_start_time (const VhFit *self)
{
  g_return_val_if_fail (self->status == VH_FIT_OK, NAN);

  return self->t0;
}

const double *
vh_fit_get_values (const VhFit *self)
{
  g_return_val_if_fail (self->status == VH_FIT_OK, NULL);

  return self->values;
}

double
vh_fit_get_covariance (const VhFit *self, guint a, guint b)
{
  g_return_val_if_fail (a < self->n_estimates && b < self->n_estimates, NAN);

  return vh_uncertainty_get_covariance (self->uncertainty, a, b);
}

static VhFitCurve
make_curve (const VhFit *self, double from, double to)
{
  return vh_fit_curve_make (self->request, self->values, self->t0, from, to, BAND_TOLERANCE,
                            BAND_MAX_STEPS);
}

double
vh_fit_get_state (const VhFit *self, double t)
{
  g_auto (VhFitCurve) curve = make_curve (self, t, t);
  double states[VH_MAX_STATES];

  g_return_val_if_fail (self->status == VH_FIT_OK, NAN);

  vh_fit_curve_sample (&curve, &t, 1, states, NULL);
  return states[0];
}

void
vh_fit_sample_bands (const VhFit *self, guint series, const double *times, gsize count,
                     VhBandPoint *points)
{
  g_autofree double *n = g_new (double, count);
  g_autofree double *jacobian = g_new (double, count * self->n_estimates);
  g_auto (VhFitCurve) curve = { 0 };

  g_return_if_fail (self->status == VH_FIT_OK && series < self->request->n_observed);

  if (count == 0)
    return;
  curve = make_curve (self, times[0], times[count - 1]);
  vh_fit_curve_measure (&curve, &self->request->observed[series], times, count, n, jacobian);
  for (gsize i = 0; i < count; i++)
    points[i] = vh_uncertainty_get_bands (self->uncertainty, self->request->settings.errors, n[i],
                                          jacobian + i * self->n_estimates);
}

double
vh_residual (double observed, double fitted, gboolean of_logarithms)
{
  double residual = of_logarithms ? log (observed) - log (fitted) : observed - fitted;

  return isfinite (residual) ? residual : (double) NAN;
}

const double *
vh_fit_get_residuals (const VhFit *self, guint series)
{
  g_return_val_if_fail (self->status == VH_FIT_OK && series < self->residuals->len, NULL);

  return self->residuals->pdata[series];
}
