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
