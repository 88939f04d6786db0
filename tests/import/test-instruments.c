/* The shapes that plate readers save, with made-up numbers. */
#include "vh-reading.h"

static const VhReadingCase cases[] = {
  { "padded-run-with-results",
    "Date\t09/15/2023\n"
    "Time\t12:30:01 PM\n"
    "Read\tAbsorbance\n"
    "\tWavelengths:  600\n"
    "\n"
    "Layout\n"
    "\t1\t2\n"
    "A\tBLK\tSPL1\tWell ID\n"
    "B\tBLK\tSPL2\tWell ID\n"
    "\n"
    "600\n"
    "\n"
    "Time\tT∞ 600\tA1\tB1\n"
    "0:00:00\t30.0\t0.1\t0.3\n"
    "1:00:00\t30.1\t0.2\t0.5\n"
    "2:00:00\t30.0\t0.4\t0.9\n"
    "3:00:00\t30.0\tOVRFLW\tOVRFLW\n"
    "0:00:00\n"
    "0:00:00\n"
    "\n"
    "Results\n"
    "\t1\t2\n"
    "A\t0.75\t0.5\tMax V\n"
    "\t1:10:22\t2:18:22\tt at Max V\n"
    "B\t3.9\t3.65\tMax V\n"
    "\t0:42:22\t1:18:22\tt at Max V\n",
    "hour | A1: 0=0.1 1=0.2 2=0.4 | B1: 0=0.3 1=0.5 2=0.9 | skipped 17 17" },
  { "results-in-a-list",
    "Time,A1,B1\n"
    "0:00:00,0.1,0.3\n"
    "1:00:00,0.2,0.5\n"
    "2:00:00,0.4,0.9\n"
    "\n"
    "Well,Max V,Lagtime\n"
    "A1,0.7,0:10:00\n"
    "B1,0.9,0:30:00\n",
    "hour | A1: 0=0.1 1=0.2 2=0.4 | B1: 0=0.3 1=0.5 2=0.9" },
  { "wells-go-on-below",
    "OD\n"
    "Time,A1\n"
    "0:00:00,0.1\n"
    "1:00:00,0.2\n"
    "2:00:00,0.4\n"
    "\n"
    "Time,B1\n"
    "0:00:00,0.3\n"
    "1:00:00,0.5\n"
    "2:00:00,0.9\n",
    "hour | A1: 0=0.1 1=0.2 2=0.4 | B1: 0=0.3 1=0.5 2=0.9" },
  { "two-labels-in-columns",
    "Mode,,,,Absorbance\n"
    "Wavelength,,,,600,nm\n"
    "Start Time:,3/5/2024 9:14:22 AM\n"
    "\n"
    "OD\n"
    "Cycle Nr.,Time [s],Temp. [°C],A1,B1\n"
    "1,0,37,0.1,0.3\n"
    "2,1,37.2,0.2,0.5\n"
    "\n"
    "GFP\n"
    "Cycle Nr.,Time [s],Temp. [°C],A1,B1\n"
    "1,0,37,10,30\n"
    "2,1,37.2,20,50\n"
    "\n"
    "End Time:,3/5/2024 9:15:22 AM\n",
    "second | A1 (OD): 0=0.1 1=0.2 | B1 (OD): 0=0.3 1=0.5 | A1 (GFP): 0=10 1=20"
    " | B1 (GFP): 0=30 1=50" },
  { "two-labels-in-rows",
    "Gain,,50\n"
    "Start Time,2024-03-05 09:14:22\n"
    "\n"
    "OD\n"
    "Cycle Nr.,1,2\n"
    "Time [s],0,1\n"
    "Temp. [°C],37,37.2\n"
    "A1,0.1,0.2\n"
    "B1,0.3,0.5\n"
    "\n"
    "GFP\n"
    "Cycle Nr.,1,2\n"
    "Time [s],0,1\n"
    "Temp. [°C],37,37.2\n"
    "A1,10,20\n"
    "B1,30,50\n"
    "\n"
    "End Time,2024-03-05 09:15:22\n",
    "second | A1 (OD): 0=0.1 1=0.2 | B1 (OD): 0=0.3 1=0.5 | A1 (GFP): 0=10 1=20"
    " | B1 (GFP): 0=30 1=50" },
  { "several-spots-to-a-well",
    "Cycles / Well\n"
    "A1,1,2,3\n"
    "Time [s],0,1,2\n"
    "Temp. [°C],37,37,37\n"
    "Mean,0.1,0.2,0.4\n"
    "StDev,0.01,0.01,0.02\n"
    "\n"
    "Cycles / Well\n"
    "B1,1,2,3\n"
    "Time [s],0,1,2\n"
    "Temp. [°C],37,37,37\n"
    "Mean,0.3,0.5,0.9\n"
    "StDev,0.01,0.01,0.02\n",
    "second | A1: 0=0.1 1=0.2 2=0.4 | B1: 0=0.3 1=0.5 2=0.9" },
  { "units-in-cells",
    "\t\tA1\tB1\t\n"
    "0s\t30.1 °C\t0.1\t0.3\t\n"
    "1s\t30.0 °C\t0.2\t0.5\t\n"
    "2s\t30.0 °C\t0.4\t0.9\t\n"
    "Date of measurement: 2024-03-05/Time of measurement: 09:14:22\n",
    "second | A1: 0=0.1 1=0.2 2=0.4 | B1: 0=0.3 1=0.5 2=0.9" },
  { "units-in-cells-across",
    "Well positions\tRaw data\t\t\n"
    "\t0s\t1s\t2s\n"
    "\t30.1 °C\t30.0 °C\t30.0 °C\n"
    "A1\t0.1\t0.2\t0.4\n"
    "B1\t0.3\t0.5\t0.9\n",
    "second | A1: 0=0.1 1=0.2 2=0.4 | B1: 0=0.3 1=0.5 2=0.9" },
  { "tenths-of-seconds",
    "READER: demo\n"
    "TEST NAME: run 4\n"
    "\n"
    "TenthSec.\t101\t102\n"
    "0000000\t0.1\t0.3\n"
    "0000015\t0.2\t0.5\n",
    "second | 101: 0=0.1 1.5=0.2 | 102: 0=0.3 1.5=0.5" },
  { "readings-and-times",
    "Absorbance 1\n"
    "Wavelength: 600 nm\n"
    "\n"
    "Plate 1\n"
    "\n"
    "Reading,Average time [s],Un1 (A01),Un2 (B01)\n"
    "1,0,0.1,0.3\n"
    "2,60,0.2,0.5\n",
    "second | Un1 (A01): 0=0.1 60=0.2 | Un2 (B01): 0=0.3 60=0.5" },
  { "channels-across",
    "Well Row,Well Col,Content,OD,OD,GFP,GFP\n"
    ",,Time,0 h,1 h,0 h,1 h\n"
    "A,1,Sample,0.1,0.2,10,20\n"
    "B,1,Sample,0.3,0.5,30,50\n",
    "hour | A1 (OD): 0=0.1 1=0.2 | B1 (OD): 0=0.3 1=0.5 | A1 (GFP): 0=10 1=20"
    " | B1 (GFP): 0=30 1=50" },
  { "plates-with-time-lines",
    "Date:,2024-03-05\n"
    "\n"
    "Cycle Nr.,1\n"
    "Time [s],0\n"
    "Temp. [°C],37\n"
    "<>,1,2\n"
    "A,0.1,\n"
    "B,0.3,\n"
    "\n"
    "Cycle Nr.,2\n"
    "Time [s],1\n"
    "Temp. [°C],37\n"
    "<>,1,2\n"
    "A,0.2,\n"
    "B,0.5,\n",
    "second | A1: 0=0.1 1=0.2 | B1: 0=0.3 1=0.5" },
  { "plates-with-captions",
    "OD\n"
    "Cycle 1 (0 h )\n"
    ",1,2\n"
    "A,0.1,1\n"
    "\n"
    "Cycle 2 (0 h 30 min)\n"
    ",1,2\n"
    "A,0.2,OVER\n",
    "hour | A1: 0=0.1 0.5=0.2 | A2: 0=1 | skipped 8" },
  { "plates-of-two-channels",
    "Time: 0 min\n"
    "OD,1,2\n"
    "A,1,2\n"
    "Time: 0 min\n"
    "GFP,1,2\n"
    "A,10,20\n"
    "Time: 5 min\n"
    "OD,1,2\n"
    "A,3,4\n"
    "Time: 5 min\n"
    "GFP,1,2\n"
    "A,30,40\n",
    "minute | A1 (OD): 0=1 5=3 | A2 (OD): 0=2 5=4 | A1 (GFP): 0=10 5=30"
    " | A2 (GFP): 0=20 5=40" },
  { "plates-with-time-in-corner", "0:00:00,1,2\nA,5,7\n\n2:00:00,1,2\nA,6,9\n",
    "hour | A1: 0=5 2=6 | A2: 0=7 2=9" },
  { "plates-without-letters",
    "Time\tTemperature\t1\t2\t3\t4\t5\t6\n"
    "0:00:00\t37\t0.1\n"
    "\t\t0.3\n"
    "\n"
    "1:00:00\t37\t0.2\n"
    "\t\t0.5\n"
    "\n"
    "2:00:00\t37\t0.4\n"
    "\t\t0.9\n",
    "hour | A1: 0=0.1 1=0.2 2=0.4 | B1: 0=0.3 1=0.5 2=0.9" },
  { "plates-without-times", "Reading: 1\nAbs,1,2\nA,5,7\n\nReading: 2\nAbs,1,2\nA,6,9\n",
    "error interval" },
  { "plates-with-interval",
    "Reading: 1\nAbs,1,2\nA,5,7\n\nReading: 2\nAbs,1,2\nA,6,9\n",
    "- | A1: 0=5 10=6 | A2: 0=7 10=9",
    { .interval = 10 } },
  { "plates-with-a-time-for-each-well",
    "Value,1,2\n"
    "A,5,7\n"
    "\n"
    "Time [s],1,2\n"
    "A,0,0.5\n"
    "\n"
    "Value,1,2\n"
    "A,6,9\n"
    "\n"
    "Time [s],1,2\n"
    "A,60,60.5\n",
    "second | A1: 0=5 60=6 | A2: 0.5=7 60.5=9" },
  { "label-and-clock-before-values",
    "Reads = 2\n"
    "[Data:]\n"
    "0 = DateTime\tRunT[s]\tTemp\tWell_1\n"
    "1 = D0_23:50:00\t0\t300\t0.1\n"
    "2 = D1_00:05:00\t900\t301\t0.2\n",
    "second | Well_1: 0=0.1 900=0.2" },
  { "list-of-two-wavelengths",
    "Well,Wavelength,Abs,Time\n"
    "A1,450,2,0\n"
    "B1,450,1,1\n"
    "A1,600,3,2\n"
    "B1,600,4,3\n"
    "A1,450,5,10\n"
    "B1,450,6,11\n"
    "A1,600,7,12\n"
    "B1,600,8,13\n",
    "- | A1, Wavelength 450: 0=2 10=5 | B1, Wavelength 450: 1=1 11=6"
    " | A1, Wavelength 600: 2=3 12=7 | B1, Wavelength 600: 3=4 13=8" },
  { "numbered-captions",
    "Well,Raw (600) 1 - 0 h,Raw (600) 2 - 0 h 30 min,Raw (600) 3 - 1 h\nA1,1,2,4\nA2,3,5,9\n",
    "hour | A1: 0=1 0.5=2 1=4 | A2: 0=3 0.5=5 1=9" },
  { "conditions-before-wells",
    "Time,T 600,O2 %,Blank,A1,A2\n0:00:00,28,21,0,1,2\n1:00:00,29,20,0,3,4\n",
    "hour | Blank: 0=0 1=0 | A1: 0=1 1=3 | A2: 0=2 1=4" },
  { "temperature-row-without-a-sign", "Time,0:00:00,1:00:00\nT 600,28,29\nA1,1,3\nA2,2,4\n",
    "hour | A1: 0=1 1=3 | A2: 0=2 1=4" },
  { "one-plate", ",1,2\nA,5,7\nB,6,9\n", "error one reading" },
  { "lettered-series", "day,1,2,3\nA,5,7,8\nB,6,9,9\n", "day | A: 1=5 2=7 3=8 | B: 1=6 2=9 3=9" },
};

static void
test_bare_plates (void)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (VhImport) import = NULL;
  const VhSeries *last;

  for (int reading = 0; reading < 2; reading++)
    {
      g_string_append_printf (text, "%ds\n", 900 * reading);
      for (int well = 0; well < 96; well++)
        g_string_append_printf (text, "%d%c", 100 * reading + well * well % 97,
                                well % 12 == 11 ? '\n' : '\t');
    }
  import = vh_reading_import (text->str, NULL);
  g_assert_cmpuint (vh_dataset_get_n_series (vh_import_get_dataset (import)), ==, 96);
  last = vh_dataset_get_series (vh_import_get_dataset (import), 95);
  g_assert_cmpstr (vh_series_get_name (last), ==, "H12");
  g_assert_cmpfloat (vh_series_get_times (last)[1], ==, 900);
  g_assert_cmpfloat (vh_series_get_values (last)[1], ==, 104);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  vh_reading_add_cases ("/import/instruments", cases, G_N_ELEMENTS (cases));
  g_test_add_func ("/import/instruments/bare-plates", test_bare_plates);
  return g_test_run ();
}
