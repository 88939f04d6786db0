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
    N_ ("Choose a model at the top of the sidebar and drag its sliders, or type a value such as "
        "0.5 "
        "or 5/3. A value beyond a slider widens it. A triangle under a slider marks a critical "
        "value, where the behaviour changes. The play button sweeps the slider for you.") },
  { N_ ("Read the plot"),
    N_ ("Each short mark shows the slope that a curve has there. A solid level line is a stable "
        "equilibrium and a dashed one is unstable. A cross is an extinction, and populations in "
        "the "
        "shaded region die out. The side plot shows the growth rate for each population, with "
        "arrows for the way it moves. The Findings page says it all in words.") },
  { N_ ("Handle curves and the view"),
    N_ ("Click the plot to start a curve there, drag its handle to move it, and press Delete to "
        "remove it. Drag the background to pan. Scroll to zoom; over an axis, only that axis "
        "zooms. "
        "The buttons beside the plot fit the view, switch to a logarithmic axis and take exact "
        "ranges.") },
  { N_ ("Type your own equation"),
    N_ ("Press the pencil and type as your textbook prints it: dP/dt = 0.08P(1 - P/1000) - h. Time "
        "is t, and every other name gets a slider. Write N(t - tau) for a delay and if(t < 5, a, "
        "b) "
        "for a switch; sqw(t, 25, 1) is 1 in the first 25 percent of each unit of time and 0 "
        "after. "
        "The other functions are exp, ln, log10, sqrt, cbrt, abs, sin, cos, tan, atan, tanh, min, "
        "max, floor, mod, sign and step.") },
  { N_ ("Compare"),
    N_ ("Pin the present model to keep its curves while you change things, or add another model "
        "that follows the same sliders. Click a comparison to edit it instead. The Bifurcation "
        "page "
        "shows the equilibria for every value of one parameter at once.") },
  { N_ ("Load your counts"),
    N_ ("Open or drop a CSV, text or Excel file, or paste cells from a spreadsheet. Plate-reader "
        "files work as they are. Click an observation and press X to exclude it; once it is "
        "selected you can drag it. Double-click a row of the table to type its values.") },
  { N_ ("Fit"),
    N_ ("The Fit page finds the parameters that best match your counts and puts them on the "
        "sliders. Read the intervals and the warnings before you trust an estimate. You can lock "
        "parameters, fit only a window of time, rank the growth models, or fit every series at "
        "once.") },
  { N_ ("Save, share and present"),
    N_ ("A saved study holds everything, data included, so one file can go to a whole class; Study "
        "Details adds your own title and notes. Export makes a PNG, SVG or PDF figure, or a "
        "worksheet with the bare field. F11 fills the screen for a projector.") },
};

/* An entry without keys is a heading. */
typedef struct
{
  const char *title;
  const char *keys;
} Shortcut;

static const Shortcut shortcuts[] = {
  { N_ ("Studies") },
  { N_ ("New study"), "<Control>n" },
  { N_ ("New window"), "<Control><Shift>n" },
  { N_ ("Open a study or data"), "<Control>o" },
  { N_ ("Examples"), "<Control><Shift>o" },
  { N_ ("Save"), "<Control>s" },
  { N_ ("Save as"), "<Control><Shift>s" },
  { N_ ("Paste data"), "<Control>v" },
  { N_ ("Export the figure"), "<Control>e" },
  { N_ ("Copy the figure"), "<Control>c" },
  { N_ ("Undo"), "<Control>z" },
  { N_ ("Redo"), "<Control><Shift>z" },
  { N_ ("Model") },
  { N_ ("Choose a model"), "<Control>m" },
  { N_ ("Edit the equation"), "<Control>u" },
  { N_ ("Pin the present model"), "<Control>d" },
  { N_ ("Fit the model to the observations"), "<Control>Return" },
  { N_ ("View") },
  { N_ ("Go to the plot"), "<Alt>0" },
  { N_ ("Findings, Table, Fit, Bifurcation"), "<Alt>1...4" },
  { N_ ("Zoom in"), "<Control>plus" },
  { N_ ("Zoom out"), "<Control>minus" },
  { N_ ("Fit the view"), "<Control>0" },
  { N_ ("Logarithmic axis"), "<Control>l" },
  { N_ ("Axes and plot options"), "<Control>comma" },
  { N_ ("Presentation mode"), "F11" },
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
  { N_ ("Copy the table"), "<Control"
                           ">c" },
  { N_ ("In the bifurcation diagram") },
  { N_ ("Move the marker"), "Left"
                            " Rig"
                            "h"
                            "t" },
  { N_ ("Go to a bifurcation"), "Pa"
                                "ge"
                                "_U"
                                "p "
                                "Pa"
                                "ge"
                                "_D"
                                "ow"
                                "n" },
  { N_ ("General") },
  { N_ ("Guide"), "F1" },
  { N_ ("Main menu"), "F10" },
  { N_ ("Keyboard shortcuts"), "<Control>question" },
  { N_ ("Close the window"), "<Control>w" },
  { N_ ("Quit"), "<Control>q" },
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
new_shortcut_row (const Shortcut *shortcut)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *title = vh_label_new (_ (shortcut->title), NULL);

  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (GTK_BOX (row), title);
  gtk_box_append (GTK_BOX (row), gtk_shortcut_label_new (shortcut->keys));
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
    gtk_box_append (content, shortcuts[i].keys == NULL
                                 ? vh_label_new (_ (shortcuts[i].title), "title-4")
                                 : new_shortcut_row (&shortcuts[i]));
  gtk_window_present (window);
}
