/* Reads the series of a table whose time field has been chosen. */
#pragma once

#include "vh-drafts.h"
#include "vh-source-table.h"

/* Also marks the role of each cell. */
VhDraftSet *vh_source_table_read (VhSourceTable *table, VhImportJob *job, GError **error);
