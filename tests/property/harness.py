"""Builds harness.c with any number of descriptions, and holds every way of reading to the careful parser's results."""

import difflib
import os
import re
import shlex
import subprocess
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
WARNINGS = ["-std=c11", "-Wall", "-Wextra", "-Werror"]
OTHER_WAYS = [("optimistic", "on"), ("optimistic", "off"), ("pushed", "on")]

Case = tuple[int, bytes]  # the index of a description, and an input


def package_flags(*options: str) -> list[str]:
    return shlex.split(subprocess.check_output(["pkg-config", *options, "libpads"], text=True))


def compiler() -> list[str]:
    given = shlex.split(os.environ.get("CC", "cc")) + shlex.split(os.environ.get("CFLAGS", ""))
    return [*given, *WARNINGS, *package_flags("--cflags")]


def differences(expected: list[str], actual: list[str], names: tuple[str, str]) -> str:
    return "\n".join([*difflib.unified_diff(expected, actual, *names, lineterm="", n=0)][:12])


class Harness:
    """Finds padsc on PATH, libpads through pkg-config, and the compiler and its flags in CC and CFLAGS."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.compiler = compiler()
        self.compile("-O1", f"-I{HERE.parent.parent / 'libpads'}", "-c", str(HERE / "harness.c"))

    def compile(self, *arguments: str) -> None:
        subprocess.run([*self.compiler, *arguments], cwd=self.folder, check=True)

    def add(self, description: Path, optimisation: str) -> str:
        """Compiles a description, and returns the name to link it by."""
        subprocess.run(["padsc", "-c", "-o", self.folder, description], check=True)
        self.compile(optimisation, "-c", f"{description.stem}.c")
        return description.stem

    def link(self, names: list[str]) -> None:
        headers = [(self.folder / f"{name}.h").read_text() for name in names]
        symbols = [re.findall(r"extern const pads_description (\w+);", header)[0] for header in headers]
        table = "".join(f'#include "{name}.h"\n' for name in names)
        table += f"const pads_description *const descriptions[] = {{{', '.join('&' + each for each in symbols)}}};\n"
        (self.folder / "descriptions.c").write_text(table)
        objects = [f"{name}.o" for name in names]
        self.compile("descriptions.c", "harness.o", *objects, "-o", "harness", *package_flags("--libs", "--static"))

    def run(self, cases: list[Case], mode: str, vectors: str) -> list[list[str]]:
        """The lines of each case. After a crash the other cases are run again."""
        outputs: list[list[str]] = []
        while len(outputs) < len(cases):
            result = subprocess.run(
                [self.folder / "harness", mode],
                input=b"".join(b"%d %d\n%s" % (index, len(data), data) for index, data in cases[len(outputs) :]),
                stdout=subprocess.PIPE,
                env={**os.environ, "PADS_SIMD": vectors},
                check=False,
            )
            *finished, _ = re.split(r"(?m)^\.\n", result.stdout.decode())
            outputs += [each.split("\n")[:-1] for each in finished]
            if result.returncode and len(outputs) == len(cases):
                outputs.pop()
            outputs += [[f"CRASHED with status {result.returncode}"]] * (result.returncode != 0)
        return outputs

    def read(self, cases: list[Case]) -> Iterator[tuple[list[str], str]]:
        """For each case the careful parser's lines, and what is wrong with them or with another way of reading."""
        others = {f"{mode}, PADS_SIMD={vectors}": self.run(cases, mode, vectors) for mode, vectors in OTHER_WAYS}
        for index, lines in enumerate(self.run(cases, "careful", "on")):
            problems = [line for line in lines if re.search(r"^[A-Z]|NOT CANONICAL$", line)]
            problems += [differences(lines, outputs[index], ("careful", way)) for way, outputs in others.items()]
            yield lines, next((problem for problem in problems if problem), "")
