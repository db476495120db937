pkginclude_HEADERS += libpads/include/pads/stream.h
runtime_HEADERS += libpads/include/pads/runtime/stream.h

libpads_libpads_la_SOURCES += \
  libpads/stream/cells.c \
  libpads/stream/course.c \
  libpads/stream/inputs.c \
  libpads/stream/memory.c \
  libpads/stream/ports.c \
  libpads/stream/results.c \
  libpads/stream/tasks.c \
  libpads/stream/transform.c \
  libpads/stream/transform.h \
  libpads/stream/values.c \
  libpads/stream/wholes.c
