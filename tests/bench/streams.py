"""Transformers over the web log, against only checking it."""

from workloads import Program, Workload, each_ending_in, tool

LINES = each_ending_in(b"\n")
CHECK = tool("weblog", "check", 1)
MAWK = Program("mawk", "mawk -f {source:streams.awk} {data:weblog}", LINES)


def transformer(name: str, flags: str = "") -> Program:
    return Program(f"run {name}", f"{{tools:streams}}-run {name} -j1 {flags} {{data:weblog}}", LINES, streams=True)


def against_check(name: str, ours: Program) -> Workload:
    return Workload(f"stream-{name}", ours, CHECK, 1 / 3, agree_on=())


WORKLOADS = [
    against_check("pipeline", transformer("pipeline")),
    against_check("filter", transformer("not_found", "--format native")),
    against_check("windows", transformer("all_windows")),
    against_check("sum", transformer("bytes_sent", "--with total=0")),
    Workload("stream-mawk", transformer("pipeline"), MAWK, agree_on=("records", "output")),
]
