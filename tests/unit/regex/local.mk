check_PROGRAMS += tests/unit/regex/run
TESTS += tests/unit/regex/run

tests_unit_regex_run_CPPFLAGS = $(UNIT_CPPFLAGS)
tests_unit_regex_run_LDFLAGS = $(UNIT_LINK_FLAGS)
tests_unit_regex_run_LDADD = padsc/libpadsc.a $(UNIT_LDADD)
tests_unit_regex_run_SOURCES = $(UNIT_SOURCES) \
  tests/unit/regex/regex.c
