# Each folder of tests/unit is one Check program, linked statically so that it reaches private functions.
UNIT_CPPFLAGS = $(PADSC_CPPFLAGS) -I$(srcdir)/libpads -I$(srcdir)/tools -I$(srcdir)/tests/unit $(CHECK_CFLAGS)
UNIT_LINK_FLAGS = -static
UNIT_LDADD = libpads/libpads.la $(CHECK_LIBS)
UNIT_SOURCES = tests/unit/main.c tests/unit/unit.h

include tests/unit/accum/local.mk
include tests/unit/adapt/local.mk
include tests/unit/base/local.mk
include tests/unit/core/local.mk
include tests/unit/regex/local.mk
include tests/unit/source/local.mk

# Pages run by tests/transcript.py. They find padsc and the samples' tools on PATH, libpads through pkg-config,
# the C compiler at $CC, this tree at $SOURCE and the build's at $BUILD.
TEST_EXTENSIONS = .md
MD_LOG_COMPILER = $(PYTHON) $(srcdir)/tests/transcript.py
AM_TESTS_ENVIRONMENT = export SOURCE='$(abs_srcdir)' BUILD='$(abs_builddir)' \
  PATH='$(abs_builddir)/bin:$(abs_builddir)/samples/bin':"$$PATH" \
  PKG_CONFIG_PATH='$(abs_builddir)/padsc/uninstalled/lib/pkgconfig' \
  $(TEST_COMPILER);
PAGES =
TESTS += $(PAGES)
EXTRA_DIST += tests/transcript.py $(PAGES)

include tests/bench/local.mk
include tests/cases/local.mk
include tests/cases/arrow/local.mk
include tests/cases/forest/local.mk
include tests/cases/stream/local.mk
include tests/fuzz/local.mk
include tests/integration/local.mk
include tests/property/local.mk
