TOOL_NAMES += query
tools_libpadstools_a_SOURCES += \
  tools/query/query.c
