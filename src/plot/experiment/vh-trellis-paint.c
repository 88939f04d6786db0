/* A cell has its readings in the colour of its condition, its fit as a hairline, and a triangle if
 * something about it deserves a look. Colouring by a quantity shades the cells instead. */
#include <glib/gi18n.h>

#include "summary/vh-summary-report.h"
#include "vh-experiment-plots.h"
#include "vh-trellis-private.h"

/* Before scaling. */
#define GAP 1.0
#define PADDING 2.5
#define SIGN_RADIUS 2.6
/* A well this large has room for the name of its condition. */
#define NAMED_WIDTH 50.0
#define NAMED_HEIGHT 36.0

#define PLAIN_OPACITY 0.045
#define CONDITION_OPACITY 0.14
#define LEAST_SHADE 0.08
#define GREATEST_SHADE 0.7
#define N_RAMP_STEPS 8
/* So few readings are drawn as dots. */
#define MAX_DOTS 20
/* A logarithmic axis with no starting level to begin at spans this factor. */
#define USUAL_LOG_RANGE 1000.0

typedef struct
{
  const VhTrellis *trellis;
  VhScene *scene;
  double type_size;
  int colouring; /* a quantity, or -1 */
  VhInterval range;
  GArray *points;
} Brush;

static VhInterval
find_range (const VhSummary *summary, guint quantity)
{
  VhInterval range = { NAN, NAN };

  for (guint i = 0; i < vh_summary_get_n_series (summary); i++)
    if (vh_series_get_role (vh_summary_get_series (summary, i)) == VH_SERIES_SAMPLE)
      range = (VhInterval){ fmin (range.low, vh_summary_get_value (summary, i, quantity)),
                            fmax (range.high, vh_summary_get_value (summary, i, quantity)) };
  return range;
}

static VhColour
get_shade (const Brush *self, double fraction)
{
  const VhPalette *palette = self->scene->palette;
  /* Readings in ink must show against it. */
  double greatest =
      palette->hues[0].blue > palette->hues[0].red ? GREATEST_SHADE : GREATEST_SHADE / 2;

  return vh_colour_fade (palette->hues[0], LEAST_SHADE + fraction * (greatest - LEAST_SHADE));
}

/* Returns the x at which it ends. `anchor` is 0 to start at `point`, and 0.5 to centre on it. */
static double
write_text (const Brush *self, const char *text, VhPoint point, double anchor, double room,
            VhColour colour)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  /* Whole widths, so that shaped texts can be used again. */
  const VhShapedText *shaped =
      vh_shaper_shape_within (self->scene->shaper, markup, floor (2 * room / self->type_size) / 2);
  double left = point.x - anchor * shaped->width * self->type_size;

  if (room >= self->type_size)
    vh_scene_write (self->scene, shaped,
                    (VhPoint){ left, point.y - VH_LINE_HEIGHT * self->type_size / 2 },
                    self->type_size, colour);
  return left + shaped->width * self->type_size;
}

static VhAxis
make_value_axis (const Brush *self, guint index, VhRect area)
{
  const VhTrellisGroup *group =
      &g_array_index (self->trellis->groups, VhTrellisGroup, self->trellis->group_of[index]);
  gboolean is_log = vh_study_get_view (self->scene->study)->log_n && group->n.high > 0;
  VhInterval span = group->n;
  double least, greatest;

  if (is_log)
    span.low =
        group->least_positive < span.high ? group->least_positive : span.high / USUAL_LOG_RANGE;
  else if (group->has_own_scales
           && vh_series_get_value_range (vh_summary_get_series (self->trellis->summary, index),
                                         &least, &greatest))
    span = (VhInterval){ MIN (least, 0), greatest };
  if (!(span.high > span.low))
    span = vh_axis_pad_span (span.low, span.high, 0);
  return vh_axis_make (span, is_log, area.bottom, area.top);
}

/* The readings, or with a `fit` its values at their times, about one for each unit of width. */
static void
trace_series (const Brush *self, guint index, const VhFit *fit, VhRect area)
{
  const VhSeries *series = vh_summary_get_series (self->trellis->summary, index);
  VhInterval t =
      g_array_index (self->trellis->groups, VhTrellisGroup, self->trellis->group_of[index]).t;
  VhAxis x_axis = vh_axis_make (t.high > t.low ? t : vh_axis_pad_span (t.low, t.high, 0), FALSE,
                                area.left, area.right);
  VhAxis y_axis = make_value_axis (self, index, area);
  gsize n_points = vh_series_get_n_points (series);
  gsize count = MIN (n_points, (gsize) MAX (MAX_DOTS, area.right - area.left));
  gboolean is_log_fit =
      fit != NULL && vh_fit_get_request (fit)->settings.errors == VH_FIT_ERRORS_LOG;

  g_array_set_size (self->points, 0);
  for (gsize k = 0; k < count; k++)
    {
      gsize i = count == n_points ? k : k * (n_points - 1) / (count - 1);
      double value = vh_series_get_values (series)[i];
      double residual = fit != NULL ? vh_fit_get_residuals (fit, 0)[i] : 0;
      double y =
          vh_axis_to_position (&y_axis, is_log_fit ? value * exp (-residual) : value - residual);
      VhPoint point = { vh_axis_to_position (&x_axis, vh_series_get_times (series)[i]),
                        CLAMP (y, area.top, area.bottom) };

      if (fit != NULL || !vh_series_is_excluded (series, i))
        g_array_append_val (self->points, point);
    }
}

static void
paint_curves (const Brush *self, guint index, VhRect area, VhColour colour)
{
  VhScene *scene = self->scene;
  const VhFit *fit = vh_summary_get_fit (self->trellis->summary, index);
  double weight = CLAMP ((area.bottom - area.top) / (20 * scene->scale), 1.1, 2.2);
  VhPen pen = vh_scene_get_pen (scene, colour, weight, VH_DASH_SOLID);
  VhPen hairline = vh_scene_get_pen (scene, vh_colour_fade (scene->palette->ink, 0.8),
                                     0.35 * weight, VH_DASH_SOLID);
  VhMarker dot = { VH_SYMBOL_CIRCLE, pen.width, colour };

  trace_series (self, index, NULL, area);
  if (self->points->len <= MAX_DOTS)
    vh_painter_mark (scene->painter, (VhPoint *) self->points->data, self->points->len, &dot);
  else
    vh_painter_stroke (scene->painter, (VhPoint *) self->points->data, self->points->len, &pen);
  if (fit == NULL || vh_fit_get_status (fit) != VH_FIT_OK
      || vh_fit_get_warning (fit, VH_FIT_WARNING_NO_GROWTH) != NULL)
    return;
  trace_series (self, index, fit, area);
  vh_painter_stroke (scene->painter, (VhPoint *) self->points->data, self->points->len, &hairline);
}

/* A filled triangle is about the readings, and a hollow one about a rate or a fit. */
static void
paint_warning (const Brush *self, guint index, VhRect area)
{
  const VhPalette *palette = self->scene->palette;
  gboolean is_odd = vh_summary_get_oddity (self->trellis->summary, index) != VH_ODDITY_NONE;
  double radius = SIGN_RADIUS * (is_odd ? 1.4 : 1) * self->scene->scale;
  VhMarker sign = { VH_SYMBOL_TRIANGLE, radius, is_odd ? palette->danger : palette->soft_ink,
                    !is_odd };
  VhPoint corner = { area.right - 1.2 * radius, area.bottom - 0.7 * radius };
  g_auto (GStrv) ids = vh_summary_dup_warning_ids (self->trellis->summary, index);

  if (ids[0] != NULL)
    vh_painter_mark (self->scene->painter, &corner, 1, &sign);
}

/* Returns what is left of `area` for the curves. */
static VhRect
paint_name (const Brush *self, guint index, const VhCondition *condition, VhRect area)
{
  VhScene *scene = self->scene;
  const VhSummary *summary = self->trellis->summary;
  g_autofree char *name = self->trellis->shape == VH_TRELLIS_LIST
                              ? vh_series_dup_full_name (vh_summary_get_series (summary, index))
                              : g_strdup (vh_summary_describe_place (summary, index));
  gboolean has_room = self->trellis->cell_width >= NAMED_WIDTH * scene->scale
                      && self->trellis->cell_height >= NAMED_HEIGHT * scene->scale;
  double line = VH_LINE_HEIGHT * self->type_size;
  /* So that colour is not the only cue. */
  gboolean has_symbol = condition != NULL && self->colouring < 0
                        && !(has_room && self->trellis->shape != VH_TRELLIS_LIST);
  double radius = MIN (SIGN_RADIUS * scene->scale, (area.bottom - area.top) / 6);
  VhPoint start = { area.left,
                    area.top + (has_room ? line / 2 - GAP * scene->scale : 1.2 * radius) };

  if (has_symbol)
    {
      VhMarker symbol = vh_scene_get_condition_marker (scene, condition);

      symbol.radius = radius;
      symbol.rim = 0;
      vh_painter_mark (scene->painter, &(VhPoint){ start.x + radius, start.y }, 1, &symbol);
      start.x += 3.2 * radius;
    }
  if (has_room)
    {
      write_text (self, name, start, 0, area.right - start.x, scene->palette->soft_ink);
      area.top += line;
    }
  return area;
}

static void
paint_cell (const Brush *self, guint index, VhRect box)
{
  VhScene *scene = self->scene;
  const VhSummary *summary = self->trellis->summary;
  const VhConditions *all = vh_summary_get_conditions (summary);
  const VhCondition *condition =
      all->of_series[index] != VH_NO_CONDITION ? &all->items[all->of_series[index]] : NULL;
  VhSeriesRole role = vh_series_get_role (vh_summary_get_series (summary, index));
  double value = self->colouring >= 0 ? vh_summary_get_value (summary, index, self->colouring) : 0;
  double padding = MIN (PADDING * scene->scale, (box.bottom - box.top) / 6);
  VhRect area = vh_rect_grow (box, -padding, -padding);
  VhColour ground = vh_colour_fade (scene->palette->ink, PLAIN_OPACITY);
  VhColour colour = all->count == 0 ? scene->palette->hues[0] : scene->palette->cloud;

  if (role != VH_SERIES_SAMPLE)
    colour = scene->palette->field;
  else if (self->colouring >= 0)
    {
      double width = self->range.high - self->range.low;

      colour = scene->palette->soft_ink;
      if (isfinite (value))
        ground = get_shade (self, width > 0 ? (value - self->range.low) / width : 0.5);
    }
  else if (condition != NULL)
    {
      colour = vh_scene_get_condition_pen (scene, condition).colour;
      ground = vh_colour_fade (colour, CONDITION_OPACITY);
    }

  /* Blanks, which hold nothing, have only an outline. */
  if (role == VH_SERIES_BLANK)
    {
      VhPoint outline[] = { { box.left, box.top },
                            { box.right, box.top },
                            { box.right, box.bottom },
                            { box.left, box.bottom },
                            { box.left, box.top } };
      VhPen pen = vh_scene_get_pen (scene, vh_colour_fade (colour, 0.4), 0.8, VH_DASH_SOLID);

      for (gsize i = 1; i < G_N_ELEMENTS (outline); i++)
        vh_painter_stroke (scene->painter, &outline[i - 1], 2, &pen);
    }
  else
    vh_painter_fill_box (scene->painter, box, ground);

  area = paint_name (self, index, condition, area);
  paint_curves (self, index, area, colour);
  if (role == VH_SERIES_LEFT_OUT)
    {
      VhPoint cross[] = { { area.left, area.top },
                          { area.right, area.bottom },
                          VH_POINT_BREAK,
                          { area.right, area.top },
                          { area.left, area.bottom } };
      VhPen pen = vh_scene_get_pen (scene, scene->palette->soft_ink, 1, VH_DASH_SOLID);

      vh_painter_stroke (scene->painter, cross, G_N_ELEMENTS (cross), &pen);
    }
  else
    paint_warning (self, index, area);
}

/* On a honeycomb a well's number is that of its column plus that of its row. */
static void
paint_column_headings (const Brush *self, guint block)
{
  const VhTrellis *trellis = self->trellis;
  const char *group = g_array_index (trellis->groups, VhTrellisGroup, block).name;
  double line = VH_TRELLIS_LINE * self->scene->scale;
  double y = vh_trellis_get_block_top (trellis, block) - line / 2;
  double width = (trellis->shape == VH_TRELLIS_PLATE ? 1.4 : 2) * self->type_size;

  if (trellis->n_blocks > 1)
    write_text (self, group, (VhPoint){ trellis->left, y - line }, 0,
                trellis->room.right - trellis->left, self->scene->palette->ink);
  for (guint column = 0; column < trellis->n_columns;
       column += (guint) ceil (width / trellis->cell_width))
    {
      guint number = trellis->first.column + column;
      g_autofree char *text =
          g_strdup_printf ("%u", trellis->shape == VH_TRELLIS_PLATE ? number + 1 : 10 * number);

      write_text (self, text, (VhPoint){ trellis->left + (column + 0.5) * trellis->cell_width, y },
                  0.5, 2 * width, self->scene->palette->soft_ink);
    }
}

static void
paint_row (const Brush *self, guint row)
{
  const VhTrellis *trellis = self->trellis;
  double gap = MIN (GAP * self->scene->scale, trellis->cell_height / 10);
  guint number = trellis->first.row + row % trellis->n_rows;
  guint stride =
      (guint) ceil (VH_LINE_HEIGHT * self->type_size / (trellis->cell_height + gap / 10));
  g_autofree char *heading = trellis->shape == VH_TRELLIS_PLATE
                                 ? g_strdup_printf ("%c", 'A' + number)
                                 : g_strdup_printf ("%u", number + 1);

  if (trellis->shape != VH_TRELLIS_LIST && row % trellis->n_rows % stride == 0)
    write_text (self, heading,
                (VhPoint){ (trellis->room.left + trellis->left) / 2 - gap,
                           vh_trellis_get_box (trellis, row, 0).top + trellis->cell_height / 2 },
                0.5, trellis->left - trellis->room.left, self->scene->palette->soft_ink);
  for (guint column = 0; column < trellis->n_columns; column++)
    if (trellis->grid[row * trellis->n_columns + column] != VH_NO_SERIES)
      paint_cell (self, trellis->grid[row * trellis->n_columns + column],
                  vh_rect_grow (vh_trellis_get_box (trellis, row, column), -gap, -gap));
}

static char *
dup_span (VhInterval span, gboolean is_log, const char *unit)
{
  double zero = is_log ? 0 : fabs (span.high - span.low) / 50;
  g_autofree char *numbers = g_strdup_printf (
      C_ ("interval", "%s to %s"), vh_number_format (fabs (span.low) < zero ? 0 : span.low, 2).text,
      vh_number_format (span.high, 3).text);

  return g_strconcat (numbers, *unit != '\0' ? " " : "", unit, NULL);
}

static char *
dup_axes_text (const Brush *self)
{
  const VhStudy *study = self->scene->study;
  const VhTrellisGroup *group = &g_array_index (self->trellis->groups, VhTrellisGroup, 0);
  VhAxis axis = make_value_axis (self, 0, (VhRect){ 0, 0, 1, 1 });
  g_autofree char *across =
      dup_span (group->t, FALSE, vh_study_get_text (study, VH_TEXT_TIME_UNIT));
  g_autofree char *up =
      dup_span (axis.span, axis.is_log, vh_study_get_text (study, VH_TEXT_POPULATION_UNIT));

  if (self->trellis->groups->len > 1)
    return g_strdup (_ ("Each kind of measurement has its own axes"));
  if (group->has_own_scales && !axis.is_log)
    /* Translators: a span of time, such as “0 to 24 hours” */
    return g_strdup_printf (_ ("Across: %s. Each has its own height."), across);
  /* Translators: the two axes, such as “0 to 24 hours” and “0 to 1.2” */
  return g_strdup_printf (
      axis.is_log ? _ ("Across: %s. Up, logarithmic: %s.") : _ ("Across: %s. Up: %s."), across, up);
}

/* The scale of the shades, if there are any, and what the axes span. */
static void
paint_caption (const Brush *self, double y)
{
  const VhTrellis *trellis = self->trellis;
  VhColour ink = self->scene->palette->soft_ink;
  double size = self->type_size;
  double right = trellis->room.right;
  double x = trellis->left;
  g_autofree char *axes = dup_axes_text (self);

  if (self->colouring >= 0 && vh_interval_is_finite (self->range))
    {
      g_autofree char *heading =
          vh_summary_dup_heading (trellis->summary, self->scene->study, self->colouring);

      x = size / 2 + write_text (self, heading, (VhPoint){ x, y }, 0, right - x - 12 * size, ink);
      x = size / 3
          + write_text (self, vh_summary_format_value (self->range.low).text, (VhPoint){ x, y }, 0,
                        right - x, ink);
      for (guint i = 0; i < N_RAMP_STEPS; i++)
        vh_painter_fill_box (
            self->scene->painter,
            (VhRect){ x + i * size / 2, y - size / 2, x + (i + 1) * size / 2, y + size / 2 },
            get_shade (self, i / (N_RAMP_STEPS - 1.0)));
      x += N_RAMP_STEPS * size / 2 + size / 3;
      x = 2 * size
          + write_text (self, vh_summary_format_value (self->range.high).text, (VhPoint){ x, y }, 0,
                        right - x, ink);
    }
  if (right - x > 12 * size)
    write_text (self, axes, (VhPoint){ x, y }, 0, right - x, ink);
}

void
vh_trellis_paint (const VhTrellis *self, VhScene *scene, VhInterval heights)
{
  g_return_if_fail (scene->summary == self->summary);

  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (VhPoint));
  Brush brush = { self, scene, VH_TRELLIS_TYPE_SIZE * scene->scale,
                  vh_summary_find_quantity (self->summary,
                                            vh_study_get_choices (scene->study)->colouring),
                  .points = points };
  guint n_rows = self->n_blocks * self->n_rows;
  double bottom = vh_trellis_get_box (self, n_rows - 1, 0).bottom;
  double line = VH_TRELLIS_LINE * scene->scale;

  if (brush.colouring >= 0)
    brush.range = find_range (self->summary, brush.colouring);
  for (guint row = 0; row < n_rows; row++)
    {
      VhRect box = vh_trellis_get_box (self, row, 0);

      if (box.bottom < heights.low || box.top - self->heading_height > heights.high)
        continue;
      if (self->shape != VH_TRELLIS_LIST && row % self->n_rows == 0)
        paint_column_headings (&brush, row / self->n_rows);
      paint_row (&brush, row);
    }
  if (bottom < heights.high)
    paint_caption (&brush, bottom + 0.55 * line);
}
