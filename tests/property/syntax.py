"""Descriptions as trees, and their text."""

from __future__ import annotations

from dataclasses import dataclass

from expressions import Expression, Function, text_of_expression


@dataclass(frozen=True)
class Base:
    """A base type. The one named "" is the literal that its argument gives."""

    name: str
    arguments: tuple[Expression, ...] = ()


@dataclass(frozen=True)
class Bits:
    """Pbits, with the bit of its first byte at which it starts."""

    offset: int
    count: int


@dataclass(frozen=True)
class Computed:
    expression: Expression


@dataclass(frozen=True)
class Item:
    type: Type
    name: str = ""
    omitted: bool = False


@dataclass(frozen=True)
class Row:
    """A record or a tuple."""

    items: tuple[Item, ...]
    is_record: bool = False


@dataclass(frozen=True)
class Both:
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Overlay:
    views: tuple[Item, ...]


@dataclass(frozen=True)
class Choice:
    branches: tuple[Item, ...]


@dataclass(frozen=True)
class Switch:
    """Each branch has the numbers that choose it; one with none takes all the others."""

    subject: Expression
    cases: tuple[tuple[tuple[int, ...], Item], ...]


@dataclass(frozen=True)
class Option:
    inner: Type


@dataclass(frozen=True)
class List:
    inner: Type
    separator: Type | None
    terminator: Type | None


@dataclass(frozen=True)
class Array:
    inner: Type
    separator: Type | None
    count: Expression


@dataclass(frozen=True)
class Until:
    inner: Type
    separator: Type | None
    is_last: Function


@dataclass(frozen=True)
class Where:
    inner: Type
    holds: Function


@dataclass(frozen=True)
class Sized:
    inner: Type
    size: Expression


@dataclass(frozen=True)
class Cell:
    inner: Type
    separator: Expression


@dataclass(frozen=True)
class Map:
    inner: Type
    decode: Function
    encode: Function


@dataclass(frozen=True)
class Try:
    inner: Type


@dataclass(frozen=True)
class Scan:
    inner: Type


@dataclass(frozen=True)
class Call:
    name: str
    types: tuple[Type, ...] = ()
    values: tuple[Expression, ...] = ()


@dataclass(frozen=True)
class Parameter:
    name: str


Repetition = List | Array | Until
Wrapper = Where | Sized | Cell | Try | Scan
Type = (Base | Bits | Computed | Row | Both | Overlay | Choice | Switch | Option | Map | Call | Parameter) | (
    Repetition | Wrapper
)


@dataclass(frozen=True)
class Declaration:
    type_parameters: tuple[str, ...]
    parameters: dict[str, str]  # with their signatures
    body: Type


@dataclass(frozen=True)
class Description:
    """Its root is `Source`: a record whose field `records` is their list, or else a type without such a list."""

    declarations: dict[str, Declaration]
    binary: bool


def applied(types: list[str], name: str, arguments: list[str]) -> str:
    before = f"({', '.join(types)}) " if types else ""
    return before + name + (f"({', '.join(arguments)})" if arguments else "")


def text_of_item(item: Item) -> str:
    if item.name and isinstance(item.type, Computed) and not item.omitted:
        return f"let {item.name} = {text_of_expression(item.type.expression)}"
    return (f"{item.name} : " if item.name else "") + ("omit " if item.omitted else "") + f"({text_of(item.type)})"


def text_of_case(numbers: tuple[int, ...], branch: Item) -> str:
    return f"{' | '.join(map(str, numbers)) or '_'} -> {branch.name} of {text_of(branch.type)}"


def text_of_constructor(form: Repetition | Sized | Cell | Map) -> str:
    """What follows the inner type."""
    if isinstance(form, Sized):
        return f"Psized({text_of_expression(form.size)})"
    if isinstance(form, Cell):
        return f"Pin_cell({text_of_expression(form.separator)})"
    if isinstance(form, Map):
        return f"Pmap({text_of_expression(form.decode)}, {text_of_expression(form.encode)})"
    separator = text_of(form.separator) if form.separator else "pnosep"
    if isinstance(form, Array):
        return f"Parray({text_of_expression(form.count)}, {separator})"
    if isinstance(form, Until):
        return f"Puntil({separator}, {text_of_expression(form.is_last)})"
    return f"Plist({separator}, {text_of(form.terminator) if form.terminator else 'pnoterm'})"


def text_of(form: Type) -> str:
    match form:
        case Base(name, arguments):
            return applied([], name, [text_of_expression(argument) for argument in arguments])
        case Bits():
            return f"Pbits({form.count})"
        case Computed(expression):
            return f"Pvalue({text_of_expression(expression)})"
        case Row(items, True):
            return "{ " + "; ".join(map(text_of_item, items)) + " }"
        case Row(items) | Both(items):
            return (" * " if isinstance(form, Row) else " & ").join(map(text_of_item, items)) or "Punit"
        case Overlay(views):
            return "Poverlay { " + "; ".join(map(text_of_item, views)) + " }"
        case Choice(branches):
            return "".join(f"\n  | {branch.name} of {text_of(branch.type)}" for branch in branches)
        case Switch(subject, cases):
            return "\n  | ".join([f"match {text_of_expression(subject)} with", *(text_of_case(*c) for c in cases)])
        case Where(inner, holds):
            return f"[{holds.parameter} : {text_of(inner)} | {text_of_expression(holds.body)}]"
        case Option(inner) | Try(inner) | Scan(inner):
            return f"({text_of(inner)}) " + {Option: "Popt", Try: "Ptry", Scan: "Pscan"}[type(form)]
        case Call(name, types, values):
            return applied([text_of(each) for each in types], name, [text_of_expression(value) for value in values])
        case Parameter(name):
            return name
        case _:
            return f"({text_of(form.inner)}) {text_of_constructor(form)}"


def text_of_description(description: Description) -> str:
    text = ""
    for name, declaration in description.declarations.items():
        keyword = "pdatatype" if isinstance(declaration.body, Choice | Switch) else "ptype"
        parameters = [f"{parameter} : {signature}" for parameter, signature in declaration.parameters.items()]
        text += f"{keyword} {applied([*declaration.type_parameters], name, parameters)} = {text_of(declaration.body)}\n"
    return text
