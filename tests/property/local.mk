PAGES += tests/property/parsers.md
EXTRA_DIST += \
  tests/property/bases.py \
  tests/property/descriptors.py \
  tests/property/expressions.py \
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
