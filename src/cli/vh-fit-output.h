/* Prints what the fit command found. */
#pragma once

#include "vh-output.h"

/* `fits` holds at least one VhFit, ranked within each series. */
void vh_fit_output_print (GPtrArray *fits, VhFormat format);
