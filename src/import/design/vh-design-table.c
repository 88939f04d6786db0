#include "vh-design-table.h"

#include <string.h>

#include "cells/vh-label.h"
#include "cells/vh-words.h"

VhDesignTable *
vh_design_table_new (VhDesign *design, VhDesignShape shape, const char *sheet)
{
  VhDesignTable *self = g_new (VhDesignTable, 1);

  *self = (VhDesignTable){ shape, vh_grid_new (), g_strdup (sheet) };
  g_ptr_array_add (design->tables, self);
  return self;
}

void
vh_design_table_free (VhDesignTable *self)
{
  vh_grid_free (self->cells);
  g_free (self->sheet);
  g_free (self);
}

void
vh_design_table_add (VhDesignTable *self, const char *text, const VhImportJob *job)
{
  g_autofree char *value = vh_label_dup_value (text, &job->choices);

  vh_grid_add_text (self->cells, value, strlen (value));
}

static const char *
skip_word (const char *text, const char *words)
{
  VhWord word;
  const char *rest = vh_word_scan (text, &word);

  return vh_word_is_in (&word, words) ? rest + strspn (rest, " _.") : text;
}

guint
vh_design_parse_row (const char *text)
{
  const char *letter = skip_word (text, " row ");
  VhWell well;

  return strlen (letter) == 1 && vh_well_parse ((char[]){ *letter, '1', '\0' }, &well)
             ? well.row + 1
             : 0;
}

guint
vh_design_parse_column (const char *text)
{
  char name[8] = "A";
  VhWell well;

  g_strlcat (name, skip_word (text, " x v col column "), sizeof name);
  if (g_str_has_suffix (name, ".0"))
    name[strlen (name) - 2] = '\0';
  return vh_well_parse (name, &well) ? well.column + 1 : 0;
}

static gboolean
append_range (GArray *wells, const char *text)
{
  g_auto (GStrv) ends = g_strsplit_set (text, ":-", 2);
  VhWell first;
  VhWell last;

  if (!vh_well_parse (ends[0], &first))
    return FALSE;
  last = first;
  if (ends[1] != NULL && !vh_well_parse (ends[1], &last))
    last.column = vh_design_parse_column (ends[1]) - 1;
  if (last.column == G_MAXUINT || last.row < first.row || last.column < first.column)
    return FALSE;
  for (VhWell well = first; well.row <= last.row; well.row++)
    for (well.column = first.column; well.column <= last.column; well.column++)
      g_array_append_val (wells, well);
  return TRUE;
}

GArray *
vh_design_parse_wells (const char *text)
{
  g_autoptr (GArray) wells = g_array_new (FALSE, FALSE, sizeof (VhWell));
  g_autoptr (GString) plain = g_string_new (text);
  g_auto (GStrv) ranges = NULL;
  VhWell well;

  if (vh_well_parse (text, &well))
    return g_array_append_val (g_steal_pointer (&wells), well);
  g_string_replace (plain, "–", "-", 0);
  g_string_replace (plain, " - ", "-", 0);
  ranges = g_strsplit_set (plain->str, ",; ", -1);
  for (GStrv range = ranges; *range != NULL; range++)
    if (**range != '\0' && !append_range (wells, *range))
      return NULL;
  return wells->len > 0 ? g_steal_pointer (&wells) : NULL;
}

char *
vh_design_dup_well_name (VhWell well)
{
  return g_strdup_printf ("%c%u", (char) ('A' + well.row), well.column + 1);
}
