AC_INIT([PADS], [0.1.0], [], [pads])
AC_CONFIG_SRCDIR([padsc/local.mk])
AC_CONFIG_AUX_DIR([.autotools])
AC_CONFIG_MACRO_DIRS([.autotools/m4])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_SYS_LARGEFILE
: "${AR_FLAGS=cr}"
AM_PROG_AR
AC_SUBST([ARFLAGS], [cr])
LT_INIT([pic-only])
AS_IF([test "$enable_static" = no], [AC_MSG_ERROR([padsc links its tools with the static library])])
AC_PROG_LN_S
AC_SUBST([objdir])
AM_CONDITIONAL([SHARED], [test "$enable_shared" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make warnings errors, in the tests' generated code too])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], ['-Wall -Wextra -Werror'])])

AC_PATH_PROG([RE2C], [re2c])
AS_IF([test -z "$RE2C"], [AC_MSG_ERROR([re2c is needed, to build padsc and for the regexes in descriptions])])
AC_PATH_PROG([BISON], [bison])
AS_IF([test -z "$BISON"], [AC_MSG_ERROR([Bison 3.6 or later is needed])])
AC_PATH_PROG([PYTHON], [python3])

AC_CHECK_TYPE([__int128], [], [AC_MSG_ERROR([a 64-bit gcc or clang is needed, for 128-bit integers])])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_SEARCH_LIBS([pow], [m])
PKG_CHECK_MODULES([COMPRESSION], [zlib libzstd])
PKG_CHECK_MODULES([XML], [libxml-2.0])
PKG_CHECK_MODULES([XXHASH], [libxxhash])
PKG_CHECK_MODULES([EDIT], [libedit])
PKG_CHECK_MODULES([CHECK], [check], [], [AC_MSG_WARN([Check is missing: make check needs it])])

# With this flag the tools load only the libraries that they call.
pads_saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--as-needed"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [AC_SUBST([AS_NEEDED], [-Wl,--as-needed])])
LDFLAGS=$pads_saved_LDFLAGS

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
