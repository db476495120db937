pkginclude_HEADERS += libpads/include/pads/adapt.h

libpads_libpads_la_SOURCES += \
  libpads/adapt/adapt.c \
  libpads/adapt/graph.h \
  libpads/adapt/order.c \
  libpads/adapt/order.h \
  libpads/adapt/queue.c
