/* The labels of a dataset, and which of them make a condition. */
#pragma once

#include "vh-dataset.h"

/* Keys of labels: a plain value, copied by assignment. */
typedef struct
{
  const char *keys[VH_MAX_LABELS]; /* interned */
  guint count;
} VhFactors;

gboolean vh_factors_has (const VhFactors *self, const char *key);
/* Does nothing if it is there already, or there is no room. */
void vh_factors_add (VhFactors *self, const char *key);
gboolean vh_factors_equal (const VhFactors *self, const VhFactors *other);

/* Every key, in the order in which they first occur. */
VhFactors vh_dataset_list_label_keys (const VhDataset *self);

/* Those of `wanted` that the dataset has. Failing any, all its keys but those that number the
 * replicates or add nothing to the others. */
VhFactors vh_dataset_choose_factors (const VhDataset *self, const VhFactors *wanted);

/* Among the keys, the one that numbers the biological replicates, such as "bio_rep", or "mouse"
 * beside "tech_rep"; or NULL. */
const char *vh_factors_find_biological_replicate (const VhFactors *self);

/* The number that a label such as "0.5" or "10 µM" begins with, or NAN. `unit` gets the rest. */
double vh_label_read_number (const char *value, const char **unit);

/* The series' values for the factors as one text, which is the same for "0.5" and "0.50"; NULL if
 * it has none of them. */
char *vh_series_dup_level (const VhSeries *self, const VhFactors *factors);

/* Whether that is its name, or the value of one of its labels, in any case. */
gboolean vh_series_is_called (const VhSeries *self, const char *name);
/* Whether its name or a label says "blank", "no cells" or the like. */
gboolean vh_series_is_called_blank (const VhSeries *self);
