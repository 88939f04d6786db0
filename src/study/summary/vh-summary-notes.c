#include "vh-summary-notes.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-excerpt.h"
#include "vh-fit-report.h"
#include "vh-well.h"

/* A list of names ends once it is this long. */
#define MAX_LIST_LENGTH 18

typedef gboolean (*TestFunc) (const VhSummary *summary, guint series);

static void
clear_note (gpointer data)
{
  VhSummaryNote *note = data;

  g_free (note->text);
  g_array_unref (note->series);
}

static GArray *
find_series (const VhSummary *self, TestFunc test)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < vh_summary_get_n_series (self); i++)
    if (test (self, i))
      g_array_append_val (found, i);
  return found;
}

/* Takes `text`, and drops it if there are no `series`. */
static void
add_note (GArray *notes, GArray *series, VhMend mend, char *text)
{
  if (series->len > 0)
    g_array_append_vals (notes, &(VhSummaryNote){ text, mend, g_array_ref (series) }, 1);
  else
    g_free (text);
}

static char *
dup_names (const VhSummary *self, const GArray *series)
{
  GString *text = g_string_new (NULL);
  guint n_listed = 0;

  while (n_listed < series->len && g_utf8_strlen (text->str, -1) < MAX_LIST_LENGTH)
    {
      g_autofree char *name = vh_series_dup_full_name (
          vh_summary_get_series (self, g_array_index (series, guint, n_listed)));

      g_string_append_printf (text, "%s%s", n_listed++ > 0 ? "; " : "", vh_excerpt (name).text);
    }
  if (n_listed < series->len)
    g_string_append_printf (g_string_append_c (text, ' '),
                            ngettext ("and %u more", "and %u more", series->len - n_listed),
                            series->len - n_listed);
  return g_string_free (text, FALSE);
}

static gboolean
is_sample (const VhSummary *self, guint series)
{
  return vh_series_get_role (vh_summary_get_series (self, series)) == VH_SERIES_SAMPLE;
}

static gboolean
is_unmarked_blank (const VhSummary *self, guint series)
{
  return is_sample (self, series)
         && vh_series_is_called_blank (vh_summary_get_series (self, series));
}

static gboolean
is_growing (const VhSummary *self, guint series)
{
  return vh_summary_get_growth (self, series)->grows;
}

static void
note_missing_blanks (const VhSummary *self, const VhStudy *study, GArray *notes)
{
  g_autoptr (GArray) called = find_series (self, is_unmarked_blank);
  g_autoptr (GArray) wells = find_series (self, is_growing);
  const VhDataset *dataset = vh_summary_get_request (self)->dataset;
  gboolean is_plate =
      vh_dataset_is_plate (dataset)
      || vh_well_parse_number (vh_series_get_name (vh_dataset_get_series (dataset, 0))) > 0;

  add_note (notes, called, VH_MEND_MARK_BLANKS,
            g_strdup_printf (ngettext ("%u series is called a blank, but is not subtracted.",
                                       "%u series are called blanks, but are not subtracted.",
                                       called->len),
                             called->len));
  if (is_plate && called->len == 0 && vh_study_get_blank (study) == 0
      && vh_dataset_count_role (dataset, VH_SERIES_BLANK) == 0)
    add_note (notes, wells, VH_MEND_GIVE_BLANK,
              g_strdup (_ ("No blank is subtracted. If the readings include the medium, the growth "
                           "rates are too low.")));
}

static gboolean
is_growing_blank (const VhSummary *self, guint series)
{
  return vh_summary_get_oddity (self, series) == VH_ODDITY_GROWING_BLANK;
}

static gboolean
is_far_blank (const VhSummary *self, guint series)
{
  return vh_summary_get_oddity (self, series) == VH_ODDITY_FAR_BLANK;
}

static gboolean
is_far_replicate (const VhSummary *self, guint series)
{
  return vh_summary_get_oddity (self, series) == VH_ODDITY_FAR_REPLICATE;
}

static gboolean
is_short (const VhSummary *self, guint series)
{
  return vh_summary_get_oddity (self, series) == VH_ODDITY_SHORT;
}

static gboolean
has_doubtful_rate (const VhSummary *self, guint series)
{
  return is_sample (self, series)
         && vh_summary_get_growth (self, series)->doubt != VH_GROWTH_DOUBT_NONE;
}

static gboolean
has_doubtful_fit (const VhSummary *self, guint series)
{
  const VhFit *fit = vh_summary_get_fit (self, series);
  g_autofree char *warnings = fit != NULL ? vh_fit_dup_warnings (fit) : NULL;

  return fit != NULL && vh_summary_get_growth (self, series)->grows
         && (warnings != NULL || vh_fit_get_status (fit) != VH_FIT_OK);
}

static void
note_oddities (const VhSummary *self, GArray *notes)
{
  static const struct
  {
    TestFunc test;
    VhMend mend;
    const char *text;
  } kinds[] = {
    /* Translators: a list of series follows this and the next five. */
    { is_growing_blank, VH_MEND_LEAVE_OUT, N_ ("Blanks that grow, and may be contaminated:") },
    { is_far_blank, VH_MEND_LEAVE_OUT, N_ ("Far from the other blanks:") },
    { is_far_replicate, VH_MEND_LEAVE_OUT, N_ ("Far from the other replicates:") },
    { is_short, VH_MEND_COMMON_TIMES,
      N_ ("Read for less time than the others, which lowers area and height:") },
    { has_doubtful_rate, VH_MEND_NONE, N_ ("The growth rate is uncertain, so check the tangent:") },
    { has_doubtful_fit, VH_MEND_NONE,
      N_ ("The fit has a warning, so another model may suit better:") },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (GArray) series = find_series (self, kinds[i].test);
      g_autofree char *names = dup_names (self, series);

      add_note (notes, series, kinds[i].mend, g_strconcat (_ (kinds[i].text), " ", names, NULL));
    }
}

static void
note_repeats (const VhSummary *self, GArray *notes)
{
  const VhConditions *conditions = vh_summary_get_conditions (self);

  if (conditions->replicate_key != NULL)
    add_note (
        notes, conditions->items[0].members, VH_MEND_NONE,
        /* Translators: the name of a label, such as “bio_rep” */
        g_strdup_printf (_ ("Series with the same “%s” are averaged, and count as one replicate."),
                         conditions->replicate_key));
}

GArray *
vh_summary_dup_notes (const VhSummary *self, const VhStudy *study)
{
  GArray *notes = g_array_new (FALSE, FALSE, sizeof (VhSummaryNote));

  g_array_set_clear_func (notes, clear_note);
  note_missing_blanks (self, study, notes);
  note_oddities (self, notes);
  note_repeats (self, notes);
  return notes;
}
