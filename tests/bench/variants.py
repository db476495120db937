"""Inputs that are made from others: each function of VARIANTS changes one numbered line of Sirius."""

from collections.abc import Callable

DAMAGE_EVERY = 10
HEADER_FIELDS = 13


def damaged(number: int, line: bytes) -> bytes:
    """Puts a letter after one of the numbers of every tenth order: early, midway or last, in turn."""
    if number % DAMAGE_EVERY:
        return line
    fields = line.rstrip(b"\n").split(b"|")
    fields[(2, 10, -1)[number % 3]] += b"x"
    return b"|".join(fields) + b"\n"


def reordered(number: int, line: bytes) -> bytes:
    fields = line.split(b"|", HEADER_FIELDS)
    return line if number == 1 else b"|".join([*reversed(fields[:-1]), fields[-1]])


VARIANTS: dict[str, Callable[[int, bytes], bytes]] = {
    "damaged": damaged,
    "reordered": reordered,
    "commas": lambda _, line: line.replace(b"|", b","),
    "crlf": lambda _, line: line.replace(b"\n", b"\r\n"),
}


def long_lines(megabytes: int, count: int) -> bytes:
    """Sirius of about that size, in `count` orders."""
    header, event = b"7|7|1|0|0|0|0||no_ii7|EDTF_1|0|USER1|UNO", b"|EDTF_OS_10|1001649601"
    return b"0|1005022800\n" + (header + event * (megabytes * 10**6 // count // len(event)) + b"\n") * count
