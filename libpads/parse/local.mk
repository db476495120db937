libpads_libpads_la_SOURCES += \
  libpads/parse/alone.c \
  libpads/parse/careful.c \
  libpads/parse/careful.h \
  libpads/parse/choices.c \
  libpads/parse/descriptor.c \
  libpads/parse/descriptor.h \
  libpads/parse/errors.c \
  libpads/parse/faults.c \
  libpads/parse/limits.c \
  libpads/parse/limits.h \
  libpads/parse/lists.c \
  libpads/parse/records.c \
  libpads/parse/records.h \
  libpads/parse/sequences.c \
  libpads/parse/spine.c \
  libpads/parse/windows.c
