# These pages build the project again or start servers, so `make check` leaves them to `make integration`.
INTEGRATION_PAGES = \
  tests/integration/bench.md \
  tests/integration/clone.md \
  tests/integration/databases.md \
  tests/integration/tarball.md
EXTRA_DIST += $(INTEGRATION_PAGES) tests/integration/install.sh tests/integration/postgresql.sh
CLEANFILES += integration.log $(INTEGRATION_PAGES:.md=.log) $(INTEGRATION_PAGES:.md=.trs)

.PHONY: integration
integration: all
	@$(MAKE) $(AM_MAKEFLAGS) check-TESTS TESTS='$(INTEGRATION_PAGES)' TEST_SUITE_LOG=integration.log

# These need the packages of stack/requirements.txt in the python3 on PATH, and Java. They take `pads` from this tree.
STACK_PAGES = \
  tests/integration/stack/spark.md \
  tests/integration/stack/tables.md \
  tests/integration/stack/corpus.md \
  tests/integration/stack/package.md \
  doc/python.md
doc_DATA += doc/python.md
EXTRA_DIST += $(STACK_PAGES) \
  $(addprefix tests/integration/stack/,cluster.py figures.py on_spark.py requirements.txt rows.py)
CLEANFILES += stack.log $(STACK_PAGES:.md=.log) $(STACK_PAGES:.md=.trs)

.PHONY: check-stack
check-stack: samples
	@cache=$$(mktemp -d) && trap 'rm -rf "$$cache"' EXIT && \
	XDG_CACHE_HOME=$$cache PYTHONDONTWRITEBYTECODE=1 PYTHONPATH='$(abs_srcdir)/tools/python' \
	  $(MAKE) $(AM_MAKEFLAGS) check-TESTS PYTHON=python3 TESTS='$(STACK_PAGES)' TEST_SUITE_LOG=stack.log
