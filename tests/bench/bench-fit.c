/* Prints a made-up plate of 100 wells and 195 readings, for compare-fit.py to time fits on. As on a
 * real plate no well is quite logistic: each has a blank, a lag and a slow late rise, and every
 * tenth is empty. */
#include <glib.h>
#include <math.h>

#define N_WELLS 100
#define N_READINGS 195
#define MINUTES_APART 30

typedef struct
{
  double blank;
  double rise;
  double rate;
  double middle;
  double drift;
} Well;

static Well
draw_well (GRand *random, gboolean is_empty)
{
  Well well;

  well.blank = g_rand_double_range (random, 0.11, 0.16);
  well.rise = is_empty ? 0 : g_rand_double_range (random, 0.3, 1.4);
  well.rate = g_rand_double_range (random, 0.08, 0.4);
  well.middle = g_rand_double_range (random, 12, 50);
  well.drift = g_rand_double_range (random, 0, 0.002);
  return well;
}

static double
read_well (const Well *well, double hours, GRand *random)
{
  double share = exp (-exp (-well->rate * (hours - well->middle)));

  return well->blank + well->rise * share * (1 + well->drift * hours)
         + g_rand_double_range (random, -0.008, 0.008);
}

int
main (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1838);
  Well wells[N_WELLS];

  g_print ("Time");
  for (guint i = 0; i < N_WELLS; i++)
    {
      wells[i] = draw_well (random, i % 10 == 9);
      g_print (",Well %u", i + 1);
    }
  for (guint minutes = 0; minutes < N_READINGS * MINUTES_APART; minutes += MINUTES_APART)
    {
      g_print ("\n%02u:%02u:00", minutes / 60, minutes % 60);
      for (guint i = 0; i < N_WELLS; i++)
        g_print (",%.3f", read_well (&wells[i], minutes / 60.0, random));
    }
  g_print ("\n");
  return 0;
}
