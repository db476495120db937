padsc_libpadsc_a_SOURCES += \
  padsc/support/c_text.c \
  padsc/support/c_text.h \
  padsc/support/memory.c \
  padsc/support/memory.h \
  padsc/support/process.c \
  padsc/support/process.h
