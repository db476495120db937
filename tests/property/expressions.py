"""Expressions: their trees, their text and their meaning."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from descriptors import Parsed, Value, Variant


@dataclass(frozen=True)
class Constant:
    value: int | bytes


@dataclass(frozen=True)
class Variable:
    name: str
    fields: tuple[str, ...] = ()


@dataclass(frozen=True)
class Function:
    parameter: str
    body: Expression


@dataclass(frozen=True)
class Operation:
    template: str  # a key of OPERATIONS
    operands: tuple[Expression, ...]


Expression = Constant | Variable | Function | Operation


class Closure(NamedTuple):
    """A type or a function that was given as an argument."""

    term: Value
    scope: Scope


Scope = Mapping[str, Parsed | Closure]


class UndefinedError(Exception):
    """An overflow, a division by zero or a bad index."""


def defined_if(condition: bool) -> None:
    if not condition:
        raise UndefinedError


def quotient(a: int, b: int) -> int:
    defined_if(b != 0)
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def shifted(a: int, count: int) -> int:
    defined_if(0 <= count < 127)
    return a << count


def element(elements: list[int], index: int) -> int:
    defined_if(0 <= index < len(elements))
    return elements[index]


def characters(text: bytes) -> str:
    return text.decode(errors="surrogateescape")


class Operator(NamedTuple):
    operands: tuple[str, ...]
    result: str
    meaning: Callable[..., Value]
    is_lazy: bool = False  # its operands are passed as functions that evaluate them


INT, BOOL, STRING, INTS, OPTION, TEST, STEP = (
    "int",
    "bool",
    "string",
    "int list",
    "int option",
    "int -> bool",
    "int -> int",
)

OPERATIONS = {
    "{0} + {1}": Operator((INT, INT), INT, operator.add),
    "{0} - {1}": Operator((INT, INT), INT, operator.sub),
    "{0} * {1}": Operator((INT, INT), INT, operator.mul),
    "{0} / {1}": Operator((INT, INT), INT, quotient),
    "{0} mod {1}": Operator((INT, INT), INT, lambda a, b: a - b * quotient(a, b)),
    "{0} land {1}": Operator((INT, INT), INT, operator.and_),
    "{0} lor {1}": Operator((INT, INT), INT, operator.or_),
    "{0} lsl {1}": Operator((INT, INT), INT, shifted),
    "min {0} {1}": Operator((INT, INT), INT, min),
    "abs {0}": Operator((INT,), INT, abs),
    "if {0} then {1} else {2}": Operator((BOOL, INT, INT), INT, lambda c, a, b: a() if c() else b(), is_lazy=True),
    "length ({0} : string)": Operator((STRING,), INT, lambda text: len(characters(text))),
    "length {0}": Operator((INTS,), INT, len),
    "sum {0}": Operator((INTS,), INT, sum),
    "{0}.({1})": Operator((INTS, INT), INT, element),
    "match {0} with Something n -> n | Nothing -> 0": Operator((OPTION,), INT, lambda option: option.payload or 0),
    "{0} = {1}": Operator((INT, INT), BOOL, operator.eq),
    "{0} <> {1}": Operator((INT, INT), BOOL, operator.ne),
    "{0} < {1}": Operator((INT, INT), BOOL, operator.lt),
    "{0} >= {1}": Operator((INT, INT), BOOL, operator.ge),
    "{0} <= {1}": Operator((STRING, STRING), BOOL, operator.le),
    "not {0}": Operator((BOOL,), BOOL, operator.not_),
    "{0} && {1}": Operator((BOOL, BOOL), BOOL, lambda a, b: a() and b(), is_lazy=True),
    "{0} || {1}": Operator((BOOL, BOOL), BOOL, lambda a, b: a() or b(), is_lazy=True),
    "{0} {1}": Operator((TEST, INT), BOOL, lambda test, n: test(n)),
    "forall {0} {1}": Operator((TEST, INTS), BOOL, lambda test, numbers: all(map(test, numbers))),
    "exists {0} {1}": Operator((TEST, INTS), BOOL, lambda test, numbers: any(map(test, numbers))),
    "starts_with {0} {1}": Operator((STRING, STRING), BOOL, lambda prefix, text: text.startswith(prefix)),
    "{0} ^ {1}": Operator((STRING, STRING), STRING, operator.add),
    "string_of_int {0}": Operator((INT,), STRING, lambda n: b"%d" % n),
    "[{0}; {1}]": Operator((INT, INT), INTS, lambda a, b: [a, b]),
    "map {0} {1}": Operator((STEP, INTS), INTS, lambda step, numbers: [*map(step, numbers)]),
    "filter {0} {1}": Operator((TEST, INTS), INTS, lambda test, numbers: [*filter(test, numbers)]),
    "Something {0}": Operator((INT,), OPTION, lambda n: Variant("Something", n)),
}


def evaluate(expression: Expression, scope: Scope) -> Value:
    if isinstance(expression, Constant):
        return expression.value
    if isinstance(expression, Function):
        return lambda value: evaluate(expression.body, {**scope, expression.parameter: Parsed(value=value)})
    if isinstance(expression, Variable):
        bound = scope[expression.name]
        value = evaluate(*bound) if isinstance(bound, Closure) else bound.value
        for name in expression.fields:
            value = value[name]
        return value
    _, _, meaning, is_lazy = OPERATIONS[expression.template]
    if is_lazy:
        return meaning(*(lambda operand=operand: evaluate(operand, scope) for operand in expression.operands))
    result = meaning(*(evaluate(operand, scope) for operand in expression.operands))
    defined_if(not isinstance(result, int) or -(2**127) <= result < 2**127)
    return result


def is_sound(expression: Expression, scope: Scope) -> bool:
    """Whether every variable or field that it mentions has parsed, be it needed or not."""
    if isinstance(expression, Constant):
        return True
    if isinstance(expression, Function):
        return is_sound(expression.body, {**scope, expression.parameter: Parsed()})
    if isinstance(expression, Operation):
        return all(is_sound(operand, scope) for operand in expression.operands)
    bound = scope[expression.name]
    if isinstance(bound, Closure):
        return is_sound(*bound)
    for name in expression.fields:
        if bound.has_value:
            bound = bound.member([*bound.value].index(name)) or Parsed(value=bound.value[name])
    return not bound.broken


def text_of_expression(expression: Expression) -> str:
    if isinstance(expression, Variable):
        return ".".join([expression.name, *expression.fields])
    if isinstance(expression, Function):
        return f"(fun {expression.parameter} -> {text_of_expression(expression.body)})"
    if isinstance(expression, Operation):
        return "(" + expression.template.format(*map(text_of_expression, expression.operands)) + ")"
    if isinstance(expression.value, int):
        return f"({expression.value})" if expression.value < 0 else str(expression.value)
    return '"' + "".join(chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\x{b:02x}" for b in expression.value) + '"'
