/* Finds the series that the entries of a design stand for. */
#pragma once

#include "vh-design-table.h"

/* How the cells of a table are to be read. */
typedef struct
{
  const VhDesignTable *table;
  guint heading; /* the row, or VH_NOWHERE */
  guint start;   /* the row of the first entry */
  guint names;   /* the column */
  guint width;
  guint n_matches;    /* of different names */
  guint64 qualifiers; /* a bit for each column that tells apart series of one name */
  gboolean has_rival; /* another column matches as many */
} VhDesignLayout;

/* Without case or spaces. */
char *vh_design_fold (const char *text);

/* The numbers of the series, by their names, wells and labels. */
GHashTable *vh_design_index_series (const VhDataset *dataset);

/* Takes the names from the column that matches the most. */
VhDesignLayout vh_design_layout_find (const VhDesignTable *table, GHashTable *index);
/* The numbers of the series that the row stands for, as guint. */
GArray *vh_design_layout_find_series (const VhDesignLayout *self, GHashTable *index, guint row);

static inline const char *
vh_design_layout_get (const VhDesignLayout *self, guint row, guint column)
{
  return vh_grid_get_text (self->table->cells, row, column);
}
