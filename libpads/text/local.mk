libpads_libpads_la_SOURCES += \
  libpads/text/digits.c \
  libpads/text/digits.h \
  libpads/text/float.c \
  libpads/text/integer.c \
  libpads/text/scalar.c \
  libpads/text/shortest.c \
  libpads/text/shortest.h \
  libpads/text/time.c \
  libpads/text/utf8.c
