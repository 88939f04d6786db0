/* Threads take fits from a shared counter. Models are ranked by AICc (Hurvich and Tsai 1989), and
 * weighed by exp (−ΔAICc/2) over its sum (Burnham and Anderson, Model Selection and Multimodel
 * Inference, 2002). */
#include "vh-fit-batch.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-catalogue.h"
#include "vh-number.h"

typedef struct
{
  GPtrArray *requests; /* NULL to profile the fits that are there */
  GPtrArray *fits;
  VhProfileEffort effort;
  GCancellable *cancellable;
  int next;
  int *n_done;
} Batch;

static void
add_without_guesses (GPtrArray *requests, VhFitRequest *request)
{
  vh_fit_request_drop_guesses (request);
  g_ptr_array_add (requests, request);
}

GPtrArray *
vh_fit_batch_for_series (const VhFitRequest *request, const VhDataset *dataset)
{
  GPtrArray *requests = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_fit_request_free);

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    add_without_guesses (requests,
                         vh_fit_request_with_series (request, vh_dataset_get_series (dataset, i)));
  return requests;
}

/* A growth model for one population; for a system, a built-in one with the same states. */
static gboolean
is_rival (const VhModel *model, const VhModel *own)
{
  if (vh_model_get_n_states (model) != vh_model_get_n_states (own))
    return FALSE;
  if (!vh_model_is_system (own))
    return vh_model_is_fit_candidate (model);
  for (guint i = 0; i < vh_model_get_n_states (own); i++)
    if (!g_str_equal (vh_model_get_state (model, i)->id, vh_model_get_state (own, i)->id))
      return FALSE;
  return vh_model_get_id (model) != NULL;
}

GPtrArray *
vh_fit_batch_for_growth_models (const VhFitRequest *request)
{
  GPtrArray *requests = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_fit_request_free);
  g_autoptr (GPtrArray) models = vh_catalogue_dup_models ();

  for (guint i = 0; i < models->len; i++)
    if (is_rival (models->pdata[i], request->model))
      add_without_guesses (requests, vh_fit_request_with_model (request, models->pdata[i]));
  if (!is_rival (request->model, request->model))
    add_without_guesses (requests, vh_fit_request_copy (request));
  return requests;
}

static gpointer
worker_cb (gpointer data)
{
  Batch *batch = data;
  guint index;

  while ((index = g_atomic_int_add (&batch->next, 1)) < batch->fits->len)
    {
      g_autoptr (VhFit) unprofiled = batch->fits->pdata[index];

      batch->fits->pdata[index] =
          unprofiled != NULL ? vh_fit_new_profiled (unprofiled, batch->effort, batch->cancellable)
                             : vh_fit_new (batch->requests->pdata[index], batch->cancellable);
      if (batch->n_done != NULL)
        g_atomic_int_inc (batch->n_done);
    }
  return NULL;
}

static void
run (Batch *batch, guint n_threads)
{
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();

  if (n_threads == 0)
    n_threads = g_get_num_processors ();

  /* This thread works too, so the batch is done even if no other can be started. */
  for (guint i = 1; i < MIN (n_threads, batch->fits->len); i++)
    {
      GThread *thread = g_thread_try_new ("fit", worker_cb, batch, NULL);

      if (thread != NULL)
        g_ptr_array_add (threads, thread);
    }
  worker_cb (batch);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);
}

GPtrArray *
vh_fit_batch_run (GPtrArray *requests, guint n_threads, GCancellable *cancellable, int *n_done)
{
  Batch batch = {
    .requests = requests,
    .fits = g_ptr_array_new_full (requests->len, (GDestroyNotify) vh_fit_unref),
    .cancellable = cancellable,
  };

  batch.n_done = n_done;
  g_ptr_array_set_size (batch.fits, (int) requests->len);
  run (&batch, n_threads);
  return batch.fits;
}

static gboolean
share_series (GPtrArray *fits, guint a, guint b)
{
  return vh_fit_request_shares_series (vh_fit_get_request (fits->pdata[a]),
                                       vh_fit_get_request (fits->pdata[b]));
}

void
vh_fit_batch_profile (GPtrArray *fits, guint n_threads)
{
  gboolean is_survey = fits->len > 1 && !share_series (fits, 0, fits->len - 1);

  run (&(Batch){ .fits = fits, .effort = is_survey ? VH_PROFILE_SURVEY : VH_PROFILE_THOROUGH },
       n_threads);
}

static int
compare_fits_cb (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const VhFitQuality *first = vh_fit_get_quality (*(VhFit *const *) a);
  const VhFitQuality *second = vh_fit_get_quality (*(VhFit *const *) b);
  int order = vh_number_compare (first->aicc, second->aicc);

  return order != 0 ? order : vh_number_compare (first->rss, second->rss);
}

/* Sets the first of the candidates that the fit is among, and returns one past the last. */
static guint
find_candidates (GPtrArray *fits, guint index, guint *first)
{
  guint end = index + 1;

  g_assert (index < fits->len);

  *first = index;
  while (*first > 0 && share_series (fits, *first - 1, index))
    (*first)--;
  while (end < fits->len && share_series (fits, end, index))
    end++;
  return end;
}

void
vh_fit_batch_rank (GPtrArray *fits)
{
  for (guint first = 0, end; first < fits->len; first = end)
    {
      end = find_candidates (fits, first, &first);
      g_qsort_with_data (fits->pdata + first, (int) (end - first), sizeof (gpointer),
                         compare_fits_cb, NULL);
    }
}

/* Why the points are too few to rank the candidates, or NULL. They are if none has an AICc, or if
 * the uncorrected AIC would put another first. */
static const char *
describe_few_points (GPtrArray *fits, guint first, guint end)
{
  const VhFitQuality *winner = NULL;
  double least_aic = INFINITY, least_ranked_aic = INFINITY;
  guint n_fitted = 0;

  for (guint i = first; i < end; i++)
    {
      const VhFitQuality *quality = vh_fit_get_quality (fits->pdata[i]);

      n_fitted += vh_fit_get_status (fits->pdata[i]) == VH_FIT_OK;
      least_aic = fmin (least_aic, quality->aic);
      if (isnan (quality->aicc))
        continue;
      least_ranked_aic = fmin (least_ranked_aic, quality->aic);
      if (winner == NULL || quality->aicc < winner->aicc)
        winner = quality;
    }
  if (n_fitted < 2)
    return NULL;
  if (winner == NULL)
    return _ (
        "Too few points to rank these models: none has an AICc. They are listed by RSS, which favours those with more parameters.");
  if (least_ranked_aic < winner->aic)
    return _ (
        "Too few points to rank these models: the first wins only through AICc’s penalty for small samples. Do not rely on the weights.");
  if (least_aic < winner->aic)
    return _ (
        "Too few points to rank all these models: one that fits more closely than the first has no AICc, so the weights leave it out.");
  return NULL;
}

VhFitRanking
vh_fit_batch_get_ranking (GPtrArray *fits, guint index)
{
  guint first;
  guint end = find_candidates (fits, index, &first);
  double least = INFINITY, total = 0, delta;

  for (guint i = first; i < end; i++)
    least = fmin (least, vh_fit_get_quality (fits->pdata[i])->aicc);
  for (guint i = first; i < end; i++)
    {
      double aicc = vh_fit_get_quality (fits->pdata[i])->aicc;

      if (!isnan (aicc))
        total += exp ((least - aicc) / 2);
    }
  delta = vh_fit_get_quality (fits->pdata[index])->aicc - least;
  return (VhFitRanking){ delta, exp (-delta / 2) / total, describe_few_points (fits, first, end) };
}
