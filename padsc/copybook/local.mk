padsc_libpadsc_a_SOURCES += \
  padsc/copybook/copybook.h
