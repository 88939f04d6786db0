/* Joins the steady states of a sweep into the lines of a diagram. `sections` holds VhSection, and
 * ascends. */
#pragma once

#include "vh-diagram.h"
#include "vh-section.h"

/* The range of N on the grid, without the far end of a branch that diverges. */
VhInterval vh_find_diagram_range (const GPtrArray *sections);

/* Sets the range of N and the branches of a diagram that has its span and its bifurcations. */
void vh_trace_branches (const GPtrArray *sections, VhDiagram *diagram);

/* An empty array of VhBranch, which owns their points. */
GArray *vh_branch_array_new (void);
/* The greatest of some positive doubles, unless it is far beyond most of the others; 0 if there are
 * none. Sorts them. */
double vh_choose_extent (GArray *extents);
/* The points that crowd around a bifurcation leave branches of no length. */
void vh_diagram_drop_short_branches (VhDiagram *diagram);
