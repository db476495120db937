# install.mk installs it; -rpath has libtool make a shared library all the same.
noinst_LTLIBRARIES = libpads/libpads.la

libpads_libpads_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/libpads $(COMPRESSION_CFLAGS) $(XXHASH_CFLAGS)
libpads_libpads_la_CFLAGS = $(AM_CFLAGS) -fvisibility=hidden -fno-semantic-interposition
libpads_libpads_la_LDFLAGS = -version-info 0:0:0 -no-undefined -rpath /nowhere
libpads_libpads_la_LIBADD = $(COMPRESSION_LIBS)
libpads_libpads_la_SOURCES =

pkginclude_HEADERS = \
  libpads/include/pads/arena.h \
  libpads/include/pads/buffer.h \
  libpads/include/pads/common.h \
  libpads/include/pads/descriptor.h \
  libpads/include/pads/encoding.h \
  libpads/include/pads/file.h \
  libpads/include/pads/pads.h \
  libpads/include/pads/parse.h \
  libpads/include/pads/path.h \
  libpads/include/pads/print.h \
  libpads/include/pads/generate.h \
  libpads/include/pads/reader.h \
  libpads/include/pads/spec.h \
  libpads/include/pads/text.h \
  libpads/include/pads/tool.h \
  libpads/include/pads/type.h \
  libpads/include/pads/value.h \
  libpads/include/pads/walk.h \
  libpads/include/pads/writer.h

runtimedir = $(pkgincludedir)/runtime
runtime_HEADERS = \
  libpads/include/pads/runtime/base.h \
  libpads/include/pads/runtime/words.h \
  libpads/include/pads/runtime/take_binary.h \
  libpads/include/pads/runtime/take_number.h \
  libpads/include/pads/runtime/eval.h \
  libpads/include/pads/runtime/parser.h \
  libpads/include/pads/runtime/take.h \
  libpads/include/pads/runtime/calendar.h \
  libpads/include/pads/runtime/grammar.h \
  libpads/include/pads/runtime/input.h \
  libpads/include/pads/runtime/plain_time.h \
  libpads/include/pads/runtime/regex.h \
  libpads/include/pads/runtime/relation.h

include libpads/install.mk
include libpads/adapt/local.mk
include libpads/base/local.mk
include libpads/core/local.mk
include libpads/eval/local.mk
include libpads/forest/local.mk
include libpads/generate/local.mk
include libpads/parse/local.mk
include libpads/path/local.mk
include libpads/print/local.mk
include libpads/scan/local.mk
include libpads/source/local.mk
include libpads/stream/local.mk
include libpads/text/local.mk
