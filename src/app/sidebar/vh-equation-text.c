#include "vh-equation-text.h"

#include <glib/gi18n.h>

#include "vh-widgets.h"

/* In pixels. The margins are those of an entry. */
#define SIDE_MARGIN 9
#define END_MARGIN 5
#define LINE_GAP 2
/* The rest of a long equation is indented, so that it does not look like another. */
#define HANGING_INDENT 16

struct _VhEquationText
{
  GtkBox parent_instance;

  GtkTextView *view;
  GtkTextBuffer *buffer;
  GtkTextTag *problem_tag;
  GtkWidget *placeholder;
  /* Replacing a selection is two changes of the buffer, and one of the text. */
  gboolean is_in_action;
  gboolean has_changed;
};

G_DEFINE_FINAL_TYPE (VhEquationText, vh_equation_text, GTK_TYPE_BOX)

enum
{
  CHANGED,
  PASTED,
  ACTIVATED,
  LINE_WANTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
buffer_changed_cb (VhEquationText *self)
{
  gtk_widget_set_visible (self->placeholder, gtk_text_buffer_get_char_count (self->buffer) == 0);
  self->has_changed = self->is_in_action;
  if (!self->is_in_action)
    g_signal_emit (self, signals[CHANGED], 0);
}

static void
begin_action_cb (VhEquationText *self)
{
  self->is_in_action = TRUE;
}

static void
end_action_cb (VhEquationText *self)
{
  self->is_in_action = FALSE;
  if (self->has_changed)
    buffer_changed_cb (self);
}

static void
paste_done_cb (VhEquationText *self)
{
  g_signal_emit (self, signals[PASTED], 0);
}

static gboolean
resize_cb (GtkWidget *view, GdkFrameClock *clock, gpointer user_data)
{
  gtk_widget_queue_resize (view);
  return G_SOURCE_REMOVE;
}

/* The view wraps its lines only once it has been given a width, and by then it has its height. */
static void
height_changed_cb (VhEquationText *self)
{
  gtk_widget_add_tick_callback (GTK_WIDGET (self->view), resize_cb, NULL, NULL);
}

/* Until it has grown, the view scrolls to a cursor on a new line, and it would stay there. */
static void
scrolled_cb (GtkAdjustment *adjustment)
{
  gtk_adjustment_set_value (adjustment, 0);
}

static void
move_cursor_to_end (VhEquationText *self)
{
  GtkTextIter end;

  gtk_text_buffer_get_end_iter (self->buffer, &end);
  gtk_text_buffer_place_cursor (self->buffer, &end);
}

static void
add_clicked_cb (VhEquationText *self)
{
  move_cursor_to_end (self);
  g_signal_emit (self, signals[LINE_WANTED], 0);
}

static gboolean
key_pressed_cb (VhEquationText *self, guint key, guint code, GdkModifierType modifiers)
{
  if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter && key != GDK_KEY_ISO_Enter)
    return GDK_EVENT_PROPAGATE;
  g_signal_emit (self, signals[modifiers & GDK_SHIFT_MASK ? LINE_WANTED : ACTIVATED], 0);
  return GDK_EVENT_STOP;
}

static gboolean
vh_equation_text_grab_focus (GtkWidget *widget)
{
  VhEquationText *self = VH_EQUATION_TEXT (widget);

  move_cursor_to_end (self);
  return gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static void
vh_equation_text_class_init (VhEquationTextClass *klass)
{
  static const char *const NAMES[N_SIGNALS] = { "changed", "pasted", "activated", "line-wanted" };

  GTK_WIDGET_CLASS (klass)->grab_focus = vh_equation_text_grab_focus;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "equationtext");
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new (NAMES[i], VH_TYPE_EQUATION_TEXT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
}

static void
init_view (VhEquationText *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->view =
      g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE,
                    "input-hints", GTK_INPUT_HINT_NO_SPELLCHECK, "left-margin", SIDE_MARGIN,
                    "top-margin", END_MARGIN, "bottom-margin", END_MARGIN - LINE_GAP,
                    "pixels-below-lines", LINE_GAP, "indent", -HANGING_INDENT, NULL);
  vh_widget_set_name (GTK_WIDGET (self->view), _ ("Equation"));
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self->view), keys);

  self->buffer = gtk_text_view_get_buffer (self->view);
  /* The document has the undo. */
  gtk_text_buffer_set_enable_undo (self->buffer, FALSE);
  self->problem_tag = gtk_text_buffer_create_tag (
      self->buffer, NULL, "underline", PANGO_UNDERLINE_ERROR, "weight", PANGO_WEIGHT_HEAVY, NULL);
  g_signal_connect_object (self->buffer, "changed", G_CALLBACK (buffer_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->buffer, "begin-user-action", G_CALLBACK (begin_action_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->buffer, "end-user-action", G_CALLBACK (end_action_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->buffer, "paste-done", G_CALLBACK (paste_done_cb), self,
                           G_CONNECT_SWAPPED);
}

static void
vh_equation_text_init (VhEquationText *self)
{
  GtkWidget *add =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "list-add-symbolic", "has-frame", FALSE, "valign",
                    GTK_ALIGN_END, "tooltip-text", _ ("Add an Equation (Shift+Enter)"), NULL);
  GtkWidget *overlay;

  init_view (self);
  /* Without a scrolled window, the view would not give up any width that it once had. */
  overlay = g_object_new (GTK_TYPE_OVERLAY, "hexpand", TRUE, "child",
                          g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view,
                                        "hscrollbar-policy", GTK_POLICY_EXTERNAL,
                                        "vscrollbar-policy", GTK_POLICY_NEVER, NULL),
                          NULL);
  g_signal_connect_object (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view)),
                           "notify::upper", G_CALLBACK (height_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view)), "value-changed",
                    G_CALLBACK (scrolled_cb), NULL);
  self->placeholder = g_object_new (GTK_TYPE_LABEL, "label", "dN/dt = r N (1 - N/K)", "xalign", 0.0,
                                    "margin-start", SIDE_MARGIN, "can-target", FALSE,
                                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_widget_add_css_class (self->placeholder, "dim-label");
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->placeholder);
  vh_widget_set_name (add, _ ("Add an Equation"));
  g_signal_connect_swapped (add, "clicked", G_CALLBACK (add_clicked_cb), self);
  gtk_box_append (GTK_BOX (self), overlay);
  gtk_box_append (GTK_BOX (self), add);
}

VhEquationText *
vh_equation_text_new (GtkLabel *problem)
{
  VhEquationText *self = g_object_new (VH_TYPE_EQUATION_TEXT, NULL);

  gtk_accessible_update_relation (GTK_ACCESSIBLE (self->view), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                  problem, NULL, -1);
  return self;
}

char *
vh_equation_text_dup (VhEquationText *self)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  return gtk_text_buffer_get_text (self->buffer, &start, &end, TRUE);
}

void
vh_equation_text_set (VhEquationText *self, const char *text)
{
  begin_action_cb (self);
  gtk_text_buffer_set_text (self->buffer, text, -1);
  move_cursor_to_end (self);
  end_action_cb (self);
}

void
vh_equation_text_add_line (VhEquationText *self)
{
  GtkTextIter at;

  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  gtk_text_buffer_get_iter_at_mark (self->buffer, &at, gtk_text_buffer_get_insert (self->buffer));
  if (!gtk_text_iter_ends_line (&at))
    gtk_text_iter_forward_to_line_end (&at);
  gtk_text_buffer_place_cursor (self->buffer, &at);
  if (!gtk_text_iter_starts_line (&at))
    gtk_text_buffer_insert_interactive_at_cursor (self->buffer, "\n", -1, TRUE);
}

void
vh_equation_text_mark_problem (VhEquationText *self, gboolean has_problem, guint column)
{
  GtkTextIter start, end;

  vh_widget_set_class (GTK_WIDGET (self), "error", has_problem);
  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  gtk_text_buffer_remove_tag (self->buffer, self->problem_tag, &start, &end);
  if (column == 0)
    return;

  gtk_text_buffer_get_iter_at_offset (self->buffer, &start, (int) column - 1);
  if (gtk_text_iter_ends_line (&start))
    gtk_text_iter_backward_char (&start);
  end = start;
  gtk_text_iter_forward_char (&end);
  gtk_text_buffer_apply_tag (self->buffer, self->problem_tag, &start, &end);
}
