# The passes are a library, so that tests can link them.
noinst_LIBRARIES = padsc/libpadsc.a

PADSC_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/padsc -Ipadsc -I$(srcdir)/libpads
padsc_libpadsc_a_CPPFLAGS = $(PADSC_CPPFLAGS)
padsc_libpadsc_a_SOURCES =

bin_PROGRAMS += padsc/padsc
padsc_padsc_CPPFLAGS = $(PADSC_CPPFLAGS)
padsc_padsc_LDFLAGS = -static
padsc_padsc_LDADD = padsc/libpadsc.a libpads/libpads.la
padsc_padsc_SOURCES = padsc/main.c padsc/options.c padsc/options.h

include padsc/check/local.mk
include padsc/copybook/local.mk
include padsc/emit/local.mk
include padsc/link/local.mk
include padsc/lower/local.mk
include padsc/regex/local.mk
include padsc/std/local.mk
include padsc/support/local.mk
include padsc/syntax/local.mk
