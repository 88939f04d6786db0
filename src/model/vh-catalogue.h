/* The built-in models, one for each file in data/models. Safe to call from any thread. */
#pragma once

#include "vh-model.h"

/* In the order of the selector, each group together. */
GStrv vh_catalogue_dup_ids (void);

/* A new reference. The error for an unknown id lists the known ones. */
VhModel *vh_catalogue_lookup (const char *id, GError **error);

/* Every VhModel, in the order of the ids. */
GPtrArray *vh_catalogue_dup_models (void);
