/* Ways around faults of GTK 4.8 that would otherwise need a line at each use of a widget. */
#pragma once

/* They apply to every widget as it is realised. */
void vh_gtk_workarounds_install (void);
