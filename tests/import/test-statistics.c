/* Tables in the shapes that statistics offices publish. */
#include "vh-reading.h"

static const VhReadingCase cases[] = {
  { "flags-in-cells", "geo\\time\t2017 \t2018 \t2019 \nOZ\t5 b\t: c\t7 ep\nMU\t1 p\t2 (r)\t3 p\n",
    "year | OZ: 2017=5 2019=7 | MU: 2017=1 2018=2 2019=3 | note" },
  { "flag-without-a-space", "t,N\n0,12345E\n1,12E\n2,7 kg\n3,9\n",
    "- | N: 0=12345 3=9 | skipped 3 4 | note" },
  { "flags-in-columns", "TIME,2017,,2018,,2019,\nOz,5,,6,p,7,p\nMu,1,b,2,,3,\n",
    "year | Oz: 2017=5 2018=6 2019=7 | Mu: 2017=1 2018=2 2019=3" },
  { "years-in-merged-cells", ",2017,,2018,,2019,\n,men,women,men,women,men,women\nOz,1,2,3,4,5,6\n",
    "year | Oz (men): 2017=1 2018=3 2019=5 | Oz (women): 2017=2 2018=4 2019=6 | note" },
  { "year-written-once", "Jahr;Land;Zahl\n2017;Oz;5\n;Mu;1\n2018;Oz;6\n;Mu;2\n",
    "year | Oz: 2017=5 2018=6 | Mu: 2017=1 2018=2 | note" },
  { "measures-in-captions",
    "Name,Pop2017,Pop2018,Pop2019,Born2017,Born2018,Born2019\nOz,5,6,7,1,2,2\n",
    "year | Oz (Pop): 2017=5 2018=6 2019=7 | Oz (Born): 2017=1 2018=2 2019=2" },
  { "properties-above",
    "Title,Mid-year count\nCode,OZPOP\nUnit,\nNext release,Soon\nNotes,\n2017,5\n2018,6\n2019,8\n",
    "year | Mid-year count: 2017=5 2018=6 2019=8" },
  { "revision-date-before-years",
    "Libellé;Mise à jour;Période;2017;2018;2019\nOz;16/01/2024;;5;6;7\nMu;17/01/2024;;1;2;3\n",
    "year | Oz: 2017=5 2018=6 2019=7 | Mu: 2017=1 2018=2 2019=3" },
  { "ages-by-year", "Age,2017,2018,2019\n0,5,6,7\n1,4,5,6\n",
    "year | 0: 2017=5 2018=6 2019=7 | 1: 2017=4 2018=5 2019=6" },
  { "names-beat-codes",
    "Code,Name,Year,N\nE0600001,Oz,2017,5\nE0600002,Mu,2017,1\nE0600001,Oz,2018,6\nE0600002,Mu,"
    "2018,2\n",
    "year | Oz: 2017=5 2018=6 | Mu: 2017=1 2018=2" },
  { "one-series-of-many",
    "Year,Geo,Unit,Value,Decimals\n2017,Oz,Head,5,0\n2018,Oz,Head,6,0\n2019,Oz,Head,8,0\n",
    "year | Value: 2017=5 2018=6 2019=8" },
  { "year-of-the-source", "Year,Source Year,Value\n2017,2019,5\n2018,2019,6\n2019,2021,8\n",
    "year | Value: 2017=5 2018=6 2019=8" },
  { "total-of-series", "Land,2017,2018,2019\nOz,5,6,7\nMu,1,2,3\nTotal,6,8,10\n",
    "year | Oz: 2017=5 2018=6 2019=7 | Mu: 2017=1 2018=2 2019=3 | Total: 2017=6 2018=8 2019=10" },
  { "total-with-the-times", "day,0,1,2\nOz,5,6,7\nTotal,5,7,9\n", "day | Oz: 0=5 1=6 2=7" },
  { "periods", "Period,N\n1950-1955,5\n1955-1960,6\n", "year | N: 1950=5 1955=6" },
  { "year-and-quarter", "Year,Quarter,N\n2019,4,5\n2020,1,6\n2020,2,8\n",
    "day | N: 0=5 92=6 183=8" },
  { "year-and-week", "year,week,N\n2020,52,5\n2020,53,6\n2021,1,8\n", "day | N: 0=5 7=6 14=8" },
  { "french-quarters", "Période;N\n2019-T4;5\n2020-T1;6\n", "day | N: 0=5 92=6" },
  { "dates-in-aligned-text", "Date           People\nJuly 1, 1990     5\nJuly 3, 1990     6\n",
    "day | People: 0=5 2=6" },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  vh_reading_add_cases ("/import/statistics", cases, G_N_ELEMENTS (cases));
  return g_test_run ();
}
