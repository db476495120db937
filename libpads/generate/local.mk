libpads_libpads_la_SOURCES += \
  libpads/generate/bases.c \
  libpads/generate/draw.c \
  libpads/generate/draw.h \
  libpads/generate/evidence.c \
  libpads/generate/evidence.h \
  libpads/generate/expressions.c \
  libpads/generate/generate.c \
  libpads/generate/generator.h \
  libpads/generate/lists.c \
  libpads/generate/matches.c \
  libpads/generate/misreading.c \
  libpads/generate/plan.c \
  libpads/generate/random.h \
  libpads/generate/render.c \
  libpads/generate/repair.c \
  libpads/generate/views.c
