/* Richtmyer's sequence: the fractional parts of the multiples of the primes' square roots. */
#include "vh-sample-points.h"

#include <math.h>

static const guint8 PRIMES[VH_SAMPLE_MAX_AXES] = {
  2,  3,  7,  13, 19, 29,  41,  53,  11,  23,  31,  43,  5,   59,  61,  67,  71,  73,  47,  17,
  37, 79, 83, 89, 97, 101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173,
};

double
vh_sample_uniform (guint index, guint axis)
{
  g_assert (axis < VH_SAMPLE_MAX_AXES);

  double multiple = (index + 1) * sqrt (PRIMES[axis]);

  return 2 * (multiple - floor (multiple)) - 1;
}

double
vh_sample_magnitude (guint index, guint axis, double decades)
{
  return exp (G_LN10 * decades * vh_sample_uniform (index, axis));
}
