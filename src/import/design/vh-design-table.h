/* What a design is once read: tables with a row for each entry. */
#pragma once

#include "layout/blocks/vh-block.h"
#include "vh-design.h"
#include "vh-import-job.h"
#include "vh-well.h"

/* Titles and remarks above the headings of a list take no more rows than this. */
#define VH_DESIGN_MAX_PREAMBLE 20

typedef enum
{
  VH_DESIGN_PLATE, /* a row of headings, then a well and its label in each row */
  VH_DESIGN_BLOCK, /* the same, from cells that have only the shape of a plate */
  VH_DESIGN_LIST,  /* as written: only the series can tell which column names them */
} VhDesignShape;

typedef struct
{
  VhDesignShape shape;
  VhGrid *cells;
  char *sheet; /* NULL unless the file has several */
  VhWell last; /* of a block */
} VhDesignTable;

struct VhDesign
{
  GPtrArray *tables;
  GPtrArray *notes;
  gboolean has_readings; /* on a sheet that was passed over */
};

/* Adds an empty table to `design`, which owns it. */
VhDesignTable *vh_design_table_new (VhDesign *design, VhDesignShape shape, const char *sheet);
void vh_design_table_free (VhDesignTable *self);
/* Adds a cell to the row in hand, spelled as a label. */
void vh_design_table_add (VhDesignTable *self, const char *text, const VhImportJob *job);

/* Reads "B" or "Row B" as 2, and "7", "X7" or "Col 7" as 7. Each gives 0 for any other text. */
guint vh_design_parse_row (const char *text);
guint vh_design_parse_column (const char *text);
/* The wells of "B2", "B2:B7", "B2-G3", "B2-7" or "B2, C4", as VhWell. NULL for any other text. */
GArray *vh_design_parse_wells (const char *text);
char *vh_design_dup_well_name (VhWell well);
