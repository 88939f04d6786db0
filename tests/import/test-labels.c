/* The labels that a table gives its own series. */
#include "vh-reading.h"

#define TWO "0,1.0,1.1\n1,1.7,1.9\n2,2.9,3.3\n3,4.9,5.6\n"
#define FOUR "0,1.0,1.1,1.3,1.4\n1,1.7,1.9,2.1,2.4\n2,2.9,3.3,3.6,4.0\n3,4.9,5.6,6.2,6.8\n"

static const VhReadingCase cases[] = {
  { "keys",
    "strain;dose;time;OD\nwt;0;0;0,1\nwt;0;1;0,2\nwt;0;2;0,4\nwt;0,5;0;0,1\nwt;0,5;1;0,15\nwt;0,5;2;0,2\nko;0;0;0,1\nko;0;1;0,3\nko;0;2;0,5\n",
    "wt, dose 0: strain=wt dose=0 | wt, dose 0,5: strain=wt dose=0.5 | ko, dose 0: strain=ko dose=0" },
  { "needless-key",
    "Strain,Well,Medium,Remark,Time,OD\nwt,A1,LB,,0,0.1\nwt,A1,LB,bubble,1,0.2\nwt,A2,LB,,0,0.1\nwt,A2,LB,,1,0.3\nko,A3,LB,,0,0.1\nko,A3,LB,,1,0.4\n",
    "A1: Strain=wt Well=A1 | A2: Strain=wt Well=A2 | A3: Strain=ko Well=A3" },
  { "no-value",
    "Well,Drug,Time,OD\nA1,none,0,0.1\nA1,none,1,0.2\nA2,NA,0,0.1\nA2,NA,1,0.3\nA3,\"2,4-D\",0,0.1\nA3,\"2,4-D\",1,0.4\n",
    "A1: Well=A1 Drug=none | A2: Well=A2 | A3: Well=A3 Drug=2,4-D" },
  { "written-once", "Strain,Time,OD\nwt,0,0.1\n,1,0.2\n,2,0.4\nko,0,0.1\n,1,0.15\n,2,0.2\n",
    "wt: Strain=wt | ko: Strain=ko" },
  { "unused-field",
    "Well,Strain,Time,OD\nA1,wt,0,0.1\nA1,wt,1,0.2\nA2,ko,0,0.1\nA2,ko,1,0.3\n",
    "A1: Well=A1 | A2: Well=A2",
    { .roles[VH_TABLE_ROLE_UNUSED] = (char *) "Strain" } },
  { "what-was-measured",
    "Channel,Time,A1,A2\nOD,0,0.1,0.2\nOD,1,0.2,0.3\nOD,2,0.4,0.5\nGFP,0,50,60\nGFP,1,70,90\nGFP,2,150,190\n",
    "" },
  { "one-line", "Time,WT,mutant\n" TWO, "" },
  { "units", "Time,Yeast,Glucose\nh,OD,g/L\n" TWO, "" },
  { "merged", ",WT,,ko,\nTime (h),r1,r2,r1,r2\n" FOUR,
    "WT, r1: Line 1=WT Line 2=r1 | WT, r2: Line 1=WT Line 2=r2 | ko, r1: Line 1=ko Line 2=r1 | ko, r2: Line 1=ko Line 2=r2" },
  { "under-wells", "Time,A1,A2,A3,A4\n,WT,WT,ko,ko\n" FOUR,
    "A1: Line 2=WT | A2: Line 2=WT | A3: Line 2=ko | A4: Line 2=ko" },
  { "above-wells", "Date,today\nStrain,WT,,ko,\nIPTG,0,1,0,1\nTime,A1,A2,A3,A4\n" FOUR,
    "A1: Strain=WT IPTG=0 | A2: Strain=WT IPTG=1 | A3: Strain=ko IPTG=0 | A4: Strain=ko IPTG=1" },
  { "settings-above", "Plate,Greiner 96\nTime,A1,A2,A3,A4\n" FOUR, "" },
  { "rows",
    "Mouse,Group,Day 0,Day 3,Day 7\nM1,saline,50,80,150\nM2,,55,90,170\nM3,drug,52,60,70\nM4,,48,55,66\n",
    "M1: Mouse=M1 Group=saline | M2: Mouse=M2 Group=saline | M3: Mouse=M3 Group=drug | M4: Mouse=M4 Group=drug" },
  { "rows-with-a-gap",
    "Mouse,Group,Day 0,Day 3,Day 7\nM1,saline,50,80,150\nM2,saline,55,90,170\nM3,,52,60,70\n",
    "M1: Mouse=M1 Group=saline | M2: Mouse=M2 Group=saline | M3: Mouse=M3" },
  { "after-the-days", "Mouse,Day 0,Day 3,Day 7,Group\nM1,50,80,150,saline\nM2,52,60,70,drug\n",
    "M1: Mouse=M1 Group=saline | M2: Mouse=M2 Group=drug" },
  { "sections",
    "Mouse,Day 0,Day 3,Day 7\nControl\nM1,50,80,150\nM2,55,90,170\nTreated\nM3,52,60,70\n",
    "M1: Mouse=M1 Section=Control | M2: Mouse=M2 Section=Control | M3: Mouse=M3 Section=Treated" },
  { "row-without-readings", "Mouse,Day 0,Day 3,Day 7\nM1,50,80,150\nM2\nM3,52,60,70\n", "" },
};

static void
test_case (gconstpointer data)
{
  const VhReadingCase *self = data;
  g_autoptr (VhImport) import = vh_reading_import (self->text, &self->options);
  g_autofree char *labels = vh_reading_describe_labels (vh_import_get_dataset (import));

  g_assert_cmpstr (labels, ==, self->expected);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/import/labels/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  return g_test_run ();
}
