/* The spellings of time, and which column holds it. */
#include "vh-reading.h"

static const VhReadingCase cases[] = {
  { "clock", "Time;N\n0:00:00;1\n0:30:00;2\n25:00:00;3\n", "hour | N: 0=1 0.5=2 25=3" },
  { "clock-with-days", "Time;N\n00:00:00;1\n00:30:00;2\n1.01:00:00;3\n",
    "hour | N: 0=1 0.5=2 25=3" },
  { "clock-with-named-days", "Time;N\n0:00:00;1\n0:30:00;2\n1 day, 1:00:00;3\n",
    "hour | N: 0=1 0.5=2 25=3" },
  { "clock-overflowed-into-1900", "Time;N\n0:00:00;1\n0:30:00;2\n1900-01-01 01:00:00;3\n",
    "hour | N: 0=1 0.5=2 25=3" },
  { "clock-from-spreadsheet", "Time;N\n0:00;1\n0:30;2\n25:00:00;3\n", "hour | N: 0=1 0.5=2 25=3" },
  { "minutes-then-hours", "Time;N\n0:00;1\n30:00;2\n1:00:00;3\n", "hour | N: 0=1 0.5=2 1=3" },
  { "minutes-by-heading", "Time (mm:ss);N\n0:00;1\n30:00;2\n", "hour | N: 0=1 0.5=2" },
  { "midnight", "Time;N\n10:00 PM;1\n11:00 PM;2\n12:00 AM;3\n1:00 AM;4\n",
    "hour | N: 22=1 23=2 24=3 25=4 | note" },
  { "unsorted-clock", "Time;N\n2:00;1\n0:00;2\n1:00;3\n", "hour | N: 0=2 1=3 2=1" },
  { "mixed-suffixes", ";N\n0;1\n30 min;2\n1 d 1 h;3\n",
    "day | N: 0=1 0.0208333333=2 1.04166667=3" },
  { "hours-and-minutes", ";N\n0 h;1\n0 h 30 min;2\n25h;3\n", "hour | N: 0=1 0.5=2 25=3" },
  { "labelled", ";N\nDay 0;1\nDay 3;2\nDay 14;3\n", "day | N: 0=1 3=2 14=3" },
  { "unit-in-heading", "Temps écoulé (heures);N\n0;1\n0,5;2\n25;3\n", "hour | N: 0=1 0.5=2 25=3" },
  { "unit-under-heading", "Time,N\n(h),cells\n0,1\n0.5,2\n25,3\n", "hour | N: 0=1 0.5=2 25=3" },
  { "milliseconds", "Time [ms];N\n0;1\n1500;2\n", "second | N: 0=1 1.5=2" },
  { "told-unit",
    "t;N\n0;1\n3;2\n14;3\n",
    "day | N: 0=1 3=2 14=3",
    { .time_unit = VH_TIME_UNIT_DAY } },
  { "iso",
    "date;N\n"
    "2021-03-30;1\n"
    "2021-04-02T00:00:00Z;2\n"
    "2021-04-13 02:00+02:00;3\n",
    "day | N: 0=1 3=2 14=3" },
  { "day-first", "date;N\n30/03/21;1\n2/4/21;2\n13/4/21;3\n", "day | N: 0=1 3=2 14=3" },
  { "month-names", "date;N\n30 March 2021;1\nApr 2nd, 2021;2\n13. Apr. 2021;3\n",
    "day | N: 0=1 3=2 14=3" },
  { "digits-only", "date;N\n20210330;1\n20210402;2\n20210413;3\n", "day | N: 0=1 3=2 14=3" },
  { "points-put-day-first", "Datum;N\n01.02.2020;1\n04.02.2020;2\n", "day | N: 0=1 3=2" },
  { "no-year", "date;N\n30-Dec;1\n2-Jan;2\n13-Jan;3\n", "day | N: 0=1 3=2 14=3 | note" },
  { "in-doubt", "date;N\n01/02/2020;1\n03/02/2020;2\n", "error day or the month" },
  { "told-order",
    "date;N\n01/02/2020;1\n03/02/2020;2\n",
    "day | N: 0=1 60=2",
    { .date_order = VH_DATE_ORDER_MDY } },
  { "first-date-without-value", "date,N\n2021-03-01,NA\n2021-03-04,2\n2021-03-15,3\n",
    "day | N: 3=2 14=3" },
  { "impossible-date", "date;N\n2021-02-28;1\n2021-02-30;2\n2021-03-01;3\n",
    "day | N: 0=1 1=3 | skipped 3" },
  { "decimal-years", "date;N\n2000-01-01;1\n2004-07-02;2\n", "year | N: 2000=1 2004.5=2" },
  { "months-and-quarters", "period;N\n2021M01;1\n2021-02;2\nMar 2021;3\n2021 Q2;4\n",
    "day | N: 0=1 31=2 59=3 90=4" },
  { "marked-years", ";N\n1990;1\n2000*;2\n2010 (p);3\nMid-2020;4\n",
    "year | N: 1990=1 2000=2 2010=3 2020=4" },
  { "footnoted-year", "Year;N\n1980;1\n19901;2\n2000;3\n",
    "year | N: 1980=1 1990=2 2000=3 | note" },
  { "footnoted-ends", "t;N\n197012;1\n1980;2\n1990;3\n2000;4\n2005;5\n2010;6\n20202;7\n",
    "year | N: 1970=1 1980=2 1990=3 2000=4 2005=5 2010=6 2020=7 | note" },
  { "footnoted-year-in-a-row", "State;1980;19901;2000;2010\nOhio;5;6;7;9\n",
    "year | Ohio: 1980=5 1990=6 2000=7 2010=9 | note" },
  { "long-time-is-no-footnote", "t;N\n1600;1\n1800;2\n2000;3\n18000;4\n",
    "- | N: 1600=1 1800=2 2000=3 18000=4" },
  { "seconds-have-no-footnote", "Time (s);N\n1800;1\n1900;2\n2000;3\n20100;4\n",
    "second | N: 1800=1 1900=2 2000=3 20100=4" },
  { "seasons", "season;N\n2010-11;1\n2011-12;2\n2012-13;3\n", "year | N: 2010=1 2011=2 2012=3" },
  { "date-and-clock", "Date,Time,N\n2021-03-30,18:00,1\n2021-03-31,06:00,2\n,18:00,3\n",
    "day | N: 0=1 0.5=2 1=3" },
  { "year-month-day", "Year,Month,Day,N\n2021,3,30,1\n2021,4,2,2\n2021,4,13,3\n",
    "day | N: 0=1 3=2 14=3" },
  { "elapsed-beside-date",
    "Date,Clock,Hours,N\n"
    "2021-03-30,9:00,0,1\n"
    "2021-03-30,9:30,0.5,2\n"
    "2021-03-31,10:00,25,3\n",
    "hour | N: 0=1 0.5=2 25=3" },
  { "two-units", "Time (h),Time (min),N\n0,0,1\n0.5,30,2\n25,1500,3\n",
    "hour | N: 0=1 0.5=2 25=3" },
  { "not-first", "N,Sampling day\n1,0\n2,3\n3,14\n", "day | N: 0=1 3=2 14=3" },
  { "other-script", "数量,时间\n5,0\n7,2\n", "- | 数量: 0=5 2=7" },
  { "unknown-heading", "wakati,N\n0,1\n2,5\n7,9\n", "- | N: 0=1 2=5 7=9" },
  { "rate-is-not-time", "wakati,cells per day\n0,1\n2,5\n7,9\n", "- | cells per day: 0=1 2=5 7=9" },
  { "guess-is-noted", "3,1\n5,2\n14,3\n", "- | Column 2: 3=1 5=2 14=3 | note" },
  { "only-populations", "hares,lynx\n30,4\n47,6\n21,9\n36,35\n", "error No times" },
  { "only-replicates", "OD1,OD2\n0.1,0.1\n0.2,0.3\n0.4,0.5\n", "error No times" },
  { "only-cycles", "Cycle,A1\n1,0.1\n2,0.2\n3,0.4\n", "error No times" },
  { "interval", "Cycle,A1\n1,0.1\n2,\n3,0.4\n", "- | A1: 0=0.1 30=0.4", { .interval = 15 } },
  { "one-column", "N\n2\n5\n9\n", "- | N: 0=2 2=5 4=9", { .interval = 2 } },
  { "told-column", "a,b\n0,5\n1,7\n", "- | a: 5=0 7=1", { .time = (char *) "2" } },
  { "unknown-column", "a,b\n0,5\n1,7\n", "error There are: a, b.", { .time = (char *) "c" } },
  { "bad-times", "t,N\nO,1\n1,2\n,3\n3,4\n4O,5\n", "- | N: 1=2 3=4 | skipped 2 4 6" },
};

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  vh_reading_add_cases ("/import/times", cases, G_N_ELEMENTS (cases));
  return g_test_run ();
}
