/* Measures and paints the axes of a panel. A tick label that would overlap its neighbour is left
 * out. */
#include "vh-frame.h"

/* Before scaling. */
#define TICK_LENGTH 4.5
#define MINOR_TICK_LENGTH 2.5
#define GAP 3.0
#define X_TICK_SPACING 72.0
#define Y_TICK_SPACING 40.0
/* Relative to the type size of labels. */
#define TICK_TYPE_RATIO 0.94
#define TITLE_TYPE_RATIO 1.06
#define LEAST_TYPE_RATIO 0.6

void
vh_axis_spec_add_mark (VhAxisSpec *self, double value, const VhShapedText *shaped)
{
  if (self->marks == NULL)
    self->marks = g_array_new (FALSE, FALSE, sizeof (VhAxisMark));
  g_array_append_vals (self->marks, &(VhAxisMark){ value, shaped }, 1);
}

void
vh_axis_spec_clear (VhAxisSpec *self)
{
  g_clear_pointer (&self->title, g_free);
  g_clear_pointer (&self->marks, g_array_unref);
}

/* The marks of an axis: the plot's own, or those of round ticks. */
typedef struct
{
  const VhAxisMark *major;
  guint n_major;
  VhTicks round;
  VhAxisMark round_marks[VH_MAX_TICKS];
} Marks;

static void
find_marks (const VhScene *scene, const VhAxis *axis, const VhAxisSpec *spec, double wanted,
            Marks *marks)
{
  if (spec->marks != NULL)
    {
      marks->major = (const VhAxisMark *) spec->marks->data;
      marks->n_major = spec->marks->len;
      marks->round.n_minor = 0;
      return;
    }
  vh_axis_find_ticks (axis, wanted, &marks->round);
  for (guint i = 0; i < marks->round.n_major; i++)
    marks->round_marks[i] =
        (VhAxisMark){ marks->round.major[i].value,
                      vh_shaper_shape (scene->shaper, marks->round.major[i].markup) };
  marks->major = marks->round_marks;
  marks->n_major = marks->round.n_major;
}

static double
measure_widest (const VhScene *scene, const Marks *ticks)
{
  double widest = 0;

  for (guint i = 0; i < ticks->n_major; i++)
    widest = fmax (widest, ticks->major[i].shaped->width);
  return widest * scene->type_size * TICK_TYPE_RATIO;
}

/* The count grows as the square root of the length, so that a long axis has its ticks further
 * apart than a short one. The factors are empirical. */
static double
count_wanted_ticks (const VhScene *scene, const VhAxis *axis, double spacing)
{
  double n_spacings = fabs (axis->end - axis->start) / (spacing * scene->scale);

  return CLAMP (3.1 * sqrt (n_spacings), 4, MAX (4, 1.4 * n_spacings));
}

static void
find_x_ticks (const VhScene *scene, const VhAxis *axis, const VhAxisSpec *spec, Marks *ticks)
{
  find_marks (scene, axis, spec, count_wanted_ticks (scene, axis, X_TICK_SPACING), ticks);

  double fitting =
      (axis->end - axis->start) / (measure_widest (scene, ticks) + 0.8 * scene->type_size);
  if (fitting < count_wanted_ticks (scene, axis, X_TICK_SPACING))
    find_marks (scene, axis, spec, fitting, ticks);
}

double
vh_frame_measure_bottom (const VhScene *scene, const VhAxisSpec *x_spec)
{
  if (scene->options.thumbnail || x_spec->is_shared)
    return 0;
  return (TICK_LENGTH + GAP) * scene->scale
         + (TICK_TYPE_RATIO + TITLE_TYPE_RATIO) * VH_LINE_HEIGHT * scene->type_size;
}

static double
measure_y_title (const VhScene *scene, const VhAxisSpec *y_spec)
{
  double extent = y_spec->title_is_symbol ? vh_shaper_shape (scene->shaper, y_spec->title)->width
                                          : VH_LINE_HEIGHT;

  return extent * scene->type_size * TITLE_TYPE_RATIO;
}

double
vh_frame_measure_left (const VhScene *scene, const VhAxisSpec *y_spec, double length)
{
  VhAxis axis = vh_axis_make (y_spec->span, y_spec->is_log, length, 0);
  Marks ticks;

  if (scene->options.thumbnail || y_spec->is_shared)
    return 0;
  find_marks (scene, &axis, y_spec, count_wanted_ticks (scene, &axis, Y_TICK_SPACING), &ticks);
  return (TICK_LENGTH + 3 * GAP) * scene->scale
         + fmax (measure_widest (scene, &ticks), scene->type_size)
         + measure_y_title (scene, y_spec);
}

static void
paint_rule (const VhScene *scene, VhRect line, VhColour colour)
{
  double half = 0.45 * scene->scale * scene->palette->weight;

  vh_painter_fill_box (scene->painter, vh_rect_grow (line, half, half), colour);
}

static VhColour
get_grid_colour (const VhScene *scene, const VhAxisSpec *spec, double value)
{
  /* Zero stands out where it parts the positive from the negative. */
  return vh_colour_fade (scene->palette->grid,
                         value == 0 && spec->span.low < 0 && spec->marks == NULL ? 2.5 : 1);
}

static void
paint_x_axis (const VhPanel *panel, VhScene *scene, const VhAxisSpec *spec, VhRect room)
{
  VhRect frame = panel->frame;
  VhColour ink = scene->palette->soft_ink;
  double size = scene->type_size * TICK_TYPE_RATIO;
  double top = frame.bottom + (TICK_LENGTH + GAP / 2) * scene->scale;
  double free_from = room.left;
  Marks ticks;

  find_x_ticks (scene, &panel->x_axis, spec, &ticks);
  paint_rule (scene, (VhRect){ frame.left, frame.bottom, panel->area.right, frame.bottom }, ink);
  for (guint i = 0; i < ticks.round.n_minor; i++)
    {
      double x = vh_axis_to_position (&panel->x_axis, ticks.round.minor[i]);

      paint_rule (scene,
                  (VhRect){ x, frame.bottom, x, frame.bottom + MINOR_TICK_LENGTH * scene->scale },
                  ink);
    }
  for (guint i = 0; i < ticks.n_major; i++)
    {
      double x = vh_axis_to_position (&panel->x_axis, ticks.major[i].value);
      const VhShapedText *shaped = ticks.major[i].shaped;
      double width = shaped->width * size;
      double left = MIN (MAX (x - width / 2, room.left), room.right - width);

      paint_rule (scene, (VhRect){ x, panel->area.top, x, frame.bottom },
                  get_grid_colour (scene, spec, ticks.major[i].value));
      paint_rule (scene, (VhRect){ x, frame.bottom, x, frame.bottom + TICK_LENGTH * scene->scale },
                  ink);
      if (spec->is_shared || left < free_from)
        continue;
      vh_scene_write (scene, shaped, (VhPoint){ left, top }, size, ink);
      free_from = left + width + size / 2;
    }
  if (spec->is_shared)
    return;

  double title_size = scene->type_size * TITLE_TYPE_RATIO;
  const VhShapedText *title = vh_shaper_shape_within (
      scene->shaper, spec->title, (panel->area.right - frame.left) / title_size);
  VhPoint corner = { (frame.left + panel->area.right - title->width * title_size) / 2,
                     top + VH_LINE_HEIGHT * size + GAP / 2 * scene->scale };
  vh_scene_write (scene, title, corner, title_size, scene->palette->ink);
}

/* A long title runs on down into the corner, which is `bottom_margin` high. */
static void
paint_y_title (const VhPanel *panel, VhScene *scene, const VhAxisSpec *spec, double left,
               double bottom_margin)
{
  double size = scene->type_size * TITLE_TYPE_RATIO;
  double middle = (panel->area.top + panel->area.bottom) / 2;
  const VhShapedText *title = vh_shaper_shape_within (
      scene->shaper, spec->title, (panel->area.bottom + bottom_margin - panel->area.top) / size);
  double top = MAX (middle - title->width * size / 2, panel->area.top);
  VhRect box = { left, top, left + VH_LINE_HEIGHT * size, top + title->width * size };

  if (spec->title_is_symbol)
    {
      vh_scene_write (scene, title, (VhPoint){ left, middle - VH_LINE_HEIGHT * size / 2 }, size,
                      scene->palette->ink);
      return;
    }
  g_array_append_val (scene->text_boxes, box);
  vh_painter_write (scene->painter, title, (VhPoint){ left + VH_LINE_ASCENT * size, box.bottom },
                    size, TRUE, scene->palette->ink);
}

static double
get_row_type_size (const VhScene *scene, const VhAxis *axis)
{
  return MIN (scene->type_size * TICK_TYPE_RATIO, 0.99 * fabs (axis->slope) / VH_LINE_HEIGHT);
}

gboolean
vh_frame_has_room_for_rows (const VhScene *scene, const VhAxis *axis)
{
  return get_row_type_size (scene, axis) >= LEAST_TYPE_RATIO * scene->type_size;
}

static void
paint_y_axis (const VhPanel *panel, VhScene *scene, const VhAxisSpec *spec, VhRect room,
              double bottom_margin)
{
  VhRect frame = panel->frame;
  VhColour ink = scene->palette->soft_ink;
  /* Named rows cannot be told from their neighbours, so none may be left out. */
  double size = spec->marks != NULL ? get_row_type_size (scene, &panel->y_axis)
                                    : scene->type_size * TICK_TYPE_RATIO;
  double right = frame.left - (TICK_LENGTH + GAP) * scene->scale;
  double free_from = HUGE_VAL;
  Marks ticks;

  if (spec->marks != NULL && !vh_frame_has_room_for_rows (scene, &panel->y_axis))
    return;
  find_marks (scene, &panel->y_axis, spec,
              count_wanted_ticks (scene, &panel->y_axis, Y_TICK_SPACING), &ticks);
  for (guint i = 0; i < ticks.n_major; i++)
    {
      double y = vh_axis_to_position (&panel->y_axis, ticks.major[i].value);

      paint_rule (scene, (VhRect){ frame.left, y, panel->area.right, y },
                  get_grid_colour (scene, spec, ticks.major[i].value));
    }
  if (spec->is_shared)
    return;

  paint_rule (scene, (VhRect){ frame.left, panel->area.top, frame.left, frame.bottom }, ink);
  for (guint i = 0; i < ticks.round.n_minor; i++)
    {
      double y = vh_axis_to_position (&panel->y_axis, ticks.round.minor[i]);

      paint_rule (scene,
                  (VhRect){ frame.left - MINOR_TICK_LENGTH * scene->scale, y, frame.left, y }, ink);
    }
  for (guint i = 0; i < ticks.n_major; i++)
    {
      double y = vh_axis_to_position (&panel->y_axis, ticks.major[i].value);
      const VhShapedText *shaped = ticks.major[i].shaped;
      VhPoint corner = { right - shaped->width * size, y - VH_LINE_HEIGHT * size / 2 };

      paint_rule (scene, (VhRect){ frame.left - TICK_LENGTH * scene->scale, y, frame.left, y },
                  ink);
      if (corner.y + VH_LINE_HEIGHT * size > free_from)
        continue;
      vh_scene_write (scene, shaped, corner, size, ink);
      free_from = corner.y;
    }
  /* While the margin is held, longer numbers may push the title aside. */
  if (right - measure_widest (scene, &ticks) >= room.left + measure_y_title (scene, spec))
    paint_y_title (panel, scene, spec, room.left, bottom_margin);
}

void
vh_frame_paint (const VhPanel *panel, VhScene *scene, const VhAxisSpec *x_spec,
                const VhAxisSpec *y_spec, VhRect room)
{
  if (scene->options.thumbnail)
    return;
  paint_y_axis (panel, scene, y_spec, room, vh_frame_measure_bottom (scene, x_spec));
  paint_x_axis (panel, scene, x_spec, room);
}
