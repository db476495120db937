"""figures.py (NAME.pads FILE...)...: asks DuckDB and Polars for the figures of each path, and compares them with those
of accum. Prints what differs, and how many paths agree.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import pads
import polars as pl
import pyarrow as pa

Figures = dict[str, object]


class Leaf(NamedTuple):
    path: str
    kind: pa.DataType
    steps: list[str]  # names, and "[]" for the elements of a list


def leaves(path: str, kind: pa.DataType, steps: list[str]) -> Iterator[Leaf]:
    if pa.types.is_list(kind):
        yield from leaves(path + "[]", kind.value_type, [*steps, "[]"])
    elif pa.types.is_struct(kind):
        for field in kind:
            inner = path if field.name == "tag" else f"{path}.{field.name}".lstrip(".")
            yield from leaves(inner, field.type, [*steps, field.name])
    elif path not in ("_error", "_raw"):
        yield Leaf(path, kind, steps)


def is_summed(kind: pa.DataType) -> bool:
    return bool(pa.types.is_integer(kind) or pa.types.is_decimal(kind) or pa.types.is_timestamp(kind))


def by_accum(field: dict[str, Any], kind: pa.DataType) -> Figures:
    figures = {"good": field["good"], "distinct": field["distinct"]}
    for name in ("min", "max", "sum") if is_summed(kind) and field["good"] else ():
        is_date = isinstance(field[name], str)
        figures[name] = int(datetime.fromisoformat(field[name]).timestamp()) if is_date else field[name]
    return figures


def by_duckdb(database: duckdb.DuckDBPyConnection, leaf: Leaf) -> Figures:
    query = f'SELECT "{leaf.steps[0]}" AS v FROM records'
    for step in leaf.steps[1:]:
        query = f"SELECT unnest(v) AS v FROM ({query})" if step == "[]" else f"SELECT v['{step}'] AS v FROM ({query})"
    number = "epoch_us(v) // 1000000" if pa.types.is_timestamp(leaf.kind) else "v" if is_summed(leaf.kind) else "0"
    row = database.sql(
        f"SELECT count(v), count(DISTINCT v), min({number}), max({number}), sum({number}) FROM ({query})"
    )
    return dict(zip(("good", "distinct", "min", "max", "sum"), row.fetchall()[0], strict=True))


def by_polars(frame: pl.DataFrame, leaf: Leaf) -> Figures:
    values = frame[leaf.steps[0]]
    for step in leaf.steps[1:]:
        values = values.explode() if step == "[]" else values.struct.field(step)
    values = values.drop_nulls()
    figures: Figures = {"good": values.len(), "distinct": values.n_unique()}
    if is_summed(leaf.kind):
        numbers = values.dt.epoch("s") if pa.types.is_timestamp(leaf.kind) else values
        numbers = numbers if pa.types.is_decimal(leaf.kind) else numbers.cast(pl.Int128)
        figures |= {"min": numbers.min(), "max": numbers.max(), "sum": numbers.sum()}
    return figures


def check(description: str, path: str) -> None:
    command = [str(pads.compile(description).accum), "--format=json", "--track=1M", path]
    profile = json.loads(subprocess.run(command, capture_output=True, check=False).stdout, parse_float=Decimal)
    fields = {field["path"]: field for field in profile["fields"]}
    records = pads.read(description, path)
    frame, database = pl.DataFrame(records), duckdb.connect()
    database.register("records", records)
    totals = database.sql("SELECT count(*), count(_error) FROM records").fetchall()[0]
    assert totals == (frame.height, frame["_error"].count()) == (profile["records"], profile["bad_records"])
    agreed = 0
    for leaf in leaves("", pa.struct(pa.schema(records)), []):
        expected = by_accum(fields[leaf.path], leaf.kind)
        answers = by_duckdb(database, leaf), by_polars(frame, leaf)
        if all(answer[name] == figure for answer in answers for name, figure in expected.items()):
            agreed += 1
        else:
            print(f"{leaf.path}: accum has {expected}, but DuckDB and Polars have {answers}")
    print(f"{Path(path).name}: {agreed} paths agree" + (", with bad records" if profile["bad_records"] else ""))


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        if argument.endswith(".pads"):
            current = argument
        else:
            check(current, argument)
