/* One plot of a figure: its axes, and the list of shapes and labels that the layers put on it.
 * The list is painted in order of depth, and then serves to tell what the pointer is on. */
#pragma once

#include "vh-axis.h"
#include "vh-scene.h"

/* In user units: rounding may put a point on the edge of the area this far outside it. */
#define VH_PANEL_TOLERANCE 0.01

/* From the back to the front. */
typedef enum
{
  VH_DEPTH_SHADE,
  VH_DEPTH_FIELD,
  VH_DEPTH_GUIDE,
  VH_DEPTH_CLOUD,
  VH_DEPTH_CURVE,
  VH_DEPTH_POINT,
  VH_DEPTH_MARK,
  VH_N_DEPTHS
} VhDepth;

typedef enum
{
  VH_SHAPE_LINE,
  VH_SHAPE_AREA,
  VH_SHAPE_BOX,
  VH_SHAPE_MARKERS
} VhShapeKind;

typedef struct
{
  VhShapeKind kind;
  VhDepth depth;
  /* Its run in the panel's points. A box has two corners. */
  guint first;
  guint n_points;
  union
  {
    VhPen pen;
    VhColour fill;
    VhMarker marker;
  };
  VhItem item;
} VhShape;

typedef enum
{
  VH_LABEL_AT_POINT,
  /* Anywhere along the horizontal line through the anchor. */
  VH_LABEL_ON_HORIZONTAL,
  /* Anywhere along the vertical line through it. */
  VH_LABEL_ON_VERTICAL,
  /* Wherever there is room. */
  VH_LABEL_NOTE,
} VhLabelKind;

typedef struct
{
  VhLabelKind kind;
  VhPoint anchor;
  const VhShapedText *shaped;
  VhColour colour;
  /* A shorter form for a tight place, or NULL. */
  const VhShapedText *brief;
  /* Where it was placed, if there was room. */
  gboolean is_placed;
  VhRect box;
  /* How much of the shapes it hides there. */
  guint hidden;
  /* It is so far from its anchor that a leader line joins them. */
  gboolean has_leader;
} VhLabel;

typedef struct VhPanel VhPanel;

struct VhPanel
{
  VhPlot plot;
  gboolean is_shown;
  /* A rate plot with N on the horizontal axis. */
  gboolean is_transposed;
  VhAxis x_axis;
  VhAxis y_axis;
  /* What the axes span, and the somewhat larger box at whose left and bottom they are drawn. */
  VhRect area;
  VhRect frame;
  /* The next panel on the same N axis, into which horizontal lines run on; or NULL. */
  VhPanel *neighbour;

  GArray *points; /* VhPoint */
  GArray *shapes; /* VhShape */
  GArray *labels; /* VhLabel, the most important first */
  GArray *path;   /* VhPoint */
};

void vh_panel_init (VhPanel *self, VhPlot plot);
void vh_panel_clear (VhPanel *self);
/* Removes the shapes and labels. */
void vh_panel_empty (VhPanel *self);

static inline VhPoint
vh_panel_locate (const VhPanel *self, double x_value, double y_value)
{
  return (VhPoint){ vh_axis_to_position (&self->x_axis, x_value),
                    vh_axis_to_position (&self->y_axis, y_value) };
}

/* Makes the vertical axis that of a state of the edited model, which may be magnified. Returns the
 * axis as it was, to be put back once that state's shapes have been added. */
VhAxis vh_panel_use_state_axis (VhPanel *self, const VhScene *scene, guint state);

/* In a plot of the rate against N, whichever way it lies. */
static inline VhPoint
vh_panel_locate_rate (const VhPanel *self, double n, double rate)
{
  return self->is_transposed ? vh_panel_locate (self, n, rate) : vh_panel_locate (self, rate, n);
}

/* Whether the point lies in the area, to within rounding. */
static inline gboolean
vh_panel_shows (const VhPanel *self, VhPoint point)
{
  return vh_rect_contains (vh_rect_grow (self->area, VH_PANEL_TOLERANCE, VH_PANEL_TOLERANCE),
                           point);
}

static inline const VhPoint *
vh_panel_get_points (const VhPanel *self, const VhShape *shape)
{
  return &g_array_index (self->points, VhPoint, shape->first);
}

/* A layer builds a shape by appending points to `path`, as with Cairo's current path. */
void vh_panel_append_point (VhPanel *self, VhPoint point);
/* The outline of what lies between two lines, with gaps where either has no point. */
void vh_panel_append_band (VhPanel *self, const VhPoint *one_side, const VhPoint *other_side,
                           guint count);

/* Each makes a shape of the path, clipped to the area, and empties it. The shape can be amended
 * until the next is added. */
VhShape *vh_panel_add_line (VhPanel *self, VhDepth depth, VhPen pen);
VhShape *vh_panel_add_area (VhPanel *self, VhDepth depth, VhColour fill);
VhShape *vh_panel_add_markers (VhPanel *self, VhDepth depth, VhMarker marker);
/* Adds the path as it is, even outside the area. */
VhShape *vh_panel_add_unclipped (VhPanel *self, VhShape shape);

VhShape *vh_panel_add_segment (VhPanel *self, VhDepth depth, VhPoint from, VhPoint to, VhPen pen);
VhShape *vh_panel_add_marker (VhPanel *self, VhDepth depth, VhPoint point, VhMarker marker);
void vh_panel_add_shade (VhPanel *self, VhRect box, VhColour fill);

/* The length of a line, and the point at a fraction of that length; a break if it has none. */
double vh_panel_measure_line (const VhPanel *self, const VhShape *line);
VhPoint vh_panel_find_along (const VhPanel *self, const VhShape *line, double fraction);

/* Does nothing, and returns NULL, if the anchor is out of sight or has this label already. */
VhLabel *vh_panel_add_label (VhPanel *self, const VhScene *scene, VhLabelKind kind, VhPoint anchor,
                             const char *markup, VhColour colour);
/* A remark in plain text, in place of something that cannot be drawn. */
void vh_panel_add_note (VhPanel *self, const VhScene *scene, const char *text);

void vh_panel_paint (const VhPanel *self, VhScene *scene);
