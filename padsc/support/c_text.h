/* Users' text as part of a C program. */
#ifndef PADSC_SUPPORT_C_TEXT_H
#define PADSC_SUPPORT_C_TEXT_H

#include "support/memory.h"

/* A string literal, with its quotes, that holds exactly these bytes. */
const char *c_string_literal(Pool *pool, pads_string text);

#endif
