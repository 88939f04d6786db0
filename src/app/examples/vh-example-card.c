#include "vh-example-card.h"

#include "vh-thumbnail.h"
#include "vh-widgets.h"

struct _VhExampleCard
{
  GtkButton parent_instance;

  GtkBox *box;
  GtkLabel *title;
  GtkLabel *note;

  char *id;
  char *words;
};

G_DEFINE_FINAL_TYPE (VhExampleCard, vh_example_card, GTK_TYPE_BUTTON)

static void
vh_example_card_finalize (GObject *object)
{
  g_free (VH_EXAMPLE_CARD (object)->id);
  g_free (VH_EXAMPLE_CARD (object)->words);
  G_OBJECT_CLASS (vh_example_card_parent_class)->finalize (object);
}

static void
vh_example_card_class_init (VhExampleCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_example_card_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/examples/card.ui");
  gtk_widget_class_bind_template_child (widget_class, VhExampleCard, box);
  gtk_widget_class_bind_template_child (widget_class, VhExampleCard, title);
  gtk_widget_class_bind_template_child (widget_class, VhExampleCard, note);
}

static void
vh_example_card_init (VhExampleCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

VhExampleCard *
vh_example_card_new (const VhExample *example, guint place)
{
  VhExampleCard *self = g_object_new (VH_TYPE_EXAMPLE_CARD, NULL);
  const char *title = vh_study_get_text (example->study, VH_TEXT_TITLE);
  const char *note = vh_study_get_text (example->study, VH_TEXT_NOTE);
  const VhModel *model = vh_study_get_model (example->study);

  self->id = g_strdup (example->id);
  self->words =
      g_strjoin (" ", example->id, example->group, title, note, vh_model_get_name (model), NULL);
  gtk_box_prepend (self->box, vh_thumbnail_new (example->study, place));
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->note, note);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, note, -1);
  return self;
}

const char *
vh_example_card_get_id (VhExampleCard *self)
{
  return self->id;
}

gboolean
vh_example_card_matches (VhExampleCard *self, const char *search)
{
  return g_str_match_string (search, self->words, TRUE);
}
