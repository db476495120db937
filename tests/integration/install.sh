#!/bin/bash
# Installs ./source into "./my prefix", removes the source, and uses what was installed from an empty folder.
# The arguments go to configure.
set -euo pipefail
unset CFLAGS MAKEFLAGS MAKELEVEL
prefix="$PWD/my prefix"

(cd source && ./configure --prefix="$prefix" CFLAGS=-O0 "$@" && make -j2 install) >log 2>&1 || {
    tail -40 log
    exit 1
}
descriptions=$(cd source/padsc && find . -path "./std/*.pads" -printf "%P\n")
rm -rf source
LC_ALL=C ls "$prefix/lib"
export PATH="$prefix/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
for file in man/man1/{padsc,pads-accum}.1 doc/pads/tools.md bash-completion/completions/padsc.bash \
    vim/vimfiles/{ftdetect,syntax}/pads.vim; do
    [ -s "$prefix/share/$file" ] || echo "$file is not installed"
done

mkdir work
cd work
for description in $descriptions; do
    printf 'import "%s"\nptype Source = Pint\n' "$description" >imports.pads
    padsc --check imports.pads
done
cat >numbers.pads <<'END'
ptype Number = { n : Pint }
ptype Source = Number Plist('\n', peof)
END
cat >sum.c <<'END'
#include "numbers.h"
#include <stdio.h>

int main(void) {
    numbers_reader *in = numbers_open("data", NULL, NULL);
    numbers_Number number;
    long sum = 0;
    while (numbers_next(in, &number, NULL))
        sum += number.n;
    printf("sum %ld\n", sum);
    return !numbers_close(in, NULL);
}
END
printf '10\n20\n30\n' >data
padsc numbers.pads
./numbers-check data

# pkg-config escapes the blank, as make and eval expect.
eval "$CC sum.c numbers.c $(pkg-config --cflags --libs libpads) -o sum"
./sum
