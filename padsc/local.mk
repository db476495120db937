# The passes are a library, so that tests can link them.
noinst_LIBRARIES = padsc/libpadsc.a

PADSC_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/padsc -Ipadsc -I$(srcdir)/libpads
padsc_libpadsc_a_CPPFLAGS = $(PADSC_CPPFLAGS)
padsc_libpadsc_a_SOURCES =

noinst_PROGRAMS = padsc/padsc
padsc_padsc_CPPFLAGS = $(PADSC_CPPFLAGS)
padsc_padsc_LDFLAGS = -static
padsc_padsc_LDADD = padsc/libpadsc.a libpads/libpads.la
padsc_padsc_SOURCES = padsc/main.c padsc/options.c padsc/options.h

# Not through libtool, which cannot install into a folder with a blank in its name.
install-exec-hook: padsc/padsc$(EXEEXT)
	$(MKDIR_P) "$(DESTDIR)$(bindir)"
	$(INSTALL_PROGRAM) padsc/padsc$(EXEEXT) "$(DESTDIR)$(bindir)"

uninstall-hook:
	rm -f "$(DESTDIR)$(bindir)/padsc$(EXEEXT)"

include padsc/check/local.mk
include padsc/copybook/local.mk
include padsc/emit/local.mk
include padsc/link/local.mk
include padsc/lower/local.mk
include padsc/regex/local.mk
include padsc/std/local.mk
include padsc/support/local.mk
include padsc/syntax/local.mk
include padsc/vim/local.mk
