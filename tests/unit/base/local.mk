check_PROGRAMS += tests/unit/base/run
TESTS += tests/unit/base/run

tests_unit_base_run_CPPFLAGS = $(UNIT_CPPFLAGS)
tests_unit_base_run_LDFLAGS = $(UNIT_LINK_FLAGS)
tests_unit_base_run_LDADD = $(UNIT_LDADD)
tests_unit_base_run_SOURCES = $(UNIT_SOURCES) \
  tests/unit/base/binary.c \
  tests/unit/base/examples.c \
  tests/unit/base/examples.h \
  tests/unit/base/floats.c \
  tests/unit/base/mainframe.c \
  tests/unit/base/numbers.c \
  tests/unit/base/strings.c \
  tests/unit/base/text.c \
  tests/unit/base/times.c \
  tests/unit/base/values.c
