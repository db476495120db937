/* From checked terms to the core form: specialises polymorphic types, and inlines every function. */
#ifndef PADSC_LOWER_LOWER_H
#define PADSC_LOWER_LOWER_H

#include "lower/core.h"

/* Lowers `root`, which may be NULL, and every other declaration that can stand without type or function arguments. */
Program *lower_program(Diagnostics *diagnostics, const Module *module, Symbols declared, const Symbol *root);

#endif
