#include "vh-design-menu.h"

#include <glib/gi18n.h>

#include "data/vh-blank-dialog.h"
#include "data/vh-design-edits.h"
#include "vh-dialogs.h"
#include "vh-name-labels.h"

#define KEY "vh-design-menu"

typedef struct
{
  GtkWidget *page;
  VhDocument *document;
  GSimpleActionGroup *actions;
  GMenu *factor_items;
  VhFactors keys; /* those that the menu lists */
} Menu;

static const VhStudy *
get_study (const Menu *self)
{
  return vh_document_get_study (self->document);
}

static void
file_chosen_cb (GObject *page, GFile *file)
{
  const Menu *self = g_object_get_data (page, KEY);

  vh_design_load_file (self->document, self->page, file);
}

static void
open_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Menu *self = user_data;
  const VhFileKind kinds[] = { { _ ("Tables"), "csv tsv txt xlsx xls ods" },
                               { _ ("All files") },
                               { NULL } };

  vh_dialog_open_file (self->page, _ ("Load a Plate Map"), kinds, file_chosen_cb,
                       G_OBJECT (self->page));
}

static void
pasted_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) page = user_data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  const Menu *self = g_object_get_data (G_OBJECT (page), KEY);

  if (gtk_widget_get_realized (page))
    vh_design_load_text (self->document, page, text != NULL ? text : "");
}

static void
paste_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Menu *self = user_data;

  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (self->page), NULL, pasted_cb,
                                 g_object_ref (self->page));
}

static void
label_by_name_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Menu *self = user_data;
  g_autoptr (VhDataset) labelled =
      vh_dataset_with_labels_from_names (vh_study_get_readings (get_study (self)));

  if (labelled != NULL)
    vh_design_edit (self->document, vh_study_with_dataset (get_study (self), labelled));
  else
    vh_document_tell (self->document, _ ("The names do not show which series are replicates."));
}

static void
subtract_blank_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Menu *self = user_data;

  gtk_window_present (
      vh_blank_dialog_new (GTK_WINDOW (gtk_widget_get_root (self->page)), self->document));
}

static void
fit_each_cb (GSimpleAction *action, GVariant *state, gpointer user_data)
{
  const Menu *self = user_data;
  VhChoices choices = *vh_study_get_choices (get_study (self));

  choices.fit_each_series = g_variant_get_boolean (state);
  vh_document_edit_choices (self->document, &choices);
}

static void
points_cb (GSimpleAction *action, GVariant *state, gpointer user_data)
{
  const Menu *self = user_data;
  VhSummarySettings settings = *vh_study_get_summary_settings (get_study (self));

  settings.points = g_variant_get_uint32 (state);
  vh_document_edit (self->document, vh_study_with_summary_settings (get_study (self), &settings));
}

static char *
dup_factor_action_name (guint key)
{
  return g_strdup_printf ("factor-%u", key);
}

static GSimpleAction *
find_action (const Menu *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static void
factor_cb (GSimpleAction *toggled, GVariant *state, gpointer user_data)
{
  const Menu *self = user_data;
  VhSummarySettings settings = *vh_study_get_summary_settings (get_study (self));

  settings.factors.count = 0;
  for (guint i = 0; i < self->keys.count; i++)
    {
      g_autofree char *name = dup_factor_action_name (i);
      GSimpleAction *action = find_action (self, name);
      g_autoptr (GVariant) own = g_action_get_state (G_ACTION (action));

      if (g_variant_get_boolean (action == toggled ? state : own))
        vh_factors_add (&settings.factors, self->keys.keys[i]);
    }
  if (settings.factors.count > 0)
    vh_design_edit (self->document, vh_study_with_summary_settings (get_study (self), &settings));
  else
    vh_document_tell (self->document, _ ("A condition needs at least one label."));
}

static void
list_keys (Menu *self)
{
  g_menu_remove_all (self->factor_items);
  for (guint i = 0; i < self->keys.count; i++)
    {
      g_autofree char *name = dup_factor_action_name (i);
      g_autofree char *detailed = g_strconcat ("design.", name, NULL);
      g_autoptr (GString) label = g_string_new (self->keys.keys[i]);
      const GActionEntry entry = { name, NULL, NULL, "false", factor_cb };

      /* An underscore would mark a mnemonic. */
      g_string_replace (label, "_", "__", 0);
      g_action_map_add_action_entries (G_ACTION_MAP (self->actions), &entry, 1, self);
      g_menu_append (self->factor_items, label->str, detailed);
    }
}

static void
summary_changed_cb (GObject *page)
{
  Menu *self = g_object_get_data (page, KEY);
  const VhSummary *summary = vh_document_get_summary (self->document);

  if (summary == NULL)
    return;

  const VhSummaryRequest *request = vh_summary_get_request (summary);
  VhFactors keys = vh_dataset_list_label_keys (request->dataset);
  if (!vh_factors_equal (&keys, &self->keys))
    {
      self->keys = keys;
      list_keys (self);
    }
  for (guint i = 0; i < keys.count; i++)
    {
      g_autofree char *name = dup_factor_action_name (i);
      gboolean is_used =
          vh_factors_has (&vh_summary_get_conditions (summary)->factors, keys.keys[i]);

      g_simple_action_set_state (find_action (self, name), g_variant_new_boolean (is_used));
    }
  g_simple_action_set_state (find_action (self, "points"),
                             g_variant_new_uint32 (request->settings.points));
  g_simple_action_set_state (find_action (self, "fit-each"),
                             g_variant_new_boolean (request->fit != NULL));
  g_simple_action_set_enabled (find_action (self, "fit-each"),
                               !vh_model_is_system (vh_study_get_model (get_study (self))));
}

static GMenuModel *
build_points_menu (void)
{
  static const guint counts[] = { 3, 5, 7, 9, 15 };
  GMenu *menu = g_menu_new ();

  g_menu_append (menu, _ ("Readings Chosen by Their Noise"), "design.points(uint32 0)");
  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    {
      g_autofree char *action = g_strdup_printf ("design.points(uint32 %u)", counts[i]);
      g_autofree char *label = g_strdup_printf (
          ngettext ("The Steepest %u Reading", "The Steepest %u Readings", counts[i]), counts[i]);

      g_menu_append (menu, label, action);
    }
  return G_MENU_MODEL (menu);
}

static GMenuModel *
build_menu (const Menu *self)
{
  GMenu *menu = g_menu_new ();
  g_autoptr (GMenu) labelling = g_menu_new ();
  g_autoptr (GMenu) measuring = g_menu_new ();
  g_autoptr (GMenuModel) points = build_points_menu ();

  g_menu_append (labelling, _ ("_Load a Plate Map…"), "design.open");
  g_menu_append (labelling, _ ("_Paste a Plate Map"), "design.paste");
  g_menu_append (labelling, _ ("Label by _Name"), "design.label-by-name");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (labelling));
  g_menu_append_section (menu, _ ("Labels That Make a Condition"),
                         G_MENU_MODEL (self->factor_items));
  g_menu_append (measuring, _ ("Subtract a _Blank…"), "design.subtract-blank");
  g_menu_append_submenu (measuring, _ ("Growth _Rate From"), points);
  g_menu_append (measuring, _ ("_Fit Each Series"), "design.fit-each");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (measuring));
  return G_MENU_MODEL (menu);
}

static void
menu_free (Menu *self)
{
  g_object_unref (self->document);
  g_object_unref (self->actions);
  g_object_unref (self->factor_items);
  g_free (self);
}

void
vh_design_menu_attach (GtkWidget *page, GtkMenuButton *button, VhDocument *document)
{
  static const GActionEntry entries[] = {
    { "open", open_cb },
    { "paste", paste_cb },
    { "label-by-name", label_by_name_cb },
    { "subtract-blank", subtract_blank_cb },
    { "fit-each", NULL, NULL, "true", fit_each_cb },
    { "points", NULL, "u", "uint32 0", points_cb },
  };
  Menu *self = g_new (Menu, 1);

  *self = (Menu){ page, g_object_ref (document), g_simple_action_group_new (), g_menu_new () };
  g_object_set_data_full (G_OBJECT (page), KEY, self, (GDestroyNotify) menu_free);
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (page, "design", G_ACTION_GROUP (self->actions));

  g_autoptr (GMenuModel) menu = build_menu (self);
  gtk_menu_button_set_menu_model (button, menu);
  vh_document_watch_summary (document, G_CALLBACK (summary_changed_cb), page);
}
