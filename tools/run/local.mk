LAYER_NAMES += run
tools_libpadstools_a_SOURCES += \
  tools/run/inputs.c \
  tools/run/native.c \
  tools/run/outputs.c \
  tools/run/plan.c \
  tools/run/records.c \
  tools/run/run.c \
  tools/run/run.h
