/* The legend. It stands in rows above the plots, where it can hide nothing.
 * `plots` has a bit (1 << VhPlot) for each that is shown. Keys without room are only counted. */
#pragma once

#include "vh-scene.h"

/* How much of the height of `room` it takes: 0 if the figure needs no legend. */
double vh_legend_measure (VhScene *scene, guint plots, VhRect room);
void vh_legend_paint (VhScene *scene, guint plots, VhRect room);
