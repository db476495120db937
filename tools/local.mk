# The driver and the built-in tools, which padsc links with each description.
pkglib_LIBRARIES = tools/libpadstools.a

tools_libpadstools_a_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tools $(XML_CFLAGS) $(XXHASH_CFLAGS)
tools_libpadstools_a_CFLAGS = $(AM_CFLAGS) -fPIC
tools_libpadstools_a_SOURCES =

include tools/accum/local.mk
include tools/driver/local.mk
