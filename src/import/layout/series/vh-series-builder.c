#include "vh-series-builder.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-excerpt.h"

/* What loggers and older statistics programs write where they have no value. */
#define NO_READING (-9999)

static void
free_builder (gpointer data)
{
  VhSeriesBuilder *builder = data;

  g_free (builder->name);
  g_free (builder->group);
  g_free (builder->log_heading);
  g_ptr_array_unref (builder->labels);
  g_array_unref (builder->times);
  g_array_unref (builder->values);
  g_free (builder);
}

VhSeriesSet *
vh_series_set_new (const VhTimeline *timeline, guint line)
{
  VhSeriesSet *self = g_new (VhSeriesSet, 1);

  *self = (VhSeriesSet){ g_ptr_array_new_with_free_func (free_builder), .unit = timeline->unit,
                         .dated = timeline->dated, .earliest = HUGE_VAL, .line = line };
  for (guint i = 0; i < timeline->n_times; i++)
    self->earliest = fmin (self->earliest, timeline->times[i]);
  return self;
}

void
vh_series_set_free (VhSeriesSet *self)
{
  g_ptr_array_unref (self->builders);
  g_free (self->title);
  g_free (self->time_heading);
  g_free (self->value_heading);
  g_free (self);
}

VhSeriesBuilder *
vh_series_set_add (VhSeriesSet *self, const char *name, const char *group)
{
  VhSeriesBuilder *builder = g_new (VhSeriesBuilder, 1);

  *builder = (VhSeriesBuilder){ vh_label_dup_tidy (name), vh_label_dup_tidy (group),
                                g_array_new (FALSE, FALSE, sizeof (double)),
                                g_array_new (FALSE, FALSE, sizeof (double)),
                                .labels = g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_add (self->builders, builder);
  return builder;
}

void
vh_series_builder_add_label (VhSeriesBuilder *self, const char *key, const char *text,
                             const VhImportJob *job)
{
  g_autofree char *tidy = vh_label_dup_tidy (key);
  gboolean is_taken = FALSE;

  if (*text == '\0' || self->labels->len == 2 * VH_MAX_LABELS)
    return;
  for (guint i = 0; i < self->labels->len; i += 2)
    is_taken |= g_str_equal (self->labels->pdata[i], tidy);
  g_ptr_array_add (self->labels, is_taken
                                     ? g_strdup_printf ("%s #%u", tidy, self->labels->len / 2 + 1)
                                     : g_steal_pointer (&tidy));
  g_ptr_array_add (self->labels, vh_label_dup_value (text, &job->choices));
}

VhCellRole
vh_series_builder_take (VhSeriesBuilder *self, double time, const VhGrid *grid, guint row,
                        guint column, VhImportJob *job)
{
  const VhCell *cell = vh_grid_get_cell (grid, row, column);

  if (cell->kind == VH_CELL_NUMBER && cell->value == NO_READING)
    {
      /* Translators: the text of a cell, and the name of the series that it stands in */
      vh_import_job_skip (job, vh_grid_get_line (grid, row), _ ("“%s” in %s stands for no value"),
                          vh_excerpt (vh_grid_get_text (grid, row, column)).text,
                          vh_excerpt (self->name).text);
      return VH_CELL_ROLE_SKIPPED;
    }
  if (cell->kind == VH_CELL_NUMBER)
    {
      g_array_append_val (self->times, time);
      g_array_append_val (self->values, cell->value);
      return VH_CELL_ROLE_VALUE;
    }
  if (!vh_cell_is_filled (cell))
    return VH_CELL_ROLE_UNUSED;

  /* Translators: the text of a cell, and the name of the series that it stands in */
  vh_import_job_skip (job, vh_grid_get_line (grid, row), _ ("“%s” in %s is not a number"),
                      vh_excerpt (vh_grid_get_text (grid, row, column)).text,
                      vh_excerpt (self->name).text);
  return VH_CELL_ROLE_SKIPPED;
}
