/* Plate maps and lists, and the labels that they give. */
#include <string.h>

#include "vh-design.h"
#include "vh-reading.h"
#include "vh-test-workbook.h"

#define FOUR "\n0,1.0,1.1,1.3,1.4\n1,1.7,1.9,2.1,2.4\n2,2.9,3.3,3.6,4.0\n3,4.9,5.6,6.2,6.8\n"
#define WELLS "Time,A1,A2,B1,B2" FOUR
#define CORNERS "Time,A1,B2,G11,H12" FOUR
#define NAMES "Time,Ann,Bob,Cy,Di" FOUR
#define LONG                                                                                       \
  "strain,dose,time,OD\nwt,0,0,.1\nwt,0,1,.2\nwt,5,0,.1\nwt,5,1,.3\nko,0,0,.1\nko,0,1,.4\nko,5,0,.1\nko,5,1,.5\n"
#define PLATES                                                                                     \
  "Plate,Time,A1,A2\nP1,0,.1,.2\nP1,1,.2,.3\nP1,2,.4,.5\nP2,0,.1,.2\nP2,1,.3,.4\nP2,2,.5,.6\n"
#define STRAINS "A1: strain=wt | A2: strain=ko | B1: strain=wt | B2: strain=blank"
#define UNKEYED "A1: Condition=wt | A2: Condition=ko | B1: Condition=wt | B2: Condition=blank"
#define BOTH                                                                                       \
  "A1: strain=wt dose=0 | A2: strain=ko dose=0.5 | B1: strain=wt dose=1 | B2: strain=blank dose=2"
#define EMPTY_ROW "\t\t\t\t\t\t\t\t\t\t\t\n"
#define ROW_B "\twt\t\t\t\t\t\t\t\t\t\t\n"
#define ROW_G "\t\t\t\t\t\t\t\t\t\tko\t\n"
#define B_TO_G ROW_B EMPTY_ROW EMPTY_ROW EMPTY_ROW EMPTY_ROW ROW_G

typedef struct
{
  const char *name;
  const char *data;
  const char *design;
  const char
      *expected; /* a glob for the labels, " ! " and the note; or for "error: " and its text */
} Case;

static const Case cases[] = {
  { "grid/corner", WELLS, "strain,1,2\nA,wt,ko\nB,wt,blank\n", STRAINS },
  { "grid/title", WELLS, "Run of 3 May\n\nstrain:\n<>;01;02\na;wt;ko\nb;wt;blank", STRAINS },
  { "grid/no-key", WELLS, "sep=;\n;1;2\nA;wt;ko\nB;wt;blank\n", UNKEYED },
  { "grid/no-corner", WELLS, "1\t2\t3\nA\twt\tko\t\nB\twt\tblank\t\n", UNKEYED },
  { "grid/no-corner-two-columns", WELLS, "1\t2\nA\twt\tko\nB\twt\tblank\n", UNKEYED },
  { "grid/from-r", WELLS, "\"\",\"X1\",\"X2\"\n\"A\",\"wt\",\"ko\"\n\"B\",\"wt\",\"blank\"\n",
    UNKEYED },
  { "grid/spaces", WELLS, "   1   2\nA  wt  ko\nB  wt  blank\n", UNKEYED },
  { "grid/markdown", WELLS,
    "| strain | 1 | 2 |\n|---|---|---|\n| A | wt | ko |\n| B | wt | blank |\n", STRAINS },
  { "grid/turned", WELLS, "strain,A,B\n1,wt,wt\n2,ko,blank\n",
    STRAINS " ! *letters across the top*" },
  { "grid/stacked", WELLS, "strain;1;2\nA;wt;ko\nB;wt;blank\n;;\ndose;1;2\nA;0;0,5\nB;1;2\n",
    BOTH },
  { "grid/stacked-closely", WELLS,
    "strain,,\n,1,2\nA,wt,ko\nB,wt,blank\n,dose,\n,1,2\nA,0,0.5\nB,1,2\n", BOTH },
  { "grid/side-by-side", WELLS, "strain,1,2,,dose,1,2\nA,wt,ko,,A,0,0.5\nB,wt,blank,,B,1,2\n",
    BOTH },
  { "grid/two-without-keys", WELLS, ",1,2\nA,wt,\n\n,1,2\nA,LB,\n",
    "A1: Condition=wt Condition 2=LB ! *“Condition 2”*" },
  { "grid/part", CORNERS, "dose,11,12\nG,1,\nH,,0\n",
    "G11: dose=1 | H12: dose=0 ! 2 series have no entry in the design: A1; B2." },
  { "grid/gap-between-halves", CORNERS, "dose,1,2,,3,11\nB,,7,,,\n\nG,,,,,8\n",
    "B2: dose=7 | G11: dose=8 ! *" },
  { "grid/no-value", WELLS, "drug,1,2\nA,none,NA\nB,0,-\n",
    "A1: drug=none | B1: drug=0 ! 2 series*" },
  { "grid/plus-and-minus", WELLS, "IPTG,1,2\nA,+,-\nB,+,-\n",
    "A1: IPTG=+ | A2: IPTG=- | B1: IPTG=+ | B2: IPTG=-" },
  { "grid/times-as-labels", WELLS, "Time,1,2,3\nA,0 h,2 h,\nB,0 h,2 h,\n",
    "A1: Time=0 h | A2: Time=2 h | B1: Time=0 h | B2: Time=2 h" },
  { "grid/day-in-title", WELLS, "Dose on day 1\n,1,2\nA,1,2\nB,4,8\n",
    "A1: Dose on day 1=1 | *B2: Dose on day 1=8" },
  { "grid/thousands", WELLS, "dose\t1\t2\nA\t1,000\t10\nB\t0\t0\n",
    "A1: dose=1000 | * ! *thousands*" },
  { "grid/legend", WELLS, "strain,1,2,,\nA,wt,ko,,ko = knockout\nB,wt,blank,,\n",
    STRAINS " ! *“ko = knockout” on line 2*" },
  { "grid/spellings", WELLS, "strain,1,2\nA,WT,wt\nB,k o,ko\n",
    "* ! “WT” and “wt” *“k o” and “ko” *" },
  { "grid/spellings-of-numbers", WELLS, "dose,1,2\nA,5,5.0\n", "* ! *“5” and “5.0” *" },
  { "grid/unquoted-comma", WELLS, "strain,1,2\nA,wt,ko\nB,wt, old,blank\n",
    "error: *line 3*line up*" },
  { "grid/gap-between-spaces", WELLS, "   1   2\nA  wt  ko\nB      blank\n",
    "error: *line 3*line up*" },
  { "grid/row-twice", WELLS, "strain,1,2\nA,wt,ko\nA,ko,ko\n",
    "error: *A1*“wt” on line 2*“ko” on line 3*" },
  { "grid/two-plates", WELLS, "Plate 1,1,2\nA,wt,ko\n\nPlate 2,1,2\nA,ko,ko\n",
    "error: *contradicts*A1*line 2*line 5*" },
  { "grid/empty", WELLS, "strain,1,2\nA,,\nB,,\n", "error: None of*has both a name and a label." },
  { "grid/other-data", NAMES, "strain,1,2\nA,wt,ko\n", "error: None of*A1; A2*Ann; Bob*" },

  { "block/six-wells", WELLS, "wt\tko\t\nwt\tblank\t\n", UNKEYED " ! *2 × 3*" },
  { "block/empty-edges", CORNERS, EMPTY_ROW B_TO_G EMPTY_ROW,
    "B2: Condition=wt | G11: Condition=ko ! *8 × 12*" },
  { "block/bare-lines", CORNERS, "\r\n" ROW_B "\r\n\r\n\r\n\r\n" ROW_G "\r\n",
    "B2: Condition=wt | G11: Condition=ko ! *" },
  { "block/numbers", WELLS, "1\t2\t4\n1\t2\t4\n",
    "A1: Condition=1 | A2: Condition=2 | B1: Condition=1 | B2: Condition=2 ! *" },
  { "block/letters", WELLS, "A\tB\tC\nA\tB\tC\n",
    "A1: Condition=A | A2: Condition=B | B1: Condition=A | B2: Condition=B ! *" },
  { "block/row-lost", CORNERS, B_TO_G EMPTY_ROW, "error: *row letters*" },
  { "block/cell-lost", CORNERS, "wt\t\t\t\t\t\t\t\t\t\t\n" EMPTY_ROW B_TO_G,
    "error: *row letters*" },
  { "block/letters-only", WELLS, "A\twt\tko\nB\twt\tko\n", "error: *row letters*" },
  { "block/numbers-only", WELLS, "1\t2\t3\nwt\tko\tko\n", "error: *row letters*" },
  { "block/smaller-plate", CORNERS, "wt\tko\tko\nwt\tko\tko\n", "error: *2 × 3*match*G11*" },

  { "list/wells", WELLS, "Well;strain;dose\nA01;wt;0\na2;ko;0,5\nB01;wt;1\nB02;blank;2\n", BOTH },
  { "list/wells-last", WELLS,
    "Plate of 3 May\nBy,Ann\nstrain,Position\nwt,A1\nko,A2\n\nwt,B1\nblank,B2\n", STRAINS },
  { "list/no-heading", WELLS, "A1\twt\nA2\tko\nB1\twt\nB2\tblank\n", UNKEYED " ! *“Condition”*" },
  { "list/numbered-rows", WELLS, ",well,strain\n0,A1,wt\n1,A2,ko\n2,B1,wt\n3,B2,blank\n", STRAINS },
  { "list/two-parts", WELLS, "Column,Row,strain\n1,A,wt\n2,A,ko\n1,B,wt\n2,B,blank\n", STRAINS },
  { "list/two-numbers", WELLS, "row,col,strain\n1,1,wt\n1,2,ko\n2,1,wt\n2,2,blank\n", STRAINS },
  { "list/two-parts-no-heading", WELLS, "A,1,wt\nA,2,ko\nB,1,wt\nB,2,blank\n", UNKEYED " ! *" },
  { "list/well-and-parts", WELLS,
    "Well,Row,Col,strain\nA01,A,1,wt\nA02,A,2,ko\nB01,B,1,wt\nB02,B,2,blank\n", STRAINS },
  { "list/sideways", WELLS, "Well,A1,A2,B1,B2\nstrain,wt,ko,wt,blank\ndose,0,0.5,1,2\n", BOTH },
  { "list/ranges", WELLS, "strain,wells\nwt,A1:B1\nko,A2-5\nblank,\"B2, C7\"\n", STRAINS },
  { "list/source-well", WELLS, "Source,Well\nA1,B1\nA2,B2\nB1,C1\n",
    "B1: Source=A1 | B2: Source=A2 ! *" },
  { "list/two-columns-match", WELLS, "From,To\nA1,B1\nA2,B2\n",
    "A1: To=B1 | A2: To=B2 ! Several columns*" },
  { "list/unmatched", WELLS, "Well,strain\nC1,wt\nA1,wt\nC2,wt\nC3,\n",
    "A1: strain=wt ! 2 entries *: C1; C2. 3 series *" },
  { "list/twice-alike", WELLS, "Well,strain\nA1,wt\nWell,strain\nA01,wt\n",
    "A1: strain=wt ! 3 series*" },
  { "list/contradiction", WELLS, "Well,strain\nA1:B2,wt\nB02,ko\n", "error: *B2*line 2*line 3*" },
  { "list/names", NAMES, "Name,Sex\nEve,f\nANN,f\nbob,m\n",
    "Ann: Sex=f | Bob: Sex=m ! 1 entry *: Eve. *" },
  { "list/names-no-heading", NAMES, "Eve,f\nAnn,f\nBob,m\n",
    "Ann: Condition=f | Bob: Condition=m ! *Eve*" },
  { "list/shaped-like-a-plate", NAMES, "Name,Sex,Age\nAnn,f,3\n", "Ann: Sex=f Age=3 ! 3 series*" },
  { "list/letters-as-names", "Time,T,D,R,S" FOUR, "Name,Batch,Shelf\nR,1,2\nD,1,3\n",
    "D: Batch=1 Shelf=3 | R: Batch=1 Shelf=2 ! *" },
  { "list/with-dates", NAMES,
    "Mouse,Group,Date,Weight\nAnn,a,2024-05-01,20.5\nBob,a,2024-05-02,21.5\nCy,b,2024-05-03,22.5\nDi,b,2024-05-04,20.1\n",
    "Ann: Group=a Date=2024-05-01 Weight=20.5 | *" },
  { "list/with-times", WELLS, "well,time,dose\nA1,0,1\nA2,2,1\nB1,4,5\nB2,6,5\n",
    "A1: time=0 dose=1 | *B2: time=6 dose=5" },
  { "list/honeycomb", "Time,Well 101,Well 102,Well 103,Well 104" FOUR,
    "Well,dose\n101,0\n102,0\n103,5\n104,5\n", "Well 101: dose=0 | *Well 104: dose=5" },
  { "list/numbered-mice", "Mouse,Day,Volume\n7,0,50\n7,3,60\n7,6,90\n9,0,55\n9,3,70\n9,6,99\n",
    "ID,Group\n7,a\n9,b\n", "Mouse 7: Mouse=7 Group=a | Mouse 9: Mouse=9 Group=b" },
  { "list/by-label", LONG, "Strain,Origin\nWT,lab\nko,gift\n",
    "wt*0 Origin=lab | wt*5 Origin=lab | ko*0 Origin=gift | ko*5 Origin=gift" },
  { "list/by-two-labels", LONG, "strain,dose,Arm\nwt,0,a\nwt,5,b\nko,0,c\nko,5,d\n",
    "wt*dose=0 Arm=a | wt*dose=5 Arm=b | ko*dose=0 Arm=c | ko*dose=5 Arm=d" },
  { "list/label-replaced", "Well,Strain,Time,OD\nA1,x,0,.1\nA1,x,1,.2\nA2,y,0,.1\nA2,y,1,.3\n",
    "well,strain\nA1,wt\n", "A1: Well=A1 strain=wt | A2: Well=A2 strain=y ! *" },
  { "list/every-group", "Well,Time,OD,GFP\nA1,0,.1,50\nA1,1,.2,70\nA2,0,.1,55\nA2,1,.3,80\n",
    "A1,wt\n",
    "A1: Well=A1 Condition=wt | A1: Well=A1 Condition=wt | A2: Well=A2 | A2: Well=A2 ! *" },
  { "list/two-plates", PLATES, "Plate,Well,strain\nP1,A1,a\nP1,A2,b\nP2,A1,c\nP3,A2,d\n",
    "A1: Plate=P1 strain=a | A2: Plate=P1 strain=b | A1: Plate=P2 strain=c | A2: Plate=P2 ! *" },

  { "list/one-of-two-plates", PLATES, "Plate,Well,strain\nP2,A1,c\n",
    "A1: Plate=P1 | A2: Plate=P1 | A1: Plate=P2 strain=c | A2: Plate=P2 ! *" },

  { "refused/nothing", WELLS, "", "error: No design*" },
  { "refused/one-column", WELLS, "A1\nA2\n", "error: No design*" },
  { "refused/wide", WELLS, WELLS, "error: *readings*" },
  { "refused/long", LONG, LONG, "error: *readings*" },
  { "refused/rows", NAMES, "Mouse,Day 0,Day 3,Day 7\nAnn,50,80,150\nBob,55,90,170\n",
    "error: *readings*" },
  { "refused/untimed-plates", WELLS, ",1,2\nA,.1,.2\nB,.1,.2\n\n,1,2\nA,.2,.3\nB,.3,.4\n",
    "error: *readings*" },
  { "refused/plates", WELLS,
    "0 min\n,1,2,3\nA,.1,.2,.1\nB,.1,.2,.1\n\n10 min\n,1,2,3\nA,.2,.3,.2\nB,.3,.4,.2\n",
    "error: *readings*" },
};

static char *
describe (const char *data, GBytes *bytes)
{
  g_autoptr (VhImport) import = vh_reading_import (data, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (VhDesign) design = vh_design_read_bytes (bytes, &error);
  g_autofree char *note = NULL;
  g_autoptr (VhDataset) dataset =
      design != NULL ? vh_design_apply (design, vh_import_get_dataset (import), &note, &error)
                     : NULL;
  g_autofree char *labels = dataset != NULL ? vh_reading_describe_labels (dataset) : NULL;

  return dataset != NULL ? g_strjoin (" ! ", labels, note, NULL)
                         : g_strconcat ("error: ", error->message, NULL);
}

static void
assert_design (const char *data, GBytes *bytes, const char *expected)
{
  g_autofree char *outcome = describe (data, bytes);

  if (!g_pattern_match_simple (expected, outcome))
    g_test_fail_printf ("“%s” is not “%s”", outcome, expected);
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (GBytes) bytes = g_bytes_new_static (self->design, strlen (self->design));

  assert_design (self->data, bytes, self->expected);
}

static void
test_encoding (void)
{
  gsize length;
  char *text = g_convert ("\uFEFFdose\t1\t2\r\nA\t0,5 µM\t\r\n", -1, "UTF-16LE", "UTF-8", NULL,
                          &length, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, length);

  assert_design (WELLS, bytes, "A1: dose=0.5 µM ! 3 series*");
}

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(text) "<c><v>" text "</v></c>"
#define ROW(cells) "<row>" cells "</row>"
#define DOSES                                                                                      \
  ROW (TEXT ("dose") NUMBER ("1") NUMBER ("2")) ROW (TEXT ("A") NUMBER ("0.23999999999999999"))

static void
test_workbook (void)
{
  g_autoptr (GBytes) two = vh_test_workbook_build (&(VhTestWorkbook){
      DOSES, ROW (TEXT ("Well") TEXT ("strain")) ROW (TEXT ("A1") TEXT ("wt")) });
  g_autoptr (GBytes) with_remarks =
      vh_test_workbook_build (&(VhTestWorkbook){ ROW (TEXT ("By") TEXT ("Ann")), DOSES });
  g_autoptr (GBytes) with_readings = vh_test_workbook_build (
      &(VhTestWorkbook){ ROW (TEXT ("Time") TEXT ("A1")) ROW (NUMBER ("0") NUMBER ("0.1"))
                             ROW (NUMBER ("1") NUMBER ("0.2")),
                         ROW (TEXT ("Well") TEXT ("strain")) ROW (TEXT ("A1") TEXT ("wt")) });

  assert_design (WELLS, two, "A1: dose=0.24 strain=wt ! 3 series*");
  assert_design (WELLS, with_remarks, "A1: dose=0.24 ! The sheet “First” *");
  assert_design (WELLS, with_readings, "A1: strain=wt ! 3 series*");
  g_assert_true (vh_design_is_plate_map (two));
  g_assert_false (vh_design_is_plate_map (with_readings));
}

/* Each well is labelled after its own place, so that any shift shows. */
static void
test_384_wells (void)
{
  for (int with_edges = 0; with_edges < 2; with_edges++)
    {
      GString *text = g_string_new (NULL);
      g_autoptr (GBytes) bytes = NULL;

      for (int row = 1 - with_edges; row <= 16; row++)
        for (int column = 1 - with_edges; column <= 24; column++)
          {
            if (row > 0 && column > 0)
              g_string_append_printf (text, "r%dc%d", row, column);
            else if (row + column > 0)
              g_string_append_printf (text, row > 0 ? "%c" : "%d",
                                      row > 0 ? 'A' + row - 1 : column);
            g_string_append_c (text, column < 24 ? '\t' : '\n');
          }
      bytes = g_string_free_to_bytes (text);
      assert_design (
          "Time,A24,I13,P1,P24" FOUR, bytes,
          "A24: Condition=r1c24 | I13: Condition=r9c13 | P1: Condition=r16c1 | P24: Condition=r16c24*");
    }
}

static gboolean
is_plate_map (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));

  return vh_design_is_plate_map (bytes);
}

static void
test_is_plate_map (void)
{
  g_assert_true (is_plate_map ("strain,1,2\nA,wt,ko\nB,wt,blank\n"));
  g_assert_true (is_plate_map ("dose,1,2\nA,1,2\n\nstrain,1,2\nA,wt,ko\n"));
  g_assert_true (is_plate_map ("Well\tstrain\nA1\twt\nA2\tko\n"));
  g_assert_true (is_plate_map (EMPTY_ROW B_TO_G EMPTY_ROW));
  g_assert_false (is_plate_map (WELLS));
  g_assert_false (is_plate_map (LONG));
  g_assert_false (is_plate_map (",1,2\nA,0.1,0.2\nB,0.3,OVRFLW\n"));
  g_assert_false (is_plate_map ("Name,Sex\nAnn,f\nBob,m\n"));
  g_assert_false (is_plate_map ("day\tWT\tko\n0\t1\t2\n"));
  g_assert_false (
      is_plate_map ("Well,Content,,,\nA1,Sample X1,0.11,0.25,0.43\nA2,Sample X2,0.12,0.27,0.49\n"));
  g_assert_false (
      is_plate_map ("Well,Type,OD\nA1,M,0.1\nA2,M,0.1\nA1,M,0.2\nA2,M,0.3\nA1,M,0.4\nA2,M,0.5\n"));
  g_assert_false (is_plate_map ("dN/dt = r N"));
}

/* Every fixture is a file of readings, or a broken one. */
static void
test_readings (void)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "import", "fixtures", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  g_assert_nonnull (dir);
  while ((name = g_dir_read_name (dir)) != NULL)
    {
      g_autoptr (GBytes) bytes = vh_test_load_fixture (name);

      if (vh_design_is_plate_map (bytes))
        g_test_fail_printf ("%s was taken for a design", name);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/import/design/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/import/design/encoding", test_encoding);
  g_test_add_func ("/import/design/workbook", test_workbook);
  g_test_add_func ("/import/design/384-wells", test_384_wells);
  g_test_add_func ("/import/design/is-plate-map", test_is_plate_map);
  g_test_add_func ("/import/design/readings", test_readings);
  return g_test_run ();
}
