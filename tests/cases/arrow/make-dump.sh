#!/bin/bash
# make-dump.sh NAME [FILE.c]...: compiles NAME.pads, and links dump.c with its library as ./NAME.
set -euo pipefail
name=$1
shift
read -ra flags <<<"$CFLAGS $(pkg-config --cflags libpads)"
[ -e dump.o ] || $CC "${flags[@]}" -c "$SOURCE/tests/cases/arrow/dump.c"
CFLAGS="$CFLAGS -O0" padsc --shared "$name.pads" "$@"
read -ra flags <<<"$CFLAGS ${LDFLAGS:-}"
$CC "${flags[@]}" -o "$name" dump.o "$PWD/lib$name.so"
