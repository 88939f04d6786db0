#include "vh-guide.h"

#include <glib/gi18n.h>

#include "vh-widgets.h"

typedef struct
{
  const char *heading;
  const char *text;
} Topic;

static const Topic topics[] = {
  { N_("Explore a model"),
        N_("Choose a model at the top of the sidebar and drag its sliders, or type a value such as 0.5 "
       "or 5/3. A value beyond a slider widens it. A triangle under a slider marks a critical "
       "value, where the behaviour changes. The play button sweeps the slider for you.") },
    { N_("Read the plot"),
        N_("Each short mark shows the slope that a curve has there. A solid level line is a stable "
       "equilibrium and a dashed one is unstable. A cross is an extinction, and populations in the "
       "shaded region die out. The side plot shows the growth rate for each population, with "
       "arrows for the way it moves. The Findings page says it all in words.") },
      { N_("Handle curves and the view"),
            N_("Click the plot to start a curve there, drag its handle to move it, and press Delete to "
       "remove it. Drag the background to pan. Scroll to zoom; over an axis, only that axis zooms. "
       "The buttons beside the plot fit the view, switch to a logarithmic axis and take exact "
       "ranges.") },
        { N_("Type your own equation"),
              N_("Press the pencil and type as your textbook prints it: dP/dt = 0.08P(1 - P/1000) - h. Time "
       "is t, and every other name gets a slider. Write N(t - tau) for a delay and if(t < 5, a, b) "
       "for a switch; sqw(t, 25, 1) is 1 in the first 25 percent of each unit of time and 0 after. "
       "The other functions are exp, ln, log10, sqrt, cbrt, abs, sin, cos, tan, atan, tanh, min, "
       "max, floor, mod, sign and step.") },
          { N_("Compare"),
                N_("Pin the present model to keep its curves while you change things, or add another model "
       "that follows the same sliders. Click a comparison to edit it instead. The Bifurcation page "
       "shows the equilibria for every value of one parameter at once.") },
            { N_("Load your counts"),
                  N_("Open or drop a CSV, text or Excel file, or paste cells from a spreadsheet. Plate-reader "
       "files work as they are. Click an observation and press X to exclude it; once it is "
       "selected you can drag it. Double-click a row of the table to type its values.") },
              { N_("Fit"),
                    N_("The Fit page finds the parameters that best match your counts and puts them on the "
       "sliders. Read the intervals and the warnings before you trust an estimate. You can lock "
       "parameters, fit only a window of time, rank the growth models, or fit every series at "
       "once.") },
                { N_("Save, share and present"),
                      N_("A saved study holds everything, data included, so one file can go to a whole class; Study "
       "Details adds your own title and notes. Export makes a PNG, SVG or PDF figure, or a "
       "worksheet with the bare field. F11 fills the screen for a projector.") },
              };

GtkWindow *
vh_guide_new (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (VH_RESOURCE_PATH "/guide.ui");
  GtkWindow *guide = GTK_WINDOW (gtk_builder_get_object (builder, "guide"));
  GtkBox *content = GTK_BOX (gtk_builder_get_object (builder, "topics"));

  for (gsize i = 0; i < G_N_ELEMENTS (topics); i++)
    {
      gtk_box_append (content, vh_label_new (_(topics[i].heading), "title-4"));
      gtk_box_append (content, vh_label_new (_(topics[i].text), "body"));
    }
  gtk_window_set_transient_for (guide, parent);
  return guide;
}
