ACLOCAL_AMFLAGS = -I .autotools/m4

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/libpads/include
AM_CFLAGS = -std=c11 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes

bin_PROGRAMS =
check_PROGRAMS =
lib_LTLIBRARIES =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =
TESTS =

include libpads/local.mk
include padsc/local.mk
include tools/local.mk
include tests/local.mk
