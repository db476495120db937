libpads_libpads_la_SOURCES +=
