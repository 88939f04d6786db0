/* Points, boxes and colours. Positions are in user units, with y growing downward. */
#pragma once

#include <glib.h>
#include <math.h>

/* In a list of points, one whose x is NAN lifts the pen. */
typedef struct
{
  double x;
  double y;
} VhPoint;

#define VH_POINT_BREAK ((VhPoint){ NAN, NAN })

typedef struct
{
  double left;
  double top;
  double right;
  double bottom;
} VhRect;

/* Each from 0 to 1, and not premultiplied. */
typedef struct
{
  double red;
  double green;
  double blue;
  double alpha;
} VhColour;

static inline gboolean
vh_point_is_break (VhPoint self)
{
  return isnan (self.x) || isnan (self.y);
}

static inline double
vh_point_distance (VhPoint self, VhPoint other)
{
  return sqrt ((self.x - other.x) * (self.x - other.x) + (self.y - other.y) * (self.y - other.y));
}

static inline VhPoint
vh_point_between (VhPoint from, VhPoint to, double fraction)
{
  return (VhPoint){ from.x + fraction * (to.x - from.x), from.y + fraction * (to.y - from.y) };
}

/* The nearest point of a segment. */
static inline VhPoint
vh_point_project (VhPoint self, VhPoint from, VhPoint to)
{
  double dx = to.x - from.x;
  double dy = to.y - from.y;
  double along = (self.x - from.x) * dx + (self.y - from.y) * dy;
  double fraction = along > 0 ? along / (dx * dx + dy * dy) : 0;

  return vh_point_between (from, to, MIN (fraction, 1));
}

static inline VhRect
vh_rect_around (VhPoint centre, double radius)
{
  return (VhRect){ centre.x - radius, centre.y - radius, centre.x + radius, centre.y + radius };
}

static inline VhRect
vh_rect_grow (VhRect self, double dx, double dy)
{
  return (VhRect){ self.left - dx, self.top - dy, self.right + dx, self.bottom + dy };
}

static inline gboolean
vh_rect_contains (VhRect self, VhPoint point)
{
  return point.x >= self.left && point.x <= self.right && point.y >= self.top
         && point.y <= self.bottom;
}

static inline gboolean
vh_rect_overlaps (VhRect self, VhRect other)
{
  return self.left < other.right && other.left < self.right && self.top < other.bottom
         && other.top < self.bottom;
}

static inline VhColour
vh_colour_mix (VhColour from, VhColour to, double fraction)
{
  return (VhColour){ from.red + fraction * (to.red - from.red),
                     from.green + fraction * (to.green - from.green),
                     from.blue + fraction * (to.blue - from.blue), from.alpha };
}

static inline VhColour
vh_colour_fade (VhColour self, double opacity)
{
  self.alpha *= opacity;
  return self;
}
