/* Ten thousand seeded actions, as a careless user might take them. Any warning is fatal.
 * Set VH_RANDOM_SEED to try another sequence. */
#include <math.h>

#include "canvas/vh-plot-position.h"
#include "data/vh-cell-view.h"
#include "data/vh-import-sheet.h"
#include "file/vh-study-json.h"
#include "files/vh-file-actions.h"
#include "series/vh-trellis-view.h"
#include "vh-catalogue.h"
#include "vh-examples.h"
#include "vh-harness.h"
#include "vh-item.h"
#include "vh-number-entry.h"
#include "vh-widgets.h"

#define N_ACTIONS 10000
#define N_POINTINGS 200
#define DEFAULT_SEED 1838
#define N_FILES 6
#define PICK(user, array) ((array)[g_rand_int_range ((user)->random, 0, G_N_ELEMENTS (array))])

typedef struct
{
  VhFixture *fixture;
  GRand *random;
  GFile *files[N_FILES];
  guint n_edits;
} User;

static const char *const numbers[] = {
  "0",     "1",     "-1",     "2",    "0.5",   "7",      "40",     "100",
  "2500",  "5/3",   "1e-9",   "1e12", "1e300", "-1e300", "1e-300", "5e-324",
  "1e999", "1e308", "-1e308", "",     "nan",   "<b>%s&", "1/0",
};

static const char *const equations[] = {
  "r N (1 - N/K)",
  "y' = y^2",
  "-sqrt(N)",
  "sqrt(3 - t)",
  "-1e7 (N - 2 - cos(t))",
  "1/(N - 3)",
  "N (1 - N/12) - if(N > 4, h, 0)",
  "r N(t - a) exp(-N(t - b)/K) - d N",
  "sin(N)",
  "tan(t N)",
  "0",
  "floor(N) - N + a",
  "N - 4 sqw(t, d, T)",
  "exp(N)",
  "ln(-N)",
  "N^N",
  "r N (",
  "<i>&amp;%n",
  "",
  "a N - b N^2/(1 + N^2)",
  "sin(1e6 t)",
  "x' = y; y' = -sin(x) - b y",
  "N' = N (1 - N - a P); P' = P (N - m)",
  "N' = -2; P' = N P/10 - 1/(P - 1)",
  "x' = 10(y - x); y' = x(r - z) - y; z' = x y - 8z/3",
  "N' = N(1 - N(t - 2)) - P; P' = if(N > 1, 1, -P) + sin(t)",
  "u' = 0; v' = u^2 v^2",
};

static guint
below (const User *user, guint limit)
{
  return g_rand_int_range (user->random, 0, (gint32) limit);
}

static double
anywhere (const User *user, int length)
{
  return g_rand_double_range (user->random, -0.1, 1.1) * length;
}

static void
run_action (User *user)
{
  static const char *const names[] = {
    "win.undo",
    "win.undo",
    "win.undo",
    "win.redo",
    "win.zoom-in",
    "win.zoom-out",
    "win.fit-view",
    "win.log-axis",
    "win.pin",
    "win.remove-selected",
    "win.exclude-selected",
    "win.copy-table",
    "win.edit-equation",
  };

  gtk_widget_activate_action (GTK_WIDGET (user->fixture->window), PICK (user, names), NULL);
}

static void
show_page (User *user)
{
  vh_window_show_page (user->fixture->window, below (user, VH_N_PAGES));
}

/* Choosers are slow and have tests of their own, and the window must stay. */
static gboolean
leads_away (GtkWidget *button)
{
  static const char *const actions[] = { "win.open",    "win.export-table", "win.present",
                                         "design.open", "series.export",    NULL };
  const char *action =
      GTK_IS_ACTIONABLE (button) ? gtk_actionable_get_action_name (GTK_ACTIONABLE (button)) : NULL;

  return gtk_widget_get_ancestor (button, GTK_TYPE_WINDOW_CONTROLS) != NULL
         || (action != NULL && g_strv_contains (actions, action));
}

static gboolean
is_control (GtkWidget *widget)
{
  gboolean pops_up = gtk_widget_get_ancestor (widget, GTK_TYPE_MENU_BUTTON) != NULL
                     || gtk_widget_get_ancestor (widget, GTK_TYPE_DROP_DOWN) != NULL;

  if (pops_up && !vh_widget_is_in_sight (widget))
    return FALSE;
  return gtk_widget_is_sensitive (widget) && !leads_away (widget)
         && (GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget) || GTK_IS_SCALE (widget)
             || GTK_IS_ENTRY (widget) || GTK_IS_TEXT_VIEW (widget) || GTK_IS_DROP_DOWN (widget)
             || VH_IS_CELL_VIEW (widget));
}

/* A cell or a header, and half the time a second one. */
static void
point_at_cells (const User *user, VhCellView *cells)
{
  const VhCellGeometry *geometry = vh_cell_view_get_geometry (cells);
  guint n_places = 1 + below (user, 2);

  for (guint i = 0; i < n_places; i++)
    vh_cell_view_select (cells,
                         (VhCellPlace){ (int) below (user, MIN (geometry->n_rows, 8) + 1) - 1,
                                        (int) below (user, geometry->n_columns + 1) - 1 },
                         i > 0);
  vh_cell_view_point (cells, TRUE);
}

static void
operate (const User *user, GtkWidget *control)
{
  if (GTK_IS_SCALE (control))
    {
      GtkAdjustment *range = gtk_range_get_adjustment (GTK_RANGE (control));
      double share = CLAMP (anywhere (user, 1), 0, 1);
      gtk_adjustment_set_value (range, (1 - share) * gtk_adjustment_get_lower (range)
                                           + share * gtk_adjustment_get_upper (range));
    }
  else if (GTK_IS_ENTRY (control))
    {
      gtk_editable_set_text (GTK_EDITABLE (control), VH_IS_NUMBER_ENTRY (control)
                                                         ? PICK (user, numbers)
                                                         : PICK (user, equations));
      g_signal_emit_by_name (control, "activate");
    }
  else if (GTK_IS_TEXT_VIEW (control))
    gtk_text_buffer_set_text (gtk_text_view_get_buffer (GTK_TEXT_VIEW (control)),
                              PICK (user, equations), -1);
  else if (GTK_IS_DROP_DOWN (control))
    {
      guint count = g_list_model_get_n_items (gtk_drop_down_get_model (GTK_DROP_DOWN (control)));
      gtk_drop_down_set_selected (GTK_DROP_DOWN (control), below (user, MAX (count, 1)));
    }
  else if (VH_IS_CELL_VIEW (control))
    point_at_cells (user, VH_CELL_VIEW (control));
  else if (GTK_IS_BUTTON (control))
    g_signal_emit_by_name (control, "clicked");
  else
    gtk_widget_activate (control);
}

static GtkWidget *
find_open_popover (GtkWidget *root)
{
  g_autoptr (GPtrArray) widgets = vh_test_list_widgets (root);

  for (guint i = widgets->len; i-- > 0;)
    if (GTK_IS_POPOVER (widgets->pdata[i]) && gtk_popover_get_autohide (widgets->pdata[i]))
      return widgets->pdata[i];
  return NULL;
}

static void
operate_one_of (const User *user, GtkWidget *root)
{
  g_autoptr (GPtrArray) widgets = vh_test_list_widgets (root);
  for (guint i = widgets->len; i-- > 0;)
    if (!is_control (widgets->pdata[i]))
      g_ptr_array_remove_index_fast (widgets, i);
  if (widgets->len == 0)
    return;

  g_autoptr (GtkWidget) control = g_object_ref (widgets->pdata[below (user, widgets->len)]);
  operate (user, control);
}

/* An open popover takes all input, so it is used and closed before anything else can happen. */
static void
operate_within (const User *user, GtkWidget *window)
{
  g_autoptr (GtkWidget) kept = g_object_ref (window);
  GtkWidget *popover;

  operate_one_of (user, kept);
  for (int uses = 0; (popover = find_open_popover (kept)) != NULL; uses++)
    if (uses < 2)
      operate_one_of (user, popover);
    else
      gtk_popover_popdown (GTK_POPOVER (popover));
}

static void
use_control (User *user)
{
  GtkWidget *top = vh_test_find_type (NULL, GTK_TYPE_WINDOW, 0);

  if (GTK_IS_FILE_CHOOSER (top))
    {
      for (int frame = 0; frame < 10; frame++)
        vh_test_draw ();
      gtk_dialog_response (GTK_DIALOG (top), GTK_RESPONSE_CANCEL);
      return;
    }
  if (!VH_IS_WINDOW (top) && below (user, 5) == 0)
    {
      gtk_window_close (GTK_WINDOW (top));
      return;
    }
  operate_within (user, top);
}

static void
drag_on_plot (User *user)
{
  GtkWidget *canvas = GTK_WIDGET (user->fixture->canvas);
  GObject *drag = vh_test_find_controller (canvas, GTK_TYPE_GESTURE_DRAG);
  double x = anywhere (user, gtk_widget_get_width (canvas));
  double y = anywhere (user, gtk_widget_get_height (canvas));
  double dx = below (user, 2) * (anywhere (user, 200) - 100);
  double dy = dx / 2;

  vh_canvas_set_probe (user->fixture->canvas, x, y);
  g_signal_emit_by_name (drag, "drag-begin", x, y);
  g_signal_emit_by_name (drag, "drag-update", dx, dy);
  g_signal_emit_by_name (drag, "drag-end", dx, dy);
}

static void
press_on_plot (User *user)
{
  static const guint keys[] = { GDK_KEY_Left,      GDK_KEY_Up,     GDK_KEY_Down,   GDK_KEY_Page_Up,
                                GDK_KEY_Page_Down, GDK_KEY_Return, GDK_KEY_Insert, GDK_KEY_Delete,
                                GDK_KEY_x,         GDK_KEY_Escape };
  GtkWidget *canvas = GTK_WIDGET (user->fixture->canvas);
  gboolean handled;

  gtk_widget_grab_focus (canvas);
  g_signal_emit_by_name (vh_test_find_controller (canvas, GTK_TYPE_EVENT_CONTROLLER_KEY),
                         "key-pressed", PICK (user, keys), 0, 0, &handled);
}

static void
use_trellis (User *user)
{
  GtkWidget *view = vh_test_find_type (GTK_WIDGET (user->fixture->window), VH_TYPE_TRELLIS_VIEW, 0);
  gboolean handled;

  if (view == NULL)
    return;

  GObject *drag = vh_test_find_controller (view, GTK_TYPE_GESTURE_DRAG);
  double dx = below (user, 2) * (anywhere (user, 200) - 100);
  vh_test_draw ();
  g_signal_emit_by_name (drag, "drag-begin", anywhere (user, gtk_widget_get_width (view)),
                         anywhere (user, gtk_widget_get_height (view)));
  g_signal_emit_by_name (drag, "drag-update", dx, dx);
  g_signal_emit_by_name (drag, "drag-end", dx, dx);
  /* The page's keys, for blanks and the like, are in the controller that was added last. */
  g_signal_emit_by_name (vh_test_find_controller (view, GTK_TYPE_EVENT_CONTROLLER_KEY),
                         "key-pressed", below (user, 2) ? GDK_KEY_b : GDK_KEY_x, 0, 0, &handled);
}

static void
zoom_deeply (User *user)
{
  double factor = pow (10, g_rand_double_range (user->random, -12, 12));
  double x = anywhere (user, 500);

  vh_plot_zoom (user->fixture->canvas, vh_plot_find (user->fixture->canvas, x),
                below (user, 2) ? factor : 1, factor, x, anywhere (user, 300));
}

static void
change_model (User *user)
{
  g_auto (GStrv) ids = vh_catalogue_dup_ids ();
  g_autoptr (VhModel) model = vh_catalogue_lookup (ids[below (user, g_strv_length (ids))], NULL);

  vh_document_edit (user->fixture->document,
                    vh_study_with_model (vh_test_get_study (user->fixture), model));
}

static void
change_model_during_fit (User *user)
{
  gtk_widget_activate_action (GTK_WIDGET (user->fixture->window), "win.fit", NULL);
  change_model (user);
}

static void
open_example (User *user)
{
  g_auto (GStrv) ids = vh_examples_dup_ids ();

  vh_document_replace (user->fixture->document,
                       vh_examples_load (ids[below (user, g_strv_length (ids))], NULL));
}

static void
open_file (User *user)
{
  vh_file_actions_open (GTK_WINDOW (user->fixture->window), PICK (user, user->files));
}

static void
close_during_import (User *user)
{
  VhWindow *window = vh_window_new (vh_test_get_application (), vh_test_get_study (user->fixture));

  vh_file_actions_open (GTK_WINDOW (window), PICK (user, user->files));
  /* The file is first classified and then read, each in a thread: stop at any point of that. */
  for (guint turns = below (user, 12); turns > 0; turns--)
    vh_test_iterate ();
  gtk_window_destroy (GTK_WINDOW (window));
}

/* Whatever state the user has reached can be saved and opened again. */
static void
save_and_reopen (User *user)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *saved = vh_study_to_json (vh_test_get_study (user->fixture));
  g_autoptr (VhStudy) reopened = vh_study_from_json (saved, strlen (saved), &error);

  g_assert_no_error (error);
  g_autofree char *saved_again = vh_study_to_json (reopened);
  g_assert_cmpstr (saved, ==, saved_again);
}

/* However much is left to compute, the window must go on drawing. */
static void
look (User *user)
{
  vh_test_draw ();
}

typedef struct
{
  void (*act) (User *user);
  guint per_thousand;
} Habit;

static const Habit habits[] = {
  { use_control, 360 },
  { use_trellis, 20 },
  { run_action, 200 },
  { drag_on_plot, 110 },
  { press_on_plot, 120 },
  { zoom_deeply, 40 },
  { change_model, 40 },
  { show_page, 30 },
  { open_example, 25 },
  { save_and_reopen, 25 },
  { open_file, 10 },
  { change_model_during_fit, 10 },
  { look, 8 },
  { close_during_import, 2 },
};

static void
act (User *user)
{
  guint roll = below (user, 1000);
  const Habit *habit = habits;

  for (; roll >= habit->per_thousand; habit++)
    roll -= habit->per_thousand;
  habit->act (user);
}

static void
make_files (User *user)
{
  g_autoptr (GString) many = g_string_new ("t,N\n");

  for (int i = 0; i < 3000; i++)
    g_string_append_printf (many, "%d,%d\n", i, 1000 * i / (i + 500) + i % 7);

  const char *plate =
      "h,A1,A2,A3,B1,B2,B3\n0,1,2,2,1,2,0\n1,1,3,4,1,4,0\n2,1,6,9,2,7,0\n3,1,11,20,1,12,5\n4,1,14,30,1,15,0\n";
  const char *contents[N_FILES] = {
    many->str,
    "day,<b>a&b</b>,=%s\n0,1,2\n1,3,4\n2,8,7\n3,15,9\n4,19,10\n5,20,10\n",
    "date,count\n01/02/2020,5\n03/02/2020,9\n04/03/2020,20\n",
    "nothing,here\n",
    plate,
    "dose,1,2,3\nA,blank,1,10\nB,blank,1,<b>\n",
  };
  for (guint i = 0; i < N_FILES; i++)
    {
      g_autofree char *name = g_strdup_printf ("<%u> & %%s.csv", i);
      g_autofree char *path = vh_test_write_file (user->fixture, name, contents[i]);
      user->files[i] = g_file_new_for_path (path);
    }
}

static void
count_edit_cb (User *user)
{
  user->n_edits++;
}

static GRand *
new_random (void)
{
  const char *seed = g_getenv ("VH_RANDOM_SEED");

  return g_rand_new_with_seed (seed != NULL ? g_ascii_strtoull (seed, NULL, 10) : DEFAULT_SEED);
}

static void
test_random_use (VhFixture *fixture)
{
  g_autoptr (GRand) random = new_random ();
  User user = { fixture, random };

  make_files (&user);
  gtk_window_set_default_size (GTK_WINDOW (fixture->window), 800, 600);
  gulong counter = g_signal_connect_swapped (fixture->document, "study-changed",
                                             G_CALLBACK (count_edit_cb), &user);
  for (int i = 0; i < N_ACTIONS; i++)
    {
      act (&user);
      if (i % 8 == 0)
        g_main_context_iteration (NULL, FALSE);
    }
  g_signal_handler_disconnect (fixture->document, counter);
  g_assert_cmpuint (user.n_edits, >, N_ACTIONS / 4);

  /* A file that is still being read lands in the example, which must then be opened again. */
  do
    vh_test_open_example (fixture, "trout");
  while (vh_document_is_modified (fixture->document));
  g_assert_cmpfloat_with_epsilon (
      vh_trajectory_get_end (
          vh_results_get_curve (vh_document_get_results (fixture->document), 0, 0), VH_FORWARD)
          .t,
      log (3), 1e-6);
  for (guint i = 0; i < N_FILES; i++)
    g_object_unref (user.files[i]);
}

/* The sheet is rarely open for long above, so it has a turn of its own. */
static void
test_random_pointing (VhFixture *fixture)
{
  g_autoptr (GRand) random = new_random ();
  User user = { fixture, random };
  guint n_menus = 0;

  for (int i = 0; i < N_POINTINGS; i++)
    {
      GtkWidget *sheet = vh_test_find_type (NULL, VH_TYPE_IMPORT_SHEET, 0);

      if (sheet == NULL)
        {
          vh_test_import (fixture, "<mice> & %s.csv",
                          "Trial <b>\n,,6,6,9,9\ncage,mouse,L,V&,L,V&\n1,a,4,12,6,30\n"
                          "1,b,5,20,<7,35\n\n2,a,4,16,6,36\nMean,,4,16,6,34\n");
          sheet = vh_test_wait_for_sheet ();
        }
      if (below (&user, 3) > 0)
        point_at_cells (&user, VH_CELL_VIEW (vh_test_find_type (sheet, VH_TYPE_CELL_VIEW, 0)));
      n_menus += find_open_popover (sheet) != NULL;
      operate_within (&user, find_open_popover (sheet) != NULL ? find_open_popover (sheet) : sheet);
      if (below (&user, 4) > 0)
        vh_test_draw ();
    }
  g_assert_cmpuint (n_menus, >, N_POINTINGS / 4);
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/random-use/ten-thousand-actions", test_random_use);
  vh_test_add ("/random-use/pointing", test_random_pointing);
  return vh_test_run ();
}
