"""The benchmark's table. A command names what it needs in braces, and bench.py makes each of those once."""

import json
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO

Answer = dict[str, int]
Reader = Callable[[IO[bytes]], Answer]


def counts(output: IO[bytes]) -> Answer:
    """Reads `7 records, 2 bad`."""
    return {name.decode(): int(number) for number, name in re.findall(rb"(\d+) ([a-z]+)", output.read())}


def profile(output: IO[bytes]) -> Answer:
    found = json.load(output)
    return {"records": found["records"], "bad": found["bad_records"]}


def lines_after_the_first(output: IO[bytes]) -> Answer:
    return {"records": int(output.read().split()[0]) - 1}


def each_ending_in(mark: bytes) -> Reader:
    def read(output: IO[bytes]) -> Answer:
        records = checksum = 0
        while block := output.read(1 << 20) + output.readline():
            records += block.count(mark)
            checksum = zlib.crc32(block, checksum)
        return {"records": records, "output": checksum}

    return read


@dataclass(frozen=True)
class Program:
    label: str
    command: str
    read: Reader = counts
    streams: bool = False  # the limit on memory holds for it


@dataclass(frozen=True)
class Workload:
    name: str
    ours: Program
    peer: Program
    target: float | None = None  # the least speed-up: the peer's time over ours
    agree_on: tuple[str, ...] = ("records",)
    times_the_input: float = 1  # ours reads so many times what the peer does, and the speed-up is by the byte


TOOL_OUTPUT: dict[str, Reader] = {
    "check": counts,
    "accum": profile,
    "xml": each_ending_in(b"</Order>"),
    "json": each_ending_in(b"\n"),
}


def tool(description: str, name: str, threads: int, data: str = "") -> Program:
    flags = f"-j{threads}" + (" --format json" if name == "accum" else "")
    command = f"{{tools:{description}}}-{name} {flags} {{data:{data or description}}}"
    return Program(f"{description}-{name} -j{threads}", command, TOOL_OUTPUT[name], streams=True)


def duckdb(job: str, data: str, read: Reader = counts) -> Program:
    return Program("DuckDB", f"{{venv:peers}} {{source:peers.py}} {job} {{data:{data}}}", read)


def scaling(name: str, agree_on: tuple[str, ...]) -> Workload:
    return Workload(f"threads-{name}", tool("sirius", name, 2), tool("sirius", name, 1), 1.7, agree_on)


def against_processes(name: str) -> Workload:
    alone = tool("sirius", name, 1)
    twice = Program("two processes", f"sh {{source:twice.sh}} {alone.command}", alone.read)
    return Workload(f"processes-{name}", tool("sirius", name, 2), twice, times_the_input=0.5)


def against_hand(name: str) -> Workload:
    peer = Program(f"{name}_by_hand", f"{{program:{name}_by_hand}} {{data:{name}}}")
    return Workload(f"{name}-check", tool(name, "check", 1), peer, agree_on=("records", "bad"))


def variant(name: str, description: str) -> Workload:
    return Workload(f"variant-{name}", tool(description, "check", 1, name), CHECK, 1 / 1.2, ("records", "bad"))


def long_records(count: int) -> Program:
    return Program(f"{count} long records", f"{{tools:sirius}}-check -j1 {{data:line{count}}}")


def tenfold(description: str, name: str) -> Workload:
    large = tool(description, name, 2, f"{description}*10")
    return Workload(f"linear-{name}", large, tool(description, name, 2), 1 / 1.2, (), 10)


def table(reader: str, label: str) -> Program:
    return Program(label, f"{{venv:peers}} -B {{source:tables.py}} {reader} {{data:trips}}")


def against_table(reader: str, label: str) -> Workload:
    figures = ("records", "zones", "last", "letters")
    return Workload(f"arrow-{reader}", table("pads", "pads.read"), table(reader, label), 2, figures)


def arrow_stream(data: str) -> Program:
    return Program("Arrow stream", f"{{consumer:count_rows}} {{data:{data}}}", streams=True)


BY_HAND = Program("sirius_by_hand", "{program:sirius_by_hand} {data:sirius}")
BY_HAND_DAMAGED = Program("sirius_by_hand", "{program:sirius_by_hand} {data:damaged}")
SUM_FIELDS = Program("sum_fields", "{job:sum_fields+sirius} {data:sirius}", streams=True)
WC = Program("wc -l", "wc -l {data:sirius}", lines_after_the_first)
MAWK = Program("mawk", "mawk -f {source:sirius.awk} {data:sirius}")
POLARS = Program("Polars", "{venv:peers} {source:peers.py} polars {data:trips}")
PADSC = Program("padsc sirius.pads", "padsc {description:sirius} -o {scratch:padsc}")
CHECK = tool("sirius", "check", 1)
CHECK_DAMAGED = tool("sirius", "check", 1, "damaged")
BOTH_COUNTS = ("records", "bad")

WORKLOADS = [
    Workload("sirius-check", CHECK, BY_HAND, 1.5, BOTH_COUNTS),
    Workload("sirius-wc", CHECK, WC),
    Workload("sirius-mawk", CHECK, MAWK, agree_on=BOTH_COUNTS),
    Workload("sirius-duckdb", tool("sirius", "check", 2), duckdb("sirius-check", "sirius")),
    Workload("sirius-api", SUM_FIELDS, CHECK, 1 / 1.15, BOTH_COUNTS),
    Workload("sirius-api-by-hand", SUM_FIELDS, BY_HAND, agree_on=(*BOTH_COUNTS, "events")),
    Workload("sirius-accum", tool("sirius", "accum", 1), BY_HAND, 1 / 4, BOTH_COUNTS),
    Workload("sirius-xml", tool("sirius", "xml", 1), BY_HAND, 1 / 5),
    Workload("damaged-clean", CHECK_DAMAGED, CHECK, 1 / 2),
    Workload("damaged-by-hand", CHECK_DAMAGED, BY_HAND_DAMAGED, agree_on=BOTH_COUNTS),
    scaling("check", BOTH_COUNTS),
    scaling("accum", BOTH_COUNTS),
    scaling("xml", ("records", "output")),
    scaling("json", ("records", "output")),
    against_processes("check"),
    against_processes("xml"),
    Workload("trips-check", tool("trips", "check", 2), duckdb("trips-check", "trips"), 4),
    Workload("trips-polars", tool("trips", "check", 2), POLARS),
    Workload("trips-accum", tool("trips", "accum", 2), duckdb("trips-accum", "trips"), 4),
    Workload("trips-json", tool("trips", "json", 2), duckdb("trips-json", "trips", TOOL_OUTPUT["json"]), 4),
    Workload("weblog-check", tool("weblog", "check", 2), duckdb("weblog-check", "weblog"), 15),
    against_table("duckdb", "DuckDB"),
    against_table("polars", "Polars"),
    against_table("pyarrow", "pyarrow"),
    Workload("arrow-stream", arrow_stream("sirius"), tool("sirius", "check", 2)),
    against_hand("netflow"),
    against_hand("ledger"),
    against_hand("newick"),
    variant("commas", "commas"),
    variant("reordered", "reordered"),
    variant("crlf", "sirius"),
    tenfold("sirius", "check"),
    tenfold("sirius", "accum"),
    Workload("linear-arrow", arrow_stream("sirius*10"), arrow_stream("sirius"), 1 / 1.2, (), 10),
    Workload("linear-record", long_records(5), long_records(50), 1 / 1.5, ("bad",)),
    Workload("padsc", PADSC, BY_HAND, 1 / 10, agree_on=()),
]
