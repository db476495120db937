TOOL_NAMES += gen
tools_libpadstools_a_SOURCES += \
  tools/gen/gen.c
