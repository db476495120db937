libpads_libpads_la_SOURCES += \
  libpads/print/bases.c \
  libpads/print/cells.c \
  libpads/print/check.c \
  libpads/print/document.c \
  libpads/print/lists.c \
  libpads/print/printer.c \
  libpads/print/printer.h \
  libpads/print/records.c \
  libpads/print/refusal.c \
  libpads/print/root.c \
  libpads/print/values.c \
  libpads/print/views.c \
  libpads/print/writer.c
