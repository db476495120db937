#!/bin/bash
# Runs a command beside a PostgreSQL server that lives in a temporary folder and listens only on a socket there.
set -euo pipefail

for folder in /usr/lib/postgresql/*/bin; do PATH=$folder:$PATH; done
command -v initdb >/dev/null || exit 77

home=$(mktemp -d)
as_owner=()
if [ "$(id -u)" = 0 ]; then
    chown nobody "$home"
    as_owner=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
fi
server() { (cd "$home" && "${as_owner[@]}" "$@" --pgdata="$home/data" >/dev/null); }
trap 'server pg_ctl stop --mode=immediate; rm -rf "$home"' EXIT

unset "${!PG@}"
server initdb --no-sync --auth=trust --username=pads --encoding=UTF8 --locale=C
server pg_ctl start --wait --log="$home/log" --options="-c listen_addresses= -c fsync=off -k '$home'"
PGHOST=$home PGUSER=pads PGDATABASE=postgres PGTZ=UTC "$@"
