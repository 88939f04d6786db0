/* A summary for scripts. docs/manual/command-line.md lists the members. */
#pragma once

#include "file/vh-json-writer.h"
#include "vh-study.h"

/* Writes the members "series", "conditions" and "notes" into the open object. */
void vh_summary_write_json (const VhSummary *self, const VhStudy *study, VhJsonWriter *writer);
