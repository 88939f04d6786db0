/* The colours and line styles of figures. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum
{
  VH_THEME_LIGHT,
  VH_THEME_DARK,
  VH_THEME_HIGH_CONTRAST_LIGHT,
  VH_THEME_HIGH_CONTRAST_DARK,
  VH_THEME_TRANSPARENT,
  VH_THEME_BLACK_AND_WHITE,
} VhTheme;

/* A short line in a scenario's colour and dashes, as in the legend. */
void vh_theme_draw_swatch (VhTheme theme, cairo_t *cr, guint style, double width, double height);
