#!/bin/sh
# Runs a command twice at once, in processes that share nothing: no use of two threads can do better.
"$@" >/dev/null 2>&1 &
"$@"
status=$?
wait
exit $status
