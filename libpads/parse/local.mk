libpads_libpads_la_SOURCES += \
  libpads/parse/records.h
