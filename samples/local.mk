# `make samples`, and `make check` before its tests, put each sample's tools in samples/bin.
SAMPLES = cobol csv ghcn netflow newick obo pcap regulus sirius syslog weblog
STORE_SAMPLES = grades index swat tree
check_DATA = $(SAMPLES:%=samples/bin/%.stamp) $(STORE_SAMPLES:%=samples/bin/%.stamp)
EXTRA_DIST += samples/README.md $(addprefix samples/,$(SAMPLES) $(STORE_SAMPLES) adaptive filter longest shred)

# How padsc is to compile in the tests.
TEST_COMPILER = CC='$(CC)' CFLAGS='$(filter-out -g,$(CFLAGS)) $(WERROR)'

samples/bin/%.stamp: padsc/padsc$(EXEEXT) tools/libpadstools.a padsc/uninstalled/stamp $(dist_std_DATA) \
  $(foreach name,$(SAMPLES) $(STORE_SAMPLES),samples/$(name)/$(name).pads) samples/swat/contents.pads
	$(AM_V_GEN)$(MKDIR_P) $(@D)
	@$(TEST_COMPILER) padsc/padsc$(EXEEXT) -o $(@D) $(srcdir)/samples/$*/$*.pads
	@touch $@

.PHONY: samples
samples: all
	@$(MAKE) $(AM_MAKEFLAGS) $(check_DATA)

mostlyclean-local:
	rm -rf samples/bin
