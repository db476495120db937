padsc_libpadsc_a_SOURCES += \
  padsc/regex/regex.h
