"""The trips file as a typed Arrow table in memory, on two threads: tables.py READER FILE.

Each reader gets the column types, in the fastest form that was found for it. The answer goes to standard output, and
the seconds to standard error. Starting Python, importing and compiling are not counted.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
from peers import THREADS, TRIP_TYPES, TRIPS, connect, polars_schema

HERE = Path(__file__).resolve().parent
Reader = Callable[[str], pa.Table]


def table_of(stream: object) -> pa.Table:
    return pa.RecordBatchReader.from_stream(stream).read_all()


def by_pads() -> Reader:
    sys.path.insert(0, str(HERE.parent.parent / "tools" / "python"))
    import pads

    parser = pads.compile(HERE / "trips.pads")
    return lambda path: table_of(pads.read(parser, path, threads=THREADS))


def by_duckdb() -> Reader:
    database = connect()
    return lambda path: database.execute(f"FROM {TRIPS}", {"path": path}).to_arrow_table()


def by_polars() -> Reader:
    """Converting the dates afterwards is over twice as fast as naming their type in the schema."""
    import polars as pl

    schema, dates = polars_schema(), pl.col("started").str.to_datetime("%Y-%m-%d %H:%M:%S", cache=False)
    return lambda path: table_of(pl.scan_csv(path, schema=schema).with_columns(dates).collect(engine="streaming"))


def by_pyarrow() -> Reader:
    """It is told that no cell holds a line end, which the description allows."""
    from pyarrow import csv

    pa.set_cpu_count(THREADS)
    kinds = ["uint64", "timestamp[us]", "uint8", "double", "uint16", "string", "double", "string"]
    options = csv.ConvertOptions(column_types=dict(zip(TRIP_TYPES, kinds, strict=True)))
    return lambda path: csv.read_csv(path, convert_options=options)


def figures(table: pa.Table) -> dict[str, int]:
    return {
        "records": table.num_rows,
        "zones": pc.sum(table["zone"]).as_py(),
        "last": pc.max(table["started"]).value,
        "letters": pc.sum(pc.binary_length(table["note"].cast(pa.string()))).as_py(),
    }


if __name__ == "__main__":
    read = {"pads": by_pads, "duckdb": by_duckdb, "polars": by_polars, "pyarrow": by_pyarrow}[sys.argv[1]]()
    started = time.perf_counter()
    trips = read(sys.argv[2])
    print(time.perf_counter() - started, "seconds", file=sys.stderr)
    print(", ".join(f"{number} {name}" for name, number in figures(trips).items()))
