/* Collects a key for each scenario, method, band, series and condition, and wraps the keys into
 * rows. Those that do not fit are replaced by "and n more". */
#include "vh-legend.h"

#include <glib/gi18n.h>

#include "experiment/vh-experiment-plots.h"
#include "vh-method.h"

/* In type sizes. */
#define LINE_SAMPLE_WIDTH 2.3
#define SAMPLE_WIDTH 1.0
#define SAMPLE_GAP 0.45
#define KEY_GAP 1.3
#define LONGEST_NAME 24.0
#define ROW_HEIGHT 1.45

#define MAX_KEYS 40

/* The sample has whichever of its three parts has a colour. */
typedef struct
{
  const VhShapedText *name;
  VhPen pen;
  VhMarker marker;
  VhColour fill;
  VhPoint corner;
} Key;

typedef struct
{
  VhScene *scene;
  VhRect room;
  Key keys[MAX_KEYS];
  guint n_keys;
  guint n_left_out;
} Legend;

static void
add_markup_key (Legend *self, const char *markup, Key key)
{
  double room = (self->room.right - self->room.left) / self->scene->type_size - LINE_SAMPLE_WIDTH
                - SAMPLE_GAP;

  if (self->n_keys == MAX_KEYS)
    {
      self->n_left_out++;
      return;
    }

  key.name = vh_shaper_shape_within (self->scene->shaper, markup, MIN (room, LONGEST_NAME));
  self->keys[self->n_keys++] = key;
}

static void
add_key (Legend *self, const char *name, Key key)
{
  g_autofree char *markup = vh_markup_dup_words (name, self->scene->state);

  add_markup_key (self, markup, key);
}

static void
add_series_keys (Legend *self)
{
  VhStudy *study = self->scene->study;
  VhDataset *dataset = vh_study_get_dataset (study);
  guint n_series = dataset != NULL ? vh_dataset_get_n_series (dataset) : 0;

  for (guint i = 0; i < n_series; i++)
    {
      if (!vh_study_is_series_shown (study, i))
        continue;

      g_autofree char *label = vh_series_dup_full_name (vh_dataset_get_series (dataset, i));
      gboolean needs_label = n_series > 1 && label[0] != '\0';
      add_key (self, needs_label ? label : _ ("Observed"),
               (Key){ .marker = vh_scene_get_series_marker (self->scene, i) });
    }
}

static void
add_method_keys (Legend *self)
{
  VhScene *scene = self->scene;

  for (guint i = 0; i < vh_method_get_count (); i++)
    if (vh_results_get_method_curve (scene->results, i) != NULL)
      {
        VhMarker marker = vh_scene_get_method_marker (scene, i);

        add_key (self, vh_method_get_name (vh_method_get (i)),
                 (Key){ .pen = vh_scene_get_pen (scene, marker.colour, VH_THIN_LINE, VH_DASH_SOLID),
                        .marker = marker });
      }
}

static void
add_solution_keys (Legend *self)
{
  VhScene *scene = self->scene;

  add_method_keys (self);
  if (scene->fit != NULL)
    {
      VhColour colour = vh_model_is_system (scene->model)
                            ? scene->palette->soft_ink
                            : vh_scene_get_curve_pen (scene, 0).colour;

      double both = VH_CONFIDENCE_OPACITY + VH_PREDICTION_OPACITY;

      /* xgettext:no-c-format */
      add_key (self, _ ("95% confidence"), (Key){ .fill = vh_colour_fade (colour, both) });
      /* xgettext:no-c-format */
      add_key (self, _ ("95% prediction"),
               (Key){ .fill = vh_colour_fade (colour, VH_PREDICTION_OPACITY) });
    }
  if (vh_scene_shows_harvest (scene))
    add_key (self, vh_harvest_layer_get_name (scene),
             (Key){ .fill = vh_harvest_layer_get_colour (scene) });
  add_series_keys (self);
}

static void
add_condition_keys (Legend *self, guint plots)
{
  g_autoptr (GArray) keys =
      vh_scene_dup_condition_keys (self->scene, plots, self->room.right - self->room.left);

  for (guint i = 0; i < keys->len; i++)
    {
      const VhConditionKey *key = &g_array_index (keys, VhConditionKey, i);

      add_key (self, key->name, (Key){ .pen = key->pen, .marker = key->marker, .fill = key->fill });
    }
}

static void
add_measured_key (Legend *self, guint scenario, const VhObservable *observable, VhPen pen)
{
  const VhScenario *source = vh_study_get_scenario (self->scene->study, scenario);
  g_autofree char *name = vh_markup_dup_words (vh_scenario_get_name (source), self->scene->state);
  g_autofree char *measured = vh_markup_dup_observable (observable, vh_scenario_get_model (source));
  g_autofree char *markup = g_strdup_printf (C_ ("curve", "%s: %s"), name, measured);

  add_markup_key (self, markup, (Key){ .pen = pen });
}

static void
add_model_keys (Legend *self, guint plots)
{
  VhScene *scene = self->scene;
  guint n_scenarios = vh_study_get_n_scenarios (scene->study);

  for (guint i = 0; i < n_scenarios; i++)
    if (scene->measurement.observable != NULL && plots & 1 << VH_PLOT_SOLUTIONS)
      {
        add_measured_key (self, i, scene->measurement.observable,
                          vh_scene_get_curve_pen (scene, i));
        add_measured_key (self, i, NULL, vh_curve_layer_get_state_pen (scene, i));
      }
    else
      add_key (self, vh_scenario_get_name (vh_study_get_scenario (scene->study, i)),
               (Key){ .pen = vh_scene_get_curve_pen (scene, i) });
  if (plots & 1 << VH_PLOT_SOLUTIONS)
    add_solution_keys (self);
  else if (plots & 1 << VH_PLOT_PER_CAPITA && vh_study_get_series (scene->study) != NULL)
    add_key (self, _ ("Estimated from the observations"),
             (Key){ .marker = vh_scene_get_series_marker (
                        scene, vh_study_get_series_index (scene->study)) });
  if (self->n_keys == 1)
    self->n_keys = 0;
}

static void
add_state_keys (Legend *self)
{
  VhScene *scene = self->scene;

  for (guint state = 0; state < vh_model_get_n_states (scene->model); state++)
    {
      g_autofree char *name =
          g_markup_escape_text (vh_model_get_state (scene->model, state)->name, -1);
      g_autofree char *symbol = vh_scene_dup_magnified_markup (scene, state);
      g_autofree char *markup = g_strconcat (name, *name != '\0' ? ",\u2002" : "", symbol, NULL);

      add_markup_key (self, markup, (Key){ .pen = vh_scene_get_state_pen (scene, 0, state) });
    }
}

/* The colours are the states', so a scenario's key shows only its dashes. */
static void
add_system_keys (Legend *self, guint plots)
{
  VhScene *scene = self->scene;
  guint n_scenarios = vh_study_get_n_scenarios (scene->study);

  if (plots & 1 << VH_PLOT_SOLUTIONS)
    add_state_keys (self);
  for (guint i = 0; i < n_scenarios && n_scenarios > 1; i++)
    {
      VhPen pen = vh_scene_get_curve_pen (scene, i);

      pen.colour = i == 0 ? scene->palette->ink : scene->palette->soft_ink;
      add_key (self, vh_scenario_get_name (vh_study_get_scenario (scene->study, i)),
               (Key){ .pen = pen });
    }
  if (plots & 1 << VH_PLOT_SOLUTIONS)
    add_solution_keys (self);
  else
    add_method_keys (self);
}

static void
collect_keys (Legend *self, guint plots)
{
  if (self->scene->options.thumbnail || self->scene->options.worksheet)
    return;
  if (vh_model_is_system (self->scene->model)
      && plots & (1 << VH_PLOT_SOLUTIONS | 1 << VH_PLOT_PHASE))
    add_system_keys (self, plots);
  else if (plots & VH_PLOTS_OF_N)
    add_model_keys (self, plots);
  if (plots & 1 << VH_PLOT_GROWTH && !(plots & 1 << VH_PLOT_SOLUTIONS))
    add_series_keys (self);
  if (plots & (VH_PLOTS_OF_CONDITIONS | 1 << VH_PLOT_SERIES) && self->scene->summary != NULL)
    add_condition_keys (self, plots);
}

static double
measure_sample (const Key *key)
{
  return key->pen.width > 0 ? LINE_SAMPLE_WIDTH : SAMPLE_WIDTH;
}

/* FALSE if the keys take more rows than there is room for. */
static gboolean
wrap_keys (Legend *self)
{
  double size = self->scene->type_size;
  VhPoint corner = { self->room.left, self->room.top };

  for (guint i = 0; i < self->n_keys; i++)
    {
      Key *key = &self->keys[i];
      double width = (measure_sample (key) + SAMPLE_GAP + key->name->width) * size;

      if (i > 0 && corner.x + width > self->room.right)
        corner = (VhPoint){ self->room.left, corner.y + ROW_HEIGHT * size };
      if (corner.y > self->room.top && corner.y + ROW_HEIGHT * size > self->room.bottom)
        return FALSE;
      key->corner = corner;
      corner.x += width + KEY_GAP * size;
    }
  return TRUE;
}

static double
arrange (Legend *self, guint plots)
{
  collect_keys (self, plots);

  guint n_all = self->n_keys + self->n_left_out;
  while (self->n_left_out > 0 || !wrap_keys (self))
    {
      /* Make room for the count: one key if the list was full, and otherwise the last two, of which
       * one may be the previous count. */
      self->n_keys -= self->n_left_out > 0 ? 1 : 2;
      guint n_missing = n_all - self->n_keys;
      g_autofree char *rest =
          g_strdup_printf (ngettext ("and %u more", "and %u more", n_missing), n_missing);
      add_key (self, rest, (Key){ .name = NULL });
      self->n_left_out = 0;
    }
  if (self->n_keys == 0)
    return 0;
  return self->keys[self->n_keys - 1].corner.y + ROW_HEIGHT * self->scene->type_size
         - self->room.top;
}

static void
paint_key (VhScene *scene, const Key *key)
{
  double size = scene->type_size;
  VhRect sample = { key->corner.x, key->corner.y, key->corner.x + measure_sample (key) * size,
                    key->corner.y + VH_LINE_HEIGHT * size };
  VhPoint middle = { (sample.left + sample.right) / 2, (sample.top + sample.bottom) / 2 };
  VhPoint line[] = { { sample.left + key->pen.width / 2, middle.y }, { sample.right, middle.y } };

  g_array_append_val (scene->text_boxes, sample);
  vh_painter_fill_box (scene->painter, vh_rect_grow (sample, 0, -0.2 * size), key->fill);
  if (key->pen.width > 0)
    vh_painter_stroke (scene->painter, line, G_N_ELEMENTS (line), &key->pen);
  if (key->marker.radius > 0)
    vh_painter_mark (scene->painter, &middle, 1, &key->marker);
  vh_scene_write (scene, key->name, (VhPoint){ sample.right + SAMPLE_GAP * size, sample.top }, size,
                  scene->palette->ink);
}

double
vh_legend_measure (VhScene *scene, guint plots, VhRect room)
{
  Legend legend = { scene, room };

  return arrange (&legend, plots);
}

void
vh_legend_paint (VhScene *scene, guint plots, VhRect room)
{
  Legend legend = { scene, room };

  arrange (&legend, plots);
  for (guint i = 0; i < legend.n_keys; i++)
    paint_key (scene, &legend.keys[i]);
}
