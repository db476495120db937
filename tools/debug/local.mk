TOOL_NAMES += debug
tools_libpadstools_a_SOURCES += \
  tools/debug/debug.c
