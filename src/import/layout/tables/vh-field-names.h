/* Names the value fields of a table from its headings. */
#pragma once

#include "vh-source-table.h"

/* A name for each of `fields`, from as few lines of the heading as tell them apart. */
GStrv vh_field_names_build (const VhSourceTable *table, const GPtrArray *fields);

/* In a table that lies sideways, a group's name may have a row to itself above its members. Gives
 * that of each field, or an empty text. The texts belong to the table. */
const char **vh_field_names_find_sections (const VhSourceTable *table, const GPtrArray *fields);

/* For each field, the line of its heading that speaks of logarithms, or NULL. A row of units is no
 * part of the names, since it tells nothing apart. The texts belong to the table. */
const char **vh_field_names_find_log_headings (const VhSourceTable *table, const GPtrArray *fields);
