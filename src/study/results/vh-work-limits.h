/* The work that one study may take, and its shares. Private to this folder. */
#pragma once

#include "vh-study.h"
#include "vh-work.h"

/* For each guide curve, all the crossings, all the sliders, and the diagram. */
#define VH_GUIDE_WORK (50 * VH_WORK_MILLISECOND)
#define VH_CROSSINGS_WORK (150 * VH_WORK_MILLISECOND)
#define VH_SLIDERS_WORK (400 * VH_WORK_MILLISECOND)
#define VH_DIAGRAM_WORK (1200 * VH_WORK_MILLISECOND)

typedef struct
{
  VhWork curve;    /* to draw one */
  VhWork fate;     /* of one curve */
  VhWork long_run; /* of one scenario */
} VhWorkLimits;

VhWorkLimits vh_work_limits_for_study (const VhStudy *study);
