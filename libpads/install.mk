# libtool cannot install into a folder with a blank in its name, so these rules copy what it has built.

LIBPADS_LIBS = $(COMPRESSION_LIBS) $(LIBS) -pthread
pkgconfigdir = $(libdir)/pkgconfig

# Outside the system's folders, a program must be told where the shared library is.
if SHARED
INSTALLED_LINK_FLAGS = $(if $(filter /usr/lib% /lib%,$(libdir)),,-Wl$(comma)-rpath$(comma)$${libdir})
else
INSTALLED_LINK_FLAGS = $(LIBPADS_LIBS)
endif

# $(call print_pc,include folder,library folder,flags after -lpads)
print_pc = { \
  printf '%s\n' $(call quoted,includedir=$1) $(call quoted,libdir=$2) | sed 's/[ \"'\''\#]/\\&/g'; \
  printf '%s\n' '' 'Name: libpads' 'Description: The run time of the parsers that padsc generates' \
    'Version: $(VERSION)' 'Cflags: -I$${includedir}' \
    $(call quoted,Libs: -L$${libdir} -lpads $(strip $3 $(INHERITED_FLAGS))) \
    $(call quoted,Libs.private: $(strip $(LIBPADS_LIBS))); }

install-exec-local: libpads/libpads.la
	$(MKDIR_P) "$(DESTDIR)$(libdir)" "$(DESTDIR)$(pkgconfigdir)"
	$(INSTALL_DATA) libpads/$(objdir)/libpads.a "$(DESTDIR)$(libdir)"
	. ./libpads/libpads.la && for name in $$library_names; do \
	  rm -f "$(DESTDIR)$(libdir)/$$name" && cp -P libpads/$(objdir)/$$name "$(DESTDIR)$(libdir)" || exit; \
	done
	$(AM_V_GEN)$(call print_pc,$(includedir),$(libdir),$(INSTALLED_LINK_FLAGS)) >"$(DESTDIR)$(pkgconfigdir)/libpads.pc"
	chmod 644 "$(DESTDIR)$(pkgconfigdir)/libpads.pc"

uninstall-local: libpads/libpads.la
	. ./libpads/libpads.la && for name in libpads.a $$library_names; do rm -f "$(DESTDIR)$(libdir)/$$name"; done
	rm -f "$(DESTDIR)$(pkgconfigdir)/libpads.pc"
