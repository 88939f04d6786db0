/* Names the value fields of a table from its headings. */
#pragma once

#include "vh-source-table.h"

/* A name for each of `fields`, from as few lines of the heading as tell them apart. */
GStrv vh_field_names_build (const VhSourceTable *table, const GPtrArray *fields);
