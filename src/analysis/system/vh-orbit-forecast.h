/* Finds the fate of one curve of a system. */
#pragma once

#include "vh-orbit.h"

typedef struct VhOrbitForecast VhOrbitForecast;

/* What its pointers refer to must outlive the forecast. */
typedef struct
{
  VhSystemForm form;
  const VhEquilibria *equilibria;
  /* Whether the start has the conserved sums for which `on_level` was found. */
  gboolean is_on_level;
  /* VhOrbitCycle, which the forecasts of one system share and add to; may be NULL. */
  GArray *cycles;

  double t0;
  double start[VH_MAX_STATES];
  const VhExpr *history; /* or NULL */
  guint asked_state;
  double target; /* or NaN */
  VhWork max_work;
} VhOrbitRequest;

VhOrbitForecast *vh_orbit_forecast_new (const VhOrbitRequest *request);
void vh_orbit_forecast_free (VhOrbitForecast *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhOrbitForecast, vh_orbit_forecast_free)

/* A small unit of work. TRUE when the fate is in. */
gboolean vh_orbit_forecast_step (VhOrbitForecast *self);
const VhOrbitFate *vh_orbit_forecast_get_fate (const VhOrbitForecast *self);
