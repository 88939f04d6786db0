#include "vh-import.h"

#include <glib/gi18n.h>
#include <string.h>

#include "cells/vh-cell-kinds.h"
#include "cells/vh-text-table.h"
#include "layout/vh-grid-reader.h"
#include "vh-excerpt.h"
#include "vh-import-source.h"
#include "workbook/vh-workbook.h"

#define MAX_LISTED_NAMES 12

struct VhImport
{
  VhImportJob job; /* only its findings outlive the reading */
  VhGrid *grid;
  VhDataset *dataset;
  GError *problem;
};

static VhImport *
begin_import (const VhImportJob *model)
{
  VhImport *self = g_atomic_rc_box_new0 (VhImport);

  vh_import_job_init (&self->job, model);
  return self;
}

VhImport *
vh_import_ref (VhImport *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_import (gpointer data)
{
  VhImport *self = data;

  vh_import_job_clear (&self->job);
  g_clear_pointer (&self->grid, vh_grid_free);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  g_clear_error (&self->problem);
}

void
vh_import_unref (VhImport *self)
{
  g_atomic_rc_box_release_full (self, clear_import);
}

static void
read_grid (VhImport *self, const char *name)
{
  if (self->grid != NULL && vh_cell_kinds_assign (self->grid, &self->job, &self->problem))
    self->dataset = vh_grid_read_series (self->grid, name, &self->job, &self->problem);
}

static VhImport *
read_text (GBytes *bytes, const char *name, const VhImportJob *model)
{
  VhImport *self = begin_import (model);

  self->grid = vh_text_table_read (bytes, &self->job, &self->problem);
  read_grid (self, name);
  return self;
}

static VhImport *
read_sheet (VhWorkbook *workbook, guint index, const char *name, const VhImportJob *model)
{
  VhImport *self = begin_import (model);

  self->job.choices.sheets = g_strdupv ((GStrv) vh_workbook_get_sheet_names (workbook));
  self->job.choices.sheet = index;
  self->grid = vh_workbook_read_sheet (workbook, index, &self->job, &self->problem);
  read_grid (self, name);
  vh_workbook_explain (workbook, self->problem);
  return self;
}

static gboolean
is_fatal (const GError *problem)
{
  return problem != NULL && problem->domain != VH_DATASET_ERROR
         && (problem->domain != VH_IMPORT_ERROR || problem->code == VH_IMPORT_ERROR_TOO_LARGE);
}

/* Sure times come first, even with a question open; then any series; then a question. */
static int
rank_sheet (const VhImport *sheet)
{
  gboolean has_question = sheet->problem != NULL && sheet->problem->code >= VH_IMPORT_ERROR_OPTION;

  if (is_fatal (sheet->problem)
      || (sheet->job.sure_of_times && (sheet->dataset != NULL || has_question)))
    return 4;
  if (sheet->dataset != NULL)
    return 3;
  return has_question ? 2 : sheet->grid == NULL || vh_grid_get_n_rows (sheet->grid) > 0;
}

static VhImport *
read_best_sheet (VhWorkbook *workbook, const char *name, VhImportJob *model)
{
  const char *const *sheets = vh_workbook_get_sheet_names (workbook);
  VhImport *best = read_sheet (workbook, 0, name, model);

  for (guint i = 1; sheets[i] != NULL && rank_sheet (best) < 4; i++)
    {
      VhImport *sheet;

      model->fraction = best->job.fraction;
      sheet = read_sheet (workbook, i, name, model);
      if (rank_sheet (sheet) > rank_sheet (best))
        {
          vh_import_unref (best);
          best = sheet;
        }
      else
        vh_import_unref (sheet);
    }
  if (sheets[1] != NULL)
    vh_import_job_note (&best->job, _ ("The workbook has several sheets, of which “%s” was read."),
                        vh_excerpt (sheets[best->job.choices.sheet]).text);
  return best;
}

static gboolean
find_sheet (const char *const *sheets, const char *wanted, guint *index, GError **error)
{
  g_autofree char *list = NULL;
  guint64 number;

  for (*index = 0; sheets[*index] != NULL; ++*index)
    if (g_ascii_strcasecmp (sheets[*index], wanted) == 0)
      return TRUE;
  if (g_ascii_string_to_unsigned (wanted, 10, 1, *index, &number, NULL))
    {
      *index = (guint) number - 1;
      return TRUE;
    }
  list = g_strjoinv (", ", (GStrv) sheets);
  g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_OPTION,
               _ ("No sheet is called “%s”. There are: %s."), wanted, list);
  return FALSE;
}

static VhImport *
read_workbook (GBytes *bytes, const char *name, VhImportJob *model, GError **error)
{
  g_autoptr (VhWorkbook) workbook = vh_workbook_new (bytes, model, error);
  guint index;

  if (workbook == NULL)
    return NULL;
  if (model->options->sheet == NULL)
    return read_best_sheet (workbook, name, model);
  if (!find_sheet (vh_workbook_get_sheet_names (workbook), model->options->sheet, &index, error))
    return NULL;
  return read_sheet (workbook, index, name, model);
}

static void
fail_unknown_series (const VhDataset *dataset, const char *name, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint n_series = vh_dataset_get_n_series (dataset);

  for (guint i = 0; i < MIN (n_series, MAX_LISTED_NAMES); i++)
    {
      g_autofree char *label = vh_series_dup_full_name (vh_dataset_get_series (dataset, i));

      g_string_append_printf (list, "%s%s", i > 0 ? "; " : "", label);
    }
  if (n_series > MAX_LISTED_NAMES)
    g_string_append (list, "; …");
  g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_OPTION,
               _ ("No series is called “%s”. There are: %s."), name, list->str);
}

static VhDataset *
select_series (const VhDataset *dataset, const char *const *names, GError **error)
{
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();

  for (; *names != NULL; names++)
    {
      guint index;

      if (!vh_dataset_find_series (dataset, *names, &index))
        {
          fail_unknown_series (dataset, *names, error);
          return NULL;
        }
      if (!g_ptr_array_find (chosen, vh_dataset_get_series (dataset, index), NULL))
        g_ptr_array_add (chosen, vh_dataset_get_series (dataset, index));
    }
  return vh_dataset_new ((VhSeries *const *) chosen->pdata, chosen->len,
                         vh_dataset_get_info (dataset));
}

static int
compare_lines (gconstpointer a, gconstpointer b)
{
  const VhSkippedCell *first = a;
  const VhSkippedCell *second = b;

  return (first->line > second->line) - (first->line < second->line);
}

static VhImport *
read_bytes (GBytes *bytes, const char *name, VhImportJob *model, GError **error)
{
  const VhImportOptions *options = model->options;
  g_autoptr (VhImport) self = NULL;

  if (!vh_import_check_bytes (g_bytes_get_size (bytes), error))
    return NULL;
  self = vh_workbook_detect (bytes) ? read_workbook (bytes, name, model, error)
                                    : read_text (bytes, name, model);
  if (self == NULL)
    return NULL;

  if (self->dataset != NULL && options->series != NULL && options->series[0] != NULL)
    {
      g_autoptr (VhDataset) all = self->dataset;

      self->dataset = select_series (all, (const char *const *) options->series, &self->problem);
    }
  if (self->dataset != NULL && options->has_scale)
    {
      g_autoptr (VhDataset) written = self->dataset;

      self->dataset = vh_dataset_with_scale (written, NULL, options->scale, &self->problem);
    }
  if (self->problem != NULL
      && (!options->interactive || self->grid == NULL || is_fatal (self->problem)))
    {
      g_propagate_error (error, g_steal_pointer (&self->problem));
      return NULL;
    }
  if (!options->interactive)
    g_clear_pointer (&self->grid, vh_grid_free);
  g_array_sort (self->job.skipped, compare_lines);
  return vh_import_job_advance (&self->job, 1, error) ? g_steal_pointer (&self) : NULL;
}

static VhImportJob
make_model (const VhImportOptions *options, VhImportProgressFunc progress, gpointer progress_data,
            GCancellable *cancellable)
{
  static const VhImportOptions defaults = { 0 };

  return (VhImportJob){ options != NULL ? options : &defaults, cancellable, progress,
                        progress_data };
}

VhImport *
vh_import_read_bytes (GBytes *bytes, const char *name, const VhImportOptions *options,
                      VhImportProgressFunc progress, gpointer progress_data,
                      GCancellable *cancellable, GError **error)
{
  VhImportJob model = make_model (options, progress, progress_data, cancellable);

  return read_bytes (bytes, name, &model, error);
}

VhImport *
vh_import_read_file (GFile *file, const VhImportOptions *options, VhImportProgressFunc progress,
                     gpointer progress_data, GCancellable *cancellable, GError **error)
{
  VhImportJob model = make_model (options, progress, progress_data, cancellable);
  g_autoptr (GBytes) bytes = vh_import_source_load (file, &model, error);
  g_autofree char *name = vh_import_source_dup_name (file);

  return bytes != NULL ? read_bytes (bytes, name, &model, error) : NULL;
}

VhDataset *
vh_import_get_dataset (const VhImport *self)
{
  return self->dataset;
}

const GError *
vh_import_get_problem (const VhImport *self)
{
  return self->problem;
}

const VhSkippedCell *
vh_import_get_skipped (const VhImport *self, guint *n_listed)
{
  *n_listed = self->job.skipped->len;
  return (const VhSkippedCell *) self->job.skipped->data;
}

gsize
vh_import_count_skipped (const VhImport *self)
{
  return self->job.n_skipped;
}

const char *const *
vh_import_get_notes (const VhImport *self)
{
  return (const char *const *) self->job.notes->pdata;
}

const VhImportChoices *
vh_import_get_choices (const VhImport *self)
{
  return &self->job.choices;
}

const VhGrid *
vh_import_get_grid (const VhImport *self)
{
  return self->grid;
}

const char *
vh_import_get_question (const VhImport *self)
{
  return self->job.question;
}

const VhImportAlternative *
vh_import_get_alternatives (const VhImport *self, guint *n_alternatives)
{
  *n_alternatives = self->job.alternatives->len;
  return (const VhImportAlternative *) self->job.alternatives->data;
}

const VhImportOptions *
vh_import_get_options (const VhImport *self)
{
  return &self->job.final_options;
}

gboolean
vh_import_is_plain (const VhImport *self)
{
  return self->dataset != NULL && self->job.plain;
}
