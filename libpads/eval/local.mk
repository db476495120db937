libpads_libpads_la_SOURCES += \
  libpads/eval/compare.c \
  libpads/eval/numbers.c \
  libpads/eval/relation.c \
  libpads/eval/relation.h \
  libpads/eval/strings.c
