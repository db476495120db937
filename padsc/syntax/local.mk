padsc_libpadsc_a_SOURCES += \
  padsc/syntax/source.c \
  padsc/syntax/source.h
