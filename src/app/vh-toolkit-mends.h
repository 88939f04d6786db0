/* Mends for faults of GTK 4.8 that would otherwise need a line at each use of a widget. */
#pragma once

/* They apply to every widget as it is realised. */
void vh_toolkit_mends_install (void);
