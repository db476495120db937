TOOL_NAMES += json
tools_libpadstools_a_SOURCES += \
  tools/json/json.c \
  tools/json/json.h \
  tools/json/writer.c
