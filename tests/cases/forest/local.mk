PAGES += \
  doc/filestores.md \
  doc/live.md \
  doc/transactions.md \
  tests/cases/forest/commands.md \
  tests/cases/forest/corpus.md \
  tests/cases/forest/live.md \
  tests/cases/forest/specs.md \
  tests/cases/forest/swat.md \
  tests/cases/forest/threads.md \
  tests/cases/forest/transactions.md
EXTRA_DIST += \
  tests/cases/forest/bank.c \
  tests/cases/forest/bank.pads \
  tests/cases/forest/churn.c \
  tests/cases/forest/crash.py \
  tests/cases/forest/shelf.c
