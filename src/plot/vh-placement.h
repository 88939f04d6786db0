/* Finds room for a panel's labels. */
#pragma once

#include "vh-panel.h"

/* Gives each label in turn the place that hides least of the shapes. Labels stay inside the area
 * and never meet one another: one for which there is no such place is left out. */
void vh_panel_place_labels (VhPanel *self, const VhScene *scene);
