/* The built-in examples: the studies in data/examples, in the groups of its index.json. */
#pragma once

#include "vh-study.h"

/* What the first launch shows. */
#define VH_FIRST_EXAMPLE "gause"

typedef struct
{
  char *id;
  char *group; /* translated */
  VhStudy *study;
} VhExample;

/* Every VhExample, in the order of the browser, each group together. */
GPtrArray *vh_examples_load_all (void);
/* Their ids, in the same order. */
GStrv vh_examples_dup_ids (void);

/* One study, with its texts translated. */
VhStudy *vh_examples_load (const char *id, GError **error);

/* For a study in which `model` is about to replace `previous`. If it is an example with nothing of
 * the user's beside the edited scenario, and `model` a system that has nothing to do with it, only
 * that scenario and the view are left. Any other study is returned as it is. */
VhStudy *vh_study_without_unrelated_example (VhStudy *self, const VhModel *previous,
                                             const VhModel *model);
