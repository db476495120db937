PAGES += \
  doc/copybooks.md \
  tests/cases/copybook-corpus.md \
  tests/cases/copybook.md \
  tests/cases/output.md \
  tests/cases/regex.md
