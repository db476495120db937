TOOL_NAMES += check
tools_libpadstools_a_SOURCES += \
  tools/check/check.c
