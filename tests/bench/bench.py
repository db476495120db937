"""Runs each workload beside its peer, checks that they agree, and prints the ratio of their median times."""

import argparse
import os
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import filestores
import streams
import watershed
import workloads
from variants import VARIANTS, long_lines
from workloads import Answer, Program, Workload

WORKLOADS = [*workloads.WORKLOADS, *streams.WORKLOADS, *filestores.WORKLOADS]
HERE = Path(__file__).resolve().parent
MOST_MEBIBYTES = 64
MOST_STOLEN = 0.05
SECONDS_FOR_REPEATS = 3
ROW = "{:<19} {:<19} {:>7} {:>5}  {:<17} {:>7} {:>5} {:>9} {:>7}  {}"


class UnavailableError(Exception):
    """A peer cannot be had on this machine."""


class WrongError(Exception):
    """A program failed, or disagreed with its peer."""


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def libpads(*wanted: str) -> list[str]:
    return shlex.split(subprocess.check_output(["pkg-config", *wanted, "libpads"], text=True))


@dataclass
class Workshop:
    """Makes what a command names: `{data:trips}` is `self.data("trips")`. Inputs are kept from run to run."""

    folder: Path
    megabytes: int
    made: dict[str, str] = field(default_factory=dict)

    def need(self, name: str) -> str:
        if name not in self.made:
            kind, argument = name.split(":")
            make: Callable[[str], Path] = getattr(self, kind)
            self.made[name] = str(make(argument))
        return self.made[name]

    def command(self, program: Program) -> list[str]:
        words = [re.sub(r"\{(.*?)\}", lambda name: self.need(name[1]), word) for word in program.command.split()]
        if not shutil.which(words[0]) and "{" not in program.command.split()[0]:
            raise UnavailableError(f"{words[0]} is not installed")
        return words

    def source(self, name: str) -> Path:
        return HERE / name

    def scratch(self, name: str) -> Path:
        return self.folder / "scratch" / name

    def description(self, name: str) -> Path:
        if name == "commas":
            derived = self.folder / "commas.pads"
            derived.write_text(self.description("sirius").read_text().replace("'|'", "','").replace('"0|"', '"0,"'))
            return derived
        own = HERE / f"{name}.pads"
        return own if own.exists() else HERE.parent.parent / "samples" / name / own.name

    def tools(self, name: str) -> Path:
        run("padsc", self.description(name), "-o", self.folder)
        return self.folder / name

    def program(self, name: str, *more: str) -> Path:
        run(*shlex.split(os.environ.get("CC", "cc")), "-O2", "-o", self.folder / name, HERE / f"{name}.c", *more)
        return self.folder / name

    def job(self, name: str) -> Path:
        """A program and the description that it is linked with, as in `sum_fields+sirius`."""
        program, description = name.split("+")
        generated = self.need(f"tools:{description}") + ".c"
        return self.program(program, f"-I{self.folder}", generated, *libpads("--cflags", "--libs"))

    def store(self, name: str) -> Path:
        """A SWAT model, or the grades of so many students. Stores have one size, whatever that of the other inputs."""
        path, partial = self.folder / f"store-{name}", self.folder / "store.partial"
        if path.exists():
            return path
        shutil.rmtree(partial, ignore_errors=True)
        if name == "swat":
            watershed.write(partial, subbasins=25, hrus=66, years=9)
        else:
            (partial / "hw1").mkdir(parents=True)
            for student in ["max", *(f"s{number}" for number in range(1, int(name)))]:
                (partial / "hw1" / student).write_text("999999999\n" if student == "max" else "000000000\n")
        os.sync()
        return partial.rename(path)

    def listing(self, name: str) -> Path:
        path = self.folder / f"store-{name}.txt"
        path.write_text("".join(f"{file}\0" for file in sorted(Path(self.need(f"store:{name}")).glob("[!.]*"))))
        return path

    def consumer(self, name: str) -> Path:
        """A program that reads Sirius data through Arrow."""
        run("padsc", "--shared", self.description("sirius"), "-o", self.scratch("shared"))
        return self.program(name, str(self.scratch("shared") / "libsirius.so"), *libpads("--cflags"))

    def venv(self, name: str) -> Path:
        python = self.folder / name / "bin" / "python"
        steps = [[sys.executable, "-m", "venv", self.folder / name]] if not python.exists() else []
        for step in [*steps, [python, "-m", "pip", "install", "-r", HERE / f"{name}.txt"]]:
            if subprocess.run([str(word) for word in step], capture_output=True, check=False).returncode:
                raise UnavailableError("DuckDB, Polars and pyarrow could not be installed")
        return python

    def data(self, name: str) -> Path:
        path = self.folder / f"{name.replace('*', '-')}-{self.megabytes}.txt"
        if path.exists():
            return path
        partial = path.with_suffix(".partial")
        with partial.open("wb") as out:
            if name in VARIANTS:
                with Path(self.need("data:sirius")).open("rb") as clean:
                    out.writelines(VARIANTS[name](number, line) for number, line in enumerate(clean, 1))
            elif name.startswith("line"):
                out.write(long_lines(self.megabytes, int(name.removeprefix("line"))))
            else:
                kind, _, times = name.partition("*")
                megabytes = str(self.megabytes * int(times or 1))
                subprocess.run([self.need("program:make_data"), kind, megabytes], stdout=out, check=True)
        return partial.rename(path)


def check_status(command: list[str], status: int, errors: bytes) -> None:
    """Status 1 only says that the data has errors."""
    if status not in (0, 1) or b"Traceback" in errors:
        raise WrongError(f"{shlex.join(command)} failed:\n{errors.decode(errors='replace')}")


def answer(command: list[str], program: Program) -> Answer:
    with tempfile.TemporaryFile() as errors, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as child:
        assert child.stdout
        found = program.read(child.stdout)
        status = child.wait()
        errors.seek(0)
        check_status(command, status, errors.read())
    return found


def measure(command: list[str], workshop: Workshop) -> tuple[float, float]:
    """Seconds and peak MiB. A peer that states its own seconds does so first."""
    measured = [workshop.need("program:measure"), *command]
    result = subprocess.run(measured, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    check_status(command, result.returncode, result.stderr)
    seconds, kibibytes = (re.findall(rb"(?m)^(\S+) %b$" % unit, result.stderr)[0] for unit in (b"seconds", b"KiB"))
    return float(seconds), int(kibibytes) / 1024


def stolen_seconds() -> float:
    """How long the host of a virtual machine has kept its cores from running."""
    stat = Path("/proc/stat")
    return int(stat.read_text().split()[8]) / os.sysconf("SC_CLK_TCK") if stat.exists() else 0


def measure_undisturbed(command: list[str], workshop: Workshop) -> tuple[float, float]:
    """Repeats a run from which the host stole time, and failing that takes the least disturbed."""
    tries: list[tuple[float, tuple[float, float]]] = []
    spent = 0.0
    while not tries or (min(tries)[0] > MOST_STOLEN and spent < SECONDS_FOR_REPEATS):
        before, began = stolen_seconds(), time.monotonic()
        figures = measure(command, workshop)
        elapsed = time.monotonic() - began
        tries.append(((stolen_seconds() - before) / elapsed, figures))
        spent += elapsed
    return min(tries)[1]


def compare(workload: Workload, workshop: Workshop, runs: int) -> str:
    ours, peer = workshop.command(workload.ours), workshop.command(workload.peer)
    our_answer, peer_answer = answer(ours, workload.ours), answer(peer, workload.peer)
    if any(key not in our_answer or our_answer[key] != peer_answer.get(key) for key in workload.agree_on):
        raise WrongError(f"{workload.ours.label} gave {our_answer}, but {workload.peer.label} gave {peer_answer}")
    pairs = [(measure_undisturbed(ours, workshop), measure_undisturbed(peer, workshop)) for _ in range(runs)]
    our_time, peer_time = (statistics.median(pair[side][0] for pair in pairs) for side in (0, 1))
    memory, peer_memory = (max(pair[side][1] for pair in pairs) for side in (0, 1))
    speed_up = workload.times_the_input * peer_time / our_time
    verdicts = [] if workload.target is None else ["met" if speed_up >= workload.target else "MISSED"]
    if workload.ours.streams and memory > MOST_MEBIBYTES:
        verdicts.append(f"OVER {MOST_MEBIBYTES} MiB")
    target = f"{workload.target:.2f}x" if workload.target else ""
    our_cells = workload.ours.label, f"{our_time:.3g}", f"{memory:.0f}"
    peer_cells = workload.peer.label, f"{peer_time:.3g}", f"{peer_memory:.0f}"
    return ROW.format(workload.name, *our_cells, *peer_cells, f"{speed_up:.2f}x", target, ", ".join(verdicts)).rstrip()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="workloads, or words of their names; all by default")
    parser.add_argument("--folder", type=Path, required=True, help="where inputs and programs are kept")
    parser.add_argument("--megabytes", type=int, default=300, help="of each input")
    parser.add_argument("--runs", type=int, default=5, help="of each program")
    options = parser.parse_args()
    chosen = [w for w in WORKLOADS if not options.names or {w.name, *w.name.split("-")} & {*options.names}]
    if not chosen:
        parser.error("the workloads are " + ", ".join(workload.name for workload in WORKLOADS))
    options.folder.mkdir(parents=True, exist_ok=True)
    workshop = Workshop(options.folder.resolve(), options.megabytes)
    # A fresh cache, so that the Python package measures the library as it is now.
    shutil.rmtree(workshop.scratch("cache"), ignore_errors=True)
    os.environ["XDG_CACHE_HOME"] = str(workshop.scratch("cache"))
    cells = "seconds", "MiB"
    print(ROW.format("workload", "program", *cells, "peer", *cells, "speed-up", "target", "").rstrip())
    status = 0
    for workload in chosen:
        try:
            print(compare(workload, workshop, options.runs), flush=True)
        except UnavailableError as reason:
            print(f"{workload.name:<19} skipped: {reason}", flush=True)
        except (WrongError, OSError, ValueError, subprocess.CalledProcessError) as reason:
            print(f"{workload.name:<19} FAILED: {reason}", flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
