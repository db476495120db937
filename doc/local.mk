# The manual's pages are listed with the tests, which run their examples.
doc_DATA = $(filter doc/%,$(PAGES)) doc/internals.md doc/performance.md
EXTRA_DIST += doc/internals.md doc/performance.md

# Each manual page is made from its program's --help, so the two cannot differ.
TOOL_PAGES = $(TOOL_NAMES:%=pads-%) $(LAYER_NAMES:%=pads-%)
man1_MANS = doc/man/padsc.1 $(TOOL_PAGES:%=doc/man/%.1)
CLEANFILES += $(man1_MANS)
EXTRA_DIST += doc/man/page.awk

noinst_PROGRAMS += doc/man/help
doc_man_help_SOURCES = doc/man/help.c
doc_man_help_CPPFLAGS = $(AM_CPPFLAGS) '-DLAYERS=${LAYER_NAMES:%=TOOL(%)}'
doc_man_help_LDFLAGS = -static
doc_man_help_LDADD = tools/libpadstools.a libpads/libpads.la $(XML_LIBS) $(XXHASH_LIBS) $(EDIT_LIBS)

write_page = PAGE=$(basename $(@F)) VERSION=$(VERSION) TOOLS='$(sort $(TOOL_PAGES))' DOCDIR=$(call quoted,$(docdir)) \
  $(AWK) -f $(srcdir)/doc/man/page.awk >$@.new && mv $@.new $@

doc/man/padsc.1: padsc/padsc$(EXEEXT) doc/man/help$(EXEEXT) doc/man/page.awk Makefile
	$(AM_V_GEN)padsc/padsc$(EXEEXT) --help | $(write_page)

doc/man/pads-%.1: doc/man/help$(EXEEXT) doc/man/page.awk Makefile
	$(AM_V_GEN)doc/man/help$(EXEEXT) NAME-$* --help | $(write_page)
