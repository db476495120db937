TOOL_NAMES += xml
tools_libpadstools_a_SOURCES += \
  tools/xml/schema.c \
  tools/xml/writer.c \
  tools/xml/xml.c \
  tools/xml/xml.h
