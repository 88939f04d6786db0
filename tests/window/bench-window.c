/* The longest stall of the main loop while something is dragged, the time to the first frame, the
 * memory in use, and the cost of an idle window.
 *
 * Stalls are in the main thread's CPU time, so that other processes do not count. "Ours" is all of
 * one turn of the loop (results, widgets, layout, drawing the figures) except GTK's compositing of
 * the window, which a desktop leaves to the GPU. */
#include <math.h>
#include <time.h>

#include "series/vh-summarizer.h"
#include "series/vh-trellis-view.h"
#include "vh-application.h"
#include "vh-harness.h"
#include "vh-startup.h"

#define DRAG_FRAMES 90
#define N_POINTS 1000000
#define N_LAUNCHES 5
#define IDLE_SECONDS 3
#define LAUNCH_FLAG "--launch"

typedef struct
{
  GtkWidget *window;
  double compositing_began;
  double compositing;
  guint frames;
} Stopwatch;

static double
cpu_milliseconds (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return now.tv_sec * 1e3 + now.tv_nsec * 1e-6;
}

/* Widgets keep what they draw here, so the paint phase that follows only composites. */
static void
after_layout_cb (GdkFrameClock *clock, Stopwatch *watch)
{
  g_autoptr (GtkSnapshot) snapshot = gtk_snapshot_new ();

  gtk_widget_snapshot_child (watch->window, gtk_widget_get_first_child (watch->window), snapshot);
  watch->compositing_began = cpu_milliseconds (CLOCK_THREAD_CPUTIME_ID);
}

static void
after_paint_cb (GdkFrameClock *clock, Stopwatch *watch)
{
  if (watch->compositing_began > 0)
    watch->compositing = cpu_milliseconds (CLOCK_THREAD_CPUTIME_ID) - watch->compositing_began;
  watch->compositing_began = 0;
  watch->frames++;
}

/* Moves `widget` to a position. */
typedef void (*MoveFunc) (GtkWidget *widget, double position);

static void
drag (const VhFixture *fixture, const char *label, GtkWidget *widget, MoveFunc move, double from,
      double to)
{
  Stopwatch watch = { GTK_WIDGET (fixture->window) };
  GdkFrameClock *clock = gtk_widget_get_frame_clock (watch.window);
  double ours = 0;
  double whole = 0;

  vh_test_settle ();
  g_signal_connect_after (clock, "layout", G_CALLBACK (after_layout_cb), &watch);
  g_signal_connect (clock, "after-paint", G_CALLBACK (after_paint_cb), &watch);
  vh_document_begin_gesture (fixture->document);
  for (guint step = 0; step < DRAG_FRAMES || vh_document_is_busy (fixture->document);)
    {
      double began = cpu_milliseconds (CLOCK_THREAD_CPUTIME_ID);

      watch.compositing = 0;
      if (step < DRAG_FRAMES && step <= watch.frames)
        move (widget, from + (to - from) * step++ / DRAG_FRAMES);
      gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
      vh_test_iterate ();

      double took = cpu_milliseconds (CLOCK_THREAD_CPUTIME_ID) - began;
      ours = fmax (ours, took - watch.compositing);
      whole = fmax (whole, took);
    }
  vh_document_end_gesture (fixture->document);
  g_signal_handlers_disconnect_by_data (clock, &watch);
  g_print ("# longest stall, %s: %.1f ms ours, %.1f ms with compositing\n", label, ours, whole);
}

static void
move_slider (GtkWidget *slider, double value)
{
  gtk_range_set_value (GTK_RANGE (slider), value);
}

static void
drag_slider (const VhFixture *fixture, const char *label, guint slider, double from, double to)
{
  drag (fixture, label, vh_test_find_type (GTK_WIDGET (fixture->window), GTK_TYPE_SCALE, slider),
        move_slider, from, to);
}

static void
move_selection (GtkWidget *view, double fraction)
{
  GObject *gesture = vh_test_find_controller (view, GTK_TYPE_GESTURE_DRAG);

  if (fraction == 0)
    g_signal_emit_by_name (gesture, "drag-begin", 40.0, 24.0);
  g_signal_emit_by_name (gesture, "drag-update", fraction * gtk_widget_get_width (view),
                         fraction * 250);
}

static void
scroll (GtkWidget *view, double position)
{
  gtk_adjustment_set_value (
      gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (gtk_widget_get_parent (view))), position);
}

/* The example's wells four times over: as a plate of 384, or as a list. */
static GtkWidget *
show_many_series (const VhFixture *fixture, gboolean as_plate)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  vh_test_open_example (fixture, "plate");

  const VhDataset *plate = vh_study_get_readings (vh_test_get_study (fixture));
  for (guint i = 0; i < 384; i++)
    {
      g_autofree char *name =
          g_strdup_printf ("%s%c%u", as_plate ? "" : "Flask ", 'A' + i / 24, 1 + i % 24);

      g_ptr_array_add (all, vh_series_with_name (vh_dataset_get_series (plate, i % 96), name));
    }

  g_autoptr (VhDataset) dataset = vh_dataset_new ((VhSeries **) all->pdata, all->len, NULL);
  vh_document_edit (fixture->document,
                    vh_study_with_dataset (vh_test_get_study (fixture), dataset));
  vh_test_wait_until (vh_summarizer_is_done (fixture->document));
  return vh_test_find_type (NULL, VH_TYPE_TRELLIS_VIEW, 0);
}

static void
bench_plate (VhFixture *fixture)
{
  drag (fixture, "selecting among 384 wells", show_many_series (fixture, TRUE), move_selection, 0,
        1);
  drag_slider (fixture, "a slider beside 384 wells", 0, 0.5, 1.2);
}

static void
bench_list (VhFixture *fixture)
{
  drag (fixture, "scrolling 384 series", show_many_series (fixture, FALSE), scroll, 0, 3500);
}

static void
bench_stiff (VhFixture *fixture)
{
  g_autoptr (VhModel) model = vh_model_new_from_equation ("-1e7 (N - a - cos(t)) - sin(t)", NULL);

  vh_document_replace (fixture->document, vh_study_new (model));
  vh_document_edit_value (fixture->document, 0, 5, NULL);
  vh_window_show_page (fixture->window, VH_PAGE_FINDINGS);
  drag_slider (fixture, "stiff equation", 0, 2, 5);
}

static void
bench_delay (VhFixture *fixture)
{
  vh_test_open_example (fixture, "delay");
  vh_window_show_page (fixture->window, VH_PAGE_FINDINGS);
  double r = vh_test_get_value (fixture, "r");
  drag_slider (fixture, "delay equation", 0, r / 2, 1.3 * r);
}

static void
bench_bifurcation (VhFixture *fixture)
{
  vh_test_open_example (fixture, "trout");
  vh_window_show_page (fixture->window, VH_PAGE_BIFURCATION);
  drag_slider (fixture, "bifurcation diagram", 0, 1, 4);
}

static void
bench_million_points (VhFixture *fixture)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autofree double *times = g_new (double, N_POINTS);
  g_autofree double *values = g_new (double, N_POINTS);

  for (guint i = 0; i < N_POINTS; i++)
    {
      times[i] = 16.0 * i / N_POINTS;
      values[i] = 64 / (1 + 31 * exp (-0.8 * times[i])) * g_rand_double_range (random, 0.8, 1.2);
    }
  g_autoptr (VhSeries) series = vh_series_new ("many", NULL, times, values, NULL, N_POINTS);
  vh_document_edit (fixture->document, vh_study_with_series (vh_test_get_study (fixture), series));
  drag_slider (fixture, "a million points", 0, 0.4, 1.2);
}

static gboolean
set_flag_cb (gpointer flag)
{
  *(gboolean *) flag = TRUE;
  return G_SOURCE_REMOVE;
}

static void
bench_idle (VhFixture *fixture)
{
  guint wake_ups = 0;
  double began = 0;

  /* The first round lets the last timers run out. */
  for (int round = 0; round < 2; round++)
    {
      gboolean over = FALSE;

      began = cpu_milliseconds (CLOCK_PROCESS_CPUTIME_ID);
      g_timeout_add (IDLE_SECONDS * 1000, set_flag_cb, &over);
      wake_ups = 0;
      while (!over)
        {
          g_main_context_iteration (NULL, TRUE);
          wake_ups++;
        }
    }
  g_print ("# idle for %d s: %u wake-ups, %.2f ms of CPU\n", IDLE_SECONDS, wake_ups - 1,
           cpu_milliseconds (CLOCK_PROCESS_CPUTIME_ID) - began);
}

static double
read_resident_megabytes (GSubprocess *process)
{
  g_autofree char *path =
      g_strdup_printf ("/proc/%s/status", g_subprocess_get_identifier (process));
  g_autofree char *status = NULL;

  g_assert_true (g_file_get_contents (path, &status, NULL, NULL));
  return g_ascii_strtod (strstr (status, "VmHWM:") + strlen ("VmHWM:"), NULL) / 1024;
}

static void
first_frame_cb (GdkFrameClock *clock)
{
  g_print ("drawn\n");
  fflush (stdout);
}

static void
window_mapped_cb (GtkWidget *window)
{
  g_signal_connect (gtk_widget_get_frame_clock (window), "after-paint", G_CALLBACK (first_frame_cb),
                    NULL);
}

static void
window_added_cb (GtkApplication *application, GtkWindow *window)
{
  g_signal_connect (window, "map", G_CALLBACK (window_mapped_cb), NULL);
}

/* What the application's own main () does, and a line of output at the first frame. */
static int
run_application (void)
{
  vh_startup_init ();

  g_autoptr (VhApplication) application = vh_application_new ();
  g_signal_connect (application, "window-added", G_CALLBACK (window_added_cb), NULL);
  return g_application_run (G_APPLICATION (application), 0, NULL);
}

static double
launch (const char *folder, double *megabytes)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE);
  char byte;

  g_subprocess_launcher_setenv (launcher, "XDG_STATE_HOME", folder, TRUE);
  g_subprocess_launcher_unsetenv (launcher, "G_DEBUG");
  g_subprocess_launcher_unsetenv (launcher, "G_SLICE");
  gint64 began = g_get_monotonic_time ();
  g_autoptr (GSubprocess) process =
      g_subprocess_launcher_spawn (launcher, NULL, "/proc/self/exe", LAUNCH_FLAG, NULL);
  g_assert_cmpint (
      g_input_stream_read (g_subprocess_get_stdout_pipe (process), &byte, 1, NULL, NULL), ==, 1);

  double milliseconds = (g_get_monotonic_time () - began) / 1e3;
  *megabytes = read_resident_megabytes (process);
  g_subprocess_force_exit (process);
  g_subprocess_wait (process, NULL, NULL);
  return milliseconds;
}

static void
bench_start_up (VhFixture *fixture)
{
  double quickest = INFINITY;
  double megabytes = 0;

  for (int i = 0; i < N_LAUNCHES; i++)
    quickest = fmin (quickest, launch (fixture->folder, &megabytes));
  g_print ("# start-up to first frame: %.0f ms, %.0f MB resident\n", quickest, megabytes);
}

int
main (int argc, char **argv)
{
  if (g_strcmp0 (argv[1], LAUNCH_FLAG) == 0)
    return run_application ();

  vh_test_init (&argc, &argv);
  vh_test_add ("/bench/stiff", bench_stiff);
  vh_test_add ("/bench/delay", bench_delay);
  vh_test_add ("/bench/bifurcation", bench_bifurcation);
  vh_test_add ("/bench/million-points", bench_million_points);
  vh_test_add ("/bench/plate", bench_plate);
  vh_test_add ("/bench/list", bench_list);
  vh_test_add ("/bench/idle", bench_idle);
  vh_test_add ("/bench/start-up", bench_start_up);
  return vh_test_run ();
}
