"""The reference interpreter: what a type means, after appendix B of the PADS/ML paper. The paper leaves recovery to
the implementation; the docstrings here state the rules of PADS."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial

import bases
import syntax as s
from bases import Input, RejectedError
from descriptors import Form, Parsed, Role, Value, Variant
from expressions import Closure, Expression, Function, Scope, UndefinedError, evaluate, is_sound

STEPS_FOR_AN_INPUT = 20_000


@dataclass
class TrialError(Exception):
    """The first error ends a trial, having got as far as `reach`."""

    reach: int


class UnsoundError(Exception):
    """An expression reads a value that did not parse. The value that needs it is missing; so is a construct whose
    trial needs it, since nobody can tell how that would have ended."""


class TooLongError(Exception):
    """The input is not worth the time that it takes here."""


def value_of(expression: Expression, scope: Scope) -> Value:
    if not is_sound(expression, scope):
        raise UnsoundError
    return evaluate(expression, scope)


def argument(expression: Expression, scope: Scope) -> Value:
    """Lengths have 64 bits."""
    value = value_of(expression, scope)
    if isinstance(value, int) and not -(2**63) <= value < 2**63:
        raise UndefinedError
    return value


def apply(function: Function, parsed: Parsed, scope: Scope) -> Value:
    return value_of(function.body, {**scope, function.parameter: parsed})


def around(form: Form, inner: Parsed) -> Parsed:
    return Parsed(form, inner.value, [(Role.WHOLE, inner)])


def variant(constructor: str, payload: Parsed | None) -> Parsed:
    parts = [(Role.MEMBER, payload)] if payload else []
    return Parsed(Form.BRANCH, Variant(constructor, payload and payload.value), parts)


class Interpreter:
    def __init__(self, description: s.Description, data: bytes) -> None:
        self.declarations = description.declarations
        self.input = Input(data, description.binary, cr_ends_line=b"\n" not in data)
        self.at = 0
        self.trying = False
        self.abandoned = False  # the place is lost: all is missing until a list, a window or the next record finds it
        self.in_line = False  # this is one of the records, and they are lines
        self.suspect: int | None = None  # a quote that crossed a line, with a surprise right after it
        self.steps = 0

    # Errors and trials.

    def blame(self, parsed: Parsed, code: str, surprise: int | None = None) -> Parsed:
        if self.trying:
            raise TrialError(self.at)
        if code == "SYN":
            self.suspect_quote(self.at if surprise is None else surprise)
        parsed.own_error = code
        return parsed

    def bad(self, code: str, surprise: int | None = None) -> Parsed:
        return self.blame(Parsed(unread=True), code, surprise)

    def suspect_quote(self, surprise: int) -> None:
        if self.suspect is None and self.input.crossing and self.input.crossing.stop == surprise:
            self.suspect = self.input.crossing.start

    def skip_to(self, end: int, culprit: Parsed) -> None:
        if not culprit.adrift:
            self.suspect_quote(self.at)
            culprit.charge()
        self.at = end

    def trial(self, form: s.Type, scope: Scope) -> Parsed:
        start, trying, abandoned = self.at, self.trying, self.abandoned
        self.trying, self.abandoned = True, False
        try:
            return self.parse(form, scope)
        except (TrialError, UnsoundError):
            self.at = start
            raise
        finally:
            self.trying, self.abandoned = trying, abandoned

    def attempt(self, form: s.Type, scope: Scope) -> Parsed | None:
        try:
            return self.trial(form, scope)
        except TrialError:
            return None

    def after(self, form: s.Type | None, scope: Scope, at: int) -> int | None:
        """Where the type would end if it stood at `at`."""
        start, self.at = self.at, at
        try:
            return self.at if form and self.attempt(form, scope) else None
        finally:
            self.at = start

    def seek(self, forms: list[s.Type | None], scope: Scope, within_line: bool) -> int | None:
        last = self.input.stop(self.at) if within_line and not self.input.binary else len(self.input.data)
        places = range(self.at, last + 1)
        return next((at for at in places if any(self.after(form, scope, at) is not None for form in forms)), None)

    # What is known without the data.

    def unfold(self, form: s.Call | s.Parameter, scope: Scope) -> tuple[s.Type, Scope]:
        """The type behind a name, with its type arguments."""
        if isinstance(form, s.Parameter):
            closure = scope[form.name]
            assert isinstance(closure, Closure)
            return closure
        declaration = self.declarations[form.name]
        closures = [Closure(each, scope) for each in form.types]
        return declaration.body, dict(zip(declaration.type_parameters, closures, strict=True))

    def is_stored(self, item: s.Item, scope: Scope) -> bool:
        form = item.type
        if item.omitted or isinstance(form, s.Base):
            return not item.omitted and isinstance(form, s.Base) and form.name not in {*bases.LITERALS, "Pfail"}
        if isinstance(form, s.Call | s.Parameter):
            body, inner_scope = self.unfold(form, scope)
            return self.is_stored(s.Item(body), inner_scope)
        if isinstance(form, s.Row | s.Both):
            return any(self.is_stored(each, scope) for each in form.items)
        return not isinstance(form, s.Wrapper) or self.is_stored(s.Item(form.inner), scope)

    def is_literal(self, form: s.Type, scope: Scope) -> bool:
        if isinstance(form, s.Call | s.Parameter):
            return self.is_literal(*self.unfold(form, scope))
        if isinstance(form, s.Row) and len(form.items) == 1:
            return self.is_literal(form.items[0].type, scope)
        return isinstance(form, s.Base) and form.name in bases.LITERALS

    # The constructs.

    def parse(self, form: s.Type, scope: Scope) -> Parsed:
        """In binary data, a value whose size cannot be computed abandons the record."""
        self.steps += 1
        if self.steps > STEPS_FOR_AN_INPUT:
            raise TooLongError
        if self.abandoned:
            return Parsed(Form.UNREACHED, unread=True)
        start = self.at
        try:
            parse: Callable[[s.Type, Scope], Parsed] = getattr(self, "parse_" + type(form).__name__.lower())
            return parse(form, scope)
        except UndefinedError:
            self.abandoned = self.input.binary
            return self.bad("SEM")
        except UnsoundError:
            if self.trying:
                raise
            self.at, self.abandoned = start, self.input.binary
            return Parsed(unread=True)

    def compute(self, form: Form, computation: Callable[[], Value]) -> Parsed:
        """A value that takes no bytes of its own, so that its failure does not lose the place."""
        try:
            return Parsed(form, computation())
        except UndefinedError:
            return self.blame(Parsed(form, unread=True), "SEM")
        except UnsoundError:
            if self.trying:
                raise
            return Parsed(form, unread=True)

    def reject(self, error: RejectedError) -> Parsed:
        """A bad value is passed over if its end is known. In text it otherwise consumes nothing."""
        start, self.at = self.at, self.at if error.end is None else error.end
        self.abandoned = error.cut or (self.input.binary and error.end is None)
        return self.bad("SYN", start)

    def read(self, reader: Callable[..., bases.Reading], *arguments: Value) -> Parsed:
        try:
            value, self.at = reader(self.input, self.at, *arguments)
        except RejectedError as error:
            return self.reject(error)
        return Parsed(value=value)

    def parse_base(self, form: s.Base, scope: Scope) -> Parsed:
        return self.read(bases.READERS[form.name], *(argument(each, scope) for each in form.arguments))

    def parse_bits(self, form: s.Bits, _: Scope) -> Parsed:
        return self.read(bases.bits, form.offset, form.count)

    def parse_computed(self, form: s.Computed, scope: Scope) -> Parsed:
        return self.compute(Form.COMPUTED, partial(value_of, form.expression, scope))

    def parse_parameter(self, form: s.Parameter, scope: Scope) -> Parsed:
        return self.parse(*self.unfold(form, scope))

    def enter(self, form: s.Call, scope: Scope) -> tuple[s.Type, Scope]:
        """An unsound argument makes only what reads it missing."""
        body, types = self.unfold(form, scope)
        inner_scope = dict(types)
        for (name, signature), given in zip(self.declarations[form.name].parameters.items(), form.values, strict=True):
            if "->" in signature:
                inner_scope[name] = Closure(given, scope)
            else:
                sound = is_sound(given, scope)
                inner_scope[name] = Parsed(value=evaluate(given, scope) if sound else None, unread=not sound)
        return body, inner_scope

    def parse_call(self, form: s.Call, scope: Scope) -> Parsed:
        return self.parse(*self.enter(form, scope))

    def find_literal(self, literal: s.Type, scope: Scope, field: Parsed | None) -> Parsed:
        """In text a literal is sought up to the end of the line. What is skipped is an error of the field before it,
        or of the literal if there is none. A literal that is not found abandons the record."""
        try:
            if parsed := self.attempt(literal, scope):
                return parsed
        except UnsoundError:
            self.abandoned = self.input.binary
            return Parsed(unread=True)
        start = self.at
        found = None if self.input.binary else self.seek([literal], scope, within_line=True)
        self.abandoned = found is None
        if found is not None and field:
            self.skip_to(found, field)
        if field and (found is not None or field.adrift):
            return self.parse(literal, scope)
        self.at = start if found is None else self.after(literal, scope, found) or found
        return self.bad("SYN", start)

    def add_items(self, items: tuple[s.Item, ...], scope: Scope, parts: list[Parsed]) -> Scope:
        """Parses the items that `parts` still lacks, and binds their names."""
        for item in items[len(parts) :]:
            if self.is_literal(item.type, scope) and not self.trying and not self.abandoned:
                read = [each for each in zip(items, parts, strict=False) if each[1].form is not Form.COMPUTED]
                is_after_field = read and not self.is_literal(read[-1][0].type, scope)
                parts.append(self.find_literal(item.type, scope, read[-1][1] if is_after_field else None))
            else:
                parts.append(self.parse(item.type, scope))
            scope = {**scope, item.name: parts[-1]}
        return scope

    def gather(self, form: s.Row | s.Both, scope: Scope, parts: list[Parsed]) -> Parsed:
        stored = [self.is_stored(item, scope) for item in form.items[: len(parts)]]
        values = [(item.name, part.value) for item, part, kept in zip(form.items, parts, stored, strict=False) if kept]
        is_record = isinstance(form, s.Row) and form.is_record
        role = Role.MEMBER if is_record or len(values) > 1 else Role.WHOLE
        value = dict(values) if is_record else tuple(value for _, value in values)
        return Parsed(
            Form.ROW if isinstance(form, s.Row) else Form.CLOSED,
            None if not values else value if role is Role.MEMBER else values[0][1],
            [(role if kept else Role.HIDDEN, part) for part, kept in zip(parts, stored, strict=True)],
        )

    def parse_row(self, form: s.Row, scope: Scope) -> Parsed:
        parts: list[Parsed] = []
        self.add_items(form.items, scope, parts)
        return self.gather(form, scope, parts)

    def from_one_place(
        self, items: tuple[s.Item, ...], parse: Callable[[s.Type], Value]
    ) -> list[tuple[Value, int, bool]]:
        """The result, the end and `abandoned` for each."""
        start, results = self.at, []
        for item in items:
            self.at, self.abandoned = start, False
            results.append((parse(item.type), self.at, self.abandoned))
        return results

    def parse_both(self, form: s.Both, scope: Scope) -> Parsed:
        parts, ends, abandoned = zip(*self.from_one_place(form.items, partial(self.parse, scope=scope)), strict=True)
        self.at, self.abandoned = max(ends), any(abandoned)
        return self.gather(form, scope, [*parts])

    def parse_overlay(self, form: s.Overlay, scope: Scope) -> Parsed:
        """If no view parses, the overlay is one error over what its views would take, errors and all."""
        start, reaches = self.at, []

        def view(inner: s.Type) -> Parsed:
            try:
                return variant("Something", self.trial(inner, scope))
            except TrialError as error:
                reaches.append(error.reach)
                return variant("Nothing", None)

        views, ends, _ = zip(*self.from_one_place(form.views, view), strict=True)
        self.at = max(ends)
        if len(reaches) < len(views):
            values = {item.name: each.value for item, each in zip(form.views, views, strict=True)}
            return Parsed(value=values, parts=[(Role.MEMBER, each) for each in views])
        if self.trying:
            raise TrialError(max(reaches))
        recovered = self.from_one_place(form.views, partial(self.parse, scope=scope))
        kept_ends = [end for _, end, abandoned in recovered if not abandoned]
        self.at, self.abandoned = max(kept_ends, default=start), not kept_ends
        return self.bad("SYN", start)

    def parse_choice(self, form: s.Choice, scope: Scope) -> Parsed:
        """If no branch parses, the first that got furthest is parsed with recovery. If none got anywhere, the error is
        the datatype's own."""
        reaches = []
        for branch in form.branches:
            try:
                return variant(branch.name, self.trial(branch.type, scope))
            except TrialError as error:
                reaches.append(error.reach)
        if max(reaches) == self.at and len(reaches) > 1:
            return self.reject(RejectedError())
        if self.trying:
            raise TrialError(max(reaches))
        furthest = form.branches[reaches.index(max(reaches))]
        return variant(furthest.name, self.parse(furthest.type, scope))

    def chosen(self, form: s.Switch, scope: Scope) -> s.Item:
        subject = value_of(form.subject, scope)
        for numbers, branch in form.cases:
            if subject in numbers or not numbers:
                return branch
        raise UndefinedError

    def parse_switch(self, form: s.Switch, scope: Scope) -> Parsed:
        branch = self.chosen(form, scope)
        return variant(branch.name, self.parse(branch.type, scope))

    def parse_option(self, form: s.Option, scope: Scope) -> Parsed:
        inner = self.attempt(form.inner, scope)
        return variant("Something" if inner else "Nothing", inner)

    def constrain(self, inner: Parsed, holds: Function, scope: Scope) -> Parsed:
        parsed = around(Form.CONSTRAINT, inner)
        try:
            return parsed if inner.broken or apply(holds, inner, scope) else self.blame(parsed, "SEM")
        except UndefinedError:
            return self.blame(parsed, "SEM")
        except UnsoundError:
            return parsed

    def parse_where(self, form: s.Where, scope: Scope) -> Parsed:
        return self.constrain(self.parse(form.inner, scope), form.holds, scope)

    def parse_map(self, form: s.Map, scope: Scope) -> Parsed:
        inner = self.parse(form.inner, scope)
        if inner.broken:
            return Parsed(Form.WRAPPER, None, [(Role.HIDDEN, inner)], unread=True)
        parsed = self.compute(Form.WRAPPER, partial(apply, form.decode, inner, scope))
        return parsed if parsed.unread else replace(parsed, parts=[(Role.HIDDEN, inner)])

    def parse_try(self, form: s.Try, scope: Scope) -> Parsed:
        start = self.at
        inner = self.trial(form.inner, scope) if self.trying else self.attempt(form.inner, scope)
        self.at = start
        return around(Form.CLOSED, inner) if inner else self.bad("SYN")

    def parse_scan(self, form: s.Scan, scope: Scope) -> Parsed:
        """Where the records are lines, the search keeps to its line."""
        found = self.seek([form.inner], scope, self.in_line)
        if found is None:
            return self.bad("SYN")
        self.at = found
        return around(Form.WRAPPER, self.parse(form.inner, scope))

    # Windows. Whatever goes wrong inside one, parsing goes on after it.

    @contextmanager
    def window(self, data: bytes, start: int) -> Iterator[None]:
        outer, self.input.data, self.at = self.input.data, data, start
        try:
            yield
        finally:
            self.input.data = outer

    def fill(self, form: s.Sized | s.Cell, scope: Scope, data: bytes, start: int) -> Parsed:
        """Text that is left in a cell is charged to its content; bytes that are left are an error of the Psized."""
        with self.window(data, start):
            inner = self.parse(form.inner, scope)
        parsed = around(Form.CLOSED, inner)
        if self.at < len(data):
            if self.trying or not (isinstance(form, s.Cell) or self.abandoned or inner.adrift):
                self.blame(parsed, "SYN")
            else:
                self.skip_to(len(data), inner)
        self.abandoned = False
        return parsed

    def parse_sized(self, form: s.Sized, scope: Scope) -> Parsed:
        end = self.at + argument(form.size, scope)
        if not self.at <= end <= len(self.input.data):
            return self.reject(RejectedError(cut=True))
        parsed = self.fill(form, scope, self.input.data[:end], self.at)
        self.at = end
        return parsed

    def parse_cell(self, form: s.Cell, scope: Scope) -> Parsed:
        """A cell with doubled quotes is good or bad as a whole."""
        start, data = self.at, self.input.data
        try:
            place, end = bases.find_cell(self.input, start, argument(form.separator, scope), bases.BLANKS)
        except RejectedError as error:
            return self.reject(error)
        content = data[place.start : place.stop]
        if b'""' not in content or b'"' not in data[start : place.start]:
            parsed = self.fill(form, scope, data[: place.stop], place.start)
            self.at = end
            return parsed
        outside = self.trying, self.input.crossing, self.input.confined
        self.trying, self.input.confined = True, None
        value, is_good = None, False
        with suppress(TrialError):
            value, is_good = self.fill(form, scope, content.replace(b'""', b'"'), 0).value, True
        self.at, (self.trying, self.input.crossing, self.input.confined) = start, outside
        if not is_good:
            return self.reject(RejectedError(end))
        self.at = end
        return Parsed(value=value)

    # Lists.

    def parse_list(self, form: s.List, scope: Scope) -> Parsed:
        return Repeating(self, form, scope).open_ended()

    def parse_array(self, form: s.Array, scope: Scope) -> Parsed:
        return Repeating(self, form, scope).counted(argument(form.count, scope))

    def parse_until(self, form: s.Until, scope: Scope) -> Parsed:
        return Repeating(self, form, scope).until(form.is_last)


class Repeating:
    """One list inside a record."""

    def __init__(self, parser: Interpreter, form: s.Repetition, scope: Scope) -> None:
        self.parser, self.form, self.scope = parser, form, scope
        self.terminator = form.terminator if isinstance(form, s.List) else None
        self.parsed = Parsed(Form.LIST, [])

    @property
    def last(self) -> Parsed:
        return self.parsed.parts[-1][1]

    def after(self, form: s.Type | None) -> int | None:
        return self.parser.after(form, self.scope, self.parser.at)

    def is_over(self) -> bool:
        is_at_end = self.parser.at == len(self.parser.input.data)
        return isinstance(self.form, s.List) and (is_at_end or self.after(self.terminator) is not None)

    def keep(self, element: Parsed) -> None:
        self.parsed.value.append(element.value)
        self.parsed.parts.append((Role.MEMBER, element))

    def resume(self) -> bool:
        """Goes on at the next separator or terminator of the line; for a list with a terminator, the end of the input
        is one. If there is none, the record is abandoned."""
        parser = self.parser
        stops = [self.form.separator, self.terminator, self.terminator and s.Base("peof")]
        found = None if parser.trying else parser.seek(stops, self.scope, within_line=True)
        if found is None and (parser.trying or not self.last.adrift):
            parser.blame(self.parsed, "SYN")
        elif found is not None and found > parser.at:
            parser.skip_to(found, self.last)
        parser.abandoned = found is None
        return found is not None

    def add_round(self) -> bool:
        """A separator and an element. False if the list ends."""
        parser = self.parser
        if self.parsed.parts and self.form.separator:
            if self.after(self.form.separator) is None and (not self.resume() or self.is_over()):
                return False
            parser.parse(self.form.separator, self.scope)
        start = parser.at
        self.keep(parser.parse(self.form.inner, self.scope))
        is_stuck = parser.abandoned or (not self.form.separator and parser.at == start)
        return not is_stuck or self.last.code == "GOOD" or self.resume()

    def try_round(self) -> bool:
        parser, start = self.parser, self.parser.at
        is_separated = not (self.parsed.parts and self.form.separator) or parser.attempt(
            self.form.separator, self.scope
        )
        element = parser.attempt(self.form.inner, self.scope) if is_separated else None
        if element:
            self.keep(element)
        else:
            parser.at = start
        return element is not None

    def is_empty_first_cell(self) -> bool:
        if len(self.parsed.parts) > 1 or not self.form.separator:
            return False
        return (self.after(self.form.separator) or 0) > self.parser.at or self.last.code != "GOOD"

    def open_ended(self) -> Parsed:
        """A round that consumes nothing ends the list, and adds an element only if that is bad."""
        while not self.is_over():
            start = self.parser.at
            if not (self.add_round() if self.terminator else self.try_round()):
                break
            if self.parser.at == start and not self.is_empty_first_cell():
                if self.last.code == "GOOD":
                    del self.parsed.value[-1], self.parsed.parts[-1]
                break
        return self.parsed

    def counted(self, count: int) -> Parsed:
        if count < 0:
            self.parser.blame(self.parsed, "SYN")
            self.parser.abandoned = self.parser.input.binary
        while len(self.parsed.parts) < count and self.add_round():
            pass
        return self.parsed

    def until(self, is_last: Function) -> Parsed:
        """An element that did not parse is not the last. A round that consumes nothing must be."""
        while True:
            start = self.parser.at
            try:
                if not self.add_round() or (not self.last.broken and apply(is_last, self.last, self.scope)):
                    return self.parsed
            except UndefinedError:
                return self.parser.blame(self.parsed, "SEM")
            if self.parser.at == start and (len(self.parsed.parts) > 1 or not self.form.separator):
                return self.parser.blame(self.parsed, "SYN")
