/* Selecting the series of a sheet, as one does cells in a spreadsheet. */
#pragma once

#include "vh-sheet-view.h"

void vh_sheet_input_attach (VhSheetView *view);
