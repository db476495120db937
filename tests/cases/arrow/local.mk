PAGES += doc/arrow.md
PAGES += tests/cases/arrow/stream.md
PAGES += tests/cases/arrow/types.md

EXTRA_DIST += tests/cases/arrow/dump.c
EXTRA_DIST += tests/cases/arrow/make-dump.sh
