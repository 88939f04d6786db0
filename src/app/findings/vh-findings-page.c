#include "vh-findings-page.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-negative-button.h"
#include "vh-number-entry.h"
#include "vh-staleness.h"
#include "vh-widgets.h"

#define EN_SPACE "\u2002"
/* Without a least width, GTK measures each new text by setting it one letter to a line. */
#define LEAST_CHARS 24

/* The label stays while its text changes, so that nothing flickers. */
typedef struct
{
  const char *heading;
  GtkWidget *label;
} Row;

struct _VhFindingsPage
{
  GtkBox parent_instance;

  VhDocument *document;
  GtkBox *rows;
  GtkLabel *value_title;
  GtkLabel *target_title;
  VhNumberEntry *asked_time;
  VhNumberEntry *asked_value;
  GtkToggleButton *percentage;
  GtkDropDown *state;
  gboolean updating;

  Row note;
  Row exercise;
  Row topics[VH_N_TOPICS];
  VhStaleness staleness;
};

G_DEFINE_FINAL_TYPE (VhFindingsPage, vh_findings_page, GTK_TYPE_BOX)

/* The heading is on the same line as the text, so that it takes no column from a narrow page. */
static Row
add_row (GtkBox *box, const char *heading)
{
  Row row = { heading, vh_label_new ("", NULL) };

  g_object_set (row.label, "selectable", TRUE, "visible", FALSE, "width-chars", LEAST_CHARS, NULL);
  gtk_box_append (box, row.label);
  return row;
}

static void
insert_attribute (PangoAttrList *list, PangoAttribute *attribute, gsize start, gsize end)
{
  attribute->start_index = (guint) start;
  attribute->end_index = (guint) end;
  pango_attr_list_insert (list, attribute);
}

static void
keep_together (PangoAttrList *list, const char *line, const char *sign)
{
  for (const char *at = strstr (line, sign); at != NULL; at = strstr (at + 1, sign))
    insert_attribute (list, pango_attr_allow_breaks_new (FALSE), at - line,
                      g_utf8_next_char (at + strlen (sign)) - line);
}

/* A bold heading, and no line break within "t = 3", "1 ± 2i" or "(4, 5)". */
static PangoAttrList *
dup_attributes (const char *heading, const char *line)
{
  PangoAttrList *list = pango_attr_list_new ();

  insert_attribute (list, pango_attr_weight_new (PANGO_WEIGHT_BOLD), 0, strlen (heading));
  keep_together (list, line, " = ");
  keep_together (list, line, " ± ");
  for (const char *at = strchr (line, '('); at != NULL; at = strchr (at + 1, '('))
    {
      const char *end = strchr (at, ')');

      if (end != NULL && g_utf8_pointer_to_offset (at, end) < LEAST_CHARS)
        insert_attribute (list, pango_attr_allow_breaks_new (FALSE), at - line, end + 1 - line);
    }
  return list;
}

/* TRUE if the text is new. */
static gboolean
show_row (Row row, const char *text)
{
  g_autofree char *line = g_strconcat (row.heading, EN_SPACE, text, NULL);

  gtk_widget_set_visible (row.label, *text != '\0');
  if (!vh_label_show_text (GTK_LABEL (row.label), line))
    return FALSE;

  g_autoptr (PangoAttrList) attributes = dup_attributes (row.heading, line);

  gtk_label_set_attributes (GTK_LABEL (row.label), attributes);
  return TRUE;
}

static void
show_stale_cb (GtkWidget *page, gboolean is_stale)
{
  for (VhTopic topic = 0; topic < VH_N_TOPICS; topic++)
    vh_widget_set_class (VH_FINDINGS_PAGE (page)->topics[topic].label, "stale", is_stale);
}

static void
show_findings (VhFindingsPage *self)
{
  VhResults *results = vh_document_get_results (self->document);
  g_autoptr (GString) paragraph = g_string_new (NULL);
  guint count;
  const VhFinding *findings = vh_results_get_findings (results, &count);

  if (!vh_results_has_stage (results, VH_STAGE_FINDINGS)
      || vh_results_get_study (results) != vh_document_get_study (self->document))
    {
      vh_staleness_begin (&self->staleness);
      return;
    }

  vh_staleness_end (&self->staleness);
  for (VhTopic topic = 0; topic < VH_N_TOPICS; topic++)
    {
      g_string_truncate (paragraph, 0);
      for (guint i = 0; i < count; i++)
        if (findings[i].topic == topic)
          g_string_append_printf (paragraph, "%s%s", paragraph->len > 0 ? " " : "",
                                  findings[i].text);
      show_row (self->topics[topic], paragraph->str);
    }
}

static void
scroll_to_top (VhFindingsPage *self)
{
  GtkScrollable *viewport = GTK_SCROLLABLE (gtk_widget_get_parent (GTK_WIDGET (self->rows)));

  gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (viewport), 0);
}

/* Titles an entry, for the eye and for a screen reader. */
static void
show_question (GtkLabel *label, VhNumberEntry *entry, const char *title, const char *hint)
{
  if (!vh_label_show_text (label, title))
    return;
  gtk_widget_set_tooltip_text (GTK_WIDGET (entry), hint);
  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
}

static void
show_questions (VhFindingsPage *self, const VhModel *model)
{
  gboolean in_time = vh_model_runs_in_time (model);
  g_autofree char *x = vh_expr_dup_symbol (vh_model_get_time_name (model));
  /* Translators: in these three, %s is the independent variable, such as x. */
  g_autofree char *value_title = g_strdup_printf (_ ("Value at %s"), x);
  g_autofree char *value_hint =
      g_strdup_printf (_ ("Type a value of %s to find each curve’s value there"), x);
  g_autofree char *target_title = g_strdup_printf (_ ("%s to reach"), x);

  /* Translators: above an entry for a time. */
  show_question (self->value_title, self->asked_time, in_time ? _ ("Value at time") : value_title,
                 in_time ? _ ("Type a time to find each curve’s value then") : value_hint);
  /* Translators: above an entry for a population. */
  show_question (self->target_title, self->asked_value,
                 in_time ? _ ("Time to reach") : target_title,
                 in_time ? _ ("Type a value to find when each curve reaches it")
                         : _ ("Type a value to find where each curve reaches it"));
}

static void
show_states (VhFindingsPage *self, const VhModel *model, guint chosen)
{
  const char *symbols[VH_MAX_STATES + 1] = { NULL };

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    symbols[i] = vh_model_get_state (model, i)->symbol;
  self->updating = TRUE;
  vh_drop_down_show_strings (self->state, symbols);
  gtk_drop_down_set_selected (self->state, chosen);
  self->updating = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self->state), vh_model_is_system (model));
}

static void
update (VhFindingsPage *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const VhChoices *choices = vh_study_get_choices (study);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  if (show_row (self->note, vh_study_get_text (study, VH_TEXT_NOTE)))
    scroll_to_top (self);
  show_row (self->exercise, vh_study_get_text (study, VH_TEXT_EXERCISE));
  show_questions (self, vh_study_get_model (study));
  show_states (self, vh_study_get_model (study), choices->chosen_state);
  vh_number_entry_set_value (self->asked_time, choices->asked_time);
  vh_number_entry_set_value (self->asked_value, choices->asked_value);
  gtk_toggle_button_set_active (self->percentage, choices->asked_value_is_percentage);
  show_findings (self);
}

static void
results_changed_cb (VhFindingsPage *self, VhStage stage)
{
  if (stage == VH_STAGE_FINDINGS)
    update (self);
}

static VhChoices
get_choices (VhFindingsPage *self)
{
  return *vh_study_get_choices (vh_document_get_study (self->document));
}

/* The answer comes at the top of the page. */
static void
ask (VhFindingsPage *self, const VhChoices *choices)
{
  vh_document_edit_choices (self->document, choices);
  scroll_to_top (self);
}

static void
time_entered_cb (VhFindingsPage *self, double t)
{
  VhChoices choices = get_choices (self);

  choices.asked_time = t;
  ask (self, &choices);
}

static void
value_entered_cb (VhFindingsPage *self, double value)
{
  VhChoices choices = get_choices (self);

  if (value < 0 && !choices.allow_negative)
    {
      const VhStudy *study = vh_document_get_study (self->document);

      vh_number_entry_refuse (self->asked_value,
                              vh_study_models_population (study, vh_study_get_model (study))
                                  ? _ ("A population cannot be negative")
                                  : _ ("Negative values are not allowed"));
      return;
    }
  choices.asked_value = value;
  ask (self, &choices);
}

static void
percentage_toggled_cb (VhFindingsPage *self)
{
  VhChoices choices = get_choices (self);

  if (choices.asked_value_is_percentage == gtk_toggle_button_get_active (self->percentage))
    return;
  choices.asked_value_is_percentage = !choices.asked_value_is_percentage;
  ask (self, &choices);
}

static void
state_chosen_cb (VhFindingsPage *self)
{
  if (self->updating || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  VhChoices choices = get_choices (self);
  choices.chosen_state = gtk_drop_down_get_selected (self->state);
  ask (self, &choices);
}

/* The finding that a curve was stopped at zero has a box, which also holds the button that allows
 * negative values. */
static void
add_cutoff_row (VhFindingsPage *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  Row row = add_row (GTK_BOX (box), vh_topic_get_label (VH_TOPIC_CUTOFF));

  g_object_set (row.label, "hexpand", TRUE, "width-chars", LEAST_CHARS / 2, NULL);
  gtk_widget_add_css_class (box, "cutoff");
  g_object_bind_property (row.label, "visible", box, "visible", G_BINDING_SYNC_CREATE);
  gtk_box_append (self->rows, box);
  self->topics[VH_TOPIC_CUTOFF] = row;
}

static void
vh_findings_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (vh_findings_page_parent_class)->map (widget);
  update (VH_FINDINGS_PAGE (widget));
}

static void
vh_findings_page_unmap (GtkWidget *widget)
{
  vh_staleness_end (&VH_FINDINGS_PAGE (widget)->staleness);
  GTK_WIDGET_CLASS (vh_findings_page_parent_class)->unmap (widget);
}

/* Tab focuses the scrolled window, since a focused label would select its text. */
static gboolean
vh_findings_page_focus (GtkWidget *widget, GtkDirectionType direction)
{
  if (direction == GTK_DIR_TAB_FORWARD && gtk_widget_get_focus_child (widget) == NULL)
    return gtk_widget_grab_focus (gtk_widget_get_first_child (widget));
  return GTK_WIDGET_CLASS (vh_findings_page_parent_class)->focus (widget, direction);
}

static void
vh_findings_page_finalize (GObject *object)
{
  g_clear_object (&VH_FINDINGS_PAGE (object)->document);
  G_OBJECT_CLASS (vh_findings_page_parent_class)->finalize (object);
}

static void
vh_findings_page_class_init (VhFindingsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_findings_page_finalize;
  widget_class->focus = vh_findings_page_focus;
  widget_class->map = vh_findings_page_map;
  widget_class->unmap = vh_findings_page_unmap;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/findings/findings-page.ui");
  gtk_widget_class_bind_template_child (widget_class, VhFindingsPage, rows);
  gtk_widget_class_bind_template_child (widget_class, VhFindingsPage, value_title);
  gtk_widget_class_bind_template_child (widget_class, VhFindingsPage, target_title);
  gtk_widget_class_bind_template_child (widget_class, VhFindingsPage, asked_time);
  gtk_widget_class_bind_template_child (widget_class, VhFindingsPage, asked_value);
  gtk_widget_class_bind_template_child (widget_class, VhFindingsPage, percentage);
  gtk_widget_class_bind_template_child (widget_class, VhFindingsPage, state);
  gtk_widget_class_bind_template_callback (widget_class, state_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, time_entered_cb);
  gtk_widget_class_bind_template_callback (widget_class, value_entered_cb);
  gtk_widget_class_bind_template_callback (widget_class, percentage_toggled_cb);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
}

static void
vh_findings_page_init (VhFindingsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  vh_number_entry_set_optional (self->asked_time, TRUE);
  vh_number_entry_set_optional (self->asked_value, TRUE);
  self->staleness = (VhStaleness){ GTK_WIDGET (self), show_stale_cb };

  self->topics[VH_TOPIC_ANSWER] = add_row (self->rows, vh_topic_get_label (VH_TOPIC_ANSWER));
  gtk_widget_add_css_class (self->topics[VH_TOPIC_ANSWER].label, "answer");
  add_cutoff_row (self);
  /* Translators: headings, before what to notice in a study and before something to try. */
  self->note = add_row (self->rows, C_ ("findings", "Notice"));
  self->exercise = add_row (self->rows, C_ ("findings", "Try"));
  for (VhTopic topic = VH_TOPIC_OUTLOOK; topic < VH_N_TOPICS; topic++)
    self->topics[topic] = add_row (self->rows, vh_topic_get_label (topic));
}

GtkWidget *
vh_findings_page_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhFindingsPage *self = g_object_new (VH_TYPE_FINDINGS_PAGE, NULL);

  self->document = g_object_ref (document);
  gtk_box_append (GTK_BOX (gtk_widget_get_parent (self->topics[VH_TOPIC_CUTOFF].label)),
                  vh_negative_button_new (document));
  vh_document_watch_study (document, G_CALLBACK (update), self);
  vh_document_watch_results (document, G_CALLBACK (results_changed_cb), self);
  return GTK_WIDGET (self);
}
