/* Greek letters and their names. */
#pragma once

#include <glib.h>

/* "tau" for τ; NULL for anything that is not a Greek letter. */
const char *vh_greek_get_name (gunichar letter);
/* The letter named by the first `length` bytes of `name`, or 0. */
gunichar vh_greek_lookup (const char *name, gsize length);
