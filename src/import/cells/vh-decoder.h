/* Turns the bytes of a text file into UTF-8. */
#pragma once

#include <glib.h>

/* Valid UTF-8 with no byte-order mark and no NUL, not even at the end. `encoding` is detected if
 * NULL; `detected` receives a static name in that case. */
GBytes *vh_decode_text (GBytes *bytes, const char *encoding, const char **detected, GError **error);
