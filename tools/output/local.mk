tools_libpadstools_a_SOURCES += \
  tools/output/emitter.c \
  tools/output/emitter.h
