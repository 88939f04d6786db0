/* The trellis of small curves: a cell for each series, in the plate's own shape where they are
 * wells, and with a plate for each channel. Positions are in user units. */
#pragma once

#include "vh-scene.h"

#define VH_NO_SERIES G_MAXUINT

typedef struct VhTrellis VhTrellis;

/* Keeps a reference to the summary. */
VhTrellis *vh_trellis_new (VhSummary *summary);
void vh_trellis_free (VhTrellis *self);

/* The least size at which its cells can be made out. `scale` is the scene's. */
double vh_trellis_get_least_width (const VhTrellis *self, double scale);
double vh_trellis_get_least_height (const VhTrellis *self, double width, double scale);

/* Shares out the room, however little it is. The rest refer to the trellis as it was arranged. */
void vh_trellis_arrange (VhTrellis *self, VhRect room, double scale);

VhRect vh_trellis_get_cell (const VhTrellis *self, guint series);
guint vh_trellis_pick (const VhTrellis *self, VhPoint point);
/* What pointing there stands for: over the heading of a row or column all of that, and otherwise
 * the point alone. */
VhRect vh_trellis_get_reach (const VhTrellis *self, VhPoint point);
/* The nearest series in a direction, or `series` itself if there is none. One of the steps is 0. */
guint vh_trellis_find_neighbour (const VhTrellis *self, guint series, int row_step,
                                 int column_step);

/* Paints what lies between the two heights. The scene's summary must be the trellis's. */
void vh_trellis_paint (const VhTrellis *self, VhScene *scene, VhInterval heights);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhTrellis, vh_trellis_free)
