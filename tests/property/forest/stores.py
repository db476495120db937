"""stores.py SPECS STORES: holds random specs to their models and to the papers' laws, on so many stores of each."""

import json
import os
import random
import re
import subprocess
import sys
from pathlib import Path

from edits import edit
from specs import LEVELS, build, paths_in, write_store
from watching import check_watch


def output(*command):
    result = subprocess.run(command, capture_output=True, text=True, check=False, env={**os.environ, **traced(command)})
    assert result.returncode == 0, f"{command}: {result.stdout}{result.stderr}"
    return result.stdout


def traced(command):
    """The leak checker cannot run under a tracer."""
    return {"ASAN_OPTIONS": "detect_leaks=0"} if command[0] == "strace" else {}


def forest(name, *arguments):
    return json.loads(output("./random-forest", "--spec", name, *arguments))


def snapshot(store):
    return {path: (path.lstat().st_ino, path.lstat().st_mtime_ns) for path in paths_in(store)}


def check_costs(number, made):
    """Each level delays more than the one before."""
    costs = []
    for level in range(LEVELS):
        command = ["./random-forest", "--spec", f"S{number}L{level}", "cost", "--names", made.path]
        costs.append(
            json.loads(output("strace", "-f", "-y", "-e", "trace=open,openat,openat2", "-o", "trace", *command))
        )
        opened = map(Path, re.findall(r"(?m)= \d+<(.*)>$", Path("trace").read_text()))
        files = sorted({path for path in opened if path.is_file() and made.path in path.parents})
        assert files == sorted(made.path / name for name in costs[-1]["names"]) == sorted(made.opened(level)), command
        assert (costs[-1]["files"], costs[-1]["bytes"]) == (len(files), sum(path.stat().st_size for path in files))
    for key in ("files", "bytes"):
        assert [cost[key] for cost in costs] == sorted((cost[key] for cost in costs), reverse=True)


def check_laws(number, store, chance):
    before = snapshot(store)
    for level in (0, chance.randrange(1, LEVELS)):
        output("./laws", f"S{number}L{level}", "load-store", store)
        output("./laws", f"S{number}L{level}", "zipper", store, str(chance.getrandbits(32)))
    assert snapshot(store) == before


def check_spec(number, spec, seed):
    chance = random.Random(seed)
    name = f"S{number}L0"
    made, other, donor = (
        write_store(spec, Path(f"{word}-{seed}").resolve(), chance) for word in ("one", "two", "three")
    )
    assert forest(name, "json", made.path) == made.value == forest(f"S{number}L{LEVELS - 1}", "json", made.path), name
    check_costs(number, made)
    check_laws(number, made.path, chance)
    for _ in range(4):
        edit(other.path, donor.path, chance)
    check_laws(number, other.path, chance)
    empty = Path(f"empty-{seed}")
    empty.mkdir()
    for store in (empty, donor.path):
        output("./laws", name, "copy", made.path, store)
        assert forest(name, "json", store) == made.value, f"StoreLoad fails for {name} in {store}"
    donor = write_store(spec, Path(f"four-{seed}").resolve(), chance)
    way = "overflow" if seed % 6 == 1 else "polling" if seed % 3 == 2 else "events"
    check_watch(f"S{number}L{chance.randrange(LEVELS)}", made.path, donor.path, chance, way)


def main():
    specs, stores = build(int(sys.argv[1])), int(sys.argv[2])
    for seed in range(len(specs) * stores):
        check_spec(seed // stores, specs[seed // stores], seed)
    print(f"the laws hold for {len(specs)} specs")


if __name__ == "__main__":
    main()
