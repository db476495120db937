"""starve.py COMMAND...: runs a program that is linked with refuse.c and writes into the folder `out`, refusing each of
its allocations in turn. Prints its usual status, and each run that neither fails cleanly nor gives the usual results.
"""

import itertools
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

NOT_DONE = 2


class Run(NamedTuple):
    status: int
    errors: bytes
    outputs: dict[Path, bytes]


def run(refused: int) -> Run:
    shutil.rmtree("out", ignore_errors=True)
    Path("out").mkdir()
    Path("refused").unlink(missing_ok=True)
    done = subprocess.run(sys.argv[1:], env={**os.environ, "REFUSE": str(refused)}, stderr=subprocess.PIPE, check=False)
    outputs = {path: path.read_bytes() if path.is_file() else b"" for path in Path("out").rglob("*")}
    return Run(done.returncode, done.stderr, outputs)


def failed_cleanly(starved: Run) -> bool:
    return starved.status == NOT_DONE and starved.errors.endswith(b" memory\n") and not starved.outputs


def main() -> None:
    usual = run(0)
    for number in itertools.count(1):
        starved = run(number)
        if not Path("refused").exists():
            break
        if starved != usual and not failed_cleanly(starved):
            print(f"allocation {number}: {starved}")
    print(usual.status if number > 1 else "no allocation was refused")


if __name__ == "__main__":
    main()
