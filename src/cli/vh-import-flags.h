/* The flags that override what is detected in a data file. */
#pragma once

#include "vh-import.h"
#include "vh-invocation.h"

/* Start from `g_auto (VhImportFlags) flags = { 0 };` */
typedef struct
{
  VhImportOptions options;
} VhImportFlags;

void vh_import_flags_add (VhImportFlags *self, VhInvocation *invocation);
void vh_import_flags_clear (VhImportFlags *self);

/* The error names the file. */
VhImport *vh_import_flags_read (const VhImportFlags *self, const char *path, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (VhImportFlags, vh_import_flags_clear)
