"""Random well-typed transformers, each with what it does to a batch. They follow the paper's rules, in which a context
is a tree of `;` and `,` that is cut in two for a sequence; padsc must infer as much."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from random import Random

from stream_events import Batch, Left, Right, Type

Values = dict[str, Batch]
INT = Type("int")


@dataclass(frozen=True)
class Code:
    text: str
    run: Callable[[Values], Batch]


@dataclass(frozen=True)
class Variable:
    name: str
    type: Type


@dataclass(frozen=True)
class Bunch:
    joint: str
    first: "Context"
    second: "Context"


Context = Variable | Bunch | None
Past = tuple[Variable, ...]


def variables(context: Context) -> list[Variable]:
    if isinstance(context, Bunch):
        return variables(context.first) + variables(context.second)
    return [context] if context else []


def replaced(context: Context, old: Context, new: Context) -> Context:
    if context is not old and isinstance(context, Bunch):
        return Bunch(context.joint, replaced(context.first, old, new), replaced(context.second, old, new))
    return new if context is old else context


def digest(text: str, of: Type) -> tuple[str, Callable[[Batch], int]]:
    """An int that depends on all of a whole value."""
    inner = [digest(name, part) for name, part in zip("ab", of.parts, strict=False)]
    if of.form == "*":
        return f"fold (fun n a -> n + 1 + {inner[0][0]}) 0 {text}", lambda v: sum(1 + inner[0][1](x) for x in v)
    if of.form == "+":
        return (
            f"(match {text} with Inl a -> {inner[0][0]} | Inr b -> 1 + {inner[1][0]})",
            lambda v: inner[0][1](v.value) if isinstance(v, Left) else 1 + inner[1][1](v.value),
        )
    if of.is_pair():
        return (
            f"(let (a, b) = {text} in {inner[0][0]} + 2 * {inner[1][0]})",
            lambda v: inner[0][1](v[0]) + 2 * inner[1][1](v[1]),
        )
    if of.form == "string":
        return f'length (replace "x" "ab" {text})', lambda v: len(v.replace("x", "ab"))
    return (text, int) if of.form == "int" else ("0", lambda _: 0)


class Writer:
    def __init__(self, random: Random, name: str) -> None:
        self.random, self.declarations = random, list[str]()
        self.names = (f"{name}_{number}" for number in count())

    def type(self, depth: int) -> Type:
        form = self.random.choice(
            ["*", "*", "*", ".", "||", "+", "int"] if depth else ["int", "int", "string", "string", "eps"]
        )
        return Type(
            form, tuple(self.type(depth - 1) for _ in range(1 if form == "*" else 2 * (form in (".", "||", "+"))))
        )

    def variable(self, of: Type) -> Variable:
        return Variable(next(self.names), of)

    def number(self, past: Past) -> Code:
        offset = self.random.randrange(50)
        parts = [(old.name, *digest(old.name, old.type)) for old in past[-2:]]
        text = " + ".join([str(offset), *(text for _, text, _ in parts)])
        return Code(f"(({text}) mod 97)", lambda v: (offset + sum(run(v[name]) for name, _, run in parts)) % 97)

    def expression(self, past: Past, of: Type) -> Code:
        alike = [old.name for old in past if old.type == of]
        if alike and self.random.randrange(2):
            return Code(alike[-1], lambda v: v[alike[-1]])
        number, parts = self.number(past), [self.expression(past, part) for part in of.parts]
        if of.form == "*":
            return (
                Code(
                    f"(take ({number.text} mod 3) ([{parts[0].text}; {parts[0].text}] : {signature(of)}))",
                    lambda v: [parts[0].run(v)] * (number.run(v) % 3),
                )
                if signature(of)
                else Code("[]", lambda _: [])
            )
        if of.form == "+":
            side = self.random.randrange(2)
            return Code(
                f"({('Inl', 'Inr')[side]} {parts[side].text})", lambda v: (Left, Right)[side](parts[side].run(v))
            )
        if of.is_pair():
            return Code(f"({parts[0].text}, {parts[1].text})", lambda v: (parts[0].run(v), parts[1].run(v)))
        if of.form == "string":
            return Code(f'("x" ^ string_of_int {number.text})', lambda v: f"x{number.run(v)}")
        return number if of.form == "int" else Code("()", lambda _: None)

    def cut(self, context: Context) -> tuple[Context, Context]:
        if not isinstance(context, Bunch):
            return (context, None) if self.random.randrange(2) else (None, context)
        if context.joint == ",":
            return (
                self.cut(self.random.choice((context.first, context.second)))
                if self.random.randrange(2)
                else (None, context)
            )
        if self.random.randrange(4):
            return context.first, context.second
        early, late = self.cut(context.second)
        return Bunch(";", context.first, early), late

    def build(self, context: Context, past: Past, of: Type, depth: int) -> Code:
        if not of.parts or self.random.randrange(12) == 0:
            value = self.expression(past, of)
            return Code("sink" if of.form == "eps" else f"(emit {value.text})", value.run)
        if of.form == "+":
            side = self.random.randrange(2)
            inner = self.term(context, past, of.parts[side], depth)
            return Code(f"{('inl', 'inr')[side]} ({inner.text})", lambda v: (Left, Right)[side](inner.run(v)))
        if of.form == "*" and depth < 0:
            return Code("nil", lambda _: [])
        early, late = (context, context) if of.form == "||" else self.cut(context)
        first = self.term(early, past, of.parts[0], depth)
        second = self.term(late, past, of if of.form == "*" else of.parts[1], depth)
        if of.form == "*":
            return Code(f"({first.text}) :: ({second.text})", lambda v: [first.run(v), *second.run(v)])
        joint = "," if of.form == "||" else ";"
        return Code(f"({first.text} {joint} {second.text})", lambda v: (first.run(v), second.run(v)))

    def take_apart(self, context: Context, past: Past, of: Type, depth: int, whole: Variable) -> Code:
        form, name = whole.type.form, whole.name
        a, b = self.variable(whole.type.parts[0]), self.variable(whole.type if form == "*" else whole.type.parts[1])
        joint = "," if form == "||" else ";"
        last = self.term(replaced(context, whole, b if form == "+" else Bunch(joint, a, b)), past, of, depth)
        if whole.type.is_pair():
            text = f"let ({a.name} {joint} {b.name}) = {name} in {last.text}"
            return Code(text, lambda v: last.run(v | {a.name: v[name][0], b.name: v[name][1]}))
        first = self.term(replaced(context, whole, a if form == "+" else None), past, of, depth - 1)
        if form == "+":
            return Code(
                f"case {name} of inl {a.name} -> {first.text} | inr {b.name} -> {last.text}",
                lambda v: (first if isinstance(v[name], Left) else last).run(
                    v | dict.fromkeys((a.name, b.name), v[name].value)
                ),
            )
        return Code(
            f"case {name} of nil -> {first.text} | {a.name} :: {b.name} -> {last.text}",
            lambda v: last.run(v | {a.name: v[name][0], b.name: v[name][1:]}) if v[name] else first.run(v),
        )

    def recursion(self, past: Past, of: Type, depth: int, star: Variable) -> Code:
        """Declares a transformer that makes its result from a star's first element and its own result for the rest."""
        name, kept = next(self.names), self.variable(self.random.choice((INT, Type("string"))))
        element, later = self.variable(star.type.parts[0]), self.variable(of)
        waits = self.random.randrange(2)
        known = (kept, element) if waits else (kept,)
        first, following = self.expression(past, kept.type), self.expression(known, kept.type)
        base = self.term(None, (kept,), of, 0)
        step = self.term(later if waits else Bunch(";", element, later), known, of, depth)
        body = f"let {later.name} = {name}[{following.text}](ys) in {step.text}"
        self.declarations.append(
            f"pstream {name} [{kept.name} : {kept.type}] (xs : {star.type}) : {of} =\n"
            f"  case xs of nil -> {base.text}\n"
            f"  | {element.name} :: ys -> {f'wait {element.name} then {body} end' if waits else body}"
        )

        def run(history: Batch, xs: list[Batch]) -> Batch:
            if not xs:
                return base.run({kept.name: history})
            values = {kept.name: history, element.name: xs[0]}
            return step.run(values | {later.name: run(following.run(values), xs[1:])})

        return Code(f"{name}[{first.text}]({star.name})", lambda v: run(first.run(v), v[star.name]))

    def let(self, context: Context, past: Past, of: Type, depth: int) -> Code:
        source = context
        while isinstance(source, Bunch) and self.random.randrange(2):
            source = self.random.choice([part for part in (source.first, source.second) if part] or [None])
        source = source or context
        new = self.variable(self.type(2))
        value = self.term(source, past, new.type, depth)
        body = self.term(replaced(context, source, self.random.choice((new, Bunch(",", new, source)))), past, of, depth)
        text = f"let {new.name} = ({value.text} : {new.type}) in {body.text}"
        return Code(text, lambda v: body.run(v | {new.name: value.run(v)}))

    def term(self, context: Context, past: Past, of: Type, depth: int) -> Code:
        alike = [variable.name for variable in variables(context) if variable.type == of]
        if alike and (depth <= 0 or self.random.randrange(3)):
            name = self.random.choice(alike)
            return Code(name, lambda v: v[name])
        chosen = self.random.choice(variables(context) or [Variable("", INT)])
        move = self.random.choice(["build", "build", "let", "if", "wait", "open", "open", "recur", "recur", "recur"])
        if not chosen.name or move == "build" or (depth <= 0 and of.parts):
            return self.build(context, past, of, depth - 1)
        if depth > 0 and move == "let":
            return self.let(context, past, of, depth - 1)
        if depth > 0 and move == "if":
            test = self.number(past)
            then, otherwise = (self.term(context, past, of, depth - 1) for _ in range(2))
            text = f"if {test.text} mod 2 = 0 then {then.text} else {otherwise.text}"
            return Code(text, lambda v: (otherwise if test.run(v) % 2 else then).run(v))
        if depth > 0 and move == "recur" and chosen.type.form == "*":
            return self.recursion(past, of, depth - 1, chosen)
        if depth > 0 and move != "wait" and chosen.type.parts:
            return self.take_apart(context, past, of, depth - 1, chosen)
        body = self.term(replaced(context, chosen, None), (*past, chosen), of, depth - 1)
        return Code(f"wait {chosen.name} then {body.text} end", body.run)


def signature(of: Type) -> str:
    """That of the whole value; empty if it has a sum, for which there is none."""
    parts = [signature(part) for part in of.parts]
    if of.form == "+" or not all(parts):
        return ""
    if of.parts:
        return f"({parts[0]} list)" if of.form == "*" else f"({parts[0]} * {parts[1]})"
    return "unit" if of.form == "eps" else of.form


def random_transformer(seed: int) -> tuple[str, str, Callable[[Batch], Batch]]:
    """Its name, its declarations and its meaning."""
    name = f"t{seed}"
    writer = Writer(Random(seed), name)
    a, b, result = writer.variable(Type("*", (writer.type(seed % 3),))), writer.variable(writer.type(2)), writer.type(2)
    joint = writer.random.choice(",,;")
    body = writer.term(Bunch(joint, a, b), (), result, 4)
    declaration = f"pstream {name} ({a.name} : {a.type}{joint} {b.name} : {b.type}) : {result} =\n  {body.text}"
    text = "\n\n".join([*writer.declarations, declaration])
    return name, text, lambda batch: body.run({a.name: batch[0], b.name: batch[1]})
