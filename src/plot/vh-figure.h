/* Plots of a study's results, drawn on any cairo_t. The screen and every export go through here.
 * A figure remembers the layout it last drew, to map positions and to reuse what has not changed.
 * Positions and sizes are in the user units of the cairo_t. */
#pragma once

#include <cairo.h>

#include "results/vh-results.h"
#include "vh-theme.h"

typedef struct VhFigure VhFigure;

typedef enum
{
  VH_PLOT_SOLUTIONS,
  VH_PLOT_RATE,
  VH_PLOT_PER_CAPITA,
  VH_PLOT_DELAY,
  VH_PLOT_PHASE,
  VH_PLOT_BIFURCATION,
  VH_PLOT_RESIDUALS,
  /* These draw the results' summary. */
  VH_PLOT_GROWTH,
  VH_PLOT_CONDITIONS,
  VH_PLOT_MEASURE,
  VH_PLOT_SERIES,
  VH_N_PLOTS
} VhPlot;

#define VH_PLOTS_OF_ONE_STATE (1 << VH_PLOT_RATE | 1 << VH_PLOT_PER_CAPITA | 1 << VH_PLOT_DELAY)
#define VH_PLOTS_OF_CONDITIONS (1 << VH_PLOT_CONDITIONS | 1 << VH_PLOT_MEASURE)
#define VH_PLOTS_OF_SUMMARY (VH_PLOTS_OF_CONDITIONS | 1 << VH_PLOT_GROWTH | 1 << VH_PLOT_SERIES)

typedef struct
{
  /* A bit (1 << VhPlot) for each plot. Plots of N stand side by side and share their vertical axis.
   * Without the solutions, the rate plots have N horizontal, as textbooks print them. */
  guint plots;
  VhTheme theme;
  /* Multiplies type size and line weight, for large text and presentations. */
  double scale;
  /* Draws the handles by which starts are dragged. */
  gboolean interactive;
  /* Keeps margins and derived axes as they were last drawn, while something is dragged. The
   * many curves of a system are then traced more coarsely. */
  gboolean hold_axes;
  /* Leaves out all text, and draws finer lines. */
  gboolean thumbnail;
  /* Only the axes and the direction field, for students to draw on. */
  gboolean worksheet;
  /* Plain text. NULL or empty gives no title, and the study's own symbols and units. */
  const char *title;
  const char *time_label;
  const char *population_label;
  /* The marks of the direction field; 0 suits them to the size. */
  guint field_columns;
  guint field_rows;
  /* Horizontal and vertical lines snap to a grid this fine; 0 stands for the pixels of the target.
   */
  double pixel;
} VhFigureOptions;

typedef enum
{
  VH_ITEM_NONE,
  /* The handle of a curve, and the curve itself: `owner` is the scenario, `index` the start. */
  VH_ITEM_START,
  VH_ITEM_CURVE,
  /* `owner` is the series, `index` the point. */
  VH_ITEM_OBSERVATION,
  /* An edge of the fit's time window: `index` is 0 for its beginning and 1 for its end. */
  VH_ITEM_WINDOW_EDGE,
} VhItemKind;

/* Something in a figure that can be pointed at. */
typedef struct
{
  VhItemKind kind;
  guint owner;
  guint index;
  guint state; /* of a handle in the plot against the time; it is the same item for each */
} VhItem;

/* What is drawn over the figure as the user points and selects. */
typedef struct
{
  VhItem selected;
  VhItem highlighted;
  /* Values are read out at this position; NAN for none. */
  double pointer_x;
  double pointer_y;
} VhOverlay;

/* The solutions and the side plot that the study chose, which for a system is the phase plane, as
 * bits (1 << VhPlot). */
guint vh_figure_get_study_plots (const VhStudy *study);

/* What those plots show, in one paragraph, for screen readers. */
char *vh_figure_dup_description (const VhResults *results, guint plots);

VhFigure *vh_figure_new (void);
void vh_figure_free (VhFigure *self);

/* Paints the whole area. The results need VH_STAGE_PICTURE; later stages add their marks.
 * The figure keeps a reference to them. */
void vh_figure_draw (VhFigure *self, cairo_t *cr, VhResults *results,
                     const VhFigureOptions *options, double width, double height);

/* The rest refer to the figure as it was last drawn. */

void vh_figure_draw_overlay (VhFigure *self, cairo_t *cr, const VhOverlay *overlay);
VhItem vh_figure_pick (const VhFigure *self, double x, double y);
/* The area inside a plot's axes. FALSE if the plot was not drawn. */
gboolean vh_figure_get_area (const VhFigure *self, VhPlot plot, cairo_rectangle_t *area);
/* Between positions and the values on a plot's two axes; both extend beyond its area. */
void vh_figure_to_values (const VhFigure *self, VhPlot plot, double x, double y, double *x_value,
                          double *y_value);
void vh_figure_to_position (const VhFigure *self, VhPlot plot, double x_value, double y_value,
                            double *x, double *y);
/* The boxes, as VhRect, of all the text and of the legend's keys. None overlaps another. */
const GArray *vh_figure_get_text_boxes (const VhFigure *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhFigure, vh_figure_free)
