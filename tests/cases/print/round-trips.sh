#!/bin/bash
# round-trips.sh NAME FILE...: each file must come back from NAME-print, and keep its values through JSON and XML.
# Errors are left out of the comparison, since their positions move.
values() { sed 's/"[$]errors".*"[$]raw"//' "$1"; }

name=$1
shift
python3 "$SOURCE/tests/cases/print/lossless.py" "$name-print" 6 "$@"
for data; do
    "$name-json" --whole "$data" >direct.json 2>/dev/null
    "$name-xml" "$data" >direct.xml 2>/dev/null
    for format in json xml; do
        "$name-print" --from "$format" "direct.$format" 2>/dev/null | "$name-json" --whole 2>/dev/null >again.json
        cmp -s <(values direct.json) <(values again.json) || echo "${data##*/} loses values in $format"
    done
done
