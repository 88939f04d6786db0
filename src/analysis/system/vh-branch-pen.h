/* Turns paths through a system's bifurcation diagram into its branches. */
#pragma once

#include "bifurcation/vh-diagram.h"

/* Set the first three members to begin a path. */
typedef struct
{
  VhDiagram *diagram;
  gboolean is_envelope;
  VhBranchPoint point;

  GArray *points; /* of the branch being drawn, which the diagram owns */
  VhStability stability;
  int direction;
} VhBranchPen;

/* A new branch begins where the stability changes or the path turns back. */
void vh_branch_pen_draw (VhBranchPen *self, VhBranchPoint to, VhStability stability);

/* Joins the branches that continue each other, puts the stable ones last so that they are drawn on
 * top, and sets the range of N. */
void vh_diagram_finish_branches (VhDiagram *self);
