"""Stream types, their batches and their events.

A batch is None for `eps`, an int or a str, a list for a star, a tuple for `.` and `||`, and Left or Right for a sum.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from random import Random
from typing import Any, TypeAlias

Batch: TypeAlias = Any


@dataclass(frozen=True)
class Left:
    value: Batch


@dataclass(frozen=True)
class Right:
    value: Batch


@dataclass(frozen=True)
class Type:
    form: str  # eps, int, string, or one of * . || +
    parts: tuple["Type", ...] = ()

    def __str__(self) -> str:
        if len(self.parts) == 2:
            return f"({self.parts[0]} {self.form} {self.parts[1]})"
        return f"{self.parts[0]}*" if self.parts else self.form

    def is_pair(self) -> bool:
        return self.form in (".", "||")


def read_type(words: Iterator[str]) -> Type:
    """From its forms in prefix order."""
    form = next(words)
    return Type(form, tuple(read_type(words) for _ in range({"*": 1, ".": 2, "||": 2, "+": 2}.get(form, 0))))


def random_batch(of: Type, random: Random, longest: int) -> Batch:
    if of.form == "*":
        return [random_batch(of.parts[0], random, 3) for _ in range(random.randint(0, longest))]
    if of.form == "+":
        side = random.randrange(2)
        return (Left, Right)[side](random_batch(of.parts[side], random, longest))
    if of.is_pair():
        return tuple(random_batch(part, random, longest) for part in of.parts)
    return {
        "eps": None,
        "int": random.randrange(100),
        "string": "w" + "xyz"[random.randrange(3)] * random.randrange(20),
    }[of.form]


@dataclass(frozen=True, eq=False)
class Event:
    lane: int
    text: str


@dataclass(frozen=True)
class Order:
    """Events that follow each other, or that may be interleaved."""

    is_parallel: bool
    parts: list["Order | Event"]


Path = tuple[int, ...]


def number_lanes(whole: Type) -> dict[Path, int]:
    """The lanes that start at places in a type, as pads/stream.h numbers them."""
    ports: list[Path] = []
    further: list[Path] = []

    def visit(of: Type, path: Path, is_in_port: bool) -> None:
        if not is_in_port and not of.is_pair() and of.form != "eps":
            ports.append(path)
        for index, part in enumerate(of.parts):
            if is_in_port and of.form == "||" and index:
                further.append((*path, index))
            visit(part, (*path, index), is_in_port or not of.is_pair())

    visit(whole, (), False)
    return dict(zip(ports + further, count()))


def events_of(whole: Type, batch: Batch, shortcuts: Random | None = None) -> Order:
    """With `shortcuts`, some elements that are values are one event."""
    lanes = number_lanes(whole)

    def element(of: Type, value: Batch, path: Path, lane: int) -> Order | Event:
        if shortcuts and of.form in ("int", "string") and shortcuts.randrange(2):
            return Event(lane, f"element {value}")
        return Order(False, [Event(lane, "more"), visit(of, value, path, lane)])

    def visit(of: Type, value: Batch, path: Path, lane: int) -> Order:
        lane = lanes.get(path, lane)
        if of.form == "*":
            return Order(False, [*(element(of.parts[0], x, (*path, 0), lane) for x in value), Event(lane, "end")])
        if of.form == "+":
            side = int(isinstance(value, Right))
            tag = Event(lane, ("left", "right")[side])
            return Order(False, [tag, visit(of.parts[side], value.value, (*path, side), lane)])
        if of.is_pair():
            return Order(of.form == "||", [visit(of.parts[i], value[i], (*path, i), lane) for i in (0, 1)])
        return Order(False, [] if value is None else [Event(lane, f"value {value}")])

    return visit(whole, batch, (), 0)


def interleaving(order: Order | Event, random: Random) -> list[Event]:
    """Some are even, and in some one side runs far ahead."""
    if isinstance(order, Event):
        return [order]
    parts = [interleaving(part, random) for part in order.parts]
    if not order.is_parallel:
        return [event for part in parts for event in part]
    first, second, merged, bias = parts[0][::-1], parts[1][::-1], [], random.choice((0, 0.2, 0.5, 0.8, 1))
    while first and second:
        merged.append((first if random.random() < bias else second).pop())
    return merged + first[::-1] + second[::-1]


def is_interleaving(order: Order, seen: list[Event]) -> bool:
    """Whether `seen` has the events of `order`, in an order that it allows."""
    lanes: dict[int, list[tuple[int, str]]] = {}
    for position, event in reversed(list(enumerate(seen))):
        lanes.setdefault(event.lane, []).append((position, event.text))

    def positions(part: Order | Event) -> list[int]:
        if isinstance(part, Event):
            position, text = (lanes.get(part.lane) or [(0, "")]).pop()
            if text != part.text:
                raise ValueError
            return [position]
        found: list[int] = []
        for later in map(positions, part.parts):
            if not part.is_parallel and found and later and max(found) > min(later):
                raise ValueError
            found += later
        return found

    try:
        return len(positions(order)) == len(seen)
    except ValueError:
        return False
