/* Finds when a plate was read, from the lines above it. */
#pragma once

#include "vh-plate.h"
#include "vh-timeline.h"

typedef struct
{
  VhTimeCell cell; /* its text is NULL if no time was found */
  VhHeading heading;
  guint row;
  guint column;
} VhPlateTime;

/* Text that had to be cut out or joined is kept in `store`. */
VhPlateTime vh_plate_time_find (const VhPlate *plate, const VhGrid *grid, char mark,
                                GStringChunk *store);
