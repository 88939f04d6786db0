/* Recognises the equations of an infection. Private to this folder. */
#pragma once

#include "vh-community.h"

typedef struct
{
  /* Sets of states, both empty if it is no epidemic. The infected include the exposed. */
  VhStateSet susceptible;
  VhStateSet infected;
  guint infectious; /* the one state that is reported */
  /* Nothing but infection changes the susceptible, so those who remain were never infected. */
  gboolean is_one_way;
  /* The cases that each case causes: among the wholly susceptible (R₀), and at the first start.
   * NaN where that is not sound, as with a delay or the time in the equations. */
  double basic_number;
  double starting_number;
} VhEpidemic;

VhEpidemic vh_epidemic_read (const VhOutcome *outcome);
