#include "vh-design-edits.h"

#include <glib/gi18n.h>
#include <string.h>

#include "summary/vh-experiment-study.h"
#include "vh-design.h"
#include "vh-dialogs.h"
#include "vh-fit-study.h"
#include "vh-study-data.h"

/* A larger file is no plate map, and is not read on the main thread to find out. */
#define MAX_MAP_SIZE ((goffset) 256 * 1024)

static gboolean
has_other_blanks (const VhStudy *study, const VhStudy *before)
{
  const VhDataset *readings = vh_study_get_readings (study);

  for (guint i = 0; i < vh_dataset_get_n_series (readings); i++)
    if ((vh_series_get_role (vh_dataset_get_series (readings, i)) == VH_SERIES_BLANK)
        != (vh_series_get_role (vh_dataset_get_series (vh_study_get_readings (before), i))
            == VH_SERIES_BLANK))
      return TRUE;
  return vh_study_get_blank (study) != vh_study_get_blank (before);
}

void
vh_design_edit (VhDocument *document, VhStudy *edited)
{
  const VhStudy *before = vh_document_get_study (document);

  if (has_other_blanks (edited, before))
    {
      if (vh_series_get_role (vh_study_get_series (edited)) == VH_SERIES_BLANK)
        vh_study_replace (&edited, vh_study_with_growing_series (edited));
      vh_study_replace (&edited,
                        vh_study_with_first_point_followed (edited, vh_study_get_series (before)));
      vh_study_replace (&edited, vh_study_with_common_view (edited));
    }
  vh_study_replace (&edited, vh_study_with_some_control (edited));
  vh_document_edit (document, edited);
}

/* Takes `design`. It fails if that is NULL, and then leaves `error` as it is. */
static gboolean
apply (VhDocument *document, GtkWidget *parent, VhDesign *design, GError **error)
{
  const VhStudy *study = vh_document_get_study (document);
  g_autoptr (VhDesign) owned = design;
  g_autofree char *note = NULL;
  g_autoptr (VhDataset) labelled =
      owned != NULL && vh_study_get_readings (study) != NULL
          ? vh_design_apply (owned, vh_study_get_readings (study), &note, error)
          : NULL;

  if (labelled == NULL)
    return FALSE;
  vh_design_edit (document, vh_study_with_dataset (study, labelled));
  if (note != NULL)
    vh_dialog_show_error (parent, _ ("The Series Are Labelled"), note);
  else
    vh_document_tell (document, _ ("Series labelled"));
  return TRUE;
}

static void
show_problem (GtkWidget *parent, const GError *problem)
{
  if (problem != NULL)
    vh_dialog_show_error (parent, _ ("Could Not Use the Plate Map"), problem->message);
}

void
vh_design_load_file (VhDocument *document, GtkWidget *parent, GFile *file)
{
  g_autoptr (GError) problem = NULL;

  apply (document, parent, vh_design_read_file (file, &problem), &problem);
  show_problem (parent, problem);
}

void
vh_design_load_text (VhDocument *document, GtkWidget *parent, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) problem = NULL;

  apply (document, parent, vh_design_read_bytes (bytes, &problem), &problem);
  show_problem (parent, problem);
}

static gboolean
try_bytes (VhDocument *document, GtkWidget *parent, GBytes *bytes)
{
  return bytes != NULL && vh_design_is_plate_map (bytes)
         && apply (document, parent, vh_design_read_bytes (bytes, NULL), NULL);
}

gboolean
vh_design_try_file (VhDocument *document, GtkWidget *parent, GFile *file)
{
  if (!vh_study_has_several_series (vh_document_get_study (document)) || !g_file_is_native (file))
    return FALSE;

  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_STANDARD_TYPE "," G_FILE_ATTRIBUTE_STANDARD_SIZE,
                         G_FILE_QUERY_INFO_NONE, NULL, NULL);
  if (info == NULL || g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR
      || g_file_info_get_size (info) > MAX_MAP_SIZE)
    return FALSE;

  g_autoptr (GBytes) bytes = g_file_load_bytes (file, NULL, NULL, NULL);
  return try_bytes (document, parent, bytes);
}

gboolean
vh_design_try_text (VhDocument *document, GtkWidget *parent, const char *text)
{
  if (!vh_study_has_several_series (vh_document_get_study (document))
      || strlen (text) > MAX_MAP_SIZE)
    return FALSE;

  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  return try_bytes (document, parent, bytes);
}
