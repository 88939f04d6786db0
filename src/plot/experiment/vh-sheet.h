/* The sheet of small curves: a cell for each series, in the plate's own shape where they are wells,
 * and with a plate for each group. Positions are in user units. */
#pragma once

#include "vh-scene.h"

#define VH_NO_SERIES G_MAXUINT

typedef struct VhSheet VhSheet;

/* Keeps a reference to the summary. */
VhSheet *vh_sheet_new (VhSummary *summary);
void vh_sheet_free (VhSheet *self);

/* The least size at which its cells can be made out. `scale` is the scene's. */
double vh_sheet_get_least_width (const VhSheet *self, double scale);
double vh_sheet_get_least_height (const VhSheet *self, double width, double scale);

/* Shares out the room, however little it is. The rest refer to the sheet as it was arranged. */
void vh_sheet_arrange (VhSheet *self, VhRect room, double scale);

VhRect vh_sheet_get_cell (const VhSheet *self, guint series);
guint vh_sheet_pick (const VhSheet *self, VhPoint point);
/* What pointing there stands for: over the heading of a row or column all of that, and otherwise
 * the point alone. */
VhRect vh_sheet_get_reach (const VhSheet *self, VhPoint point);
/* The nearest series in a direction, or `series` itself if there is none. One of the steps is 0. */
guint vh_sheet_find_neighbour (const VhSheet *self, guint series, int row_step, int column_step);

/* Paints what lies between the two heights. The scene's summary must be the sheet's. */
void vh_sheet_paint (const VhSheet *self, VhScene *scene, VhInterval heights);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSheet, vh_sheet_free)
