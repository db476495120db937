# `make fuzz` runs each libFuzzer target for FUZZ_SECONDS; with 0, only on its seeds and the kept findings.
# Configure with CC=clang CFLAGS='-O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all'.
FUZZ_SECONDS = 60
FUZZ_TARGETS = compiler copybook import profile samples

FUZZERS = \
  tests/fuzz/compiler \
  tests/fuzz/copybook \
  tests/fuzz/import \
  tests/fuzz/profile \
  tests/fuzz/samples
EXTRA_PROGRAMS = $(FUZZERS)
EXTRA_DIST += tests/fuzz/findings tests/fuzz/run.sh
CLEANFILES += $(FUZZERS) $(FUZZ_PARSERS) $(FUZZ_PARSERS:.o=.c) $(FUZZ_PARSERS:.o=.h)

FUZZ_CPPFLAGS = $(PADSC_CPPFLAGS) -I$(srcdir)/tools $(XXHASH_CFLAGS) '-DALL_SAMPLES=${SAMPLES:%=SAMPLE(%)}' \
  '-DIMPORT_FOLDER="$(abs_builddir)/padsc/uninstalled/share"'
FUZZ_LINK_FLAGS = -static -fsanitize=fuzzer
FUZZ_COMMON = tests/fuzz/fuzz.c tests/fuzz/fuzz.h
FUZZ_PARSERS = $(SAMPLES:%=tests/fuzz/parsers/%.o)
FUZZ_WITH_PADSC = padsc/libpadsc.a libpads/libpads.la
FUZZ_WITH_SAMPLES = $(FUZZ_PARSERS) tools/libpadstools.a libpads/libpads.la

tests/fuzz/parsers/%.o: padsc/padsc$(EXEEXT) padsc/uninstalled/stamp $(dist_std_DATA) \
  $(foreach name,$(SAMPLES),samples/$(name)/$(name).pads)
	$(AM_V_CC)$(MKDIR_P) $(@D)
	@padsc/padsc$(EXEEXT) -c -o $(@D) $(srcdir)/samples/$*/$*.pads
	@$(CC) $(AM_CPPFLAGS) $(CFLAGS) -c -o $@ $(@:.o=.c)

tests_fuzz_compiler_CPPFLAGS = $(FUZZ_CPPFLAGS)
tests_fuzz_compiler_LDFLAGS = $(FUZZ_LINK_FLAGS)
tests_fuzz_compiler_LDADD = $(FUZZ_WITH_PADSC)
tests_fuzz_compiler_DEPENDENCIES = $(FUZZ_WITH_PADSC)
tests_fuzz_compiler_SOURCES = $(FUZZ_COMMON) tests/fuzz/compiler.c padsc/options.c

tests_fuzz_copybook_CPPFLAGS = $(FUZZ_CPPFLAGS)
tests_fuzz_copybook_LDFLAGS = $(FUZZ_LINK_FLAGS)
tests_fuzz_copybook_LDADD = $(FUZZ_WITH_PADSC)
tests_fuzz_copybook_DEPENDENCIES = $(FUZZ_WITH_PADSC)
tests_fuzz_copybook_SOURCES = $(FUZZ_COMMON) tests/fuzz/copybook.c

tests_fuzz_import_CPPFLAGS = $(FUZZ_CPPFLAGS)
tests_fuzz_import_LDFLAGS = $(FUZZ_LINK_FLAGS)
tests_fuzz_import_LDADD = $(FUZZ_WITH_SAMPLES) $(XML_LIBS) $(XXHASH_LIBS)
tests_fuzz_import_DEPENDENCIES = $(FUZZ_WITH_SAMPLES)
tests_fuzz_import_SOURCES = $(FUZZ_COMMON) tests/fuzz/import.c tests/fuzz/pick.c

tests_fuzz_profile_CPPFLAGS = $(FUZZ_CPPFLAGS)
tests_fuzz_profile_LDFLAGS = $(FUZZ_LINK_FLAGS)
tests_fuzz_profile_LDADD = $(FUZZ_WITH_SAMPLES) $(XXHASH_LIBS)
tests_fuzz_profile_DEPENDENCIES = $(FUZZ_WITH_SAMPLES)
tests_fuzz_profile_SOURCES = $(FUZZ_COMMON) tests/fuzz/profile.c tests/fuzz/pick.c

tests_fuzz_samples_CPPFLAGS = $(FUZZ_CPPFLAGS)
tests_fuzz_samples_LDFLAGS = $(FUZZ_LINK_FLAGS)
tests_fuzz_samples_LDADD = $(FUZZ_WITH_SAMPLES)
tests_fuzz_samples_DEPENDENCIES = $(FUZZ_WITH_SAMPLES)
tests_fuzz_samples_SOURCES = $(FUZZ_COMMON) tests/fuzz/samples.c tests/fuzz/pick.c

.PHONY: fuzz
fuzz: samples
	@$(MAKE) $(AM_MAKEFLAGS) $(FUZZ_TARGETS:%=tests/fuzz/%)
	@$(AM_TESTS_ENVIRONMENT) cd tests/fuzz && SAMPLES='$(SAMPLES)' "$$SOURCE/tests/fuzz/run.sh" $(FUZZ_SECONDS) $(FUZZ_TARGETS)
