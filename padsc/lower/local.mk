padsc_libpadsc_a_SOURCES += \
  padsc/lower/analyse.h \
  padsc/lower/constants.c \
  padsc/lower/core.c \
  padsc/lower/core.h \
  padsc/lower/delimiters.c \
  padsc/lower/dump.c \
  padsc/lower/expressions.c \
  padsc/lower/first.c \
  padsc/lower/forest.h \
  padsc/lower/forms.c \
  padsc/lower/framing.c \
  padsc/lower/lower.h \
  padsc/lower/meaning.c \
  padsc/lower/meaning.h \
  padsc/lower/patterns.c \
  padsc/lower/records.c \
  padsc/lower/rules.c \
  padsc/lower/skins.c \
  padsc/lower/specialise.c \
  padsc/lower/types.c
