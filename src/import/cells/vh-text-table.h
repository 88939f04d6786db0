/* Reads delimited text into a grid, finding its encoding and what separates its cells. */
#pragma once

#include "vh-import-job.h"

VhGrid *vh_text_table_read (GBytes *bytes, VhImportJob *job, GError **error);
