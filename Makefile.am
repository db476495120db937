ACLOCAL_AMFLAGS = -I .autotools/m4

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/libpads/include
AM_CFLAGS = -std=c11 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)

check_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = bootstrap
TESTS =

comma = ,
# A shell word that stands for exactly its argument: $(call quoted,text).
quoted = '$(subst ','\'',$1)'
# The flags that libpads was built with which a program must repeat in order to link with it.
INHERITED_FLAGS = $(filter -fsanitize=% -fno-sanitize% --coverage -fprofile-% -flto% -m32 -m64,$(CFLAGS)) \
  $(filter -L% -Wl$(comma)-rpath% -fuse-ld=%,$(LDFLAGS))

include libpads/local.mk
include padsc/local.mk
include tools/local.mk
include doc/local.mk
include samples/local.mk
include tests/local.mk

# For clang-tidy: the flags with which any source compiles, as shell words.
.PHONY: lint-flags
lint-flags: $(BUILT_SOURCES)
	@printf '%s\n' $(call quoted,-std=c11 $(libpads_libpads_la_CPPFLAGS) $(PADSC_CPPFLAGS) $(tools_libpadstools_a_CPPFLAGS) \
	  $(doc_man_help_CPPFLAGS) $(UNIT_CPPFLAGS) $(FUZZ_CPPFLAGS) -Isamples/bin)
