LAYER_NAMES += forest

tools_libpadstools_a_SOURCES += \
  tools/forest/census.c \
  tools/forest/census.h \
  tools/forest/digest.c \
  tools/forest/digest.h \
  tools/forest/dump.c \
  tools/forest/forest.c \
  tools/forest/forest.h \
  tools/forest/moves.c \
  tools/forest/moves.h \
  tools/forest/outline.c \
  tools/forest/output.c \
  tools/forest/shell.c \
  tools/forest/watch.c
