"""documents.py COUNT DATA...: a sample's file in a store has the value and the errors that its own tools give it."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from random import Random

from inputs import NOISE, damaged


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)


def places(errors):
    """A store's errors have longer paths, and the tools add likely causes."""
    return sorted(re.findall(r"(?m)^store/file(:\S+) ", errors))


def compare(name, data):
    Path("store/file").write_bytes(data)
    alone, in_store = (
        run(f"{name}-json", "--whole", "store/file"),
        run("./stored-forest", "--spec", name.title(), "json", "store"),
    )
    assert alone.returncode == in_store.returncode < 2, (name, data, alone.stderr, in_store.stderr)
    assert places(alone.stderr) == places(in_store.stderr), (name, data, alone.stderr, in_store.stderr)
    assert alone.returncode or json.loads(alone.stdout) == json.loads(in_store.stdout), (name, data)
    return alone.returncode


def main():
    Path("store").mkdir()
    for path in map(Path, sys.argv[2:]):
        name, random = path.stem, Random(path.stem)
        Path("stored.pads").write_text(f'import "{name}.pads"\npforest {name.title()} = "file" :: pads Source\n')
        quick = {**os.environ, "CFLAGS": os.environ.get("CFLAGS", "") + " -O0"}
        subprocess.run(["padsc", "-I", path.parent, "stored.pads"], env=quick, check=True)
        compare(name, path.read_bytes())
        copies = (damaged(path.read_bytes(), random, random.randint(1, 3), NOISE) for _ in range(int(sys.argv[1])))
        assert sum(compare(name, data) for data in copies) > 0
    print("stores and readers agree")


if __name__ == "__main__":
    main()
