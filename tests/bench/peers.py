"""The benchmark's work, done by DuckDB or Polars on two threads: peers.py JOB FILE.

The answer goes to standard output. The seconds go to standard error, so that starting Python is not counted.
"""

import os
import sys
import time

import duckdb

THREADS = 2
os.environ["POLARS_MAX_THREADS"] = str(THREADS)
TRIP_TYPES = {
    "id": "UBIGINT",
    "started": "TIMESTAMP",
    "passengers": "UTINYINT",
    "distance": "DOUBLE",
    "zone": "USMALLINT",
    "payment": "VARCHAR",
    "fare": "DOUBLE",
    "note": "VARCHAR",
}
TRIPS = f"""read_csv($path, header = true, auto_detect = false, quote = '"', escape = '"', columns = {TRIP_TYPES})"""
LINES = (
    "read_csv($path, header = false, auto_detect = false, delim = '\x01', quote = '', columns = {'line': 'VARCHAR'})"
)
HIT = r'^(\S+) (\S+) (\S+) \[([^\]]+)\] "([^"]*)" (\d{3}) (\d+|-) "([^"]*)" "([^"]*)"$'
HIT_FIELDS = ["client", "ident", "name", "moment", "request", "status", "size", "referer", "agent"]

# Each query gives the number of records first. The other columns make it convert every field.
QUERIES = {
    "sirius-check": f"""
        SELECT count(*), sum(f[1]::BIGINT), sum(f[2]::BIGINT), sum(f[3]::BIGINT), sum(f[11]::BIGINT),
               sum(list_sum(list_transform(f[15:-1:2], lambda t: t::BIGINT)))
        FROM (SELECT string_split(line, '|') AS f FROM {LINES}) WHERE len(f) > 2""",
    "trips-check": f"SELECT count(*), count(COLUMNS(*)) FROM {TRIPS}",
    "trips-accum": f"""
        SELECT count(*), min(COLUMNS(*)), max(COLUMNS(*)), approx_count_distinct(COLUMNS(*)),
               approx_top_k(COLUMNS(*), 10)
        FROM {TRIPS}""",
    "weblog-check": f"""
        SELECT count(*), count(strptime(h.moment, '%d/%b/%Y:%H:%M:%S %z')), sum(h.status::USMALLINT),
               sum(nullif(h.size, '-')::UBIGINT), count(h.client), count(h.request), count(h.referer), count(h.agent)
        FROM (SELECT regexp_extract(line, '{HIT}', {HIT_FIELDS}) AS h FROM {LINES})""",
}


def connect() -> duckdb.DuckDBPyConnection:
    database = duckdb.connect(config={"threads": THREADS})
    database.execute("SET enable_progress_bar = false")
    return database


def run_duckdb(job: str, path: str) -> float:
    database = connect()
    started = time.perf_counter()
    if job == "trips-json":
        database.execute(f"COPY (FROM {TRIPS}) TO '/dev/stdout' (FORMAT json, USE_TMP_FILE false)", {"path": path})
    else:
        print(database.execute(QUERIES[job], {"path": path}).fetchall()[0][0], "records")
    return time.perf_counter() - started


def polars_schema() -> dict[str, object]:
    """Dates are left as text."""
    import polars as pl

    kinds = [pl.UInt64, pl.String, pl.UInt8, pl.Float64, pl.UInt16, pl.String, pl.Float64, pl.String]
    return dict(zip(TRIP_TYPES, kinds, strict=True))


def run_polars(path: str) -> float:
    import polars as pl

    schema = polars_schema()
    started = time.perf_counter()
    print(pl.read_csv(path, schema=schema).height, "records")
    return time.perf_counter() - started


if __name__ == "__main__":
    seconds = run_polars(sys.argv[2]) if sys.argv[1] == "polars" else run_duckdb(sys.argv[1], sys.argv[2])
    print(seconds, "seconds", file=sys.stderr)
