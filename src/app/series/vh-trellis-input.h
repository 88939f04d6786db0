/* Selecting the series of a trellis, as one does cells in a spreadsheet. */
#pragma once

#include "vh-trellis-view.h"

void vh_trellis_input_attach (VhTrellisView *view);
