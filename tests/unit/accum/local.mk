check_PROGRAMS += tests/unit/accum/run
TESTS += tests/unit/accum/run

tests_unit_accum_run_CPPFLAGS = $(UNIT_CPPFLAGS) $(XXHASH_CFLAGS)
tests_unit_accum_run_LDFLAGS = $(UNIT_LINK_FLAGS)
tests_unit_accum_run_LDADD = tools/libpadstools.a $(UNIT_LDADD)
tests_unit_accum_run_SOURCES = $(UNIT_SOURCES) \
  tests/unit/accum/estimates.c \
  tests/unit/accum/exact.c \
  tests/unit/accum/fixture.c \
  tests/unit/accum/fixture.h \
  tests/unit/accum/order.c \
  tests/unit/accum/saved.c
