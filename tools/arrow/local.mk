# It is no program: `padsc --shared` links it into a library.
pkginclude_HEADERS += libpads/include/pads/arrow.h
tools_libpadstools_a_SOURCES += \
  tools/arrow/array.c \
  tools/arrow/array.h \
  tools/arrow/builder.c \
  tools/arrow/builder.h \
  tools/arrow/export.c \
  tools/arrow/export.h \
  tools/arrow/fixed.c \
  tools/arrow/json_text.c \
  tools/arrow/nested.c \
  tools/arrow/plan.c \
  tools/arrow/plan.h \
  tools/arrow/pool.c \
  tools/arrow/pool.h \
  tools/arrow/producer.c \
  tools/arrow/producer.h \
  tools/arrow/stream.c \
  tools/arrow/text.c
