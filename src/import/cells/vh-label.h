/* The text of a cell as a name or a label. */
#pragma once

#include "vh-import.h"

/* On one line, and not so long as to swamp a list or a legend. NULL stays NULL. */
char *vh_label_dup_tidy (const char *text);

/* The same, and a number such as "0,5" or "1,000 nM" is spelled as g_ascii_strtod reads it. */
char *vh_label_dup_value (const char *text, const VhImportChoices *choices);

/* Whether `text` is empty or says "no value". As a label, "none" is a treatment, and "-" or "-/-"
 * may be the opposite of "+". */
gboolean vh_label_is_absent (const char *text);
