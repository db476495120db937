"""Holds transformers to their meaning on batches, however their input is cut and interleaved."""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random

from stream_events import Batch, Event, Type, events_of, interleaving, is_interleaving, random_batch, read_type
from stream_lists import MEANINGS
from stream_terms import random_transformer

HERE = Path(__file__).resolve().parent
Meanings = dict[str, Callable[[Batch], Batch]]


def build(description: str, folder: Path) -> Path:
    (folder / "laws.pads").write_text(description)
    compiled = subprocess.run(["padsc", "-c", "laws.pads"], cwd=folder, capture_output=True, text=True, check=False)
    if compiled.returncode:
        sys.exit(compiled.stderr)
    libraries = subprocess.check_output(["pkg-config", "--cflags", "--libs", "libpads"], text=True)
    compiler = shlex.split(f"{os.environ.get('CC', 'cc')} -Wall -Wextra {os.environ.get('CFLAGS', '')} -O0")
    sources = ["laws.c", str(HERE / "stream_harness.c")]
    subprocess.run([*compiler, "-o", "harness", *sources, *shlex.split(libraries)], cwd=folder, check=True)
    return folder / "harness"


def types_of(harness: Path) -> dict[str, tuple[Type, Type]]:
    lines = [iter(line.split()) for line in subprocess.check_output([harness, "types"], text=True).splitlines()]
    return {name: (read_type(words), read_type(words)) for words in lines for name in [next(words)]}


def run(harness: Path, scripts: list[str]) -> list[list[Event]]:
    output = subprocess.run([harness], input="".join(scripts), stdout=subprocess.PIPE, text=True, check=True).stdout
    runs = [[line.split(" ", 1) for line in lines.splitlines()] for lines in output.split("closed\n")[:-1]]
    return [[Event(int(lane), text) for lane, text in lines] for lines in runs]


def script(name: str, events: list[Event], random: Random, cuts: float) -> str:
    lines = [f"{event.lane} {event.text}\n" + "push\n" * (random.random() < cuts) for event in events]
    return f"open {name}\n{''.join(lines)}push\nclose\n"


def by_lane(events: list[Event]) -> list[tuple[int, str]]:
    return sorted(((event.lane, event.text) for event in events), key=lambda event: event[0])


@dataclass
class Trial:
    """One input, run all through in three ways, and up to the same point in three more."""

    name: str
    batch: Batch
    scripts: list[str]

    @classmethod
    def new(cls, name: str, of: Type, random: Random) -> "Trial":
        batch = random_batch(of, random, random.choice((3, 12, 12, 150)))
        order = events_of(of, batch, random)
        ways = [(interleaving(order, random), cuts) for cuts in (0, 0.3, 1)]
        prefix = set(ways[0][0][: random.randint(0, len(ways[0][0]))])
        ways += [([event for event in events if event in prefix], cuts) for events, cuts in ways]
        return cls(name, batch, [script(name, events, random, cuts) for events, cuts in ways])

    def problem(self, result: Type, expected: Batch, outputs: list[list[Event]]) -> str | None:
        if not all(is_interleaving(events_of(result, expected), output) for output in outputs[:3]):
            return f"{self.name} on {self.batch} does not give {expected}"
        if not by_lane(outputs[3]) == by_lane(outputs[4]) == by_lane(outputs[5]):
            return f"{self.name} gives different prefixes for:\n{''.join(self.scripts[3:])}"
        return None


def check(description: str, meanings: Meanings, inputs: int, folder: Path) -> int:
    harness = build(description, folder)
    types, agreeing = types_of(harness), 0
    for name, meaning in meanings.items():
        random = Random(name)
        trials = [Trial.new(name, types[name][0], random) for _ in range(inputs)]
        outputs = run(harness, [text for trial in trials for text in trial.scripts])
        problems = [
            t.problem(types[name][1], meaning(t.batch), outputs[6 * i : 6 * i + 6]) for i, t in enumerate(trials)
        ]
        agreeing += not any(problems)
        print(*[f"{problem}\n" for problem in problems if problem][:1], end="")
    print(f"{agreeing} of {len(meanings)} transformers agree")
    return int(agreeing < len(meanings))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--random", type=int, default=0, help="so many random transformers, in place of the examples")
    parser.add_argument("--first", type=int, default=0, help="the seed of the first of those")
    parser.add_argument("--inputs", type=int, default=12, help="for each transformer")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the description and its C")
    options = parser.parse_args()
    description, meanings = (HERE / "stream_examples.pads").read_text(), MEANINGS
    if options.random:
        made = [random_transformer(seed) for seed in range(options.first, options.first + options.random)]
        description, meanings = "\n\n".join(text for _, text, _ in made), {name: meaning for name, _, meaning in made}
    with tempfile.TemporaryDirectory() as folder:
        return check(description, meanings, options.inputs, (options.keep or Path(folder)).resolve())


if __name__ == "__main__":
    sys.exit(main())
