"""The base types, over a window of the input."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from descriptors import Value
from expressions import characters

LITERALS = {"", "Pre", "peof", "peol"}
BLANKS = b" \t"


@dataclass
class RejectedError(Exception):
    """A value is bad. Parsing goes on at its `end` if that is known; if it was `cut` short, it cannot go on."""

    end: int | None = None
    cut: bool = False


@dataclass
class Input:
    """Everything up to the end of the innermost window."""

    data: bytes
    binary: bool
    cr_ends_line: bool
    crossing: range | None = None  # the last quoted value that crossed a line
    confined: int | None = None  # a quote that opens here or later must close on its own line

    def after_line_end(self, at: int) -> int | None:
        """The end of the input counts as a line end."""
        ends = [b"\n"] if self.binary else [b"\n", b"\r\n", b"\r"] if self.cr_ends_line else [b"\n", b"\r\n"]
        return at if at == len(self.data) else next((at + len(e) for e in ends if self.data.startswith(e, at)), None)

    def after(self, at: int, literal: bytes) -> int | None:
        for index, line in enumerate([literal] if self.binary else re.split(b"\r?\n", literal)):
            start = self.after_line_end(at) if index else at
            if start is None or not self.data.startswith(line, start):
                return None
            at = start + len(line)
        return at

    def stop(self, at: int, stop: bytes = b"") -> int:
        """The first stop or line end."""
        while self.after_line_end(at) is None and not (stop and self.after(at, stop) is not None):
            at += 1
        return at

    def next_line(self, at: int) -> int:
        return self.after_line_end(self.stop(at)) or 0

    def after_blank_line(self, at: int) -> int | None:
        end = self.after_line_end(len(self.data) - len(self.data[at:].lstrip(BLANKS)))
        return None if self.binary or end == at else end

    def after_blank_lines(self, at: int) -> int:
        while end := self.after_blank_line(at):
            at = end
        return at


Reading = tuple[Value, int]  # the value and its end


def valueless(end: int | None) -> Reading:
    if end is None:
        raise RejectedError
    return None, end


def up_to(source: Input, at: int, end: int) -> Reading:
    return source.data[at:end], end


def token(source: Input, at: int, pattern: bytes) -> Reading:
    found = re.compile(pattern).match(source.data, at)
    return up_to(source, at, valueless(found.end() if found else None)[1])


def checked(is_good: bool, value: Value, end: int) -> Reading:
    if not is_good:
        raise RejectedError(end)
    return value, end


def integer(bounds: range, source: Input, at: int) -> Reading:
    digits, end = token(source, at, rb"[-+]?\d+")
    return checked(int(digits) in bounds, int(digits), end)


def hexadecimal(source: Input, at: int) -> Reading:
    digits, end = token(source, at, rb"(0[xX])?[0-9a-fA-F]+")
    return checked(int(digits, 16) < 2**64, int(digits, 16), end)


def real(source: Input, at: int) -> Reading:
    """The words for infinity and NaN are left out."""
    text, end = token(source, at, rb"[-+]?(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?")
    number = float(text.lower().replace(b"d", b"e"))
    return checked(math.isfinite(number), number, end)


def zip_code(source: Input, at: int) -> Reading:
    code, end = token(source, at, rb"\d{5}-\d{4}(?!\d)|\d+")
    return checked(len(code) in (5, 9) or b"-" in code, code, end)


def phone(source: Input, at: int) -> Reading:
    number, end = token(source, at, rb"\+?\d+")
    return checked(len(number.lstrip(b"+")) <= 15, number, end)


def raw(source: Input, at: int, count: int) -> Reading:
    if not 0 <= count <= len(source.data) - at:
        raise RejectedError(cut=count > 0)
    return up_to(source, at, at + count)


def columns(source: Input, at: int, width: int) -> Reading:
    if source.binary or width < 0:
        return raw(source, at, width)
    line = characters(source.data[at : source.stop(at)])
    if len(line) < width:
        raise RejectedError(cut=True)
    return raw(source, at, len(line[:width].encode(errors="surrogateescape")))


def padded_integer(source: Input, at: int, width: int) -> Reading:
    text, end = columns(source, at, width)
    is_number = re.fullmatch(rb"[ \t]*[-+]?\d+[ \t]*", text) is not None and -(2**63) <= int(text) < 2**63
    return checked(is_number, int(text) if is_number else None, end)


def text_up_to(source: Input, at: int, stop: bytes) -> Reading:
    ends = (end for end in range(at, len(source.data)) if stop and source.after(end, stop) is not None)
    return up_to(source, at, next(ends, len(source.data)))


def up_to_match(source: Input, at: int, regex: bytes) -> Reading:
    found = re.compile(regex[1:-1]).search(source.data, at, source.stop(at))
    return up_to(source, at, found.start() if found else source.stop(at))


def word(size: int, signed: bool, source: Input, at: int, big: bool) -> Reading:
    content, end = raw(source, at, size)
    return int.from_bytes(content, "big" if big else "little", signed=signed), end


def bits(source: Input, at: int, offset: int, count: int) -> Reading:
    size = (offset + count + 7) // 8
    number, _ = word(size, False, source, at, big=True)
    return (number >> (8 * size - offset - count)) % 2**count, at + (offset + count) // 8


def varint(source: Input, at: int) -> Reading:
    groups, end = token(source, at, rb"[\x80-\xff]{0,9}[\x00-\x7f]")
    number = sum((group & 0x7F) << 7 * index for index, group in enumerate(groups))
    return checked(number < 2**64, number, end)


def close_quote(source: Input, at: int, quote: bytes, escape: bytes) -> Reading:
    """What stands between the quotes, with its escapes."""
    valueless(source.after(at, quote))
    q, e = re.escape(quote), re.escape(escape)
    found = re.compile(b"(?s)(%s[%s%s]|(?!%s).)*" % (e, q, e, q)).match(source.data, at + 1)
    assert found
    crosses = found.end() >= source.stop(at)
    if found.end() == len(source.data) or (crosses and source.confined is not None and at >= source.confined):
        raise RejectedError(source.stop(at))
    return found[0], found.end() + 1


def accept_quoted(source: Input, at: int, end: int) -> None:
    if end > source.stop(at):
        source.crossing = range(at, end)


def quoted(source: Input, at: int, quote: bytes, escape: bytes) -> Reading:
    content, end = close_quote(source, at, quote, escape)
    accept_quoted(source, at, end)
    return re.sub(b"%s([%s])" % (re.escape(escape), re.escape(quote + escape)), rb"\1", content), end


def find_cell(source: Input, at: int, separator: bytes, padding: bytes) -> tuple[range, int]:
    """The place of a cell's content, without quotes and padding, and the cell's end."""

    def after_padding(start: int) -> int:
        return min(source.stop(start, separator), len(source.data) - len(source.data[start:].lstrip(padding)))

    at = after_padding(at)
    content, start, end = source.data[at : source.stop(at, separator)], at, source.stop(at, separator)
    if source.data.startswith(b'"', at):
        content, closed = close_quote(source, at, b'"', b'"')
        start, end = at + 1, after_padding(closed)
        if source.stop(end, separator) != end:
            raise RejectedError(source.stop(at) if closed > source.stop(at) else source.stop(end, separator))
        accept_quoted(source, at, closed)
    start += len(content) - len(content.lstrip(padding))
    return range(start, start + len(content.strip(padding))), end


def cell(source: Input, at: int, separator: bytes) -> Reading:
    place, end = find_cell(source, at, separator, b"")
    content = source.data[place.start : place.stop]
    return content.replace(b'""', b'"') if place.start > at else content, end


READERS: dict[str, Callable[..., Reading]] = {
    "": lambda source, at, literal: valueless(source.after(at, literal)),
    "Pre": lambda source, at, regex, _: (None, token(source, at, regex[1:-1])[1]),
    "peof": lambda source, at: valueless(at if at == len(source.data) else None),
    "peol": lambda source, at: valueless(at if source.stop(at) == at else None),
    "Pfail": lambda *_: valueless(None),
    "Pint": partial(integer, range(-(2**63), 2**63)),
    "Phex": hexadecimal,
    "Pfloat64": real,
    "Pint_FW": padded_integer,
    "Pzip": zip_code,
    "Pphone": phone,
    "Pchar": lambda source, at: columns(source, at, 1),
    "Pstring": lambda source, at, stop: up_to(source, at, source.stop(at, stop)),
    "Pstring_FW": columns,
    "Pstring_ME": lambda source, at, regex: token(source, at, regex[1:-1]),
    "Pstring_SE": up_to_match,
    "Pline": lambda source, at: up_to(source, at, source.stop(at)),
    "Ptext": text_up_to,
    "Pquoted": quoted,
    "Pcell": cell,
    "Pbytes": raw,
    "Prest": lambda source, at: up_to(source, at, len(source.data)),
    "Pvarint": varint,
}
for width in (8, 16, 32, 64):
    READERS[f"Pint{width}"] = partial(integer, range(-(2 ** (width - 1)), 2 ** (width - 1)))
    READERS[f"Puint{width}"] = partial(integer, range(2**width))
    for name, is_signed in ((f"Pbint{width}", True), (f"Pbuint{width}", False)):
        READERS[name] = partial(word, width // 8, is_signed, big=True)
        READERS[name + "_le"] = partial(word, width // 8, is_signed, big=False)
        READERS[name + "_E"] = partial(word, width // 8, is_signed)
