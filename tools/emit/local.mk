tools_libpadstools_a_SOURCES += \
  tools/emit/emit.c \
  tools/emit/emit.h
