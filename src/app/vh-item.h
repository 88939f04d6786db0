/* Finding and editing the things that can be pointed at: starts, observations, window edges. */
#pragma once

#include "vh-document.h"

#define VH_NO_ITEM ((VhItem){ VH_ITEM_NONE, 0, 0 })

gboolean vh_item_equal (VhItem self, VhItem other);
gboolean vh_item_exists (VhItem self, const VhStudy *study);

/* Where an existing item lies; a curve lies at its start. A window edge has no `n`. */
VhStart vh_item_get_place (VhItem self, const VhStudy *study);

/* Each is one edit of the document. What is refused is told to the user. */

/* Returns the item afterwards: an observation changes its index when it passes another. */
VhItem vh_item_move (VhItem self, VhDocument *document, VhStart place);
void vh_item_remove (VhItem self, VhDocument *document);
void vh_item_toggle_excluded (VhItem self, VhDocument *document);

/* These select what they add. */
void vh_item_add_start (VhDocument *document, VhStart place);
void vh_item_add_observation (VhDocument *document, VhStart place);
