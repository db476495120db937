padsc_libpadsc_a_SOURCES += \
  padsc/link/link.h
