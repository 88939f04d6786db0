/* The columns of the table, their values, and the digits that each cell shows.
 *
 * A "place" is a decimal place, counted rightward from the point: 2 for hundredths, −1 for tens. */
#include "vh-table.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

#include "vh-csv-writer.h"
#include "vh-fit-study.h"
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
#define START_DIGITS 4 /* in a heading */
/* Of an amount that was given as a logarithm, which seldom has more than three decimals. */
#define ANTILOG_DIGITS 4
/* The number of decimals of a series is judged from about this many observations. */
#define DECIMALS_SAMPLE 64
/* With more decimals than this, a number is written with a power of ten. */
#define MAX_FIXED_DECIMALS 9
/* Only observations below this are padded with zeros. */
#define MAX_PADDED_VALUE 1e6

/* In place of a state, for a series that measures an expression in those of a system. */
#define EXPRESSION VH_MAX_STATES

typedef struct
{
  const VhSeries *series;
  guint index; /* in the dataset */
  guint state; /* of the edited model, or EXPRESSION */
  /* Models beside observations are written to this place, which is that of the observations. */
  int decimals;
  gboolean is_corrected; /* a blank is subtracted */
  VhMeasurement expression;
} Observed;

typedef struct
{
  VhColumn column;
  /* Of the column's state. Either may be NULL. They belong to the results. */
  const VhTrajectory *curve;
  const VhTrajectory *steps; /* of all the states */
  const VhMethod *method;
  const Observed *observed; /* the one that it stands beside, or NULL */
} Column;

struct VhTable
{
  VhResults *results;
  const VhStudy *study;
  GArray *columns;

  Observed *observed;
  guint n_observed;
  /* The rows are those of the observations, or if that is NULL the times of the grid. */
  VhTableRows *rows;
  VhTimeGrid grid;
  /* Residuals are differences of natural logarithms, as those of the fit are. */
  gboolean compares_logs;
  /* By scenario, what a single series measures of its curve. */
  VhMeasurement measurements[VH_MAX_SCENARIOS];

  guint n_series_summed;
  gsize n_summed; /* of the next series */
  gsize n_included;
  double rss[VH_MAX_SCENARIOS];
};

static void
clear_column (gpointer column)
{
  g_free (((Column *) column)->column.title);
}

static const VhModel *
get_model (const VhTable *self, guint scenario)
{
  return vh_scenario_get_model (vh_study_get_scenario (self->study, scenario));
}

/* NULL if there is no such start, or `state` is -1. */
static const VhTrajectory *
get_curve (const VhTable *self, guint scenario, guint start, int state)
{
  if (state < 0
      || start >= vh_scenario_get_n_starts (vh_study_get_scenario (self->study, scenario)))
    return NULL;
  return vh_trajectory_get_component (vh_results_get_curve (self->results, scenario, start),
                                      state == EXPRESSION ? 0 : (guint) state);
}

/* The scenario's state that a series is compared with, or -1. */
static int
find_state (const VhTable *self, const Observed *observed, guint scenario)
{
  if (observed->state == EXPRESSION)
    return scenario == 0 && observed->expression.observable != NULL ? EXPRESSION : -1;
  return vh_model_match_state (get_model (self, 0), observed->state, get_model (self, scenario));
}

/* Takes over the column's title. `observed` may be NULL. */
static Column *
add_column (VhTable *self, VhColumn about, const Observed *observed)
{
  Column column = { about, get_curve (self, about.scenario, about.start, (int) about.state),
                    .observed = observed };

  column.column.series = observed != NULL ? (int) observed->index : -1;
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

/* Such as "100", or "(40, 9)" for a system. */
static char *
dup_start_text (const VhModel *model, VhStart start)
{
  g_auto (GStrv) values = g_new0 (char *, vh_model_get_n_states (model) + 1);

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    values[i] = g_strdup (vh_number_format (start.states[i], START_DIGITS).text);

  /* Translators: between the numbers of a point, as in “(2.5, 9)”. */
  g_autofree char *list = g_strjoinv (C_ ("coordinates", ", "), values);
  return vh_model_is_system (model) ? g_strdup_printf ("(%s)", list) : g_steal_pointer (&list);
}

static char *
dup_title_with_start (const char *name, const VhScenario *scenario, guint index)
{
  VhStart start = vh_scenario_get_start (scenario, index);
  g_autofree char *value = dup_start_text (vh_scenario_get_model (scenario), start);

  if (vh_scenario_get_n_starts (scenario) == 1)
    return g_strdup (name);
  if (start.t == vh_scenario_get_start (scenario, 0).t)
    /* Translators: a model's name and the starting value of one of its curves. */
    return g_strdup_printf (_ ("%s from %s"), name, value);
  /* Translators: a model's name, and the starting value and time of one of its curves. */
  return g_strdup_printf (_ ("%s from %s at %s"), name, value,
                          vh_number_format (start.t, START_DIGITS).text);
}

char *
vh_table_dup_curve_title (const VhScenario *scenario, guint index)
{
  return dup_title_with_start (vh_scenario_get_name (scenario), scenario, index);
}

/* Takes over `title`, and adds the state to it if the model has several. */
static char *
add_state_to_title (char *title, const VhModel *model, guint state)
{
  g_autofree char *plain = title;

  if (!vh_model_is_system (model))
    return g_steal_pointer (&plain);
  /* Translators: a model's name, and what its curve shows, such as “N + b” */
  return g_strdup_printf (C_ ("curve", "%s: %s"), plain, vh_model_get_state (model, state)->symbol);
}

char *
vh_table_dup_state_title (const VhScenario *scenario, guint index, guint state)
{
  return add_state_to_title (vh_table_dup_curve_title (scenario, index),
                             vh_scenario_get_model (scenario), state);
}

/* A system that is compared with nothing needs no name, and its columns are many. */
static char *
dup_model_title (const VhTable *self, guint scenario, guint state)
{
  const VhScenario *source = vh_study_get_scenario (self->study, scenario);
  const VhModel *model = vh_scenario_get_model (source);

  if (vh_model_is_system (model) && vh_study_get_n_scenarios (self->study) == 1)
    return g_strdup (vh_model_get_state (model, state)->symbol);
  return add_state_to_title (g_strdup (vh_scenario_get_name (source)), model, state);
}

static void
add_curve_columns (VhTable *self)
{
  for (guint i = 0; i < vh_study_get_n_scenarios (self->study); i++)
    {
      const VhScenario *scenario = vh_study_get_scenario (self->study, i);

      for (guint j = 0; j < vh_scenario_get_n_starts (scenario); j++)
        for (guint state = 0; state < vh_model_get_n_states (get_model (self, i)); state++)
          {
            g_autofree char *name = dup_model_title (self, i, state);

            add_column (self,
                        (VhColumn){ VH_COLUMN_MODEL, dup_title_with_start (name, scenario, j), i, j,
                                    state },
                        NULL);
          }
    }
}

static char *
dup_measured_title (const VhScenario *scenario, const VhObservable *observable)
{
  g_autofree char *text = vh_observable_dup_text (observable, vh_scenario_get_model (scenario));

  return g_strdup_printf (C_ ("curve", "%s: %s"), vh_scenario_get_name (scenario), text);
}

static char *
dup_residual_title (const VhTable *self, const char *name)
{
  if (vh_study_get_n_scenarios (self->study) == 1 && !vh_model_is_system (get_model (self, 0)))
    return g_strdup (self->compares_logs ? _ ("Residual (ln)") : _ ("Residual"));
  /* Translators: the heading of the observed values less those of the named model. */
  return g_strdup_printf (self->compares_logs ? _ ("%s residual (ln)") : _ ("%s residual"), name);
}

/* A model or a residual for each scenario that has the state. */
static void
add_compared_columns (VhTable *self, const Observed *observed, VhColumnKind kind)
{
  for (guint i = 0; i < vh_study_get_n_scenarios (self->study); i++)
    {
      const VhObservable *observable = self->measurements[i].observable;
      int state = find_state (self, observed, i);

      if (state < 0)
        continue;

      g_autofree char *name =
          state == EXPRESSION
              ? vh_observable_dup_text (observed->expression.observable, get_model (self, i))
              : dup_model_title (self, i, (guint) state);
      char *title = kind == VH_COLUMN_RESIDUAL ? dup_residual_title (self, name)
                    : observable != NULL
                        ? dup_measured_title (vh_study_get_scenario (self->study, i), observable)
                        : g_strdup (name);
      add_column (self, (VhColumn){ kind, title, i, 0, (guint) state }, observed);
    }
}

/* The states that no column shows yet: those of a system that are not observed, and one that is
 * observed through an expression. */
static void
add_state_columns (VhTable *self, guint scenario)
{
  for (guint state = 0; state < vh_model_get_n_states (get_model (self, scenario)); state++)
    {
      gboolean is_observed = FALSE;

      for (guint i = 0; i < self->n_observed; i++)
        is_observed |= find_state (self, &self->observed[i], scenario) == (int) state;
      if (!is_observed)
        add_column (self,
                    (VhColumn){ VH_COLUMN_STATE, dup_model_title (self, scenario, state), scenario,
                                0, state },
                    NULL);
      else if (self->measurements[scenario].observable != NULL)
        add_column (
            self,
            (VhColumn){ VH_COLUMN_STATE,
                        dup_measured_title (vh_study_get_scenario (self->study, scenario), NULL),
                        scenario, 0, state },
            &self->observed[0]);
    }
}

static char *
dup_observed_title (const VhTable *self, const Observed *observed)
{
  const VhModel *model = get_model (self, 0);
  g_autofree char *name = vh_series_dup_full_name (observed->series);

  if (!vh_model_is_system (model) || *name == '\0')
    return g_strdup (_ ("Observed"));
  /* Translators: the heading of a series that has the same name as a state. */
  return vh_model_find_state (model, name) >= 0 ? g_strdup_printf (_ ("%s (observed)"), name)
                                                : g_steal_pointer (&name);
}

static void
add_comparison_columns (VhTable *self)
{
  gboolean is_system = vh_model_is_system (get_model (self, 0));

  for (guint i = 0; i < vh_study_get_n_scenarios (self->study) && !is_system; i++)
    self->measurements[i] = vh_study_get_measurement (self->study, i);
  for (const Observed *observed = self->observed; observed < self->observed + self->n_observed;
       observed++)
    {
      add_column (self,
                  (VhColumn){ VH_COLUMN_OBSERVED, dup_observed_title (self, observed),
                              .state = observed->state },
                  observed);
      add_compared_columns (self, observed, VH_COLUMN_MODEL);
    }
  for (guint i = 0; i < self->n_observed; i++)
    add_compared_columns (self, &self->observed[i], VH_COLUMN_RESIDUAL);
  for (guint i = 0; i < vh_study_get_n_scenarios (self->study); i++)
    add_state_columns (self, i);
}

static void
add_method_column (VhTable *self, VhColumnKind kind, guint method, guint state, char *title)
{
  const VhModel *model = get_model (self, 0);
  gboolean is_beside = self->n_observed > 0 && !vh_model_is_system (model);
  Column *column = add_column (
      self, (VhColumn){ kind, add_state_to_title (title, model, state), .state = state },
      is_beside ? &self->observed[0] : NULL);

  column->steps = vh_results_get_method_curve (self->results, method);
  column->method = vh_method_get (method);
}

static void
add_method_columns (VhTable *self)
{
  for (guint i = 0; i < vh_method_get_count (); i++)
    {
      const char *name = vh_method_get_name (vh_method_get (i));
      const VhTrajectory *steps = vh_results_get_method_curve (self->results, i);

      for (guint state = 0; steps != NULL && state < vh_trajectory_get_n_states (steps); state++)
        {
          add_method_column (self, VH_COLUMN_METHOD, i, state, g_strdup (name));
          /* Translators: the heading of the errors of a method such as Euler's. */
          add_method_column (self, VH_COLUMN_METHOD_ERROR, i, state,
                             g_strdup_printf (_ ("%s error"), name));
        }
    }
}

/* With a classroom method the rows fall on its steps, and otherwise on round times. */
static VhTimeGrid
make_grid (const VhTable *self)
{
  const VhChoices *choices = vh_study_get_choices (self->study);
  const VhTrajectory *first = get_curve (self, 0, 0, 0);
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

static Observed *
add_observed (VhTable *self, guint index, guint state)
{
  const VhSeries *series = vh_dataset_get_series (vh_study_get_dataset (self->study), index);
  const VhSeries *readings = vh_dataset_get_series (vh_study_get_readings (self->study), index);
  gboolean is_corrected = readings != series;

  /* A mean of blanks has endless digits, of which one more than the readings' means something. */
  self->observed[self->n_observed] =
      (Observed){ series, index, state, count_decimals (readings) + is_corrected, is_corrected };
  return &self->observed[self->n_observed++];
}

static void
add_matches (VhTable *self, const VhMatching *matching)
{
  for (guint state = 0; state <= EXPRESSION; state++)
    for (guint place = 0; place < matching->count; place++)
      {
        int own = vh_observable_get_state (matching->matches[place].observable);

        if ((own < 0 ? EXPRESSION : (guint) own) != state)
          continue;

        Observed *observed = add_observed (self, matching->matches[place].series, state);
        if (state == EXPRESSION && get_curve (self, 0, 0, 0) != NULL)
          observed->expression = vh_study_get_match_measurement (self->study, place);
      }
}

static void
choose_observed (VhTable *self)
{
  const VhMatching *matching = vh_study_get_matching (self->study);
  guint count = matching != NULL ? matching->count : 1;
  g_autofree const VhSeries **series = g_new (const VhSeries *, count);

  self->observed = g_new (Observed, count);
  if (matching != NULL)
    add_matches (self, matching);
  else if (vh_study_get_series (self->study) != NULL)
    add_observed (self, vh_study_get_series_index (self->study), 0);
  for (guint i = 0; i < self->n_observed; i++)
    series[i] = self->observed[i].series;
  self->rows = self->n_observed > 0 ? vh_table_rows_new (series, self->n_observed) : NULL;
}

VhTable *
vh_table_new (VhResults *results)
{
  g_return_val_if_fail (vh_results_has_stage (results, VH_STAGE_PICTURE), NULL);

  VhTable *self = g_new0 (VhTable, 1);

  self->results = vh_results_ref (results);
  self->study = vh_results_get_study (results);
  self->columns = g_array_new (FALSE, FALSE, sizeof (Column));
  g_array_set_clear_func (self->columns, clear_column);

  choose_observed (self);
  add_column (self, (VhColumn){ VH_COLUMN_TIME, dup_time_title (self->study) }, NULL);
  if (self->rows != NULL)
    {
      self->compares_logs = vh_study_compares_logarithms (self->study);
      add_comparison_columns (self);
    }
  else
    {
      self->grid = make_grid (self);
      add_curve_columns (self);
    }
  add_method_columns (self);
  return self;
}

void
vh_table_free (VhTable *self)
{
  g_clear_pointer (&self->rows, vh_table_rows_free);
  g_free (self->observed);
  g_array_unref (self->columns);
  vh_results_unref (self->results);
  g_free (self);
}

double
vh_table_get_step (const VhTable *self)
{
  return self->rows != NULL ? (double) NAN : self->grid.step;
}

gsize
vh_table_get_n_rows (const VhTable *self)
{
  return self->rows != NULL ? vh_table_rows_get_count (self->rows) : self->grid.count;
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

gsize
vh_table_get_point (const VhTable *self, guint series, gsize row)
{
  for (guint i = 0; i < self->n_observed && row < vh_table_get_n_rows (self); i++)
    if (self->observed[i].index == series)
      return vh_table_rows_get_point (self->rows, i, row);
  return VH_NO_POINT;
}

gsize
vh_table_find_row (const VhTable *self, guint series, gsize point)
{
  for (guint i = 0; i < self->n_observed; i++)
    if (self->observed[i].index == series
        && point < vh_series_get_n_points (self->observed[i].series))
      return vh_table_rows_find_row (self->rows, i, point);
  return VH_NO_POINT;
}

static double
read_observed (const VhTable *self, const Observed *observed, gsize row)
{
  gsize point = vh_table_get_point (self, observed->index, row);

  return point == VH_NO_POINT ? (double) NAN : vh_series_get_values (observed->series)[point];
}

static double
get_time (const VhTable *self, gsize row)
{
  return self->rows != NULL ? vh_table_rows_get_time (self->rows, row)
                            : vh_time_grid_get (&self->grid, row);
}

/* A single equation's curve ends before its error shows. */
static int
count_right_digits (const VhTrajectory *curve, double t)
{
  return curve != NULL && vh_trajectory_get_n_states (curve) > 1
             ? vh_trajectory_count_digits (curve, t, VH_SOLVED_DIGITS)
             : VH_SOLVED_DIGITS;
}

static double
read_method (const Column *source, double t)
{
  return vh_method_evaluate (source->method,
                             vh_trajectory_get_component (source->steps, source->column.state), t);
}

/* A chaotic curve has no value once its error has outgrown it. */
static double
read_curve (const VhTrajectory *curve, double t)
{
  return curve == NULL || count_right_digits (curve, t) == 0 ? (double) NAN
                                                             : vh_trajectory_get_value (curve, t);
}

static double
read_expression (const Observed *observed, const VhTrajectory *curve, double t)
{
  double states[VH_MAX_STATES];

  vh_trajectory_get_states (curve, t, states);
  states[0] = read_curve (curve, t);
  return vh_measurement_evaluate_states (&observed->expression, t, states,
                                         vh_trajectory_get_n_states (curve), NULL);
}

static double
read_measured (const VhTable *self, const Column *source, double t)
{
  if (source->column.state == EXPRESSION && source->column.kind != VH_COLUMN_OBSERVED)
    return read_expression (source->observed, source->curve, t);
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
      return read_observed (self, source->observed, row);
    case VH_COLUMN_MODEL:
      return read_measured (self, source, t);
    case VH_COLUMN_STATE:
      return read_curve (source->curve, t);
    case VH_COLUMN_RESIDUAL:
      return vh_residual (read_observed (self, source->observed, row),
                          read_measured (self, source, t), self->compares_logs);
    case VH_COLUMN_METHOD:
      return read_method (source, t);
    case VH_COLUMN_METHOD_ERROR:
      return read_method (source, t) - read_curve (source->curve, t);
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
format_observed (const VhTable *self, const Observed *observed, double value)
{
  double scale = pow (10, observed->decimals);

  if (observed->is_corrected && !self->compares_logs)
    return format_to_place (value, observed->decimals);
  if (observed->decimals > 0 && observed->decimals <= VH_SOLVED_DIGITS
      && fabs (value) < MAX_PADDED_VALUE && round (value * scale) / scale == value)
    return vh_number_format_fixed (value, observed->decimals);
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
  if (source->observed != NULL && vh_series_is_logarithmic (source->observed->series)
      && kind != VH_COLUMN_METHOD_ERROR)
    return g_strdup (
        vh_number_format (vh_number_round (value, ANTILOG_DIGITS), ANTILOG_DIGITS).text);
  if (kind == VH_COLUMN_OBSERVED)
    return g_strdup (format_observed (self, source->observed, value).text);

  /* A difference is known only as finely as the curve that went into it. */
  double t = get_time (self, row);
  double solved = kind == VH_COLUMN_METHOD_ERROR ? read_curve (source->curve, t)
                                                 : read_measured (self, source, t);
  int place = find_place (value, kind == VH_COLUMN_METHOD_ERROR ? ERROR_DIGITS : VH_SOLVED_DIGITS);
  if (kind == VH_COLUMN_METHOD_ERROR)
    place = value == 0 ? 0 : MIN (place, find_place (solved, VH_SOLVED_DIGITS + 1));
  else if (kind != VH_COLUMN_METHOD && kind != VH_COLUMN_STATE)
    place = MIN (MIN (place, source->observed != NULL ? source->observed->decimals : G_MAXINT),
                 find_place (solved, VH_SOLVED_DIGITS));
  if (kind != VH_COLUMN_METHOD && count_right_digits (source->curve, t) < VH_SOLVED_DIGITS)
    place = MIN (place, find_place (solved, count_right_digits (source->curve, t)));
  return g_strdup (format_to_place (value, place).text);
}

static void
sum_slice (VhTable *self, const Observed *source, gsize count)
{
  const double *times = vh_series_get_times (source->series) + self->n_summed;
  const double *observed = vh_series_get_values (source->series) + self->n_summed;
  const guint8 *excluded = vh_series_get_excluded (source->series);
  double solved[POINTS_PER_SLICE];

  for (guint scenario = 0; scenario < vh_study_get_n_scenarios (self->study); scenario++)
    {
      const VhTrajectory *curve =
          get_curve (self, scenario, 0, find_state (self, source, scenario));

      if (curve == NULL)
        {
          self->rss[scenario] = NAN;
          continue;
        }
      vh_trajectory_sample (curve, times, count, solved);
      vh_measurement_apply (&self->measurements[scenario], times, count, solved);
      for (gsize i = 0; i < count && source->state == EXPRESSION; i++)
        solved[i] = read_expression (source, curve, times[i]);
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
  while (self->n_series_summed < self->n_observed)
    {
      const Observed *source = &self->observed[self->n_series_summed];
      gsize count = vh_series_get_n_points (source->series);

      if (count > 0)
        sum_slice (self, source, MIN (count - self->n_summed, POINTS_PER_SLICE));
      if (self->n_summed == count)
        {
          self->n_series_summed++;
          self->n_summed = 0;
        }
      if (g_get_monotonic_time () > deadline)
        break;
    }
  return self->n_series_summed == self->n_observed;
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
