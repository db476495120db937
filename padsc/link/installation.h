/* What padsc needs around it: its headers and libraries, and the programs that it runs. */
#ifndef PADSC_LINK_INSTALLATION_H
#define PADSC_LINK_INSTALLATION_H

#include "support/memory.h"

const char *installation_re2c(void);

/* The C compiler and its flags, after CC, CPPFLAGS and CFLAGS. */
Strings installation_compiler(Pool *pool);
/* Appends what follows the sources on the command line that links: LDFLAGS, the libraries and LDLIBS. */
void installation_add_libraries(Pool *pool, Strings *command);

Strings installation_tool_names(Pool *pool);

#endif
