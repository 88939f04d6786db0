/* The likeliest reading is made first. If it looks wrong, its rivals are tried; the best is kept,
 * and what still looks wrong with that becomes a question. */
#include "vh-grid-reader.h"

#include <glib/gi18n.h>

#include "layout/search/vh-reading-search.h"
#include "vh-excerpt.h"

/* Costs, which are total weights of signs. Below this, nothing else is tried. */
#define CLEAN_COST 0.15
/* What a rival must save to replace the first reading. */
#define CLEAR_MARGIN 0.3
/* Two readings this close, of which the better is not clean, are put to the user. */
#define CLOSE_MARGIN 0.15
#define DOUBTFUL_COST 0.25
/* Noise aside, the most that a rival may cost to stand in for the first reading. */
#define RIVAL_COST 0.65
/* With several telling signs, a reading is not given to a program that cannot be asked. */
#define GRAVE_COST 1.6
#define MAX_ALTERNATIVES 4

static const VhRankedReading *
get_ranked (const GArray *ranking, guint index)
{
  return &g_array_index (ranking, VhRankedReading, index);
}

static gboolean
is_plausible (const VhRankedReading *ranked)
{
  /* Another arrangement that needs a guess at its times is one guess too many. */
  if (!ranked->is_first && !vh_signs_name_times (&ranked->signs)
      && ranked->reading->options.roles[VH_TABLE_ROLE_TIME] == NULL
      && ranked->reading->options.arrangement == VH_ARRANGEMENT_COLUMNS)
    return FALSE;
  return ranked->cost - ranked->signs.weights[VH_SIGN_NOISE] <= RIVAL_COST
         && (ranked->is_first
             || ranked->reading->job.n_skipped
                    < vh_dataset_count_points (ranked->reading->dataset));
}

/* Times that the file names give way only to a clean reading, unless something is plainly wrong. */
static gboolean
replaces (const VhRankedReading *rival, const VhRankedReading *first)
{
  if (rival->cost + CLEAR_MARGIN > first->cost)
    return FALSE;
  return vh_signs_are_telling (&first->signs) || !vh_signs_name_times (&first->signs)
         || rival->cost < DOUBTFUL_COST;
}

/* NULL if the first reading has no dataset and no rival is good enough. */
static const VhRankedReading *
choose (const GArray *ranking)
{
  const VhRankedReading *best = NULL;

  for (guint i = 0; i < ranking->len; i++)
    {
      const VhRankedReading *ranked = get_ranked (ranking, i);

      if (ranked->is_first)
        return best != NULL && replaces (best, ranked) ? best : ranked;
      if (best == NULL && is_plausible (ranked))
        best = ranked;
    }
  return best;
}

static gboolean
is_other_reading (const VhRankedReading *other, const VhRankedReading *chosen)
{
  return other != chosen && !vh_ranked_readings_are_alike (other, chosen);
}

static gboolean
is_close_rival (const VhRankedReading *rival, const VhRankedReading *chosen)
{
  double saving = chosen->cost - rival->cost;

  /* Times that the file names are not passed over for a guess without a word. */
  if (rival->is_first && vh_signs_name_times (&rival->signs)
      && !vh_signs_name_times (&chosen->signs))
    return TRUE;
  if (!is_other_reading (rival, chosen) || !is_plausible (rival))
    return FALSE;
  /* Times that the file names are doubted only for something better. */
  if (chosen->is_first && vh_signs_name_times (&chosen->signs))
    return saving >= CLOSE_MARGIN;
  /* A word in the corner heads its column, unless its row makes more sense. */
  if (chosen->is_first && vh_signs_name_times (&rival->signs) && chosen->reading->table != NULL
      && chosen->reading->table->evidence == VH_TIMES_SURE
      && chosen->reading->table->name_lines->len == 1)
    return saving > CLOSE_MARGIN / 3;
  return saving > -CLOSE_MARGIN && chosen->cost >= DOUBTFUL_COST;
}

static gboolean
has_close_rival (const GArray *ranking, const VhRankedReading *chosen)
{
  for (guint i = 0; chosen != NULL && i < ranking->len; i++)
    if (is_close_rival (get_ranked (ranking, i), chosen))
      return TRUE;
  return FALSE;
}

static void
add_alternative (VhImportJob *job, const VhCandidate *reading)
{
  VhImportAlternative alternative = { vh_candidate_dup_description (reading),
                                      vh_import_options_copy (&reading->options) };

  /* A stated arrangement is taken at its word. */
  alternative.options.arrangement = reading->job.choices.arrangement;
  g_array_append_val (job->alternatives, alternative);
}

static void
list_alternatives (VhImportJob *job, const VhCandidate *reading, const GArray *ranking,
                   const VhRankedReading *chosen)
{
  add_alternative (job, reading);
  for (guint i = 0; chosen != NULL && i < ranking->len && job->alternatives->len < MAX_ALTERNATIVES;
       i++)
    if (is_other_reading (get_ranked (ranking, i), chosen)
        && (is_plausible (get_ranked (ranking, i)) || get_ranked (ranking, i)->is_first)
        && (get_ranked (ranking, i)->cost < chosen->cost + CLOSE_MARGIN
            || is_close_rival (get_ranked (ranking, i), chosen)))
      add_alternative (job, get_ranked (ranking, i)->reading);
  if (job->alternatives->len == 1)
    g_array_set_size (job->alternatives, 0);
}

static gboolean
is_answered (const VhImportOptions *options)
{
  return options->roles[VH_TABLE_ROLE_TIME] != NULL || options->interval != 0
         || options->arrangement != VH_ARRANGEMENT_DETECT;
}

/* A sentence if the search has dropped keys, and otherwise NULL. */
static char *
dup_pooling_doubt (const VhCandidate *reading, const VhImportOptions *told)
{
  char *const *roles = reading->options.roles;
  g_autofree char *first = vh_series_dup_full_name (vh_dataset_get_series (reading->dataset, 0));

  if (g_strcmp0 (roles[VH_TABLE_ROLE_KEYS], told->roles[VH_TABLE_ROLE_KEYS]) == 0
      && g_strcmp0 (roles[VH_TABLE_ROLE_UNUSED], told->roles[VH_TABLE_ROLE_UNUSED]) == 0)
    return NULL;
  return g_strdup_printf (_ ("Labels that cut the series into single readings were ignored, which "
                             "leaves series such as “%s”."),
                          vh_excerpt (first).text);
}

/* Says what is in doubt about `reading`, and fails if that is too much to go on with. */
static gboolean
voice_doubts (const VhCandidate *reading, const VhSigns *signs, const GArray *ranking,
              const VhRankedReading *chosen, VhImportJob *job, GError **error)
{
  g_autofree char *doubt = vh_signs_dup_sentence (signs, reading);
  gboolean answered = is_answered (job->options);
  gboolean is_grave = doubt != NULL && vh_signs_get_total (signs) >= GRAVE_COST;

  if (doubt == NULL)
    doubt = dup_pooling_doubt (reading, job->options);
  if (doubt == NULL && !answered && has_close_rival (ranking, chosen))
    doubt = g_strdup (_ ("The file can be read in more than one way."));
  if (doubt == NULL)
    return TRUE;

  job->plain = FALSE;
  if (!answered)
    list_alternatives (job, reading, ranking, chosen);
  if (!answered && job->options->interactive)
    job->question = g_steal_pointer (&doubt);
  else if (!answered && is_grave)
    {
      g_set_error (
          error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_LAYOUT,
          /* Translators: %s is a sentence on what looks wrong */
          _ ("No reading of the file looks right. %s Say where the times and the values are."),
          doubt);
      return FALSE;
    }
  else
    vh_import_job_note (job, "%s", doubt);
  return TRUE;
}

static void
note_found_times (const VhCandidate *reading, const VhSigns *signs, const VhCandidate *first,
                  VhImportJob *job)
{
  g_autofree char *label = vh_candidate_dup_time_label (reading);
  g_autofree char *passed_over = vh_candidate_dup_time_label (first);

  job->plain = FALSE;
  if (label == NULL || reading->options.roles[VH_TABLE_ROLE_TIME] == NULL
      || job->options->roles[VH_TABLE_ROLE_TIME] != NULL)
    return;
  if (!vh_signs_name_times (signs) && reading->table->block.sideways)
    vh_import_job_note (job, _ ("No heading speaks of time, so line %u was taken for the times."),
                        reading->job.choices.time_field);
  else if (!vh_signs_name_times (signs))
    vh_import_job_note (job, _ ("No heading speaks of time, so “%s” was taken for the times."),
                        vh_excerpt (label).text);
  else if (passed_over != NULL && !reading->table->block.sideways && !first->table->block.sideways
           && !reading->table->block.is_stack && !g_str_equal (label, passed_over))
    vh_import_job_note (
        job, _ ("“%s” was taken for the times, since the series make less sense by “%s”."),
        vh_excerpt (label).text, vh_excerpt (passed_over).text);
}

static gboolean
is_worth_doubting (const VhCandidate *reading, const VhSigns *signs)
{
  if (reading->dataset != NULL)
    return vh_signs_get_total (signs) >= CLEAN_COST;
  return reading->problem->domain == VH_IMPORT_ERROR
         && reading->problem->code != VH_IMPORT_ERROR_TOO_LARGE
         && reading->problem->code != VH_IMPORT_ERROR_OPTION;
}

static VhSigns
weigh (const VhCandidate *reading, const VhImportJob *job)
{
  return reading->dataset != NULL
             ? vh_signs_weigh (reading, job->options->roles[VH_TABLE_ROLE_TIME] != NULL)
             : (VhSigns){ 0 };
}

VhDataset *
vh_grid_read_series (VhGrid *grid, const char *source, VhImportJob *job, GError **error)
{
  g_autoptr (VhCandidate) first = vh_candidate_read (grid, source, job->options, job);
  g_autoptr (VhCandidate) better = NULL;
  g_autoptr (VhGrid) sample = NULL;
  g_autoptr (GArray) ranking = NULL;
  const VhRankedReading *chosen = NULL;
  VhCandidate *reading = first;
  VhSigns signs = weigh (first, job);

  job->fraction = first->job.fraction;
  if (is_worth_doubting (first, &signs))
    {
      ranking = vh_reading_search (grid, first, first->dataset != NULL ? &signs : NULL, &sample,
                                   job, error);
      if (ranking == NULL)
        return NULL;
      chosen = choose (ranking);
    }
  if (chosen != NULL && !chosen->is_first)
    {
      vh_grid_clear_roles (grid);
      reading = better = vh_candidate_read (grid, source, &chosen->reading->options, job);
      signs = weigh (better, job);
    }

  vh_import_job_adopt (job, &reading->job);
  if (reading->problem != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&reading->problem));
      return NULL;
    }
  if (better != NULL)
    note_found_times (better, &signs, first, job);
  return ranking == NULL || voice_doubts (reading, &signs, ranking, chosen, job, error)
             ? vh_dataset_ref (reading->dataset)
             : NULL;
}
