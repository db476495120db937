"""Profiles, through a description's `accum`."""

import json
import subprocess
import tempfile
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ._compiler import Parser
from ._options import Error, Options

Profile = dict[str, Any]

BAD_DATA = 1


def flags_of(options: Options, track: int | None) -> list[str]:
    values: dict[str, object] = {**options} if track is None else {**options, "track": track}
    if "split" in options:
        values["split"] = "{}/{}".format(*options["split"])
    return [f"--{name.replace('_', '-')}={value}" for name, value in values.items()]


def report(parser: Parser, flags: list[str], paths: list[str]) -> Profile:
    command = [str(parser.accum), "--format=json", *flags, "--", *paths]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=False)
    messages = result.stderr.splitlines()
    if result.returncode == BAD_DATA and "--on-error=stop" in flags:
        raise Error(messages[0])
    if result.returncode not in (0, BAD_DATA):
        raise Error(messages[-1] if messages else f"{parser.accum} ended with status {result.returncode}")
    prefix = f"{parser.accum.name}: warning: "
    for message in messages:
        if message.startswith(prefix):
            warnings.warn(message.removeprefix(prefix), stacklevel=3)
    profile: Profile = json.loads(result.stdout)
    return profile


def save(parser: Parser, flags: list[str], paths: list[str]) -> bytes:
    """The profile as a saved state."""
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder, "saved")
        report(parser, [*flags, f"--save={saved}"], paths)
        return saved.read_bytes()


def store(states: Iterable[bytes], folder: Path) -> list[str]:
    """Makes files of saved states, for --merge."""
    paths = []
    for number, state in enumerate(states):
        paths.append(folder / f"{number}.profile")
        paths[-1].write_bytes(state)
    return [str(path) for path in paths]
