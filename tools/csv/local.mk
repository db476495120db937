TOOL_NAMES += csv
tools_libpadstools_a_SOURCES += \
  tools/csv/csv.c \
  tools/csv/csv.h \
  tools/csv/layout.c \
  tools/csv/names.c \
  tools/csv/rows.c \
  tools/csv/shred.c \
  tools/csv/sql.c
