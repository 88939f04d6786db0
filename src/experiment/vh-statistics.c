/* Welch's t test (Biometrika 34, 1947), which does not assume equal variances; Fieller's interval
 * for a ratio of means (J. R. Stat. Soc. B 16, 1954); and Holm's step-down adjustment (Scand. J.
 * Stat. 6, 1979). */
#include "vh-statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_rstat.h>
#include <math.h>
#include <stdlib.h>

#include "vh-number.h"

/* A standard error below this fraction of the means is rounding, not scatter. */
#define LEAST_RELATIVE_ERROR 1e-12

static const VhInterval no_interval = { NAN, NAN };

static double
find_critical_t (double degrees_of_freedom)
{
  return gsl_cdf_tdist_Qinv (VH_SIGNIFICANCE / 2, degrees_of_freedom);
}

VhSample
vh_sample_describe (const double *values, guint count)
{
  gsl_rstat_workspace *sums = gsl_rstat_alloc ();
  VhSample self = { .mean = NAN, .sd = NAN, .ci = no_interval };

  for (guint i = 0; i < count; i++)
    if (!isnan (values[i]))
      gsl_rstat_add (values[i], sums);
  self.n = (guint) gsl_rstat_n (sums);
  if (self.n > 0)
    self.mean = gsl_rstat_mean (sums);
  if (self.n > 1)
    {
      double margin = find_critical_t (self.n - 1) * gsl_rstat_sd_mean (sums);

      self.sd = gsl_rstat_sd (sums);
      self.ci = (VhInterval){ self.mean - margin, self.mean + margin };
    }
  gsl_rstat_free (sums);
  return self;
}

/* The ρ for which (ratio − ρ)² ≤ a² + ρ²b², where a and b are the two margins of error in units of
 * the control's mean. With the test's own t, it holds 1 exactly when the test finds nothing. */
static VhInterval
find_ratio_interval (double ratio, double a, double b)
{
  double leading = 1 - b * b;
  double root = sqrt (a * a * leading + ratio * ratio * b * b);

  return (VhInterval){ (ratio - root) / leading, (ratio + root) / leading };
}

VhContrast
vh_sample_compare (const VhSample *self, const VhSample *control)
{
  VhContrast contrast = { self->mean - control->mean, no_interval, NAN, no_interval, NAN, NAN };
  double own_error = self->sd / sqrt (self->n);
  double control_error = control->sd / sqrt (control->n);
  double error = hypot (own_error, control_error);

  if (self->mean > 0 && control->mean > 0)
    contrast.ratio = self->mean / control->mean;
  if (!isfinite (error) || error <= LEAST_RELATIVE_ERROR * hypot (self->mean, control->mean))
    return contrast;

  double degrees_of_freedom = 1
                              / (pow (own_error / error, 4) / (self->n - 1)
                                 + pow (control_error / error, 4) / (control->n - 1));
  double t = find_critical_t (degrees_of_freedom);

  contrast.ci = (VhInterval){ contrast.difference - t * error, contrast.difference + t * error };
  contrast.p = 2 * gsl_cdf_tdist_Q (fabs (contrast.difference) / error, degrees_of_freedom);
  if (t * control_error < control->mean)
    contrast.ratio_ci = find_ratio_interval (contrast.ratio, t * own_error / control->mean,
                                             t * control_error / control->mean);
  else
    contrast.ratio = NAN;
  return contrast;
}

static int
compare_p_cb (const void *a, const void *b)
{
  return vh_number_compare ((*(VhContrast *const *) a)->p, (*(VhContrast *const *) b)->p);
}

void
vh_contrasts_adjust (VhContrast **family, guint count)
{
  double adjusted = 0;

  if (count > 1)
    qsort (family, count, sizeof (VhContrast *), compare_p_cb);
  while (count > 0 && isnan (family[count - 1]->p))
    count--;
  for (guint i = 0; i < count; i++)
    {
      adjusted = fmax (adjusted, fmin (1, (count - i) * family[i]->p));
      family[i]->p_adjusted = adjusted;
    }
}
