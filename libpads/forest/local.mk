pkginclude_HEADERS += \
  libpads/include/pads/forest.h \
  libpads/include/pads/watch.h \
  libpads/include/pads/zipper.h

libpads_libpads_la_SOURCES += \
  libpads/forest/assign.c \
  libpads/forest/check.c \
  libpads/forest/commit.c \
  libpads/forest/contents.c \
  libpads/forest/cost.c \
  libpads/forest/disk.c \
  libpads/forest/draft.c \
  libpads/forest/elements.c \
  libpads/forest/evaluate.c \
  libpads/forest/fetch.c \
  libpads/forest/findings.c \
  libpads/forest/journal.c \
  libpads/forest/journal.h \
  libpads/forest/listing.c \
  libpads/forest/load.c \
  libpads/forest/lock.c \
  libpads/forest/node.c \
  libpads/forest/node.h \
  libpads/forest/notice.c \
  libpads/forest/notice.h \
  libpads/forest/place.c \
  libpads/forest/pool.c \
  libpads/forest/resolve.c \
  libpads/forest/select.c \
  libpads/forest/sites.c \
  libpads/forest/stage.c \
  libpads/forest/strangers.c \
  libpads/forest/track.c \
  libpads/forest/track.h \
  libpads/forest/transaction.c \
  libpads/forest/validate.c \
  libpads/forest/view.c \
  libpads/forest/view.h \
  libpads/forest/watch.c \
  libpads/forest/zipper.c
