#include "vh-canvas.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-desktop.h"
#include "vh-figure-texture.h"
#include "vh-item.h"
#include "vh-widgets.h"

/* How much larger text and lines are drawn for a projector. */
#define PRESENTATION_SCALE 2.2
/* The scale is limited to the number of times that this size, in pixels, fits in the canvas, so
 * that large type leaves room for the plot. */
#define WIDTH_PER_SCALE 440.0
#define HEIGHT_PER_SCALE 300.0
/* How long the results must stay unchanged before the accessible description follows them. */
#define DESCRIPTION_DELAY_MS 400

struct _VhCanvas
{
  GtkWidget parent_instance;

  VhDocument *document;
  VhPlot plot;
  VhResults *results;
  VhFigure *figure;

  /* The figure without its overlay, so that pointing at it does not draw it again. */
  GdkTexture *picture;
  VhFigureOptions picture_options;

  /* Where values are read out; NAN for nowhere. */
  double probe_x;
  double probe_y;
  guint describe_id;
};

G_DEFINE_FINAL_TYPE (VhCanvas, vh_canvas, GTK_TYPE_WIDGET)

static VhFigureOptions
choose_options (VhCanvas *self)
{
  gboolean presenting = vh_document_is_presenting (self->document);
  double wanted = vh_desktop_get_text_scale () * (presenting ? PRESENTATION_SCALE : 1);
  double room = fmax (1, fmin (gtk_widget_get_width (GTK_WIDGET (self)) / WIDTH_PER_SCALE,
                               gtk_widget_get_height (GTK_WIDGET (self)) / HEIGHT_PER_SCALE));
  VhFigureOptions options = {
    .plots =
        self->plot == VH_PLOT_SOLUTIONS ? vh_document_get_plots (self->document) : 1U << self->plot,
    .theme = vh_desktop_get_theme (),
    .scale = fmin (wanted, room),
    .interactive = TRUE,
    .hold_axes = vh_document_is_in_gesture (self->document),
  };

  return options;
}

static gboolean
is_picture_current (const VhCanvas *self, const VhFigureOptions *options, int pixel_width,
                    int pixel_height)
{
  if (self->picture == NULL)
    return FALSE;
  if (gdk_texture_get_width (self->picture) != pixel_width
      || gdk_texture_get_height (self->picture) != pixel_height)
    return FALSE;
  return options->theme == self->picture_options.theme
         && options->scale == self->picture_options.scale;
}

static void
update_picture (VhCanvas *self, int width, int height)
{
  int pixel_ratio = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  VhFigureOptions options = choose_options (self);

  if (is_picture_current (self, &options, width * pixel_ratio, height * pixel_ratio))
    return;

  g_clear_object (&self->picture);
  self->picture_options = options;
  self->picture =
      vh_figure_draw_texture (self->figure, self->results, &options, width, height, pixel_ratio);
}

static VhItem
if_drawn (const VhCanvas *self, VhItem item)
{
  return vh_item_exists (item, vh_results_get_study (self->results)) ? item : VH_NO_ITEM;
}

static void
vh_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  VhCanvas *self = VH_CANVAS (widget);
  int width = gtk_widget_get_width (widget);
  int height = gtk_widget_get_height (widget);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, width, height);
  VhOverlay overlay = {
    .selected = if_drawn (self, vh_document_get_selected (self->document)),
    .highlighted = if_drawn (self, vh_document_get_highlighted (self->document)),
    .pointer_x = self->probe_x,
    .pointer_y = self->probe_y,
  };

  if (width <= 0 || height <= 0)
    return;

  update_picture (self, width, height);
  gtk_snapshot_append_texture (snapshot, self->picture, &bounds);
  if (overlay.selected.kind == VH_ITEM_NONE && overlay.highlighted.kind == VH_ITEM_NONE
      && isnan (overlay.pointer_x))
    return;

  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);
  vh_figure_draw_overlay (self->figure, cr, &overlay);
  cairo_destroy (cr);
}

static void
describe_cb (gpointer user_data)
{
  VhCanvas *self = user_data;

  self->describe_id = 0;
  if (!vh_results_has_stage (self->results, VH_STAGE_FINDINGS))
    return;

  g_autofree char *description =
      vh_figure_dup_description (self->results, vh_document_get_plots (self->document));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description, -1);
}

static void
invalidate (VhCanvas *self)
{
  g_clear_object (&self->picture);
  gtk_widget_queue_draw (GTK_WIDGET (self));

  /* A screen reader hears where a drag ended, not each frame of it. */
  g_clear_handle_id (&self->describe_id, g_source_remove);
  if (self->plot == VH_PLOT_SOLUTIONS)
    self->describe_id = g_timeout_add_once (DESCRIPTION_DELAY_MS, describe_cb, self);
}

static void
results_changed_cb (VhCanvas *self, VhStage stage)
{
  VhResults *results = vh_document_get_results (self->document);
  /* The last bifurcation diagram stays until the next is complete. */
  gboolean shows_stage =
      self->plot == VH_PLOT_BIFURCATION
          ? stage == VH_STAGE_BIFURCATION || vh_results_get_diagram (results) != NULL
          : stage <= VH_STAGE_FINDINGS;

  if (!shows_stage)
    return;

  g_clear_pointer (&self->results, vh_results_unref);
  self->results = vh_results_ref (results);
  invalidate (self);
}

static void
motion_cb (VhCanvas *self, double x, double y)
{
  vh_canvas_set_probe (self, x, y);
}

static void
leave_cb (VhCanvas *self)
{
  vh_canvas_set_probe (self, NAN, NAN);
}

static void
vh_canvas_dispose (GObject *object)
{
  VhCanvas *self = VH_CANVAS (object);

  g_clear_handle_id (&self->describe_id, g_source_remove);
  vh_widget_unparent_children (GTK_WIDGET (self));
  G_OBJECT_CLASS (vh_canvas_parent_class)->dispose (object);
}

static void
vh_canvas_finalize (GObject *object)
{
  VhCanvas *self = VH_CANVAS (object);

  g_clear_object (&self->picture);
  g_clear_pointer (&self->figure, vh_figure_free);
  g_clear_pointer (&self->results, vh_results_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_canvas_parent_class)->finalize (object);
}

static void
vh_canvas_class_init (VhCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_canvas_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_canvas_finalize;
  widget_class->snapshot = vh_canvas_snapshot;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
}

static void
vh_canvas_init (VhCanvas *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();

  self->figure = vh_figure_new ();
  self->probe_x = self->probe_y = NAN;
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  vh_desktop_watch (GTK_WIDGET (self));
}

static const char *
name_of (VhPlot plot)
{
  if (plot == VH_PLOT_BIFURCATION)
    return _ ("Bifurcation diagram");
  return plot == VH_PLOT_RESIDUALS ? _ ("Residuals") : _ ("Population over time");
}

GtkWidget *
vh_canvas_new (VhDocument *document, VhPlot plot)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhCanvas *self =
      g_object_new (VH_TYPE_CANVAS, "hexpand", TRUE, "vexpand", TRUE, "focusable", TRUE, NULL);

  self->document = g_object_ref (document);
  self->plot = plot;
  vh_widget_set_name (GTK_WIDGET (self), name_of (plot));
  self->results = vh_results_ref (vh_document_get_results (document));
  vh_document_watch_results (document, G_CALLBACK (results_changed_cb), self);
  g_signal_connect_object (document, "appearance-changed", G_CALLBACK (invalidate), self,
                           G_CONNECT_SWAPPED);
  vh_document_watch_summary (document, G_CALLBACK (invalidate), self);
  vh_document_watch_selection (document, G_CALLBACK (gtk_widget_queue_draw), self);
  return GTK_WIDGET (self);
}

VhDocument *
vh_canvas_get_document (VhCanvas *self)
{
  return self->document;
}

const VhFigure *
vh_canvas_get_figure (VhCanvas *self)
{
  return self->figure;
}

VhItem
vh_canvas_pick (VhCanvas *self, double x, double y)
{
  VhItem item = isnan (x) ? VH_NO_ITEM : vh_figure_pick (self->figure, x, y);

  return vh_item_exists (item, vh_document_get_study (self->document)) ? item : VH_NO_ITEM;
}

void
vh_canvas_set_probe (VhCanvas *self, double x, double y)
{
  /* GTK repeats the last motion after each layout. */
  if (x == self->probe_x && y == self->probe_y)
    return;

  self->probe_x = x;
  self->probe_y = y;
  if (!vh_document_is_in_gesture (self->document))
    vh_document_highlight (self->document, vh_canvas_pick (self, x, y));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

gboolean
vh_canvas_get_probe (VhCanvas *self, double *x, double *y)
{
  *x = self->probe_x;
  *y = self->probe_y;
  return !isnan (*x);
}
