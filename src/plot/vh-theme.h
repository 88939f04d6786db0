/* The colours and line styles of figures. */
#pragma once

#include <cairo.h>
#include <glib.h>

#include "draw/vh-pen.h"

typedef enum
{
  VH_THEME_LIGHT,
  VH_THEME_DARK,
  VH_THEME_HIGH_CONTRAST_LIGHT,
  VH_THEME_HIGH_CONTRAST_DARK,
  VH_THEME_TRANSPARENT,
  VH_THEME_BLACK_AND_WHITE,
} VhTheme;

#define VH_N_HUES 6

typedef struct
{
  VhColour paper;
  VhColour ink;
  /* For axes, ticks and remarks. */
  VhColour soft_ink;
  VhColour grid;
  VhColour field;
  /* For observations too many to tell apart, which curves must show against. */
  VhColour cloud;
  /* For extinction and what leads to it. */
  VhColour danger;
  VhColour hues[VH_N_HUES];
  /* Multiplies the width of lines. */
  double weight;
} VhPalette;

const VhPalette *vh_theme_get_palette (VhTheme theme);

/* No two of the first twelve styles have both colour and dashes in common. */
VhPen vh_palette_get_curve_pen (const VhPalette *self, guint style);

/* A short line in a scenario's colour and dashes, as in the legend. Beside a system, whose colours
 * are its states', it is grey. */
void vh_theme_draw_swatch (VhTheme theme, cairo_t *cr, guint style, gboolean is_grey, double width,
                           double height);
