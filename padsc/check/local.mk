padsc_libpadsc_a_SOURCES += \
  padsc/check/arguments.c \
  padsc/check/arguments.h \
  padsc/check/bits.c \
  padsc/check/builtins.c \
  padsc/check/builtins.h \
  padsc/check/check.h \
  padsc/check/conversions.c \
  padsc/check/conversions.h \
  padsc/check/expression_kinds.c \
  padsc/check/forest.c \
  padsc/check/functions.c \
  padsc/check/kinds.h \
  padsc/check/names.c \
  padsc/check/names.h \
  padsc/check/recursion.c \
  padsc/check/rules.c \
  padsc/check/scope.c \
  padsc/check/scope.h \
  padsc/check/shapes.c \
  padsc/check/shapes.h \
  padsc/check/spec_kinds.c \
  padsc/check/type_kinds.c \
  padsc/check/typing.c \
  padsc/check/typing.h
