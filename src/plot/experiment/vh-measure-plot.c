/* Named conditions lie one under another, so that long names can be read, each with its mean, the
 * mean's interval and the comparison. Doses run along the horizontal axis, with the means joined.
 */
#include <glib/gi18n.h>

#include "summary/vh-experiment-study.h"
#include "summary/vh-summary-report.h"
#include "vh-experiment-plots.h"
#include "vh-placement.h"

#define MARGIN 0.08
/* In type sizes. */
#define LONGEST_NAME 11.0
/* Before scaling: the most that replicates spread to each side of their row, and the half-height of
 * the stroke at their mean. */
#define GREATEST_SPREAD 9.0
#define MEAN_REACH 11.0
/* Doses that span more than this factor get a logarithmic axis, on which zero stands apart. */
#define LOG_DOSE_RATIO 30.0
#define ZERO_DOSE_GAP 0.14
/* Successive multiples of it spread evenly, however many there are. */
#define GOLDEN_FRACTION 0.6180339887

typedef struct
{
  const VhScene *scene;
  const VhConditions *all;
  GPtrArray *conditions;
  guint quantity;
} Plot;

static void
clear_plot (Plot *self)
{
  g_ptr_array_unref (self->conditions);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Plot, clear_plot)

/* The scene has a summary. */
static Plot
make_plot (const VhScene *scene)
{
  return (Plot){ scene, vh_summary_get_conditions (scene->summary),
                 vh_scene_dup_shown_conditions (scene),
                 vh_study_find_measure (scene->study, scene->summary) };
}

static guint
get_index (const Plot *self, const VhCondition *condition)
{
  return (guint) (condition - self->all->items);
}

static const VhSample *
get_sample (const Plot *self, const VhCondition *condition)
{
  return vh_summary_get_sample (self->scene->summary, get_index (self, condition), self->quantity);
}

static double *
dup_replicates (const Plot *self, const VhCondition *condition)
{
  return vh_summary_dup_replicates (self->scene->summary, get_index (self, condition),
                                    self->quantity);
}

/* A value that is in doubt is hollow. */
static void
add_replicate (const Plot *self, VhPanel *panel, const VhCondition *condition, guint replicate,
               VhPoint point, VhMarker marker)
{
  for (guint i = 0; i < condition->members->len; i++)
    marker.hollow |=
        g_array_index (condition->replicate_of, guint, i) == replicate
        && vh_summary_is_in_doubt (self->scene->summary,
                                   g_array_index (condition->members, guint, i), self->quantity);
  vh_panel_add_marker (panel, VH_DEPTH_POINT, point, marker);
}

static VhAxisSpec
make_value_axis (const Plot *self)
{
  g_autofree char *heading =
      vh_summary_dup_heading (self->scene->summary, self->scene->study, self->quantity);
  VhInterval span = { NAN, NAN };

  for (guint i = 0; i < self->conditions->len; i++)
    {
      const VhCondition *condition = self->conditions->pdata[i];
      VhInterval ci = get_sample (self, condition)->ci;
      g_autofree double *values = dup_replicates (self, condition);

      for (guint j = 0; j < condition->n_replicates; j++)
        span = (VhInterval){ fmin (span.low, values[j]), fmax (span.high, values[j]) };
      if (self->all->dose_key == NULL
          || get_sample (self, condition)->n >= VH_LEAST_FOR_DOSE_INTERVAL)
        span = (VhInterval){ fmin (span.low, ci.low), fmax (span.high, ci.high) };
    }
  return (VhAxisSpec){ vh_interval_is_finite (span) ? vh_axis_pad_span (span.low, span.high, MARGIN)
                                                    : (VhInterval){ 0, 1 },
                       .title = g_markup_escape_text (heading, -1) };
}

static double
get_dose (const Plot *self, guint rank)
{
  return g_array_index (self->all->doses, double, rank);
}

static gboolean
has_log_doses (const Plot *self)
{
  double least = get_dose (self, get_dose (self, 0) == 0);

  return least > 0 && get_dose (self, self->all->doses->len - 1) > LOG_DOSE_RATIO * least;
}

/* On the axis, which is linear in the dose or in its logarithm. */
static double
locate_dose (const Plot *self, guint rank)
{
  double dose = get_dose (self, rank);

  if (!has_log_doses (self))
    return dose;
  if (dose > 0)
    return log (dose);
  return log (get_dose (self, 1))
         - ZERO_DOSE_GAP * log (get_dose (self, self->all->doses->len - 1) / get_dose (self, 1));
}

static VhAxisSpec
make_dose_axis (const Plot *self)
{
  guint count = self->all->doses->len;
  VhAxisSpec spec = {
    vh_axis_pad_span (locate_dose (self, 0), locate_dose (self, count - 1), MARGIN / 2),
    .title = *self->all->dose_unit != '\0'
                 ? g_markup_printf_escaped ("%s (%s)", self->all->dose_key, self->all->dose_unit)
                 : g_markup_escape_text (self->all->dose_key, -1),
  };

  for (guint rank = 0; rank < count && has_log_doses (self); rank++)
    vh_axis_spec_add_mark (
        &spec, locate_dose (self, rank),
        vh_shaper_shape (self->scene->shaper, vh_markup_number (get_dose (self, rank), 6).text));
  return spec;
}

/* The first condition is at the top. */
static double
locate_row (const Plot *self, guint row)
{
  return self->conditions->len - 1.0 - row;
}

static VhAxisSpec
make_condition_axis (const Plot *self)
{
  VhAxisSpec spec = { { -0.5, MAX (self->conditions->len, 1) - 0.5 },
                      .title = g_strdup (""),
                      .title_is_symbol = TRUE };

  for (guint row = self->conditions->len; row-- > 0;)
    {
      const VhCondition *condition = self->conditions->pdata[row];
      g_autofree char *markup = g_markup_escape_text (self->all->lines->pdata[condition->line], -1);

      vh_axis_spec_add_mark (&spec, locate_row (self, row),
                             vh_shaper_shape_within (self->scene->shaper, markup, LONGEST_NAME));
    }
  return spec;
}

void
vh_measure_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                           VhAxisSpec *y_spec)
{
  if (scene->summary == NULL)
    {
      *x_spec = (VhAxisSpec){ { 0, 1 }, .title = g_strdup ("") };
      *y_spec = (VhAxisSpec){ { 0, 1 }, .title = g_strdup ("") };
      return;
    }

  g_auto (Plot) self = make_plot (scene);
  *x_spec = self.all->dose_key != NULL ? make_dose_axis (&self) : make_value_axis (&self);
  *y_spec = self.all->dose_key != NULL ? make_value_axis (&self) : make_condition_axis (&self);
}

/* Such as "−37%" and "p < 0.0001", on two lines. */
static char *
dup_comparison (const Plot *self, const VhCondition *condition)
{
  const VhSummary *summary = self->scene->summary;
  guint index = get_index (self, condition);
  const VhContrast *contrast = vh_summary_get_contrast (summary, index, self->quantity);

  if (get_sample (self, condition)->n == 0)
    return g_markup_escape_text (_ ("no value"), -1);
  if (contrast == NULL)
    return condition->control == index ? g_markup_escape_text (_ ("control"), -1) : NULL;

  if (vh_summary_has_unequal_times (summary, index, self->quantity))
    return g_markup_escape_text (_ ("unequal times"), -1);

  g_autofree char *change = vh_summary_dup_change (summary, index, self->quantity);
  if (isnan (contrast->p))
    return *change != '\0' ? g_markup_escape_text (change, -1) : NULL;

  VhNumberText p = vh_format_p (contrast->p_adjusted);
  return g_markup_printf_escaped ("%s\n<i>p</i>\u00a0%s%s", change, *p.text == '<' ? "" : "=\u00a0",
                                  p.text);
}

/* Writes `lines` on the side of the row that has more room. FALSE if they do not fit. */
static gboolean
place_beside_row (const Plot *self, VhPanel *panel, char **lines, VhRect taken)
{
  double size = self->scene->type_size;
  double line_height = VH_LINE_HEIGHT * size;
  double height = line_height * g_strv_length (lines);
  double row_height = fabs (panel->y_axis.slope);
  double width = 0;

  for (guint i = 0; lines[i] != NULL; i++)
    width = MAX (width, vh_shaper_shape (self->scene->shaper, lines[i])->width * size);

  gboolean is_right = panel->area.right - taken.right > taken.left - panel->area.left;
  double left = is_right ? taken.right + size : taken.left - size - width;
  double top = taken.top - height / 2;

  /* Where the replicates fill the row, it stands over them. */
  if ((left < panel->area.left || left + width > panel->area.right) && row_height > 4 * size)
    {
      left = panel->area.right - width;
      top -= MEAN_REACH * self->scene->scale + height / 2;
    }
  if (left < panel->area.left || left + width > panel->area.right || row_height < height)
    return FALSE;

  for (guint i = 0; lines[i] != NULL; i++)
    {
      VhLabel label = {
        .shaped = vh_shaper_shape (self->scene->shaper, lines[i]),
        .colour = self->scene->palette->soft_ink,
        .is_placed = TRUE,
        .hidden = 1, /* it may lie across the control's line */
        .box = { left, top + i * line_height, left + width, top + (i + 1) * line_height },
      };

      g_array_append_val (panel->labels, label);
    }
  return TRUE;
}

static void
label_row (const Plot *self, VhPanel *panel, const VhCondition *condition, VhRect taken)
{
  g_autofree char *markup = dup_comparison (self, condition);

  if (markup == NULL)
    return;

  g_auto (GStrv) lines = g_strsplit (markup, "\n", -1);
  g_autofree char *joined = g_strjoinv (", ", lines);
  if (!place_beside_row (self, panel, (char *[]){ joined, NULL }, taken))
    place_beside_row (self, panel, lines, taken);
}

static void
add_row (const Plot *self, VhPanel *panel, guint row)
{
  const VhScene *scene = self->scene;
  const VhCondition *condition = self->conditions->pdata[row];
  const VhSample *sample = get_sample (self, condition);
  double half_row = fabs (panel->y_axis.slope) / 2;
  double spread =
      condition->n_replicates > 1 ? MIN (0.5 * half_row, GREATEST_SPREAD * scene->scale) : 0;
  double reach = MIN (0.8 * half_row, MEAN_REACH * scene->scale);
  VhPoint mean = vh_panel_locate (panel, sample->mean, locate_row (self, row));
  VhPoint low = vh_panel_locate (panel, sample->ci.low, locate_row (self, row));
  VhPoint high = vh_panel_locate (panel, sample->ci.high, locate_row (self, row));
  VhRect taken = { low.x, mean.y, high.x, mean.y };
  VhPen ink = vh_scene_get_pen (scene, scene->palette->ink, 1.5, VH_DASH_SOLID);

  g_autofree double *values = dup_replicates (self, condition);
  for (guint i = 0; i < condition->n_replicates; i++)
    {
      double x = vh_axis_to_position (&panel->x_axis, values[i]);

      add_replicate (
          self, panel, condition, i,
          (VhPoint){ x, mean.y + spread * (2 * fmod (i * GOLDEN_FRACTION + 0.1, 1) - 1) },
          vh_scene_get_condition_marker (scene, condition));
      taken.left = fmin (taken.left, x);
      taken.right = fmax (taken.right, x);
    }
  if (sample->n > 1)
    {
      vh_panel_add_segment (panel, VH_DEPTH_MARK, low, high, ink);
      vh_panel_add_segment (panel, VH_DEPTH_MARK, (VhPoint){ mean.x, mean.y - reach },
                            (VhPoint){ mean.x, mean.y + reach }, ink);
    }
  if (sample->n > 0 && condition->control == get_index (self, condition))
    vh_panel_add_segment (panel, VH_DEPTH_GUIDE, (VhPoint){ mean.x, panel->area.top },
                          (VhPoint){ mean.x, panel->area.bottom },
                          vh_scene_get_pen (scene, scene->palette->soft_ink, 1, VH_DASH_SHORT));
  if (sample->n == 0)
    taken.left = taken.right = panel->area.left;
  label_row (self, panel, condition, taken);
}

static void
add_dose (const Plot *self, VhPanel *panel, const VhCondition *condition)
{
  const VhSample *sample = get_sample (self, condition);
  double dose = locate_dose (self, condition->dose_rank);
  VhMarker marker = vh_scene_get_line_marker (self->scene, condition->line);
  g_autofree double *values = dup_replicates (self, condition);

  for (guint i = 0; i < condition->n_replicates; i++)
    add_replicate (self, panel, condition, i, vh_panel_locate (panel, dose, values[i]), marker);
  if (sample->n >= VH_LEAST_FOR_DOSE_INTERVAL)
    vh_panel_add_segment (
        panel, VH_DEPTH_CURVE, vh_panel_locate (panel, dose, sample->ci.low),
        vh_panel_locate (panel, dose, sample->ci.high),
        vh_scene_get_pen (self->scene, marker.colour, VH_THIN_LINE, VH_DASH_SOLID));
}

static void
add_dose_line (const Plot *self, VhPanel *panel, guint line)
{
  g_autofree const VhCondition **by_rank = g_new0 (const VhCondition *, self->all->doses->len);

  for (guint i = 0; i < self->conditions->len; i++)
    {
      const VhCondition *condition = self->conditions->pdata[i];

      if (condition->line != line)
        continue;
      by_rank[condition->dose_rank] = condition;
      add_dose (self, panel, condition);
    }

  for (guint rank = 0; rank < self->all->doses->len; rank++)
    if (by_rank[rank] != NULL)
      {
        vh_panel_append_point (panel, vh_panel_locate (panel, locate_dose (self, rank),
                                                       get_sample (self, by_rank[rank])->mean));
        /* Zero is not on a logarithmic axis, so no line leads to it. */
        if (get_dose (self, rank) == 0 && has_log_doses (self))
          vh_panel_append_point (panel, VH_POINT_BREAK);
      }
  vh_panel_add_line (panel, VH_DEPTH_CURVE, vh_scene_get_line_pen (self->scene, line));
}

void
vh_measure_plot_fill (const VhScene *scene, VhPanel *panel)
{
  if (scene->summary == NULL)
    return;

  g_auto (Plot) self = make_plot (scene);
  if (self.all->dose_key == NULL && !vh_frame_has_room_for_rows (scene, &panel->y_axis))
    {
      vh_panel_add_note (panel, scene, _ ("Too many conditions for this height"));
      vh_panel_place_labels (panel, scene);
      return;
    }
  for (guint line = 0; self.all->dose_key != NULL && line < self.all->lines->len; line++)
    add_dose_line (&self, panel, line);
  for (guint row = 0; self.all->dose_key == NULL && row < self.conditions->len; row++)
    add_row (&self, panel, row);
}
