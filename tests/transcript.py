"""Runs the examples of a Markdown page in an empty folder: the data-driven cases and the manual alike.

A fenced block whose info string has `file=NAME` is written to that file. In a `console` block each `$ ` line, with the
`> ` lines after it, is a bash command; below it stand its output and errors, then `[N]` unless its status is 0. In the
output, `...` alone on a line stands for any lines. A command whose status is 77 skips the page.
"""

import difflib
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

SKIP = 77
SECONDS_BEFORE_A_COMMAND_COUNTS_AS_HUNG = 600
FENCE = re.compile(r"^(`{3,})([^\n`]*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)


@dataclass
class Command:
    line: int
    text: str
    expected: list[str] = field(default_factory=list)


def commands(block: str, first_line: int) -> Iterator[Command]:
    found: list[Command] = []
    for number, line in enumerate(block.split("\n")[:-1], first_line):
        if line.startswith("$ "):
            found.append(Command(number, line[2:]))
        elif line.startswith("> ") and not found[-1].expected:
            found[-1].text += "\n" + line[2:]
        else:
            found[-1].expected.append(line)
    return iter(found)


def matches(expected: list[str], actual: list[str]) -> bool:
    pattern = "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in expected)
    return re.fullmatch(pattern, "".join(line + "\n" for line in actual)) is not None


def passes(page: Path, command: Command, folder: Path) -> bool:
    result = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command.text],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=SECONDS_BEFORE_A_COMMAND_COUNTS_AS_HUNG,
        check=False,
    )
    if result.returncode == SKIP:
        print(f"{page}:{command.line}: skipped")
        sys.exit(SKIP)
    output = result.stdout.decode(errors="backslashreplace")
    actual = output.removesuffix("\n").split("\n") if output else []
    if result.returncode:
        actual.append(f"[{result.returncode}]")
    status_expected = bool(command.expected) and command.expected[-1] == f"[{result.returncode}]"
    if matches(command.expected, actual) and (status_expected or not result.returncode):
        return True
    print(f"{page}:{command.line}: $ {command.text}")
    print("\n".join(difflib.unified_diff(command.expected, actual, "expected", "actual", lineterm="")))
    return False


def run_page(page: Path, folder: Path) -> list[bool]:
    text = page.read_text(encoding="utf-8")
    results: list[bool] = []
    for block in FENCE.finditer(text):
        info, body = block.group(2, 3)
        if name := re.search(r"\bfile=(\S+)", info):
            path = folder / name[1]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(body, encoding="utf-8")
        elif info == "console":
            first_line = text.count("\n", 0, block.start(3)) + 1
            results += [passes(page, command, folder) for command in commands(body, first_line)]
    return results


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        results = run_page(Path(sys.argv[1]), Path(folder))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
