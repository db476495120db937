check_PROGRAMS += tests/unit/source/run
TESTS += tests/unit/source/run

tests_unit_source_run_CPPFLAGS = $(UNIT_CPPFLAGS) $(COMPRESSION_CFLAGS)
tests_unit_source_run_LDFLAGS = $(UNIT_LINK_FLAGS)
tests_unit_source_run_LDADD = $(UNIT_LDADD) $(COMPRESSION_LIBS)
tests_unit_source_run_SOURCES = $(UNIT_SOURCES) \
  tests/unit/source/encoding.c \
  tests/unit/source/layers.c \
  tests/unit/source/pace.c \
  tests/unit/source/scanner.c \
  tests/unit/source/suites.c \
  tests/unit/source/suites.h
