libpads_libpads_la_SOURCES += \
  libpads/path/edit.c \
  libpads/path/path.c \
  libpads/path/path.h
