tools_libpadstools_a_SOURCES += \
  tools/driver/arguments.c \
  tools/driver/cause.c \
  tools/driver/console.c \
  tools/driver/driver.h \
  tools/driver/main.c \
  tools/driver/rejects.c \
  tools/driver/run.c \
  tools/driver/sink.c

# It holds the list of tools.
tools/driver/libpadstools_a-main.$(OBJEXT): Makefile
