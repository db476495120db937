padsc_libpadsc_a_SOURCES += \
  padsc/emit/api.c \
  padsc/emit/bases.c \
  padsc/emit/calls.c \
  padsc/emit/conversions.c \
  padsc/emit/descriptors.c \
  padsc/emit/emit.c \
  padsc/emit/emit.h \
  padsc/emit/emitter.c \
  padsc/emit/emitter.h \
  padsc/emit/expressions.c \
  padsc/emit/forest.h \
  padsc/emit/forest_api.c \
  padsc/emit/forest_tables.c \
  padsc/emit/forest_types.c \
  padsc/emit/functions.c \
  padsc/emit/grammar.c \
  padsc/emit/identifiers.c \
  padsc/emit/layout.c \
  padsc/emit/lists.c \
  padsc/emit/parser.c \
  padsc/emit/routines.c \
  padsc/emit/streams.h \
  padsc/emit/transformers.c \
  padsc/emit/writer.c \
  padsc/emit/writer.h
