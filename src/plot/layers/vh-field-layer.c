/* The direction field: marks of one length, each with the slope that a curve has on the screen. In
 * the phase plane they are arrows. */
#include "vh-layers.h"

/* Before scaling. */
#define LEAST_SPACING 19.0
#define LEAST_ARROW_SPACING 25.0
#define GREATEST_SPACING 32.0
#define MARK_WIDTH 1.15

#define MARKS_ACROSS_SQUARE 22
/* The length of a mark, relative to the spacing. */
#define MARK_FRACTION 0.52
/* An arrow's head, relative to half its length: how far back it reaches, and how far to each side.
 */
#define HEAD_LENGTH 0.7
#define HEAD_WIDTH 0.38
#define MAX_MARKS_IN_LINE 200
/* A steeper slope is drawn as vertical, well before its square overflows. */
#define VERTICAL_SLOPE 1e100

VhPoint
vh_field_find_direction (const VhPanel *panel, double n, double rate)
{
  /* In this order nothing overflows before the slope itself does. */
  double relative = panel->y_axis.is_log ? rate / n : rate;
  double slope = relative * panel->y_axis.slope / panel->x_axis.slope;

  if (fabs (slope) > VERTICAL_SLOPE)
    return (VhPoint){ 0, copysign (1, slope) };

  double run = 1 / sqrt (1 + slope * slope);
  return (VhPoint){ run, slope * run };
}

static guint
count_marks (guint asked, double length, double spacing)
{
  return (guint) CLAMP (asked > 0 ? asked : round (length / spacing), 1, MAX_MARKS_IN_LINE);
}

static gboolean
overlaps_label (const VhPanel *panel, VhPoint centre, VhPoint half_mark)
{
  VhRect mark = vh_rect_grow (vh_rect_around (centre, 2), fabs (half_mark.x), fabs (half_mark.y));

  for (guint i = 0; i < panel->labels->len; i++)
    {
      const VhLabel *label = &g_array_index (panel->labels, VhLabel, i);

      if (label->is_placed && vh_rect_overlaps (label->box, mark))
        return TRUE;
    }
  return FALSE;
}

/* Of length 1, or a break where the system rests. */
static VhPoint
find_plane_direction (const VhPanel *panel, const double place[2], const double rates[2])
{
  double x = rates[0] / (panel->x_axis.is_log ? place[0] : 1) * panel->x_axis.slope;
  double y = rates[1] / (panel->y_axis.is_log ? place[1] : 1) * panel->y_axis.slope;
  double length = hypot (x, y);

  return (VhPoint){ x / length, y / length };
}

/* For a row of marks, whose values on the two axes are `across` and `up`. */
static void
find_directions (const VhScene *scene, const VhPanel *panel, const double *across, double up,
                 gsize count, VhPoint *directions)
{
  const VhRate *rate = vh_results_get_rate (scene->results, 0);
  gboolean is_plane = panel->plot == VH_PLOT_PHASE;
  gboolean allow_negative = vh_study_get_choices (scene->study)->allow_negative;
  gsize x_offset = scene->phase_states[0] * count;
  gsize y_offset = is_plane ? scene->phase_states[1] * count : 0;
  double states[2 * MAX_MARKS_IN_LINE];
  double rates[2 * MAX_MARKS_IN_LINE];

  for (gsize i = 0; i < count; i++)
    {
      states[x_offset + i] = across[i];
      states[y_offset + i] = up;
    }
  /* A plane's field does not read the times. */
  vh_rate_evaluate_many (rate, across, states, count, rates);
  for (gsize i = 0; i < count; i++)
    if (!allow_negative && (up < 0 || (is_plane && across[i] < 0)))
      directions[i] = VH_POINT_BREAK;
    else if (is_plane)
      directions[i] = find_plane_direction (panel, (double[]){ across[i], up },
                                            (double[]){ rates[x_offset + i], rates[y_offset + i] });
    else
      directions[i] = vh_field_find_direction (panel, up, rates[i]);
}

static void
append_mark (VhPanel *panel, VhPoint centre, VhPoint half)
{
  VhPoint tip = { centre.x + half.x, centre.y + half.y };
  VhPoint neck = { tip.x - HEAD_LENGTH * half.x, tip.y - HEAD_LENGTH * half.y };
  VhPoint shaft[] = { { centre.x - half.x, centre.y - half.y }, tip, VH_POINT_BREAK };
  VhPoint head[] = { { neck.x - HEAD_WIDTH * half.y, neck.y + HEAD_WIDTH * half.x },
                     tip,
                     { neck.x + HEAD_WIDTH * half.y, neck.y - HEAD_WIDTH * half.x },
                     VH_POINT_BREAK };

  g_array_append_vals (panel->path, shaft, G_N_ELEMENTS (shaft));
  if (panel->plot == VH_PLOT_PHASE)
    g_array_append_vals (panel->path, head, G_N_ELEMENTS (head));
}

void
vh_field_layer_add (const VhScene *scene, VhPanel *panel)
{
  VhRect area = panel->area;
  double width = area.right - area.left;
  double height = area.bottom - area.top;
  double spacing =
      CLAMP (sqrt (width * height) / MARKS_ACROSS_SQUARE,
             (panel->plot == VH_PLOT_PHASE ? LEAST_ARROW_SPACING : LEAST_SPACING) * scene->scale,
             GREATEST_SPACING * scene->scale);
  guint columns = count_marks (scene->options.field_columns, width, spacing);
  guint rows = count_marks (scene->options.field_rows, height, spacing);
  double half_length = MARK_FRACTION / 2 * MIN (width / columns, height / rows);
  double across[MAX_MARKS_IN_LINE];
  VhPoint directions[MAX_MARKS_IN_LINE];

  for (guint i = 0; i < columns; i++)
    across[i] = vh_axis_to_value (&panel->x_axis, area.left + (i + 0.5) * width / columns);
  for (guint row = 0; row < rows; row++)
    {
      double y = area.top + (row + 0.5) * height / rows;

      find_directions (scene, panel, across, vh_axis_to_value (&panel->y_axis, y), columns,
                       directions);
      for (guint i = 0; i < columns; i++)
        {
          VhPoint centre = { area.left + (i + 0.5) * width / columns, y };
          VhPoint half_mark = { half_length * directions[i].x, half_length * directions[i].y };

          if (!vh_point_is_break (directions[i]) && !overlaps_label (panel, centre, half_mark))
            append_mark (panel, centre, half_mark);
        }
    }

  /* On a worksheet the field is the picture, and has to survive a photocopier. */
  VhColour colour = scene->options.worksheet ? scene->palette->soft_ink : scene->palette->field;
  vh_panel_add_unclipped (
      panel, (VhShape){ VH_SHAPE_LINE, VH_DEPTH_FIELD,
                        .pen = vh_scene_get_pen (scene, colour, MARK_WIDTH, VH_DASH_SOLID) });
}
