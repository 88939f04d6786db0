#include "vh-candidate.h"

#include <glib/gi18n.h>

#include "layout/plates/vh-plate-reader.h"
#include "layout/tables/vh-table-reader.h"
#include "vh-excerpt.h"

#define MAX_OFFERED_FIELDS 200
/* How an export of SoftMax Pro begins. It writes m:ss during the first hour. */
#define SOFTMAX_MARK "##BLOCKS"

/* A small table with sure times outweighs a large one of results or settings. */
static guint64
weigh (VhTimeEvidence evidence, gsize n_values)
{
  static const guint weights[] = {
    [VH_TIMES_ABSENT] = 1, [VH_TIMES_GUESSED] = 8, [VH_TIMES_SURE] = 200
  };

  return (guint64) n_values * weights[evidence];
}

static guint64
weigh_table (const VhSourceTable *table)
{
  gsize n_values = vh_source_table_count_values (table);

  return weigh (table->records->len > 1 ? table->evidence : VH_TIMES_ABSENT, n_values);
}

static VhSourceTable *
find_best_table (const VhCandidate *self)
{
  VhSourceTable *best = NULL;
  guint64 best_weight = 0;

  for (guint i = 0; i < self->layout.tables->len; i++)
    if (best == NULL || weigh_table (self->layout.tables->pdata[i]) > best_weight)
      {
        best = self->layout.tables->pdata[i];
        best_weight = weigh_table (best);
      }
  return best;
}

/* A plate grid has no fields to name. Only its columns and lines can be left out. */
static gboolean
names_fields (const VhTableRoles *roles)
{
  return vh_table_roles_has (roles, VH_TABLE_ROLE_VALUES)
         || vh_table_roles_has (roles, VH_TABLE_ROLE_KEYS)
         || vh_table_roles_has (roles, VH_TABLE_ROLE_NAMES)
         || vh_table_roles_get_headings (roles, VH_TABLE_ROLE_UNUSED)[0] != NULL;
}

static gboolean
plates_win (const VhCandidate *self, const VhSourceTable *best, gboolean timed)
{
  gsize n_values = 0;

  for (guint i = 0; i < self->layout.plates->len; i++)
    n_values += vh_plate_count_numbers (&g_array_index (self->layout.plates, VhPlate, i),
                                        self->layout.grid);
  if (n_values == 0 || best == NULL || self->options.arrangement == VH_ARRANGEMENT_PLATES)
    return n_values > 0;
  if (names_fields (self->job.roles))
    return FALSE;
  return weigh (timed ? VH_TIMES_SURE : VH_TIMES_ABSENT, n_values) > weigh_table (best);
}

static gboolean
fail (GError **error, VhImportError code, const char *message)
{
  g_set_error_literal (error, VH_IMPORT_ERROR, code, message);
  return FALSE;
}

static gboolean
read_plates (VhCandidate *self, gboolean timed, GPtrArray *sets, GError **error)
{
  VhImportJob *job = &self->job;
  VhSeriesSet *set;

  job->choices.arrangement = VH_ARRANGEMENT_PLATES;
  job->choices.first_line = vh_grid_get_line (
      self->layout.grid, g_array_index (self->layout.plates, VhPlate, 0).first_free_row);
  job->plain = FALSE;
  job->sure_of_times = timed;
  if (names_fields (job->roles))
    return fail (
        error, VH_IMPORT_ERROR_OPTION,
        _ ("The file holds plate grids, whose values and names are those of the wells. Choose wells as series instead."));
  if (self->layout.plates->len == 1)
    return fail (error, VH_IMPORT_ERROR_NO_DATA,
                 _ ("The file holds one reading of a plate. A growth curve needs readings at "
                    "several times."));
  if (!timed && job->options->interval == 0)
    return fail (error, VH_IMPORT_ERROR_NO_TIMES,
                 _ ("The file holds readings of a plate, but not their times. Give the interval "
                    "between readings."));

  set = vh_plates_read (self->layout.plates, self->layout.grid, job, error);
  if (set != NULL)
    g_ptr_array_add (sets, set);
  return set != NULL;
}

static guint
get_number (const VhSourceTable *table, const VhField *field)
{
  return vh_block_locate_field (&table->block, field->index).first;
}

static char *
dup_label (const VhSourceTable *table, const VhField *field)
{
  /* The labels before a row of years head the names below them, not the years. */
  gboolean is_bare_axis = table->block.sideways && field->use == VH_USE_TIME
                          && field->heading.time < VH_TIME_HINT_CLEAR;

  return is_bare_axis ? g_strdup_printf (_ ("Line %u"), get_number (table, field))
                      : vh_source_table_dup_label (table, field);
}

/* The times of visits have no column. They are known by the line of the first. */
static void
record_visits (const VhSourceTable *table, VhImportChoices *choices)
{
  choices->arrangement = VH_ARRANGEMENT_ROWS;
  choices->first_line = choices->first_field = choices->time_field = table->block.first_time_line;
  choices->fields = g_new0 (char *, 2);
  choices->fields[0] = g_strdup (_ ("Over each block"));
}

static void
record_choices (const VhSourceTable *table, VhImportChoices *choices)
{
  g_autoptr (GStrvBuilder) labels = g_strv_builder_new ();

  choices->arrangement = table->block.sideways ? VH_ARRANGEMENT_ROWS : VH_ARRANGEMENT_COLUMNS;
  choices->first_line =
      vh_grid_get_line (table->block.grid, vh_block_get_rows (&table->block).start);
  choices->first_field = get_number (table, table->fields);
  if (table->time_parts[0] != NULL)
    choices->time_field = get_number (table, table->time_parts[0]);
  for (guint i = 0; i < MIN (table->n_fields, MAX_OFFERED_FIELDS)
                    && get_number (table, &table->fields[i]) == choices->first_field + i;
       i++)
    {
      g_autofree char *label = dup_label (table, &table->fields[i]);

      g_strv_builder_add (labels, vh_excerpt (label).text);
    }
  choices->fields = g_strv_builder_end (labels);
}

static gboolean
goes_with (const VhSourceTable *table, const VhSourceTable *best)
{
  if (table == best)
    return TRUE;
  if (table->evidence != best->evidence || table->records->len < 2
      || vh_source_table_count_values (table) < 2)
    return table->block.headings.start == best->block.headings.start && !best->block.sideways
           && !table->block.sideways && !vh_range_is_empty (best->block.headings)
           && table->evidence != VH_TIMES_ABSENT;
  if (table->evidence == VH_TIMES_SURE)
    return table->time_parts[0]->heading.time
               >= MIN (best->time_parts[0]->heading.time, VH_TIME_HINT_CLEAR)
           || table->records->len == best->records->len;
  return table->block.sideways == best->block.sideways
         && (table->n_fields == best->n_fields || table->records->len == best->records->len);
}

static void
note_left_out (const VhSourceTable *table, VhImportJob *job)
{
  VhRange rows = vh_block_get_rows (&table->block);

  job->plain = FALSE;
  if (table->records->len >= 3
      && vh_source_table_count_values (table)
             >= (table->evidence == VH_TIMES_ABSENT ? 2 : 1) * (gsize) table->records->len)
    vh_import_job_note (
        job,
        _ ("Lines %u to %u were left out, because they do not look like part of the observations."),
        vh_grid_get_line (table->block.grid, rows.start),
        vh_grid_get_line (table->block.grid, rows.end - 1));
}

static gboolean
has_label (const VhGridLayout *layout, const char *name)
{
  for (guint i = 0; i < layout->tables->len; i++)
    if (vh_source_table_has_label (layout->tables->pdata[i], name))
      return TRUE;
  return FALSE;
}

/* The first thing that the options name and the tables lack, or NULL. */
static const char *
find_unknown_name (const VhCandidate *self)
{
  if (self->table->evidence == VH_TIMES_ABSENT && self->options.roles[VH_TABLE_ROLE_TIME] != NULL)
    return self->options.roles[VH_TABLE_ROLE_TIME];
  for (VhTableRole role = 0; role < VH_N_TABLE_ROLES; role++)
    {
      for (const char *const *name = vh_table_roles_get_headings (self->job.roles, role);
           *name != NULL; name++)
        if (!has_label (&self->layout, *name))
          return *name;
      if (!self->options.interactive
          && vh_table_roles_get_first (self->job.roles, role, VH_GRID_AXIS_LINE) > self->last_line)
        return self->options.roles[role];
    }
  return NULL;
}

static gboolean
check_roles (const VhCandidate *self, GError **error)
{
  const char *name = find_unknown_name (self);
  g_autofree char *headings = NULL;

  if (name == NULL)
    return TRUE;
  headings = g_strjoinv (", ", self->job.choices.fields);
  g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_OPTION,
               _ ("No column or row is called “%s”. There are: %s."), name, headings);
  return FALSE;
}

static gboolean
read_tables (VhCandidate *self, const VhSourceTable *best, GPtrArray *sets, GError **error)
{
  VhImportJob *job = &self->job;

  self->table = best;
  if (best->block.is_stack)
    record_visits (best, &job->choices);
  else
    record_choices (best, &job->choices);
  job->sure_of_times = best->evidence == VH_TIMES_SURE && vh_source_table_is_substantial (best);
  job->plain &= self->layout.tables->len == 1 && self->layout.plates->len == 0
                && !best->block.sideways && !best->block.is_stack;
  if (!check_roles (self, error))
    return FALSE;
  if (best->evidence == VH_TIMES_ABSENT && job->options->interval == 0)
    return fail (
        error, VH_IMPORT_ERROR_NO_TIMES,
        _ ("No times were found. Say which column or line holds them, or give the interval "
           "between readings."));

  for (guint i = 0; i < self->layout.tables->len; i++)
    {
      VhSourceTable *table = self->layout.tables->pdata[i];
      VhSeriesSet *set;

      if (!goes_with (table, best))
        note_left_out (table, job);
      else if ((set = vh_source_table_read (table, job, error)) != NULL)
        g_ptr_array_add (sets, set);
      else
        return FALSE;
    }
  return TRUE;
}

static VhDataset *
read_series (VhCandidate *self, VhGrid *grid, const char *source, GError **error)
{
  g_autoptr (GPtrArray) sets = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_set_free);
  VhImportJob *job = &self->job;
  g_autofree char *contradiction = vh_table_roles_dup_contradiction (job->roles);
  const VhSourceTable *best;
  gboolean timed;
  gboolean read;

  if (contradiction != NULL)
    {
      g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_OPTION, _ ("“%s” was given two roles."),
                   contradiction);
      return NULL;
    }
  if (!vh_grid_layout_find (&self->layout, grid, job, error))
    return NULL;

  best = find_best_table (self);
  timed = vh_plates_have_times (self->layout.plates, self->layout.grid, job->choices.decimal);
  if (plates_win (self, best, timed))
    read = read_plates (self, timed, sets, error);
  else if (job->options->arrangement == VH_ARRANGEMENT_PLATES)
    read = fail (error, VH_IMPORT_ERROR_OPTION,
                 _ ("No plate was found. A plate has numbered columns over lettered rows."));
  else if (best != NULL)
    read = read_tables (self, best, sets, error);
  else if (vh_table_roles_get_first (job->roles, VH_TABLE_ROLE_TIME, VH_GRID_AXIS_LINE) > 0)
    read = fail (error, VH_IMPORT_ERROR_OPTION, _ ("The line that was named holds no times."));
  else if (vh_grid_get_n_rows (grid) > 0)
    read = fail (error, VH_IMPORT_ERROR_NO_DATA,
                 _ ("No numbers were found. The table needs a column of times and a column of "
                    "counts or measurements."));
  else
    read = fail (error, VH_IMPORT_ERROR_NO_DATA,
                 _ ("The file is empty. It needs a column of times and a column of counts or "
                    "measurements."));
  return read ? vh_series_sets_combine (sets, source, job, error) : NULL;
}

VhCandidate *
vh_candidate_read (VhGrid *grid, const char *source, const VhImportOptions *options,
                   const VhImportJob *parent)
{
  VhCandidate *self = g_new0 (VhCandidate, 1);
  VhImportJob model = *parent;

  self->options = vh_import_options_copy (options);
  model.options = &self->options;
  vh_import_job_init (&self->job, &model);
  self->last_line = vh_grid_get_line (grid, vh_grid_get_n_rows (grid) - 1);
  vh_table_roles_resolve (self->job.roles, grid);
  self->job.choices.delimiter = parent->choices.delimiter;
  self->job.choices.decimal = parent->choices.decimal;
  self->job.puts_minutes_first = g_str_has_prefix (vh_grid_get_text (grid, 0, 0), SOFTMAX_MARK);
  self->dataset = read_series (self, grid, source, &self->problem);
  return self;
}

void
vh_candidate_free (VhCandidate *self)
{
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  g_clear_error (&self->problem);
  vh_grid_layout_clear (&self->layout);
  vh_import_job_clear (&self->job);
  vh_import_options_clear (&self->options);
  g_free (self);
}

char *
vh_candidate_dup_time_label (const VhCandidate *self)
{
  const VhSourceTable *table = self->table;
  GString *label;

  if (table == NULL || table->time_parts[0] == NULL || table->block.is_stack)
    return NULL;
  label = g_string_new (NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (table->time_parts) && table->time_parts[i] != NULL; i++)
    {
      g_autofree char *part = dup_label (table, table->time_parts[i]);

      g_string_append_printf (label, i > 0 ? ", %s" : "%s", part);
    }
  return g_string_free (label, FALSE);
}

char *
vh_candidate_dup_description (const VhCandidate *self)
{
  g_autofree char *label = vh_candidate_dup_time_label (self);
  g_autofree char *first = vh_series_dup_full_name (vh_dataset_get_series (self->dataset, 0));
  guint n_series = vh_dataset_get_n_series (self->dataset);
  g_autofree char *times = NULL;
  g_autofree char *series = NULL;

  if (label == NULL)
    times =
        g_strdup (self->table != NULL ? _ ("A time over each block") : _ ("A time for each plate"));
  else if (self->table->block.sideways)
    times = g_strdup_printf (_ ("Times along line %u"), self->job.choices.time_field);
  else
    times = g_strdup_printf (_ ("Times in “%s”"), vh_excerpt (label).text);
  /* Translators: %s is the name of the first series */
  series = g_strdup_printf (n_series > 1 ? _ ("series such as “%s”") : _ ("the series “%s”"),
                            vh_excerpt (first).text);
  /* Translators: joins "Times in “Day”" and "series such as “M1”" */
  return g_strdup_printf (C_ ("reading", "%s, %s"), times, series);
}
