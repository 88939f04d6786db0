/* How lines and points are drawn. Lines always have round ends and joins. */
#pragma once

#include <cairo.h>

#include "vh-geometry.h"

typedef enum
{
  VH_DASH_SOLID,
  VH_DASH_LONG,
  VH_DASH_DOT_LONG,
  VH_DASH_DOTTED,
  VH_DASH_SHORT,
  VH_DASH_TWO_DOTS_LONG,
  VH_N_DASHES
} VhDash;

#define VH_MAX_DASH_LENGTHS 6

typedef struct
{
  VhColour colour;
  double width;
  VhDash dash;
} VhPen;

typedef enum
{
  VH_SYMBOL_CIRCLE,
  VH_SYMBOL_SQUARE,
  VH_SYMBOL_TRIANGLE,
  VH_SYMBOL_DIAMOND,
  VH_SYMBOL_TRIANGLE_DOWN,
  VH_SYMBOL_PLUS,
  VH_SYMBOL_CROSS,
  VH_SYMBOL_UPPER_HALF,
  VH_SYMBOL_LOWER_HALF,
  VH_SYMBOL_LEFT_HALF,
  VH_SYMBOL_RIGHT_HALF,
  VH_SYMBOL_ARROW_UP,
  VH_SYMBOL_ARROW_DOWN,
  VH_SYMBOL_ARROW_LEFT,
  VH_SYMBOL_ARROW_RIGHT,
} VhSymbol;

/* The first symbols are the ones that tell series apart. */
#define VH_N_SERIES_SYMBOLS 5

typedef struct
{
  VhSymbol symbol;
  /* Of the circle that looks as large. */
  double radius;
  VhColour colour;
  gboolean hollow;
  /* The width of a rim in the colour of the paper, which sets it off from what lies beneath. */
  double rim;
} VhMarker;

/* Fills in the lengths that are drawn and skipped in turn, and returns how many there are. */
int vh_pen_get_dashes (const VhPen *self, double lengths[VH_MAX_DASH_LENGTHS]);
void vh_pen_apply (const VhPen *self, cairo_t *cr);

/* Adds a symbol's outline to the path. A hollow one gets a hole, wound the other way. */
void vh_symbol_add_path (VhSymbol self, cairo_t *cr, VhPoint centre, double radius,
                         gboolean hollow);
