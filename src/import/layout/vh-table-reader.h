/* Reads the series of a table whose time field has been chosen. */
#pragma once

#include "layout/vh-drafts.h"
#include "layout/vh-table.h"

/* Also marks the role of each cell. */
VhDraftSet *vh_table_read (VhTable *table, VhImportJob *job, GError **error);
