/* The places of wells on a plate. */
#pragma once

#include "vh-dataset.h"

/* Each counts from 0. */
typedef struct
{
  guint row;
  guint column;
} VhWell;

/* Reads "B2", "b02" or "Well B2", within the 16 rows and 24 columns of the largest usual plate. */
gboolean vh_well_parse (const char *text, VhWell *well);

/* The well that the series' name gives, or else its label "well". */
gboolean vh_series_find_well (const VhSeries *self, VhWell *well);

/* The 101 of "Well 101", as a honeycomb plate's reader writes it; 0 for any other text. */
guint vh_well_parse_number (const char *text);

/* Whether the series are named as the wells of a plate, and not as mice M1 to M24 are. */
gboolean vh_dataset_is_plate (const VhDataset *self);
