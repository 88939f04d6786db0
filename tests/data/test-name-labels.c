/* Conditions from the names of series. */
#include "vh-name-labels.h"

typedef struct
{
  const char *name;
  const char *names;
  const char *conditions; /* NULL if there are none */
} Case;

static const Case cases[] = {
  { "numbers", "WT 1|WT 2|mutant 1|mutant 2", "WT|WT|mutant|mutant" },
  { "rep", "WT_rep1|WT_rep2|rpoS Rep 1|rpoS replicate 2", "WT|WT|rpoS|rpoS" },
  { "letters", "WT-a|WT-b|lacZ (A)|lacZ (B)", "WT|WT|lacZ|lacZ" },
  { "made-unique-by-r", "WT|WT.1|WT.2|mut|mut.1", "WT|WT|WT|mut|mut" },
  { "digits-made-unique-by-r", "MG1655|MG1655.1|BL21|BL21.1", "MG1655|MG1655|BL21|BL21" },
  { "repeated", "WT|WT #2|WT #3|mut|mut #2", "WT|WT|WT|mut|mut" },
  { "repeated-with-digits", "BL21|BL21 #2|K12|K12 #2|cdc13|cdc13 #2",
    "BL21|BL21|K12|K12|cdc13|cdc13" },
  { "run-together", "ctrl1|ctrl2|drug1|drug2|blank", "ctrl|ctrl|drug|drug|blank" },
  { "numbered-through", "ctrl 1|ctrl 2|drug 3|drug 4", "ctrl|ctrl|drug|drug" },
  { "one-lost", "WT 1|WT 3|mut 1|mut 2", "WT|WT|mut|mut" },
  { "strains-with-digits", "BL21_1|BL21_2|K-12_1|K-12_2", "BL21|BL21|K-12|K-12" },
  { "replicated-doses", "10 uM 1|10 uM 2|0.5 uM 1|0.5 uM 2", "10 uM|10 uM|0.5 uM|0.5 uM" },
  { "signs", "IPTG+ 1|IPTG+ 2|IPTG- 1|IPTG- 2", "IPTG+|IPTG+|IPTG-|IPTG-" },
  { "two-lines", "WT, rep1|WT, rep2|mut, rep1|mut, rep2", "WT|WT|mut|mut" },
  { "wells", "A1|A2|B1|B2" },
  { "repeated-wells", "A1|A2|A1 #2|A2 #2" },
  { "honeycomb", "Well 1|Well 2|Well 101|Well 102" },
  { "doses", "10 uM|20 uM|1 mM|2 mM" },
  { "doses-last", "amp 1|amp 5|amp 10|kan 1|kan 5|kan 10" },
  { "doubling-doses", "amp 1|amp 2|amp 4|amp 8|kan 1|kan 2|kan 4|kan 8" },
  { "doses-from-zero", "amp 0|amp 1|amp 2|kan 0|kan 1|kan 2" },
  { "decimal-doses", "amp 0.1|amp 0.2|kan 0.1|kan 0.2" },
  { "temperatures", "WT 30|WT 37|mut 30|mut 37" },
  { "one-condition", "Flask 1|Flask 2|Flask 3" },
  { "mostly-single", "WT 1|WT 2|lacZ|rpoS" },
  { "species", "P. aurelia|P. caudatum" },
};

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_auto (GStrv) names = g_strsplit (self->names, "|", -1);
  g_auto (GStrv) expected =
      self->conditions != NULL ? g_strsplit (self->conditions, "|", -1) : NULL;
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autoptr (VhDataset) dataset = NULL;
  g_autoptr (VhDataset) labelled = NULL;

  for (guint i = 0; names[i] != NULL; i++)
    g_ptr_array_add (all, vh_series_new (names[i], NULL, NULL, NULL, NULL, 0));
  dataset = vh_dataset_new ((VhSeries *const *) all->pdata, all->len, NULL);
  labelled = vh_dataset_with_labels_from_names (dataset);
  g_assert_cmpint (labelled != NULL, ==, expected != NULL);
  for (guint i = 0; expected != NULL && expected[i] != NULL; i++)
    g_assert_cmpstr (vh_series_find_label (vh_dataset_get_series (labelled, i), "Condition"), ==,
                     expected[i]);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/data/name-labels/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  return g_test_run ();
}
