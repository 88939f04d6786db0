#include "vh-help.h"

#include <glib/gi18n.h>

#include "vh-widgets.h"

typedef struct
{
  const char *heading;
  const char *text;
} Topic;

static const Topic topics[] = {
  { N_ ("Explore a model"),
    N_ ("Choose a model at the top of the sidebar and drag its sliders, or type a value such "
        "as 0.5 or 5/3. A value beyond a slider widens it. A triangle under a slider marks a "
        "critical value, where the behaviour changes. The play button sweeps the slider for "
        "you.") },
  { N_ ("Read the plot"),
    N_ ("Each short mark shows the slope that a curve has there. A solid level line is a "
        "stable equilibrium and a dashed one is unstable. A cross is an extinction, and "
        "populations in the shaded region die out. The side plot shows the growth rate for "
        "each population, with arrows for the way it moves. The Findings page says it all in "
        "words.") },
  { N_ ("Handle curves and the view"),
    N_ ("Click the plot to start a curve there, drag its handle to move it, and press Delete "
        "to remove it. Drag the background to pan. Scroll to zoom; over an axis, only that "
        "axis zooms. The buttons beside the plot fit the view, switch to a logarithmic axis "
        "and take exact ranges.") },
  { N_ ("Type your own equation"),
    N_ ("Press the pencil and type as your textbook prints it, or paste LaTeX: dP/dt = 0.08P(1 - P/1000) - h, or xy' + y = sin x, y(1) = 2. Every name but the two variables gets a slider. Where the text can be read in two ways, a note says which was taken and offers the other. Write N(t - tau) for a delay and if(t < 5, a, b) for a switch; sqw(t, 25, 1) is 1 in the first 25 percent of each unit of time and 0 after. Besides the trigonometric and hyperbolic functions and their inverses there are exp, ln, log10, sqrt, cbrt, abs, min, max, floor, mod, sign and step.") },
  { N_ ("Several species"),
    N_ ("Choose a system such as Competition, or press + in the equation’s field to add a line for each species. The phase plane then shows one against another: click it to start an orbit, and drag the ring. Where the coloured nullclines cross is an equilibrium, filled if it is stable. With more than two species, choose the pair in the plot options.") },
  { N_ ("Compare"),
    N_ ("Pin the present model to keep its curves while you change things, or add another "
        "model that follows the same sliders. Click a comparison to edit it instead. The "
        "Bifurcation page shows the equilibria for every value of one parameter at once.") },
  { N_ ("Load your counts"),
    N_ ("Open or drop a CSV, text or Excel file, or paste cells from a spreadsheet. "
        "Plate-reader files work as they are. Click an observation and press X to exclude it; "
        "once it is selected you can drag it. Double-click a row of the table to type its "
        "values.") },
  { N_ ("Fit"),
    N_ ("The Fit page finds the parameters that best match your counts and puts them on the "
        "sliders. Read the intervals and the warnings before you trust an estimate. You can "
        "lock parameters, fit only a window of time, rank the growth models, or fit every "
        "series at once.") },
  { N_ ("Compare strains or treatments"),
    N_ ("With several series, the Series page shows them all. Drag over replicates and label "
        "them, or load a plate map, and mark the blanks. Each condition is then compared with "
        "the control in growth rate, lag, area or any fitted parameter. Click one series to "
        "check its tangent.") },
  { N_ ("Save, share and present"),
    N_ ("A saved study holds everything, data included, so one file can go to a whole class; "
        "Study Details adds your own title and notes. Export makes a PNG, SVG or PDF figure, "
        "or a worksheet with the bare field. F11 fills the screen for a projector.") },
};

/* An entry with neither keys nor an action is a heading. */
typedef struct
{
  const char *title;
  const char *keys;
  /* Its keys are the application's first accelerator for it. */
  const char *action;
} Shortcut;

static const Shortcut shortcuts[] = {
  { N_ ("Studies") },
  { N_ ("New study"), .action = "win.new" },
  { N_ ("New window"), .action = "app.new-window" },
  { N_ ("Open a study or data"), .action = "win.open" },
  { N_ ("Examples"), .action = "win.examples" },
  { N_ ("Save"), .action = "win.save" },
  { N_ ("Save as"), .action = "win.save-as" },
  { N_ ("Paste data"), "<Control>v" },
  { N_ ("Export the figure"), .action = "win.export" },
  { N_ ("Copy the figure"), "<Control>c" },
  { N_ ("Undo"), .action = "win.undo" },
  { N_ ("Redo"), .action = "win.redo" },

  { N_ ("Model") },
  { N_ ("Choose a model"), .action = "win.choose-model" },
  { N_ ("Edit the equation"), .action = "win.edit-equation" },
  { N_ ("Add an equation, while editing"), "<Shift>Return" },
  { N_ ("Pin the present model"), .action = "win.pin" },
  { N_ ("Fit the model to the observations"), .action = "win.fit" },

  { N_ ("View") },
  { N_ ("Go to the plot"), .action = "win.focus-plot" },
  { N_ ("Findings, Table, Fit, Bifurcation"), "<Alt>1...4" },
  { N_ ("Zoom in"), .action = "win.zoom-in" },
  { N_ ("Zoom out"), .action = "win.zoom-out" },
  { N_ ("Fit the view"), .action = "win.fit-view" },
  { N_ ("Logarithmic axis"), .action = "win.log-axis" },
  { N_ ("Axes and plot options"), .action = "win.plot-options" },
  { N_ ("Let the page fill the window"), .action = "win.fill-window" },
  { N_ ("Presentation mode"), .action = "win.present" },

  { N_ ("In the plot") },
  { N_ ("Select a curve or an observation"), "Page_Up Page_Down" },
  { N_ ("Move the selection, or else the view"), "Left Right Up Down" },
  { N_ ("Move in small steps"), "<Control>Right" },
  { N_ ("Move the read-out"), "<Shift>Right" },
  { N_ ("Start a curve at the read-out"), "Return" },
  { N_ ("Add an observation at the read-out"), "Insert" },
  { N_ ("Exclude or include the observation"), "x" },
  { N_ ("Remove the selection"), "Delete" },
  { N_ ("Select nothing"), "Escape" },

  { N_ ("In the table") },
  { N_ ("Edit the observation"), "Return" },
  { N_ ("Add an observation"), "Insert" },
  { N_ ("Exclude or include the observation"), "x" },
  { N_ ("Remove the observation"), "Delete" },
  { N_ ("Copy the table"), "<Control>c" },

  { N_ ("Among the small curves") },
  { N_ ("Choose a series"), "Left Right Up Down" },
  { N_ ("Select several"), "<Shift>Right" },
  { N_ ("Select the row"), "<Shift>space" },
  { N_ ("Select the column"), "<Control>space" },
  { N_ ("Label the selection"), "Return" },
  { N_ ("Mark as blanks"), "b" },
  { N_ ("Leave out"), "x" },

  { N_ ("In the cells of the import sheet") },
  { N_ ("Move among cells and headers"), "Left Right Up Down" },
  { N_ ("Select several"), "<Shift>Right" },
  { N_ ("Select to the end"), "<Control><Shift>End" },
  { N_ ("Say what the selection holds, or read only this block"), "Return" },
  { N_ ("Take back the last choice"), "<Control>z" },

  { N_ ("In the bifurcation diagram") },
  { N_ ("Move the marker"), "Left Right" },
  { N_ ("Go to a bifurcation"), "Page_Up Page_Down" },

  { N_ ("General") },
  { N_ ("Guide"), .action = "win.guide" },
  { N_ ("Main menu"), "F10" },
  { N_ ("Keyboard shortcuts"), .action = "win.shortcuts" },
  { N_ ("Close the window"), .action = "window.close" },
  { N_ ("Quit"), .action = "app.quit" },
};

static GtkWindow *
new_window (GtkWindow *parent, const char *title, GtkBox **content)
{
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (VH_RESOURCE_PATH "/help.ui");
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));

  *content = GTK_BOX (gtk_builder_get_object (builder, "content"));
  gtk_window_set_title (window, title);
  gtk_window_set_transient_for (window, parent);
  return window;
}

void
vh_help_show_guide (GtkWindow *parent)
{
  GtkBox *content;
  GtkWindow *window = new_window (parent, _ ("Guide"), &content);

  for (gsize i = 0; i < G_N_ELEMENTS (topics); i++)
    {
      gtk_box_append (content, vh_label_new (_ (topics[i].heading), "title-4"));
      gtk_box_append (content, vh_label_new (_ (topics[i].text), "body"));
    }
  gtk_window_present (window);
}

static GtkWidget *
new_shortcut_row (const Shortcut *shortcut, GtkApplication *application)
{
  if (shortcut->keys == NULL && shortcut->action == NULL)
    return vh_label_new (_ (shortcut->title), "title-4");

  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *title = vh_label_new (_ (shortcut->title), NULL);
  g_auto (GStrv) accelerators =
      shortcut->action != NULL
          ? gtk_application_get_accels_for_action (application, shortcut->action)
          : NULL;

  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (GTK_BOX (row), title);
  gtk_box_append (GTK_BOX (row),
                  gtk_shortcut_label_new (accelerators != NULL ? accelerators[0] : shortcut->keys));
  return row;
}

/* GtkShortcutsWindow would not fit a small screen, and in GTK 4.8 it shuffles its groups. */
void
vh_help_show_shortcuts (GtkWindow *parent)
{
  GtkBox *content;
  GtkWindow *window = new_window (parent, _ ("Keyboard Shortcuts"), &content);

  gtk_box_set_spacing (content, 6);
  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_box_append (content, new_shortcut_row (&shortcuts[i], gtk_window_get_application (parent)));
  gtk_window_present (window);
}
