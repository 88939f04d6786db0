/* Tests of how well a curve fits, and of whether the observations show any growth. */
#pragma once

#include "problem/vh-fit-problem.h"
#include "vh-resolution.h"

/* A residual below this fraction of the observations is numerical error. */
#define VH_NEGLIGIBLE_RESIDUAL 1e-6

/* Observations and curve, weighted as the residuals are. */
typedef struct
{
  gsize n;
  double rss;
  double tss; /* the total sum of squares about the mean */
  /* What a change is measured against: |mean|, or 1 for logarithms. */
  double reference;
  /* Of the fitted values, at the pooled rows. */
  double range;
} VhGoodness;

/* From the problem's present residuals, which the tests below read too. */
VhGoodness vh_goodness_measure (const VhFitProblem *problem);

/* Whether the pooled observations follow a course. It needs no residuals. */
gboolean vh_goodness_has_trend (const VhFitProblem *problem);
gboolean vh_goodness_shows_no_growth (const VhGoodness *self, const VhFitProblem *problem,
                                      const VhResolution *resolution);
/* Whether the residuals change sign too seldom to be independent. */
gboolean vh_goodness_has_too_few_runs (const VhGoodness *self, const VhFitProblem *problem);
