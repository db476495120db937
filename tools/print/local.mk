TOOL_NAMES += print
tools_libpadstools_a_SOURCES += \
  tools/print/edits.c \
  tools/print/from_json.c \
  tools/print/from_xml.c \
  tools/print/import.c \
  tools/print/import.h \
  tools/print/json_tokens.c \
  tools/print/json_tokens.h \
  tools/print/print.c \
  tools/print/print.h
