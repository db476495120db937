"""Loading a store against reading its files, committing against a bare write, and updating against a fresh run."""

from typing import IO

from workloads import Answer, Program, Workload, profile


def bytes_written(output: IO[bytes]) -> Answer:
    return {"bytes": sum(map(len, iter(lambda: output.read(1 << 20), b"")))}


def load(what: str) -> Program:
    return Program(f"load {what}", f"{{job:load_swat+swat}} {what} {{store:swat}}")


def commits(label: str, way: str, files: int) -> Program:
    return Program(label, f"{{job:commit_one+grades}} {way} {{store:{files}}}")


def watch(description: str, store: str, file: str, updates: int) -> Program:
    command = f"{{program:follow_watch}} {{tools:{description}}}-forest {{store:{store}}} {file} {updates}"
    return Program(f"{updates} updates", command)


CAT = Program("cat", "xargs -0 -a {listing:swat} cat", bytes_written)
SMALL = commits("in 100 files", "transaction", 100)
ACCUM = Program("swat-forest accum", "{tools:swat}-forest accum --format json {store:swat}", profile)

WORKLOADS = [
    Workload("store-load", load("all"), CAT, 1 / 3, ("bytes",)),
    Workload("store-skin", load("land-use"), load("all"), agree_on=("operations",)),
    Workload("commit-bare", SMALL, commits("bare write", "bare", 100), 1 / 4, ("commits",)),
    Workload("commit-large", commits("in 100,000 files", "transaction", 100_000), SMALL, 1 / 1.2, ("commits",)),
    Workload("watch-update", watch("swat", "swat", "000130033.gw", 100), ACCUM, 100),
    Workload("watch-memory", watch("grades", "100", "hw1/s2", 100_000), watch("grades", "100", "hw1/s2", 1000)),
]
