/* Edits of the observations as a whole. Each is one step of undo, and keeps the data in view. */
#pragma once

#include "vh-document.h"

/* Replaces the study's data, and has the document emit "data-loaded". */
void vh_data_load (VhDocument *document, VhDataset *dataset);

/* The rest need a study with data. */

/* Makes it the series of the table and the fit. */
void vh_data_choose_series (VhDocument *document, guint index);
/* `shown` has a flag for each series. */
void vh_data_show_series (VhDocument *document, const guint8 *shown);
/* Adds a series, and chooses it. */
void vh_data_add_series (VhDocument *document, VhSeries *series);
void vh_data_set_time_unit (VhDocument *document, VhTimeUnit unit);
/* For the chosen series and those that measure the same. */
void vh_data_set_scale (VhDocument *document, VhValueScale scale);
