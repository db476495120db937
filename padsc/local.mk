# The passes are a library, so that tests can link them.
noinst_LIBRARIES = padsc/libpadsc.a

PADSC_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/padsc -Ipadsc
padsc_libpadsc_a_CPPFLAGS = $(PADSC_CPPFLAGS)
padsc_libpadsc_a_SOURCES =

include padsc/copybook/local.mk
include padsc/link/local.mk
include padsc/regex/local.mk
include padsc/support/local.mk
include padsc/syntax/local.mk
