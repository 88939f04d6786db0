/* Reads the sheets of an xlsx workbook (ECMA-376) into grids. */
#pragma once

#include "vh-import-job.h"

typedef struct VhWorkbook VhWorkbook;

/* It has at least one sheet. */
VhWorkbook *vh_workbook_new (GBytes *bytes, VhImportJob *job, GError **error);
void vh_workbook_free (VhWorkbook *self);

/* NULL-terminated. Hidden sheets come last. */
const char *const *vh_workbook_get_sheet_names (const VhWorkbook *self);

/* Numbers arrive as numbers. Cells formatted as times arrive as text, like the rest. */
VhGrid *vh_workbook_read_sheet (VhWorkbook *self, guint index, VhImportJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhWorkbook, vh_workbook_free)
