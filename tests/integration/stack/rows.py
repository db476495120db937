"""rows.py (NAME.pads FILE...)...: validates each file's Arrow batches in full, and compares every value with what
NAME-json writes. DuckDB and Polars must take the same rows. Prints what differs, and the files with bad records.
"""

import json
import math
import subprocess
import sys
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from pathlib import Path

import duckdb
import pads
import polars as pl
import pyarrow as pa

EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


def members(ours: pa.StructScalar, theirs: object) -> dict[str, object]:
    """A JSON object, tuple or constructor, by the names of its Arrow struct."""
    if isinstance(theirs, list):
        return {f"_{number}": part for number, part in enumerate(theirs, 1)}
    named: dict[str, object] = theirs if isinstance(theirs, dict) else {str(theirs): None}
    is_constructor = len(named) == 1 and ours.type[0].name == "tag" and "tag" not in named
    return {"tag": next(iter(named)), **named} if is_constructor else named


def same_scalar(ours: pa.Scalar, theirs: object) -> bool:
    if pa.types.is_timestamp(ours.type):
        if isinstance(theirs, str):
            theirs = Decimal((datetime.fromisoformat(theirs) - EPOCH) // timedelta(microseconds=1)) / 10**6
        return bool(Decimal(ours.value) / 10**6 == theirs)
    value = ours.as_py()
    if isinstance(value, float):
        return str(value) == str(float(str(theirs))) or math.isclose(value, float(str(theirs)), rel_tol=1e-7)
    if isinstance(value, str) and not isinstance(theirs, str):
        return bool(json.loads(value, parse_float=Decimal) == theirs)
    return bool(
        (value.hex() if isinstance(value, bytes) else str(value) if isinstance(value, date) else value) == theirs
    )


def same(ours: pa.Scalar, theirs: object, is_bad: bool) -> bool:
    """In a bad record, JSON also has the values that break a constraint."""
    if not ours.is_valid or theirs is None:
        return not ours.is_valid and (theirs is None or is_bad)
    if pa.types.is_struct(ours.type):
        parts = members(ours, theirs)
        return all(same(ours[name], parts.get(name), is_bad) for name in ours if name not in ("_error", "_raw"))
    if pa.types.is_list(ours.type):
        assert isinstance(theirs, list)
        return len(ours) == len(theirs) and all(same(*pair, is_bad) for pair in zip(ours, theirs, strict=True))
    return same_scalar(ours, theirs)


def same_row(row: pa.StructScalar, line: str) -> bool:
    record = json.loads(line, parse_float=Decimal)
    value = row["value"] if list(row) == ["value", "_error", "_raw"] else row
    errors, raw = row["_error"].as_py() or "", row["_raw"].as_py()
    if not (isinstance(record, dict) and "$bad" in record):
        return same(value, record, "out of the range of its Arrow type" in errors)
    if raw is None:
        return False
    has_bytes = raw.hex() in (record["$raw"], record.get("$raw_hex")) or raw == record["$raw"].encode()
    has_errors = all(error["message"] in errors for error in record["$errors"])
    return has_bytes and has_errors and (record["$bad"] is None or same(value, record["$bad"], True))


def check(description: Path, path: str) -> bool:
    records = pads.read(description, path)
    table = pa.RecordBatchReader.from_stream(records).read_all()
    table.validate(full=True)
    counts = table.num_rows, table.num_rows - table["_error"].null_count
    frame = pl.DataFrame(records)
    assert (frame.height, frame["_error"].count()) == counts
    assert duckdb.sql("SELECT count(*), count(_error), count(COLUMNS(*)) FROM records").fetchall()[0][:2] == counts

    result = subprocess.run([f"{description.stem}-json", path], capture_output=True, check=False)
    lines = result.stdout.decode().split("\n")[:-1]
    rows = list(table.to_struct_array()) if table.num_rows else []
    if len(rows) > len(lines) and pads.profile(description, path)["root_errors"]:
        rows = min(
            rows[:-1], rows[1:], rows[1:-1], key=lambda kept: (len(kept) != len(lines), len(misfits(kept, lines)))
        )
    assert len(rows) == len(lines), f"{path} has {len(lines)} records, but gave {len(rows)} rows"
    for number in misfits(rows, lines)[:3]:
        print(f"{path}: record {number} is {lines[number]}, but its row is {rows[number]!r}")
    return bool(counts[1])


def misfits(rows: list[pa.StructScalar], lines: list[str]) -> list[int]:
    return [number for number, pair in enumerate(zip(rows, lines, strict=False)) if not same_row(*pair)]


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        if argument.endswith(".pads"):
            current = Path(argument)
        elif check(current, argument):
            print(Path(argument).name, "has bad records")
