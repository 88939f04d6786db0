/* Draws a figure in four passes: each plot states its axes, the layout places the panels, the
 * layers fill each panel with shapes and labels, and the panels are painted. */
#include "vh-figure.h"

#include "experiment/vh-experiment-plots.h"
#include "experiment/vh-trellis.h"
#include "summary/vh-summary-report.h"
#include "system/vh-system-plots.h"
#include "vh-layout.h"
#include "vh-legend.h"
#include "vh-overlay.h"
#include "vh-pick.h"

#define TITLE_TYPE_RATIO 1.25

struct VhFigure
{
  VhScene scene;
  VhLayout layout;
  /* Whether the last frame had room for its plots, and its size. */
  gboolean is_drawn;
  double width;
  double height;
};

/* The trellis of series draws its own cells, in a panel that has no axes. */
static void
find_no_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec, VhAxisSpec *y_spec)
{
  *x_spec = *y_spec = (VhAxisSpec){ { 0, 1 }, .is_shared = TRUE };
}

static const struct
{
  void (*find_axes) (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                     VhAxisSpec *y_spec);
  void (*fill) (const VhScene *scene, VhPanel *panel);
} plot_kinds[VH_N_PLOTS] = {
  [VH_PLOT_SOLUTIONS] = { vh_solutions_plot_find_axes, vh_solutions_plot_fill },
  [VH_PLOT_RATE] = { vh_rate_plot_find_axes, vh_rate_plot_fill },
  [VH_PLOT_PER_CAPITA] = { vh_rate_plot_find_axes, vh_rate_plot_fill },
  [VH_PLOT_DELAY] = { vh_delay_plot_find_axes, vh_delay_plot_fill },
  [VH_PLOT_PHASE] = { vh_phase_plane_find_axes, vh_phase_plane_fill },
  [VH_PLOT_BIFURCATION] = { vh_bifurcation_plot_find_axes, vh_bifurcation_plot_fill },
  [VH_PLOT_RESIDUALS] = { vh_residual_plot_find_axes, vh_residual_plot_fill },
  [VH_PLOT_GROWTH] = { vh_growth_plot_find_axes, vh_growth_plot_fill },
  [VH_PLOT_CONDITIONS] = { vh_conditions_plot_find_axes, vh_conditions_plot_fill },
  [VH_PLOT_MEASURE] = { vh_measure_plot_find_axes, vh_measure_plot_fill },
  [VH_PLOT_SERIES] = { find_no_axes },
};

/* Puts a side plot that the model has in place of one that it lacks. */
static guint
suit_to_model (guint plots, const VhModel *model)
{
  guint lacking = vh_model_is_system (model) ? VH_PLOTS_OF_ONE_STATE : 1U << VH_PLOT_PHASE;

  if (vh_model_get_n_delays (model) == 0)
    lacking |= 1 << VH_PLOT_DELAY;
  if (!(plots & lacking))
    return plots;
  return (plots & ~lacking) | 1 << (vh_model_is_system (model) ? VH_PLOT_PHASE : VH_PLOT_RATE);
}

guint
vh_figure_get_study_plots (const VhStudy *study)
{
  static const VhPlot side_plots[] = {
    [VH_SIDE_PLOT_RATE] = VH_PLOT_RATE,
    [VH_SIDE_PLOT_PER_CAPITA] = VH_PLOT_PER_CAPITA,
    [VH_SIDE_PLOT_DELAY] = VH_PLOT_DELAY,
    [VH_SIDE_PLOT_NONE] = VH_PLOT_SOLUTIONS,
  };
  VhPlot side = side_plots[vh_study_get_choices (study)->side_plot];

  return suit_to_model (1 << VH_PLOT_SOLUTIONS | 1 << side, vh_study_get_model (study));
}

char *
vh_figure_dup_description (const VhResults *results, guint plots)
{
  const VhSummary *summary = vh_results_get_summary (results);

  if (summary == NULL || !(plots & (VH_PLOTS_OF_CONDITIONS | 1 << VH_PLOT_SERIES)))
    return vh_results_dup_description (results);
  return vh_summary_dup_description (summary, vh_results_get_study (results));
}

VhFigure *
vh_figure_new (void)
{
  VhFigure *self = g_new0 (VhFigure, 1);

  vh_scene_init (&self->scene);
  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    vh_panel_init (&self->layout.tiles[plot].panel, plot);
  return self;
}

void
vh_figure_free (VhFigure *self)
{
  for (VhTile *tile = self->layout.tiles; tile < self->layout.tiles + VH_N_PLOTS; tile++)
    {
      vh_panel_clear (&tile->panel);
      vh_axis_spec_clear (&tile->x_spec);
      vh_axis_spec_clear (&tile->y_spec);
    }
  vh_scene_clear (&self->scene);
  g_free (self);
}

static void
replace_spec (VhAxisSpec *spec, VhAxisSpec new_spec, gboolean hold)
{
  if (hold && new_spec.is_derived && spec->is_derived)
    new_spec.span = spec->span;
  vh_axis_spec_clear (spec);
  *spec = new_spec;
}

static void
find_axes (VhFigure *self, VhTile *tile, gboolean hold)
{
  VhPlot plot = tile->panel.plot;
  gboolean beside_solutions = plot != VH_PLOT_SOLUTIONS && VH_PLOTS_OF_N & 1 << plot
                              && self->layout.plots & 1 << VH_PLOT_SOLUTIONS;
  VhAxisSpec x_spec = { .title = NULL };
  VhAxisSpec y_spec = { .title = NULL };

  tile->panel.is_transposed =
      !beside_solutions && (plot == VH_PLOT_RATE || plot == VH_PLOT_PER_CAPITA);
  plot_kinds[plot].find_axes (&self->scene, &tile->panel, &x_spec, &y_spec);
  y_spec.is_shared |= beside_solutions;
  x_spec.is_shared |= plot == VH_PLOT_SOLUTIONS
                      && (self->layout.plots & (VH_PLOTS_OF_N | 1 << VH_PLOT_PHASE)) == 1U << plot
                      && self->layout.plots & 1 << VH_PLOT_RESIDUALS;
  replace_spec (&tile->x_spec, x_spec, hold);
  replace_spec (&tile->y_spec, y_spec, hold);
}

static void
paint_title (VhScene *scene, VhRect room)
{
  if (room.bottom == room.top)
    return;

  double size = scene->type_size * TITLE_TYPE_RATIO;
  g_autofree char *words = vh_markup_dup_words (scene->options.title, scene->state);
  g_autofree char *markup = g_strconcat ("<b>", words, "</b>", NULL);
  const VhShapedText *title =
      vh_shaper_shape_within (scene->shaper, markup, (room.right - room.left) / size);
  vh_scene_write (scene, title, (VhPoint){ room.left, room.top }, size, scene->palette->ink);
}

static void
paint_trellis (VhScene *scene, VhRect room)
{
  if (scene->summary == NULL)
    return;

  g_autoptr (VhTrellis) trellis = vh_trellis_new (scene->summary);
  vh_trellis_arrange (trellis, room, scene->scale);
  vh_trellis_paint (trellis, scene, (VhInterval){ room.top, room.bottom });
}

static void
paint_plots (VhFigure *self)
{
  VhScene *scene = &self->scene;

  paint_title (scene, self->layout.title_room);
  vh_legend_paint (scene, self->layout.plots, self->layout.legend_room);
  /* The solutions are filled last, so that their labels can find room in the plot beside them. */
  for (VhPlot plot = VH_N_PLOTS; plot-- > 0;)
    if (self->layout.tiles[plot].panel.is_shown && plot_kinds[plot].fill != NULL)
      plot_kinds[plot].fill (scene, &self->layout.tiles[plot].panel);
  for (VhTile *tile = self->layout.tiles; tile < self->layout.tiles + VH_N_PLOTS; tile++)
    if (tile->panel.is_shown && tile->panel.plot == VH_PLOT_SERIES)
      paint_trellis (scene, tile->panel.frame);
    else if (tile->panel.is_shown)
      {
        vh_frame_paint (&tile->panel, scene, &tile->x_spec, &tile->y_spec, tile->room);
        vh_panel_paint (&tile->panel, scene);
      }
}

void
vh_figure_draw (VhFigure *self, cairo_t *cr, VhResults *results, const VhFigureOptions *options,
                double width, double height)
{
  VhScene *scene = &self->scene;
  VhLayout *layout = &self->layout;

  g_return_if_fail (vh_results_has_stage (results, VH_STAGE_PICTURE));

  vh_scene_set (scene, results, options);

  guint plots =
      suit_to_model (options->plots != 0 ? options->plots : 1 << VH_PLOT_SOLUTIONS, scene->model);
  gboolean hold = options->hold_axes && self->is_drawn && plots == layout->plots
                  && width == self->width && height == self->height;
  layout->plots = plots;
  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    if (plots & 1 << plot)
      find_axes (self, &layout->tiles[plot], hold);
  self->is_drawn = vh_layout_arrange (layout, scene, width, height, hold);
  self->width = width;
  self->height = height;
  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    {
      layout->tiles[plot].panel.is_shown = self->is_drawn && plots & 1 << plot;
      vh_panel_empty (&layout->tiles[plot].panel);
    }

  vh_painter_begin (scene->painter, cr, options->pixel, scene->palette->paper);
  vh_painter_fill_box (scene->painter, (VhRect){ 0, 0, width, height }, scene->palette->paper);
  if (self->is_drawn)
    paint_plots (self);
  vh_painter_end (scene->painter);
}

static const VhPanel *
find_panel (const VhFigure *self, VhPoint point)
{
  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    {
      const VhPanel *panel = &self->layout.tiles[plot].panel;

      if (panel->is_shown && vh_rect_contains (panel->frame, point))
        return panel;
    }
  return NULL;
}

void
vh_figure_draw_overlay (VhFigure *self, cairo_t *cr, const VhOverlay *overlay)
{
  VhScene *scene = &self->scene;
  VhPoint pointer = { overlay->pointer_x, overlay->pointer_y };
  const VhPanel *pointed = find_panel (self, pointer);

  if (!self->is_drawn)
    return;
  vh_shaper_trim (scene->shaper);
  vh_painter_begin (scene->painter, cr, 0, scene->palette->paper);
  for (VhTile *tile = self->layout.tiles; tile < self->layout.tiles + VH_N_PLOTS; tile++)
    if (tile->panel.is_shown)
      {
        vh_overlay_paint_emphasis (scene, &tile->panel, overlay->highlighted, FALSE);
        vh_overlay_paint_emphasis (scene, &tile->panel, overlay->selected, TRUE);
      }
  if (pointed != NULL)
    vh_overlay_paint_readout (scene, &self->layout, pointed, overlay,
                              (VhRect){ 0, 0, self->width, self->height });
  vh_painter_end (scene->painter);
}

VhItem
vh_figure_pick (const VhFigure *self, double x, double y)
{
  const VhPanel *panel = find_panel (self, (VhPoint){ x, y });

  /* A handle on the edge of the solutions reaches out over the margin. */
  if (panel == NULL)
    panel = &self->layout.tiles[VH_PLOT_SOLUTIONS].panel;
  return panel->is_shown ? vh_panel_pick (panel, &self->scene, (VhPoint){ x, y }).item
                         : (VhItem){ VH_ITEM_NONE };
}

gboolean
vh_figure_get_area (const VhFigure *self, VhPlot plot, cairo_rectangle_t *area)
{
  g_return_val_if_fail (plot < VH_N_PLOTS, FALSE);

  const VhPanel *panel = &self->layout.tiles[plot].panel;

  *area =
      (cairo_rectangle_t){ panel->area.left, panel->area.top, panel->area.right - panel->area.left,
                           panel->area.bottom - panel->area.top };
  return panel->is_shown;
}

void
vh_figure_to_values (const VhFigure *self, VhPlot plot, double x, double y, double *x_value,
                     double *y_value)
{
  g_return_if_fail (plot < VH_N_PLOTS);

  *x_value = vh_axis_to_value (&self->layout.tiles[plot].panel.x_axis, x);
  *y_value = vh_axis_to_value (&self->layout.tiles[plot].panel.y_axis, y);
}

void
vh_figure_to_position (const VhFigure *self, VhPlot plot, double x_value, double y_value, double *x,
                       double *y)
{
  g_return_if_fail (plot < VH_N_PLOTS);

  VhPoint point = vh_panel_locate (&self->layout.tiles[plot].panel, x_value, y_value);

  *x = point.x;
  *y = point.y;
}

const GArray *
vh_figure_get_text_boxes (const VhFigure *self)
{
  return self->scene.text_boxes;
}
