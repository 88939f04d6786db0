#include "vh-equation-view.h"

#include <math.h>

#include "typeset/vh-typeset.h"
#include "vh-desktop.h"
#include "vh-widgets.h"

#define MIN_WIDTH 120
/* Italics lean out of their boxes by up to this many pixels. */
#define OVERHANG 4
#define PIXELS_PER_INCH 96
#define POINTS_PER_INCH 72

struct _VhEquationView
{
  GtkWidget parent_instance;

  VhModel *model;
  VhTypeset *typeset;
  int typeset_width;
  double typeset_font_size;
};

G_DEFINE_FINAL_TYPE (VhEquationView, vh_equation_view, GTK_TYPE_WIDGET)

static const VhTypeset *
get_typeset (VhEquationView *self, int width)
{
  const PangoFontDescription *font =
      pango_context_get_font_description (gtk_widget_get_pango_context (GTK_WIDGET (self)));
  double font_size = pango_units_to_double (pango_font_description_get_size (font));

  if (!pango_font_description_get_size_is_absolute (font))
    font_size *= vh_desktop_get_text_scale () * PIXELS_PER_INCH / POINTS_PER_INCH;
  if (self->typeset == NULL || width != self->typeset_width || font_size != self->typeset_font_size)
    {
      g_clear_pointer (&self->typeset, vh_typeset_free);
      self->typeset = vh_typeset_new (self->model, font_size, width);
      self->typeset_width = width;
      self->typeset_font_size = font_size;
    }
  return self->typeset;
}

static GtkSizeRequestMode
vh_equation_view_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
vh_equation_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                          int *natural, int *minimum_baseline, int *natural_baseline)
{
  VhEquationView *self = VH_EQUATION_VIEW (widget);

  *minimum_baseline = *natural_baseline = -1;
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = *natural = MIN_WIDTH;
  else if (self->model == NULL || for_size < 0)
    *minimum = *natural = 0;
  else
    *minimum = *natural = (int) ceil (vh_typeset_get_height (get_typeset (self, for_size)));
}

static void
vh_equation_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  VhEquationView *self = VH_EQUATION_VIEW (widget);
  int width = gtk_widget_get_width (widget);
  int height = gtk_widget_get_height (widget);
  GdkRGBA colour = vh_widget_get_colour (widget);

  if (self->model == NULL)
    return;

  const VhTypeset *typeset = get_typeset (self, width);
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot,
      &GRAPHENE_RECT_INIT (-OVERHANG, -OVERHANG, width + 2 * OVERHANG, height + 2 * OVERHANG));
  gdk_cairo_set_source_rgba (cr, &colour);
  cairo_translate (cr, round ((width - vh_typeset_get_width (typeset)) / 2),
                   round ((height - vh_typeset_get_height (typeset)) / 2));
  vh_typeset_draw (typeset, cr);
  cairo_destroy (cr);
}

static void
vh_equation_view_finalize (GObject *object)
{
  VhEquationView *self = VH_EQUATION_VIEW (object);

  g_clear_pointer (&self->typeset, vh_typeset_free);
  g_clear_pointer (&self->model, vh_model_unref);
  G_OBJECT_CLASS (vh_equation_view_parent_class)->finalize (object);
}

static void
vh_equation_view_class_init (VhEquationViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_equation_view_finalize;
  widget_class->get_request_mode = vh_equation_view_get_request_mode;
  widget_class->measure = vh_equation_view_measure;
  widget_class->snapshot = vh_equation_view_snapshot;
  gtk_widget_class_set_css_name (widget_class, "equation");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_MATH);
}

static void
vh_equation_view_init (VhEquationView *self)
{
}

void
vh_equation_view_set_model (VhEquationView *self, const VhModel *model)
{
  G_GNUC_UNUSED g_autoptr (VhModel) replaced = self->model;
  /* A typed system may be LaTeX, with clauses between its equations. */
  g_autofree char *spoken = vh_model_is_system (model) && vh_model_get_id (model) == NULL
                                ? vh_equation_to_string (vh_model_get_reading (model))
                                : g_strdup (vh_model_get_equation (model));

  self->model = vh_model_ref (model);
  g_clear_pointer (&self->typeset, vh_typeset_free);
  vh_widget_set_name (GTK_WIDGET (self), spoken);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}
