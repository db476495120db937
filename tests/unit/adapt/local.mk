check_PROGRAMS += tests/unit/adapt/run
TESTS += tests/unit/adapt/run

tests_unit_adapt_run_CPPFLAGS = $(UNIT_CPPFLAGS)
tests_unit_adapt_run_LDFLAGS = $(UNIT_LINK_FLAGS)
tests_unit_adapt_run_LDADD = $(UNIT_LDADD)
tests_unit_adapt_run_SOURCES = $(UNIT_SOURCES) \
  tests/unit/adapt/adapt.c
