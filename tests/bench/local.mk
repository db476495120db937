EXTRA_DIST += \
  tests/bench/bench.py \
  tests/bench/by_hand.h \
  tests/bench/count_rows.c \
  tests/bench/commit_one.c \
  tests/bench/filestores.py \
  tests/bench/follow_watch.c \
  tests/bench/load_swat.c \
  tests/bench/watershed.py \
  tests/bench/ledger.pads \
  tests/bench/ledger_by_hand.c \
  tests/bench/make_data.c \
  tests/bench/netflow_by_hand.c \
  tests/bench/newick_by_hand.c \
  tests/bench/reordered.pads \
  tests/bench/variants.py \
  tests/bench/measure.c \
  tests/bench/peers.py \
  tests/bench/peers.txt \
  tests/bench/sirius.awk \
  tests/bench/sirius_by_hand.c \
  tests/bench/sum_fields.c \
  tests/bench/tables.py \
  tests/bench/trips.pads \
  tests/bench/twice.sh \
  tests/bench/weblog.pads \
  tests/bench/workloads.py

# make bench BENCH='--megabytes 30 sirius-check trips'
.PHONY: bench
bench: all
	@PATH='$(abs_builddir)/bin':"$$PATH" PKG_CONFIG_PATH='$(abs_builddir)/padsc/uninstalled/lib/pkgconfig' CC='$(CC)' \
	  $(PYTHON) -B $(srcdir)/tests/bench/bench.py --folder bench $(BENCH)

distclean-local:
	rm -rf bench
