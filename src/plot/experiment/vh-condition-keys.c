/* What the legend says about the plots of an experiment. */
#include <glib/gi18n.h>

#include "summary/vh-experiment-study.h"
#include "vh-experiment-plots.h"

/* In type sizes. */
#define DOSE_KEY_WIDTH 6.0
#define DOSE_DIGITS 6

typedef struct
{
  const VhScene *scene;
  double width;
  GArray *all;
} Keys;

static void
add_key (Keys *self, const char *name, VhConditionKey key)
{
  key.name = g_strdup (name);
  g_array_append_val (self->all, key);
}

static void
add_dose_keys (Keys *self, const VhConditions *all, guint plots, gboolean shows_colours)
{
  const VhScene *scene = self->scene;
  g_autofree char *title =
      g_strdup_printf (*all->dose_unit != '\0' ? "%s (%s)" : "%s%s", all->dose_key, all->dose_unit);

  for (guint i = 0; all->lines->len > 1 && i < all->lines->len; i++)
    if (plots & 1 << VH_PLOT_MEASURE || !vh_scene_has_facets (scene) || plots & 1 << VH_PLOT_SERIES)
      add_key (self, all->lines->pdata[i],
               (VhConditionKey){ .pen = vh_scene_get_line_pen (scene, i),
                                 .marker = vh_scene_get_line_marker (scene, i) });
  if (!shows_colours)
    return;
  add_key (self, title, (VhConditionKey){ 0 });

  /* The colours are a scale, so in a narrow figure a few of them serve. */
  guint last = all->doses->len - 1;
  guint n_steps = CLAMP ((guint) (self->width / scene->type_size / DOSE_KEY_WIDTH), 2, last);
  for (guint step = 0; step <= n_steps; step++)
    {
      guint rank = step * last / n_steps;

      add_key (self, vh_number_format (g_array_index (all->doses, double, rank), DOSE_DIGITS).text,
               (VhConditionKey){
                   .fill = vh_palette_get_dose_colour (scene->palette, (double) rank / last) });
    }
}

/* What the marks mean, as far as the conditions have them. */
static void
add_meaning_keys (Keys *self, const GPtrArray *conditions, guint plots)
{
  const VhScene *scene = self->scene;
  const VhPalette *palette = scene->palette;
  guint measure = vh_study_find_measure (scene->study, scene->summary);
  gboolean has_doses = vh_summary_get_conditions (scene->summary)->dose_key != NULL;
  gboolean has_doubts = FALSE;
  gboolean has_gaps = FALSE;
  guint most = 0;

  for (guint i = 0; i < conditions->len; i++)
    {
      const VhCondition *condition = conditions->pdata[i];

      most = MAX (most, condition->n_replicates);
      for (guint j = 0; j < condition->members->len; j++)
        {
          guint series = g_array_index (condition->members, guint, j);

          has_doubts |= vh_summary_is_in_doubt (scene->summary, series, measure);
          has_gaps |= vh_summary_get_oddity (scene->summary, series) == VH_ODDITY_SHORT;
        }
    }
  if (most > 1 && plots & 1 << VH_PLOT_CONDITIONS)
    add_key (self, _ ("Mean ± SD"),
             (VhConditionKey){ .fill = vh_colour_fade (palette->ink, VH_SD_OPACITY) });
  if (has_gaps && plots & 1 << VH_PLOT_CONDITIONS)
    add_key (self, _ ("Some replicates missing"),
             (VhConditionKey){
                 .pen = vh_scene_get_pen (scene, palette->ink, VH_THIN_LINE, VH_DASH_DOTTED) });
  if (most >= (has_doses ? VH_LEAST_FOR_DOSE_INTERVAL : 2) && plots & 1 << VH_PLOT_MEASURE)
    /* xgettext:no-c-format */
    add_key (self, _ ("95% interval of the mean"),
             (VhConditionKey){ .marker = { VH_SYMBOL_PLUS, 5 * scene->scale, palette->ink } });
  if (has_doubts && plots & 1 << VH_PLOT_MEASURE)
    add_key (self, _ ("Uncertain"),
             (VhConditionKey){
                 .marker = { VH_SYMBOL_CIRCLE, 3 * scene->scale, palette->soft_ink, TRUE } });
}

/* The rows of the measure's plot name their conditions themselves. */
static void
add_condition_keys (Keys *self, guint plots)
{
  const VhScene *scene = self->scene;
  const VhConditions *all = vh_summary_get_conditions (scene->summary);
  const char *colouring = vh_study_get_choices (scene->study)->colouring;
  gboolean has_curves = (plots & 1 << VH_PLOT_CONDITIONS) != 0;
  gboolean shows_colours =
      has_curves
      || (plots & 1 << VH_PLOT_SERIES && vh_summary_find_quantity (scene->summary, colouring) < 0);
  g_autoptr (GPtrArray) shown = vh_scene_dup_shown_conditions (scene);
  /* Where keys may be left out, it is to be conditions. */
  gboolean is_crowded = all->dose_key == NULL && shown->len > VH_N_HUES;

  if (is_crowded)
    add_meaning_keys (self, shown, plots);
  for (guint i = 0; i < shown->len && all->dose_key == NULL && shows_colours; i++)
    {
      const VhCondition *condition = shown->pdata[i];
      VhConditionKey key = { .marker = vh_scene_get_condition_marker (scene, condition) };

      if (has_curves)
        key.pen = vh_scene_get_condition_pen (scene, condition);
      if (plots == 1 << VH_PLOT_CONDITIONS)
        key.marker.radius = 0;
      add_key (self, has_curves ? condition->title : all->lines->pdata[condition->line], key);
    }
  if (all->dose_key != NULL && (shows_colours || plots & 1 << VH_PLOT_MEASURE))
    add_dose_keys (self, all, plots, shows_colours);
  if (!is_crowded)
    add_meaning_keys (self, shown, plots);
}

static void
clear_key (gpointer data)
{
  g_free (((VhConditionKey *) data)->name);
}

GArray *
vh_scene_dup_condition_keys (const VhScene *self, guint plots, double width)
{
  Keys keys = { self, width, g_array_new (FALSE, FALSE, sizeof (VhConditionKey)) };

  g_array_set_clear_func (keys.all, clear_key);
  add_condition_keys (&keys, plots);
  return keys.all;
}
