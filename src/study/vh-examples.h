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
