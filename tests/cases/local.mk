PAGES += \
  doc/copybooks.md \
  tests/cases/copybook-corpus.md \
  tests/cases/copybook.md \
  tests/cases/output.md \
  tests/cases/regex.md
PAGES += README.md doc/padsc.md

PAGES += tests/cases/reader/framing.md tests/cases/reader/lines.md
EXTRA_DIST += tests/cases/reader/arrivals.c tests/cases/reader/damage.py

PAGES += \
  doc/tools.md \
  doc/writing-a-tool.md \
  tests/cases/tools/driver.md \
  tests/cases/tools/roots.md \
  tests/cases/tools/values.md

PAGES += \
  doc/accum.md \
  tests/cases/accum-corpus.md \
  tests/cases/accum-saved.md \
  tests/cases/accum.md
EXTRA_DIST += tests/cases/accum-v1.profile.gz

PAGES += \
  doc/language.md \
  doc/tutorial.md \
  tests/cases/samples/binary.md \
  tests/cases/samples/corpus-binary.md \
  tests/cases/samples/corpus-text.md \
  tests/cases/samples/paper.md \
  tests/cases/samples/text.md

PAGES += \
  doc/c-api.md \
  doc/printing.md \
  tests/cases/print/api.md \
  tests/cases/print/constructs.md \
  tests/cases/print/corpus.md \
  tests/cases/print/samples.md
EXTRA_DIST += tests/cases/print/api.c tests/cases/print/lossless.py tests/cases/print/round-trips.sh

PAGES += \
  doc/gen.md \
  doc/shell-and-editor.md \
  tests/cases/companions.md \
  tests/cases/gen/constructs.md \
  tests/cases/gen/roots.md \
  tests/cases/gen/samples.md
EXTRA_DIST += tests/cases/gen/chosen.c
PAGES += tests/cases/language/bases.md
PAGES += tests/cases/language/constructors.md
PAGES += tests/cases/language/corners.md
PAGES += tests/cases/language/expressions.md
PAGES += tests/cases/language/mistakes.md
PAGES += tests/cases/language/modules.md
PAGES += tests/cases/language/recovery.md
PAGES += tests/cases/language/sizes.md

PAGES += doc/limits.md
PAGES += tests/cases/trust/failures.md
PAGES += tests/cases/trust/forms.md
PAGES += tests/cases/trust/limits.md
PAGES += tests/cases/trust/threads.md
EXTRA_DIST += tests/cases/trust/refuse.c tests/cases/trust/starve.py
