libpads_libpads_la_SOURCES += \
  libpads/scan/cpu.c \
  libpads/scan/cpu.h
