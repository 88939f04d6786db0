/* The columns of the table, their values, and the digits that each cell shows.
 *
 * A "place" is a decimal place, counted rightward from the point: 2 for hundredths, −1 for tens. */
#include "vh-table.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

#include "vh-csv-writer.h"
#include "vh-fit-observable.h"
#include "vh-method.h"
#include "vh-number.h"
#include "vh-time-grid.h"

/* Without a chosen step, the rows are the round step that gives at most this many. */
#define MAX_DEFAULT_ROWS 30
/* Residuals summed between two looks at the clock. */
#define POINTS_PER_SLICE 2048
/* Significant digits: of what was measured, and of an error. */
#define GIVEN_DIGITS 12
#define ERROR_DIGITS 3
/* Of an amount that was given as a logarithm, which seldom has more than three decimals. */
#define ANTILOG_DIGITS 4
/* The number of decimals of a series is judged from about this many observations. */
#define DECIMALS_SAMPLE 64
/* With more decimals than this, a number is written with a power of ten. */
#define MAX_FIXED_DECIMALS 9
/* Only observations below this are padded with zeros. */
#define MAX_PADDED_VALUE 1e6

typedef struct
{
  VhColumn column;
  /* Either may be NULL. They belong to the results. */
  const VhTrajectory *curve;
  const VhTrajectory *steps;
  const VhMethod *method;
} Column;

struct VhTable
{
  VhResults *results;
  const VhStudy *study;
  GArray *columns;

  /* The rows are the points of the series, or if that is NULL the times of the grid. */
  const VhSeries *series;
  /* Its residuals are differences of natural logarithms, as those of its fit are. */
  gboolean compares_logs;
  /* By scenario, what the series measures of its curve. */
  VhMeasurement measurements[VH_MAX_SCENARIOS];
  VhTimeGrid grid;
  /* Models beside observations are written to this place, which is that of the observations. */
  int decimals;
  gboolean is_corrected; /* a blank is subtracted */

  gsize n_summed;
  gsize n_included;
  double rss[VH_MAX_SCENARIOS];
};

static void
clear_column (gpointer column)
{
  g_free (((Column *) column)->column.title);
}

static const VhTrajectory *
get_curve (const VhTable *self, guint scenario, guint start)
{
  if (start >= vh_scenario_get_n_starts (vh_study_get_scenario (self->study, scenario)))
    return NULL;
  return vh_results_get_curve (self->results, scenario, start);
}

static Column *
add_column (VhTable *self, VhColumnKind kind, guint scenario, guint start, char *title)
{
  Column column = { { kind, NULL, scenario, start }, get_curve (self, scenario, start) };

  column.column.title = title;
  g_array_append_val (self->columns, column);
  return &g_array_index (self->columns, Column, self->columns->len - 1);
}

static char *
dup_time_title (const VhStudy *study)
{
  const char *unit = vh_study_get_text (study, VH_TEXT_TIME_UNIT);
  g_autofree char *time = vh_expr_dup_symbol (vh_model_get_time_name (vh_study_get_model (study)));

  return *unit == '\0' ? g_strdup (time) : g_strdup_printf ("%s (%s)", time, unit);
}

char *
vh_table_dup_curve_title (const VhScenario *scenario, guint index)
{
  const char *name = vh_scenario_get_name (scenario);
  VhStart start = vh_scenario_get_start (scenario, index);

  if (vh_scenario_get_n_starts (scenario) == 1)
    return g_strdup (name);
  if (start.t == vh_scenario_get_start (scenario, 0).t)
    /* Translators: a model's name and the starting value of one of its curves. */
    return g_strdup_printf (_ ("%s from %s"), name, vh_number_format (start.n, 4).text);
  /* Translators: a model's name, and the starting value and time of one of its curves. */
  return g_strdup_printf (_ ("%s from %s at %s"), name, vh_number_format (start.n, 4).text,
                          vh_number_format (start.t, 4).text);
}

static void
add_curve_columns (VhTable *self)
{
  for (guint i = 0; i < vh_study_get_n_scenarios (self->study); i++)
    {
      const VhScenario *scenario = vh_study_get_scenario (self->study, i);

      for (guint j = 0; j < vh_scenario_get_n_starts (scenario); j++)
        add_column (self, VH_COLUMN_MODEL, i, j, vh_table_dup_curve_title (scenario, j));
    }
}

static char *
dup_measured_title (const VhScenario *scenario, const VhObservable *observable)
{
  g_autofree char *text = vh_observable_dup_text (observable, vh_scenario_get_model (scenario));

  /* Translators: a model's name, and what its curve shows, such as “N + b” */
  return g_strdup_printf (C_ ("curve", "%s: %s"), vh_scenario_get_name (scenario), text);
}

static void
add_comparison_columns (VhTable *self)
{
  guint count = vh_study_get_n_scenarios (self->study);
  const VhObservable *observable = vh_study_get_observable (self->study);

  add_column (self, VH_COLUMN_OBSERVED, 0, 0, g_strdup (_ ("Observed")));
  for (guint i = 0; i < count; i++)
    {
      const VhScenario *scenario = vh_study_get_scenario (self->study, i);

      self->measurements[i] = vh_study_get_measurement (self->study, i);
      add_column (self, VH_COLUMN_MODEL, i, 0,
                  observable != NULL ? dup_measured_title (scenario, observable)
                                     : g_strdup (vh_scenario_get_name (scenario)));
    }
  for (guint i = 0; i < count; i++)
    {
      const char *name = vh_scenario_get_name (vh_study_get_scenario (self->study, i));
      /* Translators: the heading of the observed values less those of the named model. */
      char *title = count > 1
                        ? g_strdup_printf (
                            self->compares_logs ? _ ("%s residual (ln)") : _ ("%s residual"), name)
                        : g_strdup (self->compares_logs ? _ ("Residual (ln)") : _ ("Residual"));

      add_column (self, VH_COLUMN_RESIDUAL, i, 0, title);
    }
  for (guint i = 0; observable != NULL && i < count; i++)
    add_column (self, VH_COLUMN_STATE, i, 0,
                dup_measured_title (vh_study_get_scenario (self->study, i), NULL));
}

static void
add_method_column (VhTable *self, VhColumnKind kind, guint method, char *title)
{
  Column *column = add_column (self, kind, 0, 0, title);

  column->steps = vh_results_get_method_curve (self->results, method);
  column->method = vh_method_get (method);
}

static void
add_method_columns (VhTable *self)
{
  for (guint i = 0; i < vh_method_get_count (); i++)
    {
      const char *name = vh_method_get_name (vh_method_get (i));

      if (vh_results_get_method_curve (self->results, i) == NULL)
        continue;
      add_method_column (self, VH_COLUMN_METHOD, i, g_strdup (name));
      /* Translators: the heading of the errors of a method such as Euler's. */
      add_method_column (self, VH_COLUMN_METHOD_ERROR, i, g_strdup_printf (_ ("%s error"), name));
    }
}

/* With a classroom method the rows fall on its steps, and otherwise on round times. */
static VhTimeGrid
make_grid (const VhTable *self)
{
  const VhChoices *choices = vh_study_get_choices (self->study);
  const VhTrajectory *first = get_curve (self, 0, 0);
  VhInterval span = vh_study_get_view (self->study)->t;
  double width = span.high - span.low;
  double step = choices->table_step;
  double origin = 0;

  if (first != NULL && (choices->methods != 0 || !isnan (step)))
    origin = vh_trajectory_get_start_time (first);
  if (isnan (step))
    step = choices->methods != 0 ? vh_results_get_method_step (self->results)
                                 : vh_time_grid_round_step (width / MAX_DEFAULT_ROWS);
  if (width / step >= VH_TABLE_MAX_ROWS)
    step = vh_time_grid_round_step (width / (VH_TABLE_MAX_ROWS - 2));
  return vh_time_grid_make_through (origin, span.low, span.high, step);
}

/* The decimal place of the last of so many significant digits. It is negative left of the point. */
static int
find_place (double value, int digits)
{
  return isnormal (value) ? digits - 1 - vh_number_get_place (value) : G_MAXINT;
}

static int
count_decimals (const VhSeries *series)
{
  const double *values = vh_series_get_values (series);
  gsize count = vh_series_get_n_points (series);
  double least = 0;
  double greatest = 0;

  vh_series_get_value_range (series, &least, &greatest);
  int decimals = find_place (MAX (fabs (least), fabs (greatest)), 2);
  for (gsize i = 0; i < count; i += 1 + count / DECIMALS_SAMPLE)
    {
      int digits = 1;

      while (digits < VH_SOLVED_DIGITS && vh_number_round (values[i], digits) != values[i])
        digits++;
      if (values[i] != 0)
        decimals = MAX (decimals, find_place (values[i], digits));
    }
  return MAX (decimals, 0);
}

VhTable *
vh_table_new (VhResults *results)
{
  g_return_val_if_fail (vh_results_has_stage (results, VH_STAGE_PICTURE), NULL);

  VhTable *self = g_new0 (VhTable, 1);

  self->results = vh_results_ref (results);
  self->study = vh_results_get_study (results);
  self->series = vh_study_get_series (self->study);
  self->columns = g_array_new (FALSE, FALSE, sizeof (Column));
  g_array_set_clear_func (self->columns, clear_column);

  add_column (self, VH_COLUMN_TIME, 0, 0, dup_time_title (self->study));
  if (self->series != NULL)
    {
      const VhSeries *readings = vh_dataset_get_series (vh_study_get_readings (self->study),
                                                        vh_study_get_series_index (self->study));

      self->compares_logs = vh_study_compares_logarithms (self->study);
      /* A mean of blanks has endless digits, of which one more than the readings' means something.
       */
      self->is_corrected = readings != self->series;
      self->decimals = count_decimals (readings) + self->is_corrected;
      add_comparison_columns (self);
    }
  else
    {
      self->decimals = G_MAXINT;
      self->grid = make_grid (self);
      add_curve_columns (self);
    }
  add_method_columns (self);
  return self;
}

void
vh_table_free (VhTable *self)
{
  g_array_unref (self->columns);
  vh_results_unref (self->results);
  g_free (self);
}

double
vh_table_get_step (const VhTable *self)
{
  return self->series != NULL ? (double) NAN : self->grid.step;
}

gsize
vh_table_get_n_rows (const VhTable *self)
{
  return self->series != NULL ? vh_series_get_n_points (self->series) : self->grid.count;
}

guint
vh_table_get_n_columns (const VhTable *self)
{
  return self->columns->len;
}

const VhColumn *
vh_table_get_column (const VhTable *self, guint column)
{
  g_return_val_if_fail (column < self->columns->len, NULL);
  return &g_array_index (self->columns, Column, column).column;
}

static double
get_time (const VhTable *self, gsize row)
{
  return self->series != NULL ? vh_series_get_times (self->series)[row]
                              : vh_time_grid_get (&self->grid, row);
}

static double
read_curve (const VhTrajectory *curve, double t)
{
  return curve == NULL ? (double) NAN : vh_trajectory_get_value (curve, t);
}

static double
read_measured (const VhTable *self, const Column *source, double t)
{
  return vh_measurement_evaluate (&self->measurements[source->column.scenario], t,
                                  read_curve (source->curve, t));
}

double
vh_table_get_value (const VhTable *self, gsize row, guint column)
{
  g_return_val_if_fail (row < vh_table_get_n_rows (self) && column < self->columns->len, NAN);

  const Column *source = &g_array_index (self->columns, Column, column);
  double t = get_time (self, row);

  switch (source->column.kind)
    {
    case VH_COLUMN_TIME:
      return t;
    case VH_COLUMN_OBSERVED:
      return vh_series_get_values (self->series)[row];
    case VH_COLUMN_MODEL:
      return read_measured (self, source, t);
    case VH_COLUMN_STATE:
      return read_curve (source->curve, t);
    case VH_COLUMN_RESIDUAL:
      return vh_residual (vh_series_get_values (self->series)[row], read_measured (self, source, t),
                          self->compares_logs);
    case VH_COLUMN_METHOD:
      return vh_method_evaluate (source->method, source->steps, t);
    case VH_COLUMN_METHOD_ERROR:
      return vh_method_evaluate (source->method, source->steps, t) - read_curve (source->curve, t);
    }
  g_return_val_if_reached (NAN);
}

/* To a decimal place, with trailing zeros while the number is of an everyday size. */
static VhNumberText
format_to_place (double value, int place)
{
  if (!isnormal (value))
    return place >= 0 && place <= MAX_FIXED_DECIMALS && value == 0
               ? vh_number_format_fixed (0, place)
               : vh_number_format (value, 1);
  if (place >= 0 && place <= MAX_FIXED_DECIMALS)
    return vh_number_format_fixed (value, place);

  int digits = place - find_place (value, 0);
  if (digits > 0)
    return vh_number_format (vh_number_round (value, digits), digits);

  double unit = pow (10, -place);
  return vh_number_format (round (value / unit) * unit, 1);
}

/* Enough for the whole part, and for a hundredth of the way to either neighbour. */
static int
count_time_digits (const VhTable *self, gsize row)
{
  double t = get_time (self, row);
  double gaps[] = {
    row > 0 ? t - get_time (self, row - 1) : 0,
    row + 1 < vh_table_get_n_rows (self) ? get_time (self, row + 1) - t : 0,
  };
  int place = 0;

  if (!isnormal (t))
    return VH_SOLVED_DIGITS;
  for (gsize i = 0; i < G_N_ELEMENTS (gaps); i++)
    if (isnormal (gaps[i]))
      place = MAX (place, find_place (gaps[i], 3));
  return CLAMP (place - find_place (t, 0), VH_SOLVED_DIGITS, DBL_DIG);
}

/* 0.14 stands among 0.126 and 0.131 as 0.140, so that the digits line up. */
static VhNumberText
format_observed (const VhTable *self, double value)
{
  double scale = pow (10, self->decimals);

  if (self->is_corrected && !self->compares_logs)
    return format_to_place (value, self->decimals);
  if (self->decimals > 0 && self->decimals <= VH_SOLVED_DIGITS && fabs (value) < MAX_PADDED_VALUE
      && round (value * scale) / scale == value)
    return vh_number_format_fixed (value, self->decimals);
  return vh_number_format (value, GIVEN_DIGITS);
}

char *
vh_table_dup_text (const VhTable *self, gsize row, guint column)
{
  g_return_val_if_fail (row < vh_table_get_n_rows (self) && column < self->columns->len, NULL);

  const Column *source = &g_array_index (self->columns, Column, column);
  VhColumnKind kind = source->column.kind;
  double value = vh_table_get_value (self, row, column);

  if (kind == VH_COLUMN_TIME)
    return g_strdup (vh_number_format (value, count_time_digits (self, row)).text);
  if (kind == VH_COLUMN_RESIDUAL && self->compares_logs)
    return g_strdup (vh_number_format_fixed (value, ERROR_DIGITS).text);
  if (self->series != NULL && vh_series_is_logarithmic (self->series)
      && kind != VH_COLUMN_METHOD_ERROR)
    return g_strdup (
        vh_number_format (vh_number_round (value, ANTILOG_DIGITS), ANTILOG_DIGITS).text);
  if (kind == VH_COLUMN_OBSERVED)
    return g_strdup (format_observed (self, value).text);

  /* A difference is known only as finely as the curve that went into it. */
  double t = get_time (self, row);
  double solved = kind == VH_COLUMN_METHOD_ERROR ? read_curve (source->curve, t)
                                                 : read_measured (self, source, t);
  int place = find_place (value, kind == VH_COLUMN_METHOD_ERROR ? ERROR_DIGITS : VH_SOLVED_DIGITS);
  if (kind == VH_COLUMN_METHOD_ERROR)
    place = value == 0 ? 0 : MIN (place, find_place (solved, VH_SOLVED_DIGITS + 1));
  else if (kind != VH_COLUMN_METHOD && kind != VH_COLUMN_STATE)
    place = MIN (MIN (place, self->decimals), find_place (solved, VH_SOLVED_DIGITS));
  return g_strdup (format_to_place (value, place).text);
}

static void
sum_slice (VhTable *self, gsize count)
{
  const double *times = vh_series_get_times (self->series) + self->n_summed;
  const double *observed = vh_series_get_values (self->series) + self->n_summed;
  const guint8 *excluded = vh_series_get_excluded (self->series);
  double solved[POINTS_PER_SLICE];

  for (guint scenario = 0; scenario < vh_study_get_n_scenarios (self->study); scenario++)
    {
      const VhTrajectory *curve = get_curve (self, scenario, 0);

      if (curve == NULL)
        {
          self->rss[scenario] = NAN;
          continue;
        }
      vh_trajectory_sample (curve, times, count, solved);
      vh_measurement_apply (&self->measurements[scenario], times, count, solved);
      for (gsize i = 0; i < count; i++)
        if (excluded == NULL || !excluded[self->n_summed + i])
          self->rss[scenario] += pow (vh_residual (observed[i], solved[i], self->compares_logs), 2);
    }
  for (gsize i = 0; i < count; i++)
    self->n_included += excluded == NULL || !excluded[self->n_summed + i];
  self->n_summed += count;
}

gboolean
vh_table_advance (VhTable *self, gint64 deadline)
{
  gsize count = self->series == NULL ? 0 : vh_series_get_n_points (self->series);

  while (self->n_summed < count)
    {
      sum_slice (self, MIN (count - self->n_summed, POINTS_PER_SLICE));
      if (g_get_monotonic_time () > deadline)
        break;
    }
  return self->n_summed == count;
}

VhMisfit
vh_table_get_misfit (const VhTable *self, guint scenario)
{
  VhMisfit misfit = { NAN, NAN, self->n_included };

  g_return_val_if_fail (scenario < vh_study_get_n_scenarios (self->study), misfit);

  if (misfit.n > 0)
    {
      misfit.rss = self->rss[scenario];
      misfit.rmse = sqrt (misfit.rss / (double) misfit.n);
    }
  return misfit;
}

char *
vh_table_dup_delimited (const VhTable *self, char delimiter, GError **error)
{
  if ((guint64) vh_table_get_n_rows (self) * self->columns->len > VH_TABLE_MAX_CELLS)
    {
      g_set_error (
          error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
          _ ("The table is too large: the limit is %d cells. Take a longer step, or remove "
             "some curves."),
          VH_TABLE_MAX_CELLS);
      return NULL;
    }

  g_autoptr (VhCsvWriter) writer = vh_csv_writer_new (delimiter);

  for (guint column = 0; column < self->columns->len; column++)
    vh_csv_writer_add_text (writer, vh_table_get_column (self, column)->title);
  vh_csv_writer_end_row (writer);
  for (gsize row = 0; row < vh_table_get_n_rows (self); row++)
    {
      for (guint column = 0; column < self->columns->len; column++)
        vh_csv_writer_add_number (writer, vh_table_get_value (self, row, column));
      vh_csv_writer_end_row (writer);
    }
  return vh_csv_writer_steal_text (writer);
}
