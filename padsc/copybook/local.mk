padsc_libpadsc_a_SOURCES += \
  padsc/copybook/copybook.c \
  padsc/copybook/copybook.h \
  padsc/copybook/describe.c \
  padsc/copybook/entries.c \
  padsc/copybook/item.h \
  padsc/copybook/layout.c \
  padsc/copybook/names.c \
  padsc/copybook/picture.c \
  padsc/copybook/picture.h \
  padsc/copybook/words.c \
  padsc/copybook/words.h
