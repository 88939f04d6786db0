/* How conditions are told apart, which is the same in every plot. */
#include "vh-channel.h"
#include "vh-experiment-plots.h"

#define REPLICATE_RADIUS 3.0
#define DOSE_LINE_WIDTH 1.8

GPtrArray *
vh_scene_dup_shown_conditions (const VhScene *self)
{
  GPtrArray *shown = g_ptr_array_new ();

  if (self->summary == NULL)
    return shown;

  const VhConditions *all = vh_summary_get_conditions (self->summary);
  const char *channel = vh_series_get_channel (vh_study_get_series (self->study));
  gboolean has_channel = FALSE;

  for (guint i = 0; i < all->count; i++)
    has_channel |= g_str_equal (all->items[i].channel, channel);
  for (guint i = 0; i < all->count; i++)
    if (g_str_equal (all->items[i].channel, has_channel ? channel : all->items[0].channel))
      g_ptr_array_add (shown, &all->items[i]);
  return shown;
}

VhColour
vh_palette_get_dose_colour (const VhPalette *self, double fraction)
{
  /* From cold to warm: blue, green, amber, vermilion. */
  static const guint stops[] = { 0, 2, 4, 1 };
  double place = fraction * (G_N_ELEMENTS (stops) - 1);
  guint first = MIN ((guint) place, G_N_ELEMENTS (stops) - 2);
  VhColour from = self->hues[stops[first]];
  VhColour to = self->hues[stops[first + 1]];
  VhColour colour = vh_colour_mix (from, to, place - first);

  /* With one ink, greater doses are paler. */
  if (from.red == to.red && from.green == to.green)
    colour = vh_colour_mix (colour, self->paper, 0.75 * fraction);
  return colour;
}

VhColour
vh_palette_get_condition_colour (const VhPalette *self, const VhConditions *all,
                                 const VhCondition *condition)
{
  if (all->dose_key == NULL)
    return vh_palette_get_curve_pen (self, condition->line).colour;
  return vh_palette_get_dose_colour (self, condition->dose_rank / (all->doses->len - 1.0));
}

VhPen
vh_scene_get_condition_pen (const VhScene *self, const VhCondition *condition)
{
  const VhConditions *all = vh_summary_get_conditions (self->summary);
  VhPen pen = vh_palette_get_curve_pen (self->palette, condition->line);

  pen.colour = vh_palette_get_condition_colour (self->palette, all, condition);
  pen.width = self->scale * (all->dose_key != NULL ? DOSE_LINE_WIDTH : pen.width);
  return pen;
}

VhMarker
vh_scene_get_condition_marker (const VhScene *self, const VhCondition *condition)
{
  return vh_scene_get_marker (self, condition->line % VH_N_SERIES_SYMBOLS, REPLICATE_RADIUS,
                              vh_scene_get_condition_pen (self, condition).colour);
}

VhPen
vh_scene_get_line_pen (const VhScene *self, guint line)
{
  VhPen pen = vh_palette_get_curve_pen (self->palette, line);
  gboolean is_in_ink = (self->options.plots & (1 << VH_PLOT_CONDITIONS | 1 << VH_PLOT_SERIES)) != 0;

  return vh_scene_get_pen (self, is_in_ink ? self->palette->soft_ink : pen.colour, VH_THIN_LINE,
                           pen.dash);
}

VhMarker
vh_scene_get_line_marker (const VhScene *self, guint line)
{
  return vh_scene_get_marker (self, line % VH_N_SERIES_SYMBOLS, REPLICATE_RADIUS,
                              vh_scene_get_line_pen (self, line).colour);
}
