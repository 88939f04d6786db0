/* The XML parts of a zipped office document. */
#pragma once

#include "vh-import-job.h"

typedef struct VhPackage VhPackage;

/* Names come without their namespace prefix. `text` is all the text since the last tag. */
typedef struct
{
  void (*open) (gpointer user_data, const char *name, const char **attribute_names,
                const char **attribute_values);
  gboolean (*close) (gpointer user_data, const char *name, const char *text, GError **error);
} VhXmlHandler;

gboolean vh_package_detect (GBytes *bytes);

/* Fails at once if the parts say that they unpack to more than the limit. */
VhPackage *vh_package_new (GBytes *bytes, GError **error);
void vh_package_free (VhPackage *self);

gboolean vh_package_has_part (const VhPackage *self, const char *path);
/* Unpacks and parses a part piece by piece. Either function of `handler` may be NULL. */
gboolean vh_package_parse_part (VhPackage *self, const char *path, const VhXmlHandler *handler,
                                gpointer user_data, VhImportJob *job, GError **error);

/* The value of an attribute, whatever its prefix, or "". */
const char *vh_xml_get_attribute (const char **names, const char **values, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhPackage, vh_package_free)
