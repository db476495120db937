TOOL_NAMES += accum
tools_libpadstools_a_SOURCES += \
  tools/accum/accum.c \
  tools/accum/collect.c \
  tools/accum/collect.h \
  tools/accum/profile/bins.c \
  tools/accum/profile/bins.h \
  tools/accum/profile/column.c \
  tools/accum/profile/column.h \
  tools/accum/profile/distinct.c \
  tools/accum/profile/distinct.h \
  tools/accum/profile/key.c \
  tools/accum/profile/key.h \
  tools/accum/profile/moments.c \
  tools/accum/profile/moments.h \
  tools/accum/profile/order.c \
  tools/accum/profile/order.h \
  tools/accum/profile/profile.c \
  tools/accum/profile/profile.h \
  tools/accum/profile/saved.c \
  tools/accum/profile/saved.h \
  tools/accum/profile/sum.c \
  tools/accum/profile/sum.h \
  tools/accum/profile/summary.c \
  tools/accum/profile/summary.h \
  tools/accum/profile/tally.c \
  tools/accum/profile/tally.h \
  tools/accum/report/html.c \
  tools/accum/report/json.c \
  tools/accum/report/phrases.c \
  tools/accum/report/phrases.h \
  tools/accum/report/report.c \
  tools/accum/report/report.h \
  tools/accum/report/text.c \
  tools/accum/report/values.c \
  tools/accum/report/values.h
