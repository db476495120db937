libpads_libpads_la_SOURCES += \
  libpads/scan/words.c \
  libpads/scan/cpu.c \
  libpads/scan/cpu.h \
  libpads/scan/scanner.c \
  libpads/scan/scanner.h \
  libpads/scan/scanner_x86.c
