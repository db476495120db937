padsc_libpadsc_a_SOURCES += \
  padsc/link/installation.c \
  padsc/link/installation.h \
  padsc/link/link.c \
  padsc/link/link.h \
  padsc/link/stage.c \
  padsc/link/stage.h

# Prints the definition of a C string: $(call c_define,NAME,text).
c_define = printf '\#define %s "%s"\n' $1 "$$(printf '%s' $(call quoted,$2) | sed 's/[\\"]/\\&/g')"

# Made on every run, since `make prefix=...` may change it, but replaced only when it differs.
BUILT_SOURCES += padsc/link/configured.h
CLEANFILES += padsc/link/configured.h
.PHONY: always
padsc/link/configured.h: always
	@$(MKDIR_P) padsc/link
	@{ $(call c_define,CONFIGURED_INCLUDEDIR,$(includedir)); \
	   $(call c_define,CONFIGURED_LIBDIR,$(libdir)); \
	   $(call c_define,CONFIGURED_DATADIR,$(pkgdatadir)); \
	   $(call c_define,CONFIGURED_RE2C,$(RE2C)); \
	   $(call c_define,CONFIGURED_CC,$(CC)); \
	   $(call c_define,CONFIGURED_FLAGS,$(filter $(CFLAGS),$(INHERITED_FLAGS))); \
	   $(call c_define,CONFIGURED_LINK_FLAGS,$(filter-out $(CFLAGS),$(INHERITED_FLAGS))); \
	   $(call c_define,CONFIGURED_LIBS,$(AS_NEEDED) $(XML_LIBS) $(XXHASH_LIBS) $(EDIT_LIBS) $(COMPRESSION_LIBS) $(LIBS)); \
	   $(call c_define,CONFIGURED_TOOL_NAMES,$(sort $(TOOL_NAMES))); } >$@.$$$$; \
	if cmp -s $@.$$$$ $@; then rm $@.$$$$; else mv $@.$$$$ $@; fi

# Links that make the build tree look installed: padsc looks for this folder beside itself, and bin/ can go on PATH.
BUILT_SOURCES += padsc/uninstalled/stamp
padsc/uninstalled/stamp: Makefile
	$(AM_V_GEN)rm -rf padsc/uninstalled bin/padsc
	@$(MKDIR_P) bin padsc/uninstalled/lib/pads padsc/uninstalled/lib/pkgconfig padsc/uninstalled/share
	@$(LN_S) ../padsc/padsc$(EXEEXT) bin/padsc
	@$(LN_S) '$(abs_srcdir)/libpads/include' padsc/uninstalled/include
	@$(LN_S) '$(abs_srcdir)/padsc/std' padsc/uninstalled/share/std
	@$(LN_S) ../../../libpads/$(objdir)/libpads.a padsc/uninstalled/lib/libpads.a
	@$(LN_S) ../../../../tools/libpadstools.a padsc/uninstalled/lib/pads/libpadstools.a
	@$(call print_pc,$(abs_builddir)/$(@D)/include,$(abs_builddir)/$(@D)/lib,$(LIBPADS_LIBS)) \
	  >padsc/uninstalled/lib/pkgconfig/libpads.pc
	@touch $@

clean-local:
	rm -rf padsc/uninstalled bin
