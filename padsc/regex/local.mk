padsc_libpadsc_a_SOURCES += \
  padsc/regex/automaton.c \
  padsc/regex/matcher.c \
  padsc/regex/parse.c \
  padsc/regex/regex.h \
  padsc/regex/tree.h \
  padsc/regex/units.c
