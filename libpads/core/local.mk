libpads_libpads_la_SOURCES += \
  libpads/core/arena.c \
  libpads/core/buffer.c \
  libpads/core/clock.h \
  libpads/core/common.c \
  libpads/core/input.c \
  libpads/core/regex.c \
  libpads/core/slabs.c \
  libpads/core/slabs.h \
  libpads/core/type.c \
  libpads/core/value.c \
  libpads/core/walk.c
