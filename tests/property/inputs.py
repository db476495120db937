"""Random data that is likely to satisfy a description, and damage to it."""

import re
from contextlib import suppress
from random import Random

import syntax as s
from descriptors import Parsed, Value
from expressions import Scope, UndefinedError
from interpreter import Interpreter, TooLongError, UnsoundError, argument

DEEPEST = 30
TRIES = 6
WORDS = [b"a", b"ab", b"", b"7", b"cab", "é€".encode(), b"a\xffb", b"b\rc", b"a long word of over 32 bytes of text"]
NUMBERS: list[int] = [*range(5)] * 8
NUMBERS += [42, 127, 128, 255, 256, -1, -128, 65535, 2**32, 10**15, 10**16, 2**63 - 1, 2**63, 2**64]
NOISE = [bytes([byte]) for byte in b'\n\n\r ,|;:"\\()~-+09xP\xc3\xff'] + [b"\r\n", b"\n\n", b" \n", b'""']


class Writer:
    def __init__(self, description: s.Description, random: Random) -> None:
        self.description, self.random = description, random
        self.helper = Interpreter(description, b"")

    def reading(self, form: s.Type, scope: Scope, data: bytes) -> Parsed | None:
        parser = Interpreter(self.description, data)
        with suppress(UnsoundError, TooLongError):
            parsed = parser.attempt(form, scope)
            return parsed if parser.at == len(data) else None
        return None

    def quoted(self, content: bytes, escape: bytes) -> bytes:
        content += self.random.choice([b"", b"", b"", b'"', b"\n", b","])
        return b'"' + content.replace(b'"', escape + b'"') + b'"'

    def base(self, name: str, arguments: list[Value]) -> bytes:
        number, word = self.random.choice(NUMBERS), self.random.choice(WORDS)
        width = min(max(arguments[0], 0), 50) if arguments and isinstance(arguments[0], int) else 0
        if binary := re.fullmatch(r"Pbu?int(\d+)(_le)?(_E)?", name):
            is_little = binary[2] or (binary[3] and not arguments[0])
            return (number % (1 << int(binary[1]))).to_bytes(int(binary[1]) // 8, "little" if is_little else "big")
        match name:
            case "" | "Pre":
                return bytes(arguments[-1])
            case "peof" | "peol" | "Pfail":
                return b""
            case "Pint_FW":
                return (b"%d" % number).rjust(width)
            case "Pstring_FW" | "Pbytes":
                return word.ljust(width, b"_")[:width]
            case "Pquoted":
                return self.quoted(word, arguments[1])
            case "Pcell":
                return self.random.choice([word, self.quoted(word, b'"')])
        samples = {
            "Pchar": [b"c", b"7", "é".encode()[: 1 if self.description.binary else 2]],
            "Pfloat64": [b"0", b"1.5", b"-0.25", b".1", b"7.", b"1e3", b"2.5D-2", b"1e999", b"1234567.890123456789"],
            "Pzip": [b"07974", b"07974-1234", b"079741234"],
            "Pphone": [b"1", b"+4420794600", b"123456789012345"],
            "Pvarint": [b"\x00", b"\x01", b"\x02", b"\x03", b"\xac\x02", b"\xff" * 9 + b"\x01"],
            "Pstring_ME": [b"abc", b"x12"],
        }
        return self.random.choice(samples.get(name, [b"%d" % number] if "int" in name or name == "Phex" else [word]))

    def row(self, form: s.Row, scope: Scope, depth: int) -> bytes:
        data = b""
        for item in form.items:
            part = self.write(item.type, scope, depth)
            if item.name:
                scope = {**scope, item.name: self.reading(item.type, scope, part) or Parsed(unread=True)}
            data += part
        return data

    def repeated(self, form: s.Repetition, scope: Scope, depth: int) -> bytes:
        count = self.random.randint(isinstance(form, s.Until), 6 if depth < 4 else 3 if depth < 12 else 1)
        count = min(argument(form.count, scope), 20) if isinstance(form, s.Array) else count
        separator = self.write(form.separator, scope, depth) if form.separator else b""
        return separator.join(self.write(form.inner, scope, depth) for _ in range(count))

    def draft(self, form: s.Type, scope: Scope, depth: int) -> bytes:
        match form:
            case s.Base(name, arguments):
                return self.base(name, [argument(each, scope) for each in arguments])
            case s.Bits(offset, count):
                return self.random.randbytes((offset + count) // 8)
            case s.Row():
                return self.row(form, scope, depth)
            case s.Both(items) | s.Overlay(items) | s.Choice(items):
                return self.write(self.random.choice(items).type, scope, depth)
            case s.Switch():
                return self.write(self.helper.chosen(form, scope).type, scope, depth)
            case s.List() | s.Array() | s.Until():
                return self.repeated(form, scope, depth)
            case s.Sized(inner, size):
                width = min(argument(size, scope), 50)
                return self.write(inner, scope, depth).ljust(width, b"1")[:width]
            case s.Cell(inner):
                content = self.write(inner, scope, depth)
                return self.random.choice([content, b" " + content, b'"' + content.replace(b'"', b'""') + b'" '])
            case s.Call():
                return self.write(*self.helper.enter(form, scope), depth)
            case s.Parameter():
                return self.write(*self.helper.unfold(form, scope), depth)
            case s.Computed() | s.Try():
                return b""
        is_absent = isinstance(form, s.Option) and self.random.random() < depth / 16
        return b"" if is_absent else self.write(form.inner, scope, depth)

    def write(self, form: s.Type, scope: Scope, depth: int = 0) -> bytes:
        """Tries a few times where a draft is often wrong."""
        data = b""
        is_fussy = isinstance(form, s.Where | s.Until | s.Both | s.Sized | s.Base) and depth < DEEPEST / 2
        for _ in range(TRIES if is_fussy else depth < DEEPEST):
            with suppress(UnsoundError, UndefinedError):
                data = self.draft(form, scope, depth + 1)
            if not is_fussy or self.random.random() < 0.02 or self.reading(form, scope, data):
                break
        return data


def damaged(data: bytes, random: Random, places: int, noise: list[bytes] = NOISE) -> bytes:
    for _ in range(places):
        at = random.randint(0, len(data))
        data = data[:at] + random.choice([b"", random.choice(noise)]) + data[at + random.choice([0, 1, 1, 3]) :]
    return data[: random.randint(0, len(data))] if random.random() < 0.15 else data


def saved_otherwise(data: bytes, random: Random) -> bytes:
    return random.choice([data, data + b"\n", data + b"\n", b"\n" + data + b"\n \n"]).replace(
        b"\n", random.choice([b"\n"] * 6 + [b"\r\n", b"\r\n", b"\r"])
    )


def random_inputs(description: s.Description, random: Random, count: int) -> list[bytes]:
    """Half of them are damaged."""
    writer, inputs = Writer(description, random), []
    for _ in range(count // 2):
        data = writer.write(s.Call("Source"), {})[:2000]
        data = data if description.binary else saved_otherwise(data, random)
        inputs += [data, damaged(data, random, random.randint(1, 4))]
    return inputs
