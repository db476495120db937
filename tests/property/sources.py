"""The reference reading of a whole source: its head, its records and its tail."""

from collections.abc import Iterator
from copy import deepcopy

import syntax as s
from descriptors import Form, Parsed, shown
from expressions import Constant, Scope, Variable
from interpreter import Interpreter, UnsoundError

LINE_END = s.Base("", (Constant(b"\n"),))
RECORDS = Variable("records")


class Records:
    """The records from the parser's place on. Without a list of them, `element` is the whole input."""

    def __init__(self, parser: Interpreter, element: s.Type, form: s.List | None, scope: Scope, has_tail: bool) -> None:
        self.parser, self.input, self.size = parser, parser.input, len(parser.input.data)
        self.element, self.form, self.scope, self.has_tail = element, form, scope, has_tail
        self.separator, self.terminator = (form.separator, form.terminator) if form else (None, None)

    def after(self, form: s.Type | None, at: int) -> int | None:
        try:
            return self.parser.after(form, self.scope, at)
        except UnsoundError:
            return None

    def is_over(self, at: int) -> bool:
        return at == self.size or self.after(self.terminator, at) is not None

    def following(self, end: int) -> int | None:
        """Where the next record begins after one that ends here. Blank lines may close the input."""
        if self.form and (not self.separator or self.is_over(end)):
            return end
        if (separated := self.after(self.separator, end)) is not None:
            return separated
        may_close = not self.form or self.input.stop(end) == end
        return self.size if may_close and self.input.after_blank_lines(end) == self.size else None

    def has_record(self, at: int) -> bool:
        return any(self.after(self.element, each) is not None for each in (at, self.input.after_blank_lines(at)))

    def lost_record_end(self, begin: int) -> int:
        """The next separator. Without one, in text the next line where a record parses, and else the end."""
        at = self.parser.at
        if self.separator:
            found = self.parser.seek([self.separator, self.terminator], self.scope, within_line=False)
            return self.size if found is None else found
        if self.input.binary and self.form and (size := fixed_size(self.parser, self.element, self.scope)):
            return min(begin + size, self.size)
        if self.input.binary or not self.form:
            return self.size
        if at == begin or self.input.data[at - 1] != (ord("\r") if self.input.cr_ends_line else ord("\n")):
            at = self.input.next_line(at)
        while not self.is_over(at) and self.after(self.element, at) is None:
            at = self.input.next_line(at)
        return at

    def recover(self, begin: int) -> Parsed:
        """A record that is bad only because the head is has one error of its own."""
        parser = self.parser
        parser.at, parser.abandoned, parser.suspect, self.input.crossing = begin, False, None, None
        record = parser.parse(self.element, self.scope)
        if record.code != "GOOD" and record.errors == 0:
            parser.at, parser.abandoned, parser.suspect, record = begin, True, None, parser.bad("SYN")
        following = None if parser.abandoned and not self.separator else self.following(parser.at)
        if following is None or (self.form and following == begin and record.code != "GOOD"):
            end = self.lost_record_end(begin)
            if end > parser.at:
                parser.skip_to(end, record)
        return record

    def recover_from_quotes(self, begin: int) -> Parsed:
        """A suspect quote, and those after it in the record, must close on their own lines."""
        record = self.recover(begin)
        first_confined = self.size
        while self.parser.suspect is not None and self.parser.suspect < first_confined:
            first_confined = self.input.confined = self.parser.suspect
            record = self.recover(begin)
        self.input.confined = None
        return record

    def ends_unterminated(self, end: int) -> bool:
        """A list without a terminator leaves its last separator to the tail, if there is one."""
        following = self.following(end)
        return following is None or (self.has_tail and following > end and not self.has_record(following))

    def __iter__(self) -> Iterator[tuple[range, Parsed]]:
        parser, is_open_ended = self.parser, self.form is not None and not self.terminator
        while not self.form or not self.is_over(parser.at):
            begin, end = parser.at, self.after(self.element, parser.at)
            is_last = not self.form or (is_open_ended and end is not None and self.ends_unterminated(end))
            following = None if end is None else end if is_last and self.form else self.following(end)
            is_good = following is not None and (following > begin or not self.form)
            if not is_good:
                after_blank = self.input.after_blank_line(begin)
                if after_blank and (self.form or after_blank < self.size):
                    parser.at = after_blank
                    continue
                if is_open_ended:
                    return
            record = parser.parse(self.element, self.scope) if is_good else self.recover_from_quotes(begin)
            end, parser.abandoned = parser.at, False
            parser.at = end if is_last and self.form else self.following(end) or end
            if self.form and parser.at == begin:
                return
            yield range(begin, end), record
            if is_last:
                return


def fixed_size(parser: Interpreter, form: s.Type, scope: Scope) -> int | None:
    """The generator gives records of a known size this one form."""
    is_known = isinstance(form, s.Row) and all(isinstance(item.type, s.Sized | s.Base) for item in form.items)
    if not isinstance(form, s.Row) or not is_known:
        return None
    sizes = [item.type.size if isinstance(item.type, s.Sized) else Constant(1) for item in form.items]
    return sum(size.value for size in sizes if isinstance(size, Constant) and isinstance(size.value, int))


def parse_head(parser: Interpreter, head: tuple[s.Item, ...], at: int) -> tuple[list[Parsed], Scope]:
    """In text, a head that is abandoned ends with its line."""
    parts: list[Parsed] = []
    parser.at, parser.abandoned, parser.input.crossing = at, False, None
    scope = parser.add_items(head, {}, parts)
    if parser.abandoned and not parser.input.binary:
        parser.skip_to(parser.input.next_line(parser.at), parser.gather(s.Row(head, is_record=True), {}, parts))
        parser.abandoned = False
    return parts, scope


def parse_tail(parser: Interpreter, root: s.Row, head: list[Parsed], count: int, at: int) -> Parsed:
    parts = [*deepcopy(head), Parsed(Form.LIST, [None] * count)]
    parser.at = at
    parser.add_items(root.items, {item.name: part for item, part in zip(root.items, parts, strict=False)}, parts)
    parts[len(head)].value.clear()
    return parser.gather(root, {}, parts)


def shown_records(records: Records) -> list[str]:
    return [f"{at.start}-{at.stop} {each.reported} {shown(each.value, each)}" for at, each in records]


def read_source(description: s.Description, data: bytes) -> list[str]:
    """A line for each record and one for the root, in the notation of harness.c."""
    parser, root = Interpreter(description, data), description.declarations["Source"].body
    if not isinstance(root, s.Row):
        return shown_records(Records(parser, root, None, {}, has_tail=False))
    index = [item.name for item in root.items].index(RECORDS.name)
    form = root.items[index].type
    assert isinstance(form, s.List)

    head, scope = parse_head(parser, root.items[:index], 0)
    if any(part.code != "GOOD" for part in head):
        parser.input.confined = parser.suspect
        head, scope = parse_head(parser, root.items[:index], parser.input.after_blank_lines(0))
        parser.input.confined = None

    is_lost, parser.in_line = parser.abandoned, form.separator == LINE_END
    lines = [] if is_lost else shown_records(Records(parser, form.inner, form, scope, index + 1 < len(root.items)))

    parser.abandoned, parser.in_line, end = is_lost, False, parser.at
    after_separator = None if form.terminator or is_lost else parser.after(form.separator, scope, end)
    whole = parse_tail(parser, root, head, len(lines), end)
    if after_separator is not None and whole.reported > sum(part.reported for part in head):
        parser.abandoned = False
        whole = parse_tail(parser, root, head, len(lines), parser.input.after_blank_lines(after_separator))
    has_leftover = not parser.abandoned and parser.input.after_blank_lines(parser.at) < len(data)
    members = "".join(shown(each, whole.member(i)) + " " for i, each in enumerate(whole.value.values()))
    return [*lines, f"root {whole.reported + has_leftover} [{members}]"]
