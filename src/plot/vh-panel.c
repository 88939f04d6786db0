/* A panel's display list: adding shapes and labels, and painting them. */
#include "vh-panel.h"

#include "vh-trace.h"

/* The background behind a label that hides something. */
#define LABEL_MARGIN 3.0
#define BACKGROUND_OPACITY 0.85

void
vh_panel_init (VhPanel *self, VhPlot plot)
{
  *self = (VhPanel){
    .plot = plot,
    .x_axis = vh_axis_make ((VhInterval){ 0, 1 }, FALSE, 0, 1),
    .y_axis = vh_axis_make ((VhInterval){ 0, 1 }, FALSE, 1, 0),
    .points = g_array_sized_new (FALSE, FALSE, sizeof (VhPoint), 1),
    .shapes = g_array_new (FALSE, FALSE, sizeof (VhShape)),
    .labels = g_array_new (FALSE, FALSE, sizeof (VhLabel)),
    .path = g_array_sized_new (FALSE, FALSE, sizeof (VhPoint), 1),
  };
}

void
vh_panel_clear (VhPanel *self)
{
  g_clear_pointer (&self->points, g_array_unref);
  g_clear_pointer (&self->shapes, g_array_unref);
  g_clear_pointer (&self->labels, g_array_unref);
  g_clear_pointer (&self->path, g_array_unref);
}

void
vh_panel_empty (VhPanel *self)
{
  g_array_set_size (self->points, 0);
  g_array_set_size (self->shapes, 0);
  g_array_set_size (self->labels, 0);
}

VhAxis
vh_panel_use_state_axis (VhPanel *self, const VhScene *scene, guint state)
{
  VhAxis shared = self->y_axis;
  double factor = vh_view_get_magnification (vh_study_get_view (scene->study), state);

  if (factor != 1 && self->plot == VH_PLOT_SOLUTIONS)
    self->y_axis =
        vh_axis_make ((VhInterval){ shared.span.low / factor, shared.span.high / factor }, FALSE,
                      shared.start, shared.end);
  return shared;
}

void
vh_panel_append_point (VhPanel *self, VhPoint point)
{
  g_array_append_val (self->path, point);
}

void
vh_panel_append_band (VhPanel *self, const VhPoint *one_side, const VhPoint *other_side,
                      guint count)
{
  for (guint first = 0, end; first < count; first = end + 1)
    {
      for (end = first; end < count && !vh_point_is_break (one_side[end])
                        && !vh_point_is_break (other_side[end]);
           end++)
        vh_panel_append_point (self, one_side[end]);
      for (guint i = end; i-- > first;)
        vh_panel_append_point (self, other_side[i]);
      if (end > first)
        vh_panel_append_point (self, VH_POINT_BREAK);
    }
}

/* The shape takes the points from `first` on. */
static VhShape *
finish_shape (VhPanel *self, VhShape shape, guint first)
{
  shape.first = first;
  shape.n_points = self->points->len - first;
  g_array_append_val (self->shapes, shape);
  g_array_set_size (self->path, 0);
  return &g_array_index (self->shapes, VhShape, self->shapes->len - 1);
}

VhShape *
vh_panel_add_unclipped (VhPanel *self, VhShape shape)
{
  guint first = self->points->len;

  g_array_append_vals (self->points, self->path->data, self->path->len);
  return finish_shape (self, shape, first);
}

VhShape *
vh_panel_add_line (VhPanel *self, VhDepth depth, VhPen pen)
{
  guint first = self->points->len;

  vh_trace_clip (self->points, vh_rect_grow (self->area, VH_PANEL_TOLERANCE, VH_PANEL_TOLERANCE),
                 &g_array_index (self->path, VhPoint, 0), self->path->len);
  return finish_shape (self, (VhShape){ VH_SHAPE_LINE, depth, .pen = pen }, first);
}

static void
clamp_path_to_area (VhPanel *self)
{
  for (guint i = 0; i < self->path->len; i++)
    {
      VhPoint *point = &g_array_index (self->path, VhPoint, i);

      point->x = CLAMP (point->x, self->area.left, self->area.right);
      point->y = CLAMP (point->y, self->area.top, self->area.bottom);
    }
}

VhShape *
vh_panel_add_area (VhPanel *self, VhDepth depth, VhColour fill)
{
  clamp_path_to_area (self);
  return vh_panel_add_unclipped (self, (VhShape){ VH_SHAPE_AREA, depth, .fill = fill });
}

VhShape *
vh_panel_add_markers (VhPanel *self, VhDepth depth, VhMarker marker)
{
  VhPoint *points = &g_array_index (self->path, VhPoint, 0);
  guint kept = 0;

  for (guint i = 0; i < self->path->len; i++)
    if (vh_panel_shows (self, points[i]))
      points[kept++] = points[i];
  g_array_set_size (self->path, kept);
  return vh_panel_add_unclipped (self, (VhShape){ VH_SHAPE_MARKERS, depth, .marker = marker });
}

VhShape *
vh_panel_add_segment (VhPanel *self, VhDepth depth, VhPoint from, VhPoint to, VhPen pen)
{
  vh_panel_append_point (self, from);
  vh_panel_append_point (self, to);
  return vh_panel_add_line (self, depth, pen);
}

VhShape *
vh_panel_add_marker (VhPanel *self, VhDepth depth, VhPoint point, VhMarker marker)
{
  vh_panel_append_point (self, point);
  return vh_panel_add_markers (self, depth, marker);
}

void
vh_panel_add_shade (VhPanel *self, VhRect box, VhColour fill)
{
  if (!vh_rect_overlaps (box, self->area) || box.left >= box.right || box.top >= box.bottom)
    return;
  vh_panel_append_point (self, (VhPoint){ box.left, box.top });
  vh_panel_append_point (self, (VhPoint){ box.right, box.bottom });
  vh_panel_add_area (self, VH_DEPTH_SHADE, fill)->kind = VH_SHAPE_BOX;
}

double
vh_panel_measure_line (const VhPanel *self, const VhShape *line)
{
  const VhPoint *points = vh_panel_get_points (self, line);
  double length = 0;

  for (guint i = 1; i < line->n_points; i++)
    length += fmax (vh_point_distance (points[i - 1], points[i]), 0);
  return length;
}

VhPoint
vh_panel_find_along (const VhPanel *self, const VhShape *line, double fraction)
{
  const VhPoint *points = vh_panel_get_points (self, line);
  double ahead = fraction * vh_panel_measure_line (self, line);

  for (guint i = 1; i < line->n_points; i++)
    {
      double chord = fmax (vh_point_distance (points[i - 1], points[i]), 0);

      if (chord > ahead)
        return vh_point_between (points[i - 1], points[i], ahead / chord);
      ahead -= chord;
    }
  return VH_POINT_BREAK;
}

VhLabel *
vh_panel_add_label (VhPanel *self, const VhScene *scene, VhLabelKind kind, VhPoint anchor,
                    const char *markup, VhColour colour)
{
  if (scene->options.thumbnail || !vh_panel_shows (self, anchor))
    return NULL;

  VhLabel label = { kind, anchor, vh_shaper_shape (scene->shaper, markup), colour };
  for (guint i = 0; i < self->labels->len; i++)
    {
      const VhLabel *other = &g_array_index (self->labels, VhLabel, i);

      if (other->shaped == label.shaped && vh_point_distance (other->anchor, anchor) < 1)
        return NULL;
    }
  g_array_append_val (self->labels, label);
  return &g_array_index (self->labels, VhLabel, self->labels->len - 1);
}

void
vh_panel_add_note (VhPanel *self, const VhScene *scene, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  double room = (self->area.right - self->area.left) / scene->type_size - 1;

  if (scene->options.thumbnail)
    return;

  VhLabel label = { .kind = VH_LABEL_NOTE,
                    .shaped = vh_shaper_shape_within (scene->shaper, markup, room),
                    .colour = scene->palette->soft_ink };
  g_array_append_val (self->labels, label);
}

static void
paint_shape (const VhPanel *self, const VhShape *shape, VhPainter *painter)
{
  const VhPoint *points = vh_panel_get_points (self, shape);

  switch (shape->kind)
    {
    case VH_SHAPE_LINE:
      vh_painter_stroke (painter, points, shape->n_points, &shape->pen);
      break;
    case VH_SHAPE_AREA:
      vh_painter_fill (painter, points, shape->n_points, shape->fill);
      break;
    case VH_SHAPE_BOX:
      vh_painter_fill_box (painter, (VhRect){ points[0].x, points[0].y, points[1].x, points[1].y },
                           shape->fill);
      break;
    case VH_SHAPE_MARKERS:
      vh_painter_mark (painter, points, shape->n_points, &shape->marker);
      break;
    }
}

static void
paint_label (const VhLabel *label, VhScene *scene)
{
  double margin = LABEL_MARGIN * scene->scale;
  VhRect background = vh_rect_grow (label->box, margin, 0);

  if (label->has_leader)
    {
      VhPoint end = { CLAMP (label->anchor.x, background.left, background.right),
                      CLAMP (label->anchor.y, background.top, background.bottom) };
      VhPoint leader[] = { vh_point_between (label->anchor, end,
                                             2 * margin / vh_point_distance (label->anchor, end)),
                           end };
      VhPen pen = vh_scene_get_pen (scene, vh_colour_fade (label->colour, 0.7), 0.8, VH_DASH_SOLID);

      vh_painter_stroke (scene->painter, leader, G_N_ELEMENTS (leader), &pen);
    }
  if (label->hidden > 0)
    vh_painter_fill_rounded_box (scene->painter, background, margin,
                                 vh_colour_fade (scene->palette->paper, BACKGROUND_OPACITY));
  vh_scene_write (scene, label->shaped, (VhPoint){ label->box.left, label->box.top },
                  scene->type_size, label->colour);
}

void
vh_panel_paint (const VhPanel *self, VhScene *scene)
{
  for (VhDepth depth = 0; depth < VH_N_DEPTHS; depth++)
    for (guint i = 0; i < self->shapes->len; i++)
      {
        const VhShape *shape = &g_array_index (self->shapes, VhShape, i);

        if (shape->depth == depth && shape->n_points > 0)
          paint_shape (self, shape, scene->painter);
      }

  for (guint i = 0; i < self->labels->len; i++)
    if (g_array_index (self->labels, VhLabel, i).is_placed)
      paint_label (&g_array_index (self->labels, VhLabel, i), scene);
}
