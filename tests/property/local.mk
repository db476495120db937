PAGES += tests/property/parsers.md tests/property/forest/laws.md
EXTRA_DIST += \
  tests/property/bases.py \
  tests/property/descriptors.py \
  tests/property/expressions.py \
  tests/property/forest/documents.py \
  tests/property/forest/edits.py \
  tests/property/forest/laws.c \
  tests/property/forest/skins.py \
  tests/property/forest/specs.py \
  tests/property/forest/stores.py \
  tests/property/forest/watching.py \
  tests/property/generator.py \
  tests/property/harness.c \
  tests/property/harness.py \
  tests/property/inputs.py \
  tests/property/interpreter.py \
  tests/property/kernels.pads \
  tests/property/kernels.txt \
  tests/property/samples.py \
  tests/property/semantics.py \
  tests/property/sources.py \
  tests/property/syntax.py
