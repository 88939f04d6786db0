/* The document's table on the clipboard, or in a CSV file. The text is made off the main thread. */
#pragma once

#include "vh-window.h"

void vh_table_export_copy (VhWindow *window);
void vh_table_export_choose_file (VhWindow *window);
