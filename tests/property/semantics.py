"""Holds the parsers of random descriptions to the reference interpreter, on good and damaged data."""

import argparse
import subprocess
import sys
import tempfile
from collections import Counter
from contextlib import suppress
from pathlib import Path
from random import Random

from generator import random_description
from harness import Case, Harness, differences
from inputs import random_inputs
from interpreter import TooLongError
from sources import read_source
from syntax import text_of_description

INPUTS_FOR_A_DESCRIPTION = 12
DESCRIPTIONS_IN_A_PROGRAM = 50
OPTIMISED_ONE_IN = 10
SNIFFED = (b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\x1f\x8b")  # the reader would convert or unpack these


def prepare(seed: int, harness: Harness) -> tuple[str, dict[bytes, list[str]]]:
    """Compiles a description, and returns its name with the lines that each of its inputs should give."""
    random = Random(seed)
    description = random_description(random)
    path = harness.folder / f"d{seed}.pads"
    path.write_text(text_of_description(description), encoding="utf-8")
    expected = {}
    for data in random_inputs(description, random, INPUTS_FOR_A_DESCRIPTION):
        with suppress(TooLongError, RecursionError):
            if not data.startswith(SNIFFED):
                expected[data] = read_source(description, data)
    return harness.add(path, "-O0" if seed % OPTIMISED_ONE_IN else "-O2"), expected


def check(seeds: range, harness: Harness, tally: Counter[str]) -> None:
    prepared = {}
    for seed in seeds:
        with suppress(subprocess.CalledProcessError):
            name, prepared[name] = prepare(seed, harness)
    names = [*prepared]
    harness.link(names)
    cases: list[Case] = [(index, data) for index, name in enumerate(names) for data in prepared[name]]
    failed = set()
    for (index, data), (lines, problem) in zip(cases, harness.read(cases), strict=True):
        name, results = names[index], [line for line in lines if not line.startswith("!")]
        problem = problem or differences(prepared[name][data], results, ("interpreter", "careful"))
        if problem and name not in failed:
            failed.add(name)
            print(f"{name}.pads on {data!r}:\n{problem}\n", flush=True)
        tally.update("good" if line.split()[1] == "0" else "bad" for line in results if line[0].isdigit())
    tally.update(inputs=len(cases), agreed=len(names) - len(failed))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many descriptions")
    parser.add_argument("--first", type=int, default=1, help="the seed of the first, each of which is the next number")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the descriptions and the harness")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(exist_ok=True)
        harness = Harness(folder)
        for start in range(0, len(seeds), DESCRIPTIONS_IN_A_PROGRAM):
            check(seeds[start : start + DESCRIPTIONS_IN_A_PROGRAM], harness, tally)
    print(f"{tally['agreed']} of {len(seeds)} descriptions agree")
    print(f"on {tally['inputs']} inputs with {tally['good']} good and {tally['bad']} bad records")
    return 0 if tally["agreed"] == len(seeds) and tally["good"] and tally["bad"] else 1


if __name__ == "__main__":
    sys.exit(main())
