tools_libpadstools_a_SOURCES +=
