# pip installs it; make only packs it.
EXTRA_DIST += \
  tools/python/pads/__init__.py \
  tools/python/pads/_binding.c \
  tools/python/pads/_compiler.py \
  tools/python/pads/_options.py \
  tools/python/pads/_profiles.py \
  tools/python/pads/_records.py \
  tools/python/pads/py.typed \
  tools/python/pads/spark.py \
  tools/python/pyproject.toml
