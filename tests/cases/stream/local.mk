SAMPLES += alarms brightness outages sensors

PAGES += doc/streams.md
PAGES += tests/cases/stream/api.md
PAGES += tests/cases/stream/corners.md
PAGES += tests/cases/stream/mistakes.md
PAGES += tests/cases/stream/run.md
PAGES += tests/cases/stream/samples.md
PAGES += tests/property/streams.md

EXTRA_DIST += tests/cases/stream/api.c
EXTRA_DIST += tests/property/stream_events.py
EXTRA_DIST += tests/property/stream_examples.pads
EXTRA_DIST += tests/property/stream_harness.c
EXTRA_DIST += tests/property/stream_laws.py
EXTRA_DIST += tests/property/stream_lists.py
EXTRA_DIST += tests/property/stream_terms.py

EXTRA_DIST += tests/bench/streams.awk
EXTRA_DIST += tests/bench/streams.pads
EXTRA_DIST += tests/bench/streams.py
