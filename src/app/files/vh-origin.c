#include "vh-origin.h"

#include <string.h>

#include "export/vh-embed.h"
#include "file/vh-study-file.h"
#include "vh-catalogue.h"
#include "vh-examples.h"

#define EXAMPLE_PREFIX "example "
#define STUDY_PREFIX "study "
#define FIGURE_PREFIX "figure "
#define NEW_MODEL "logistic"

char *
vh_origin_for_example (const char *id)
{
  return g_strconcat (EXAMPLE_PREFIX, id, NULL);
}

static char *
prefix_uri (const char *prefix, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);

  return g_strconcat (prefix, uri, NULL);
}

char *
vh_origin_for_study_file (GFile *file)
{
  return prefix_uri (STUDY_PREFIX, file);
}

char *
vh_origin_for_file (GFile *file)
{
  VhFileContent content = vh_study_classify_file (file);

  if (content == VH_FILE_CONTENT_DATA)
    return NULL;
  return prefix_uri (content == VH_FILE_CONTENT_STUDY ? STUDY_PREFIX : FIGURE_PREFIX, file);
}

static GFile *
dup_file_after (const char *origin, const char *prefix)
{
  return g_str_has_prefix (origin, prefix) ? g_file_new_for_uri (origin + strlen (prefix)) : NULL;
}

GFile *
vh_origin_dup_file (const char *origin)
{
  return dup_file_after (origin, STUDY_PREFIX);
}

VhStudy *
vh_origin_load (const char *origin, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFile) file = vh_origin_dup_file (origin);
  g_autoptr (GFile) figure = dup_file_after (origin, FIGURE_PREFIX);

  if (file != NULL)
    return vh_study_load (file, NULL, cancellable, error);
  if (figure != NULL)
    return vh_study_load (figure, vh_embed_extract_study, cancellable, error);
  if (g_str_has_prefix (origin, EXAMPLE_PREFIX))
    return vh_examples_load (origin + strlen (EXAMPLE_PREFIX), error);

  g_autoptr (VhModel) model = vh_catalogue_lookup (NEW_MODEL, error);
  return model == NULL ? NULL : vh_study_new (model);
}
