#include "vh-parameter-row.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-markup.h"
#include "vh-number-entry.h"
#include "vh-slider.h"
#include "vh-widgets.h"

/* How long playback takes to cross the slider once. */
#define CROSSING_MICROSECONDS (8.0 * G_USEC_PER_SEC)
/* A symbol of more characters is set in smaller type. */
#define LONGEST_LARGE_SYMBOL 3
/* One of more characters than this is ellipsized. */
#define LONGEST_WHOLE_SYMBOL 11

struct _VhParameterRow
{
  GtkBox parent_instance;

  GtkLabel *symbol;
  GtkLabel *name;
  GtkLabel *unit;
  GtkBox *controls;
  GtkToggleButton *play;
  VhNumberEntry *entry;
  VhSlider *slider;

  VhDocument *document;
  guint index;

  guint playback_id;
  /* Counts crossings of the slider: rising while its whole part is even, falling while odd. */
  double playback_phase;
  gint64 last_frame_time;
  double played_value;
};

G_DEFINE_FINAL_TYPE (VhParameterRow, vh_parameter_row, GTK_TYPE_BOX)

static double
get_value (const VhParameterRow *self)
{
  return vh_scenario_get_values (vh_document_get_scenario (self->document))[self->index];
}

static VhInterval
get_span (const VhParameterRow *self)
{
  return vh_scenario_get_slider (vh_document_get_scenario (self->document), self->index);
}

/* An end of a slider may be just outside the valid range: the value then stays as it was. */
static void
slide_to (VhParameterRow *self, double value)
{
  if (value == get_value (self)
      || !vh_document_edit_value (self->document, self->index, value, NULL))
    vh_parameter_row_show_value (self);
}

static void
entered_cb (VhParameterRow *self, double value)
{
  g_autoptr (GError) error = NULL;

  if (!vh_document_edit_value (self->document, self->index, value, &error))
    vh_number_entry_refuse (self->entry, error->message);
}

/* Rises from 0 to 1 and falls back, with period 2. */
static double
triangle_wave (double phase)
{
  return 1 - fabs (1 - fmod (phase, 2));
}

static gboolean
playback_tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  VhParameterRow *self = VH_PARAMETER_ROW (widget);
  gint64 now = gdk_frame_clock_get_frame_time (clock);

  /* Any other change of the value stops the playback. */
  if (get_value (self) != self->played_value)
    {
      gtk_toggle_button_set_active (self->play, FALSE);
      return G_SOURCE_REMOVE;
    }

  if (self->last_frame_time != 0)
    self->playback_phase += (now - self->last_frame_time) / CROSSING_MICROSECONDS;
  self->last_frame_time = now;

  /* Another edit now would drop a picture that is still being computed. */
  if (vh_results_get_study (vh_document_get_results (self->document))
      == vh_document_get_study (self->document))
    slide_to (self, vh_slider_get_value_at (self->slider, triangle_wave (self->playback_phase)));
  self->played_value = get_value (self);
  return G_SOURCE_CONTINUE;
}

static void
play_toggled_cb (VhParameterRow *self)
{
  gboolean playing = gtk_toggle_button_get_active (self->play);

  gtk_button_set_icon_name (GTK_BUTTON (self->play), playing ? "media-playback-pause-symbolic"
                                                             : "media-playback-start-symbolic");
  if (!playing)
    {
      gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->playback_id);
      vh_document_end_gesture (self->document);
      return;
    }

  VhInterval span = get_span (self);
  self->played_value = get_value (self);
  self->playback_phase = (self->played_value - span.low) / (span.high - span.low);
  self->last_frame_time = 0;
  self->playback_id =
      gtk_widget_add_tick_callback (GTK_WIDGET (self), playback_tick_cb, NULL, NULL);
  vh_document_begin_gesture (self->document);
}

void
vh_parameter_row_show_value (VhParameterRow *self)
{
  vh_number_entry_set_value (self->entry, get_value (self));
  vh_slider_set_value (self->slider, get_value (self), get_span (self));
}

void
vh_parameter_row_show_critical_values (VhParameterRow *self)
{
  VhSliderMark marks[VH_SLIDER_MAX_MARKS];
  guint count;
  const VhBifurcation *critical = vh_results_get_critical_values (
      vh_document_get_results (self->document), self->index, &count);

  count = MIN (count, VH_SLIDER_MAX_MARKS);
  for (guint i = 0; i < count; i++)
    marks[i] = (VhSliderMark){ critical[i].value, vh_bifurcation_get_label (&critical[i]) };
  vh_slider_set_marks (self->slider, marks, count);
}

static void
vh_parameter_row_unmap (GtkWidget *widget)
{
  gtk_toggle_button_set_active (VH_PARAMETER_ROW (widget)->play, FALSE);
  GTK_WIDGET_CLASS (vh_parameter_row_parent_class)->unmap (widget);
}

static void
vh_parameter_row_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_PARAMETER_ROW);
  g_clear_object (&VH_PARAMETER_ROW (object)->document);
  G_OBJECT_CLASS (vh_parameter_row_parent_class)->dispose (object);
}

static void
vh_parameter_row_class_init (VhParameterRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_parameter_row_dispose;
  widget_class->unmap = vh_parameter_row_unmap;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/sidebar/parameter-row.ui");
  gtk_widget_class_bind_template_child (widget_class, VhParameterRow, symbol);
  gtk_widget_class_bind_template_child (widget_class, VhParameterRow, name);
  gtk_widget_class_bind_template_child (widget_class, VhParameterRow, unit);
  gtk_widget_class_bind_template_child (widget_class, VhParameterRow, controls);
  gtk_widget_class_bind_template_child (widget_class, VhParameterRow, play);
  gtk_widget_class_bind_template_child (widget_class, VhParameterRow, entry);
  gtk_widget_class_bind_template_callback (widget_class, entered_cb);
  gtk_widget_class_bind_template_callback (widget_class, play_toggled_cb);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
}

static void
vh_parameter_row_init (VhParameterRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
show_text (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

/* Pango 1.50 cannot ellipsize a subscript, so a name long enough to need that is left plain. */
static void
show_symbol (GtkLabel *label, const char *symbol)
{
  g_autofree char *markup = vh_markup_dup_symbol (symbol);
  glong length = g_utf8_strlen (symbol, -1);

  vh_widget_set_class (GTK_WIDGET (label), "word", length > LONGEST_LARGE_SYMBOL);
  if (length <= LONGEST_WHOLE_SYMBOL)
    gtk_label_set_markup (label, markup);
  else
    g_object_set (label, "label", symbol, "tooltip-text", symbol, "ellipsize", PANGO_ELLIPSIZE_END,
                  NULL);
}

GtkWidget *
vh_parameter_row_new (VhDocument *document, guint index)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);
  g_return_val_if_fail (
      index < vh_model_get_n_parameters (vh_study_get_model (vh_document_get_study (document))),
      NULL);

  VhParameterRow *self = g_object_new (VH_TYPE_PARAMETER_ROW, NULL);
  const VhModel *model = vh_scenario_get_model (vh_document_get_scenario (document));
  const VhParameter *parameter = vh_model_get_parameter (model, index);
  g_autofree char *unit = vh_study_dup_parameter_unit (vh_document_get_study (document), parameter);
  g_autofree char *title = g_strchomp (g_strjoin (" ", parameter->symbol, parameter->name, NULL));
  /* Translators: %s is a parameter's symbol. The button moves its slider to and fro. */
  g_autofree char *play_name = g_strdup_printf (_ ("Sweep %s"), parameter->symbol);

  self->document = g_object_ref (document);
  self->index = index;
  self->slider = VH_SLIDER (vh_slider_new (document, title));
  gtk_box_prepend (self->controls, GTK_WIDGET (self->slider));
  g_signal_connect_swapped (self->slider, "moved", G_CALLBACK (slide_to), self);

  show_symbol (self->symbol, parameter->symbol);
  show_text (self->name, parameter->name);
  show_text (self->unit, unit);
  vh_widget_set_name (GTK_WIDGET (self->entry), title);
  vh_widget_explain (GTK_WIDGET (self->play), play_name);
  vh_parameter_row_show_value (self);
  return GTK_WIDGET (self);
}
