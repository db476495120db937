"""What every part of the package takes and raises."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, TypedDict, get_args

StrPath = str | os.PathLike[str]
Paths = StrPath | Iterable[StrPath]
OnError = Literal["keep", "skip", "stop"]

# In the order of pads_on_error.
ON_ERROR: tuple[str, ...] = get_args(OnError)
LEAST_NUMBERS = {
    "threads": 1,
    "skip": 0,
    "max_record": 1,
    "max_quoted": 1,
    "max_memory": 1 << 20,
    "max_depth": 1,
    "max_work": 1,
}
MOST_NUMBER = 1 << 40


class Error(Exception):
    """The job could not be done. Bad records are no such thing, unless `on_error` is "stop"."""


class DescriptionError(Error):
    """The description has mistakes. The message is padsc's."""


class Options(TypedDict, total=False):
    """The tools' common options. Sizes are in bytes."""

    threads: int
    on_error: OnError
    encoding: str
    skip: int
    split: tuple[int, int]
    max_record: int
    max_quoted: int
    max_memory: int
    max_depth: int
    max_work: int


def check(options: Options) -> None:
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"there is no option {name!r}; the common ones are {', '.join(Options.__annotations__)}")
        if name in LEAST_NUMBERS and not (isinstance(value, int) and LEAST_NUMBERS[name] <= value <= MOST_NUMBER):
            raise ValueError(f"{name} must be a whole number from {LEAST_NUMBERS[name]} to 2**40, not {value!r}")
    if options.get("on_error", "keep") not in ON_ERROR:
        raise ValueError(f"on_error must be keep, skip or stop, not {options['on_error']!r}")
    split, splits = options.get("split", (1, 1))
    if not 1 <= split <= splits <= MOST_NUMBER:
        raise ValueError(f"split must be (K, N) with K from 1 to N, not {options['split']!r}")


def listed(paths: Paths) -> list[str]:
    return [os.fspath(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]


def inputs(paths: Paths) -> list[str]:
    """Files are read later, by a consumer that may blur the reason for a failure. So a missing one is reported now."""
    found = listed(paths)
    if not found:
        raise ValueError("no file is given")
    for path in found:
        if path != "-":
            Path(path).stat()
    return found
