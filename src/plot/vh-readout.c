#include "vh-readout.h"

#include <float.h>

/* Before scaling. */
#define PADDING 7.0
#define POINTER_GAP 16.0

#define LONGEST_LINE 24.0 /* in type sizes */

static void
add_line (VhReadout *self, const char *markup)
{
  g_assert (self->n_lines < VH_READOUT_MAX_LINES);

  self->lines[self->n_lines++] = vh_shaper_shape_within (self->scene->shaper, markup, LONGEST_LINE);
}

void
vh_readout_add_heading (VhReadout *self, const char *text)
{
  g_autofree char *markup = g_markup_printf_escaped ("<b>%s</b>", text);

  add_line (self, markup);
}

void
vh_readout_add_value (VhReadout *self, const char *name, double value, int digits)
{
  g_autofree char *markup = vh_markup_dup_equation (name, value, digits);

  if (!isnan (value))
    add_line (self, markup);
}

double
vh_readout_add_axis (VhReadout *self, const VhAxis *axis, double position, const char *name)
{
  double value = vh_axis_round_value (axis, position);

  vh_readout_add_value (self, name, value, DBL_DIG);
  return value;
}

void
vh_readout_paint (const VhReadout *self, VhPoint pointer, VhRect room)
{
  VhScene *scene = self->scene;
  double padding = PADDING * scene->scale;
  double gap = POINTER_GAP * scene->scale;
  double line_height = 1.08 * VH_LINE_HEIGHT * scene->type_size;
  double height = self->n_lines * line_height + 1.4 * padding;
  double width = 0;

  if (self->n_lines == 0)
    return;
  for (guint i = 0; i < self->n_lines; i++)
    width = MAX (width, self->lines[i]->width * scene->type_size + 2 * padding);

  double left = pointer.x + gap + width < room.right ? pointer.x + gap : pointer.x - gap - width;
  double top = pointer.y + gap + height < room.bottom ? pointer.y + gap : pointer.y - gap - height;
  VhRect box = { round (MAX (left, room.left + 1)), round (MAX (top, room.top + 1)) };
  box.right = box.left + round (width);
  box.bottom = box.top + round (height);

  vh_painter_fill_rounded_box (scene->painter, vh_rect_grow (box, 1, 1), padding,
                               vh_colour_fade (scene->palette->soft_ink, 0.4));
  vh_painter_fill_rounded_box (scene->painter, box, padding - 1, scene->palette->paper);
  for (guint i = 0; i < self->n_lines; i++)
    {
      VhPoint origin = { box.left + padding, box.top + 0.8 * padding + i * line_height
                                                 + VH_LINE_ASCENT * scene->type_size };

      vh_painter_write (scene->painter, self->lines[i], origin, scene->type_size, FALSE,
                        scene->palette->ink);
    }
}
