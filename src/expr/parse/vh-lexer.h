/* Text to tokens, for the parser. */
#pragma once

#include "vh-tokens.h"

#define VH_DOT_ABOVE 0x0307
#define VH_TWO_DOTS_ABOVE 0x0308

VhTokens *vh_lexer_scan (const char *text, GError **error);
gboolean vh_lexer_check_length (const char *text, gboolean is_system, GError **error);
