#include "vh-thumbnail.h"

#include "canvas/vh-figure-texture.h"
#include "summary/vh-experiment-study.h"
#include "vh-desktop.h"
#include "vh-document.h"

#define WIDTH 180
#define HEIGHT 120

struct _VhThumbnail
{
  GtkWidget parent_instance;

  VhResults *results;
  guint turn;
  guint idle_id;

  GdkTexture *picture;
  VhTheme theme;
  int scale;
};

G_DEFINE_FINAL_TYPE (VhThumbnail, vh_thumbnail, GTK_TYPE_WIDGET)

static GdkTexture *
draw_picture (const VhThumbnail *self)
{
  g_autoptr (VhFigure) figure = vh_figure_new ();
  const VhStudy *study = vh_results_get_study (self->results);
  gboolean is_experiment = vh_study_has_many_series (study);
  g_autoptr (VhSummary) summary = is_experiment ? vh_study_summarize (study, FALSE, NULL) : NULL;
  VhFigureOptions options = {
    .plots = 1 << (is_experiment ? VH_PLOT_CONDITIONS : VH_PLOT_SOLUTIONS),
    .theme = self->theme,
    .scale = 1,
    .thumbnail = TRUE,
  };

  vh_results_set_summary (self->results, summary);
  return vh_figure_draw_texture (figure, self->results, &options, WIDTH, HEIGHT, self->scale);
}

static gboolean
draw_cb (gpointer user_data)
{
  VhThumbnail *self = user_data;

  if (!vh_results_advance (self->results, VH_STAGE_PICTURE,
                           g_get_monotonic_time () + VH_SLICE_MICROSECONDS))
    return G_SOURCE_CONTINUE;

  self->idle_id = 0;
  self->theme = vh_desktop_get_theme ();
  self->scale = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  g_clear_object (&self->picture);
  self->picture = draw_picture (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  return G_SOURCE_REMOVE;
}

gboolean
vh_thumbnail_is_drawn (VhThumbnail *self)
{
  return self->picture != NULL && self->theme == vh_desktop_get_theme ()
         && self->scale == gtk_widget_get_scale_factor (GTK_WIDGET (self));
}

static void
vh_thumbnail_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  VhThumbnail *self = VH_THUMBNAIL (widget);

  /* Each thumbnail has its own priority: idle handlers of equal priority would all run before the
   * next event is handled. */
  if (!vh_thumbnail_is_drawn (self) && self->idle_id == 0)
    self->idle_id =
        g_idle_add_full (G_PRIORITY_DEFAULT_IDLE + (int) self->turn, draw_cb, self, NULL);
  if (self->picture != NULL)
    gtk_snapshot_append_texture (snapshot, self->picture,
                                 &GRAPHENE_RECT_INIT (0, 0, WIDTH, HEIGHT));
}

static void
vh_thumbnail_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                      int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? WIDTH : HEIGHT;
  *minimum_baseline = *natural_baseline = -1;
}

static void
vh_thumbnail_finalize (GObject *object)
{
  VhThumbnail *self = VH_THUMBNAIL (object);

  g_clear_handle_id (&self->idle_id, g_source_remove);
  g_clear_object (&self->picture);
  vh_results_unref (self->results);
  G_OBJECT_CLASS (vh_thumbnail_parent_class)->finalize (object);
}

static void
vh_thumbnail_class_init (VhThumbnailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_thumbnail_finalize;
  widget_class->snapshot = vh_thumbnail_snapshot;
  widget_class->measure = vh_thumbnail_measure;
  gtk_widget_class_set_css_name (widget_class, "thumbnail");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
vh_thumbnail_init (VhThumbnail *self)
{
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_valign (GTK_WIDGET (self), GTK_ALIGN_START);
  vh_desktop_watch (GTK_WIDGET (self));
}

GtkWidget *
vh_thumbnail_new (VhStudy *study, guint turn)
{
  g_return_val_if_fail (study != NULL, NULL);

  VhThumbnail *self = g_object_new (VH_TYPE_THUMBNAIL, NULL);

  self->results = vh_results_new (study, NULL);
  self->turn = turn;
  return GTK_WIDGET (self);
}
