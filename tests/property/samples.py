"""Holds every way of reading to the same results on descriptions' own data, clean and damaged."""

import argparse
import sys
import tempfile
from pathlib import Path
from random import Random

from harness import Case, Harness
from inputs import NOISE, damaged

NOT_DATA = {".pads", ".c", ".cpy", ".md"}


def inputs_beside(description: Path, count: int) -> list[bytes]:
    """The data is in the files of the same name."""
    random, inputs = Random(description.stem), []
    for path in sorted(description.parent.glob(f"{description.stem}.*")):
        if path.suffix not in NOT_DATA:
            data = path.read_bytes()
            noise = NOISE + [data[at : at + 1] for at in random.choices(range(len(data)), k=len(NOISE))]
            inputs += [data] + [damaged(data, random, random.randint(1, 12), noise) for _ in range(count)]
    return inputs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many damaged copies of each file")
    parser.add_argument("descriptions", type=Path, nargs="+")
    options = parser.parse_args()
    paths: list[Path] = [path for path in options.descriptions if inputs_beside(path, 0)]
    if not paths:
        parser.error("no description has data beside it")
    cases: list[Case] = [(i, data) for i, path in enumerate(paths) for data in inputs_beside(path, options.count)]
    failed: dict[Path, str] = {}
    with tempfile.TemporaryDirectory() as folder:
        harness = Harness(Path(folder))
        harness.link([harness.add(path, "-O1") for path in paths])
        for (index, data), (_, problem) in zip(cases, harness.read(cases), strict=True):
            if problem:
                failed.setdefault(paths[index], f"on {data!r}:\n{problem}")
    for path, problem in failed.items():
        print(f"{path}: {problem}")
    print("the parsers disagree" if failed else "the parsers agree")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
