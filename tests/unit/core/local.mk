check_PROGRAMS += tests/unit/core/run
TESTS += tests/unit/core/run

tests_unit_core_run_CPPFLAGS = $(UNIT_CPPFLAGS)
tests_unit_core_run_LDFLAGS = $(UNIT_LINK_FLAGS)
tests_unit_core_run_LDADD = $(UNIT_LDADD)
tests_unit_core_run_SOURCES = $(UNIT_SOURCES) \
  tests/unit/core/memory.c
