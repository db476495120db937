padsc_libpadsc_a_SOURCES += \
  padsc/support/memory.c \
  padsc/support/memory.h
