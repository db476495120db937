"""Random well-formed descriptions: polymorphic, dependent and recursive, with awkward names."""

from dataclasses import dataclass, field, replace
from random import Random

import syntax as s
from expressions import (
    BOOL,
    INT,
    INTS,
    OPERATIONS,
    OPTION,
    STEP,
    STRING,
    TEST,
    Constant,
    Expression,
    Function,
    Operation,
    Variable,
)
from sources import LINE_END, RECORDS

VALUE_NAMES = """a b x x_2 int default errno class class_ this linux stdin bool char size_t uint8_t pads_int memcmp at
    out result slots value present tag items start list element cursor parse_record __asm__ _Bool _1 as_A new"""
TYPE_NAMES = """A B A_B B_tag A_part NULL EOF FILE INT8_MAX Grammar Type_A Rule_A Regex1 Tuple A_list A_option
    PADS_INT Arguments T T_2 A_members E1 E2 E3 E4"""
DELIMITERS = [b",", b",", b"|", b";", b" ", b":", b"-", b"\t", b", ", b"::", b"x", "→".encode()]
BRACKETS = [(b"(", b")"), (b"[", b"]"), (b"<", b"/>")]
REGEXES = [b"/[a-c]+/", b"/[a-z]*/", b"/x?[0-9]+/"]  # on which the greedy match is the longest
TEXT_INTEGERS = ["Pint", "Pint", "Pint8", "Pint16", "Pint32", "Puint8", "Puint16", "Puint32", "Puint64", "Phex"]
OTHER = "other"

Sort = str | dict[str, "Sort"]  # what expressions may do with a value; a dict for a record
Made = tuple[s.Type, Sort]


@dataclass(frozen=True)
class Place:
    """Where a type is to stand."""

    depth: int
    stop: bytes  # what is likely to follow it
    variables: dict[str, Sort] = field(default_factory=dict)
    types: tuple[str, ...] = ()
    enclosing: tuple[s.Call, ...] = ()  # the declarations that it may refer back to

    def inside(self, stop: bytes | None = None) -> "Place":
        return replace(self, depth=self.depth - 1, stop=stop or self.stop)

    def seeing(self, name: str, sort: Sort) -> "Place":
        return replace(self, variables={**self.variables, name: sort})

    def for_argument(self) -> "Place":
        """A type or function argument reads the whole of a record that it mentions, which is not modelled."""
        return replace(self, variables={name: sort for name, sort in self.variables.items() if isinstance(sort, str)})


def literal(text: bytes) -> s.Base:
    return s.Base("", (Constant(text),))


def tuple_of(*parts: s.Type) -> s.Row:
    return s.Row(tuple(map(s.Item, parts)))


def operation(template: str, *operands: Expression | int) -> Operation:
    return Operation(template, tuple(Constant(each) if isinstance(each, int) else each for each in operands))


def paths(variable: Variable, sort: Sort, wanted: str) -> list[Variable]:
    if isinstance(sort, str):
        return [variable] if sort == wanted else []
    fields = [(Variable(variable.name, (*variable.fields, name)), each) for name, each in sort.items()]
    return [path for each in fields for path in paths(*each, wanted)]


class Generator:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.binary = random.random() < 0.3
        self.declarations: dict[str, s.Declaration] = {}
        self.sorts: dict[str, Sort] = {}
        self.type_names = random.sample(TYPE_NAMES.split(), 12)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def names(self, count: int) -> list[str]:
        return self.random.sample(VALUE_NAMES.split(), count)

    # Expressions.

    def variables(self, sort: str, place: Place) -> list[Variable]:
        return [path for name, each in place.variables.items() for path in paths(Variable(name), each, sort)]

    def expression(self, sort: str, place: Place, depth: int = 2) -> Expression:
        variables = self.variables(sort, place)
        if variables and (depth <= 0 or self.chance(0.6)):
            return self.random.choice(variables)
        if sort in (TEST, STEP):
            return self.function(INT, BOOL if sort == TEST else INT, place)
        if sort in (INT, STRING) and (depth <= 0 or self.chance(0.5)):
            constants: list[int | bytes] = [0, 1, 2, 3, 7, 100, -1, 2**62] if sort == INT else [b"a", b"ab", b"7"]
            return Constant(self.random.choice(constants))
        fitting = [
            template
            for template, (operands, result, _, _) in OPERATIONS.items()
            if result == sort and (depth > 0 or set(operands) == {INT})
        ]
        template = self.random.choice(fitting)
        return operation(template, *(self.expression(each, place, depth - 1) for each in OPERATIONS[template].operands))

    def function(self, sort: Sort, result: str, place: Place) -> Function:
        """It always reads its parameter, and as a test it mostly holds."""
        (name,) = self.names(1)
        place, given = place.seeing(name, sort), Variable(name)
        views = {STRING: "length ({0} : string)", INTS: "sum {0}", OPTION: next(t for t in OPERATIONS if "match" in t)}
        number = operation(views[sort], given) if isinstance(sort, str) and sort != INT else given
        number = self.random.choice(paths(given, sort, INT)) if isinstance(sort, dict) else number
        other = self.expression(INT, place, 0 if self.chance(0.7) else 1)
        if result == INT:
            return Function(name, operation(self.random.choice(["{0} + {1}", "{0} * {1}", "{0} / {1}"]), number, other))
        test = operation(self.random.choice(["{0} <> {1}", "{0} <> {1}", "{0} >= {1}"]), number, other)
        is_compound = self.chance(0.3)
        return Function(name, operation("{0} || {1}", self.expression(BOOL, place, 1), test) if is_compound else test)

    def count(self, place: Place, least: int = 0) -> Expression:
        variables = self.variables(INT, place)
        if not variables or self.chance(0.3):
            return Constant(self.random.randint(least, 4))
        variable = self.random.choice(variables)
        small, lesser = operation("{0} mod {1}", variable, 5), operation("{0} - {1}", variable, 1)
        counts: list[Expression] = [variable, small, lesser]
        return self.random.choice(counts)

    # Types.

    def integer(self, place: Place) -> Made:
        if not self.binary:
            is_padded = self.chance(0.15)
            return s.Base("Pint_FW", (self.count(place, 1),)) if is_padded else s.Base(
                self.random.choice(TEXT_INTEGERS)
            ), INT
        name = self.random.choice(["Pbuint", "Pbint"]) + self.random.choice(["8", "8", "16", "32", "64"])
        order = s.Base(name + "_E", (self.expression(BOOL, place, 0),))
        return self.random.choice([s.Base(name), s.Base(name), s.Base(name + "_le"), order, s.Base("Pvarint")]), INT

    def string(self, place: Place) -> Made:
        stop: Expression = Constant(place.stop)
        stop = self.random.choice([stop] * 4 + [*self.variables(STRING, place)[:1]])
        counted = [s.Base("Pstring_FW", (self.count(place),)), s.Base("Pstring", (stop,))]
        if self.binary:
            return self.random.choice(counted), STRING
        regex, quote = Constant(self.random.choice(REGEXES)), Constant(b'"')
        others = [
            s.Base("Pcell", (Constant(place.stop),)),
            s.Base("Pquoted", (quote, self.random.choice([quote, Constant(b"\\")]))),
            s.Base("Pstring_ME", (regex,)),
            s.Base("Pstring_SE", (Constant(b"/[,;| ]+/"),)),
            s.Base(self.random.choice(["Pzip", "Pphone"])),
            s.Base("Pline") if place.stop == b"\n" else s.Base("Ptext", (stop,)),
        ]
        return self.random.choice(counted + counted[1:] + others), STRING

    def oddity(self, place: Place) -> Made:
        forms: list[s.Type] = [s.Base("Pchar"), s.Base("Pbytes", (self.count(place),)), s.Row(())]
        forms += [self.separator(place, b"k"), s.Base("Pchar" if self.binary else "Pfloat64")] + [
            s.Parameter(name) for name in place.types
        ] * 4
        return self.random.choice(forms), OTHER

    def bit_run(self, place: Place) -> Made:
        total = self.random.choice([8, 16, 64])
        cuts = [0, *sorted(self.random.sample(range(1, total), 2)), total]
        names = self.names(3)
        items = (s.Item(s.Bits(cuts[i] % 8, cuts[i + 1] - cuts[i]), name) for i, name in enumerate(names))
        return s.Row(tuple(items), is_record=True), dict.fromkeys(names, INT)

    def separator(self, place: Place, text: bytes) -> s.Type:
        strings = self.variables(STRING, place)
        if strings and self.chance(0.08):
            return s.Base("", (self.random.choice(strings),))
        if text == b" " and self.chance(0.5):
            return s.Base("Pre", (Constant(b"/ +/"), Constant(b" ")))
        return literal(text)

    def delimiter(self, place: Place) -> bytes:
        return self.random.choice([each for each in DELIMITERS if each[0] != place.stop[0]])

    def row(self, place: Place) -> Made:
        is_record, delimiter = self.chance(0.7), b"\n" if self.chance(0.03) else self.delimiter(place)
        names = self.names(self.random.randint(2, 4))
        items: list[s.Item] = []
        fields: dict[str, Sort] = {}
        for name in names:
            if items and self.chance(0.2 if self.binary else 0.93):
                items.append(s.Item(self.separator(place, delimiter)))
            if is_record and self.chance(0.12):
                sort: Sort = self.random.choice([INT, INT, BOOL, STRING, INTS])
                form: s.Type = s.Computed(self.expression(str(sort), place))
            else:
                form, sort = self.type(place.inside(place.stop if name == names[-1] else delimiter))
            items.append(s.Item(form, name if is_record else "", omitted=self.chance(0.06)))
            place = place.seeing(name, sort) if is_record else place
            if sort != OTHER and not items[-1].omitted:
                fields[name] = sort
        return s.Row(tuple(items), is_record), fields if is_record and fields else OTHER

    def bracketed(self, place: Place) -> Made:
        opening, closing = self.random.choice(BRACKETS)
        inner, sort = self.type(place.inside(closing))
        return tuple_of(literal(opening), inner, literal(closing)), sort

    def repetition(self, place: Place) -> Made:
        delimiter = self.delimiter(place)
        separator = None if self.chance(0.7 if self.binary else 0.15) else self.separator(place, delimiter)
        inner, sort = self.type(place.inside(delimiter))
        sorts = INTS if sort == INT else OTHER
        if self.chance(0.35):
            return s.Array(inner, separator, self.count(place)), sorts
        if sort in (INT, STRING) and self.chance(0.25):
            return s.Until(inner, separator, self.function(sort, BOOL, place)), sorts
        terminator = s.Base("peol") if place.stop == b"\n" and not self.binary else literal(place.stop)
        return s.List(inner, separator, self.random.choice([terminator, terminator, None])), sorts

    def option(self, place: Place) -> Made:
        inner, sort = self.type(place.inside())
        return s.Option(inner), OPTION if sort == INT else OTHER

    def constraint(self, place: Place) -> Made:
        inner, sort = self.type(place.inside())
        if sort in (OTHER, BOOL) or (isinstance(sort, dict) and not paths(Variable(""), sort, INT)):
            return inner, sort
        if sort == INT and self.chance(0.3):
            return s.Map(inner, self.function(INT, INT, place), Function("y", Variable("y"))), INT
        return s.Where(inner, self.function(sort, BOOL, place)), sort

    def window(self, place: Place) -> Made:
        inner, sort = self.type(place.inside())
        if not self.binary and self.chance(0.6):
            return s.Cell(inner, Constant(place.stop)), sort
        if self.chance(0.5):
            inner = s.Row((s.Item(inner), s.Item(s.Base("Prest"), omitted=True)))
        elif self.chance(0.5):
            inner, sort = s.List(inner, None, s.Base("peof")), INTS if sort == INT else OTHER
        return s.Sized(inner, operation("{0} + {1}", self.count(place), self.random.choice([0, 4]))), sort

    def views(self, place: Place) -> Made:
        (first, sort), (second, _) = self.type(place.inside()), self.type(place.inside())
        overlay = s.Overlay(tuple(map(s.Item, (first, second), self.names(2))))
        both = s.Both((s.Item(first), s.Item(self.random.choice([second, self.string(place)[0]]))))
        ahead = tuple_of(s.Try(first), self.random.choice([first, second]))
        forms: list[Made] = [(overlay, OTHER), (both, OTHER), (ahead, OTHER), (s.Scan(first), sort)]
        return self.random.choice(forms)

    def recursion(self, place: Place) -> Made:
        if not place.enclosing:
            return self.call(place)
        opening, closing = self.random.choice(BRACKETS)
        call = self.random.choice(place.enclosing)
        guarded = tuple_of(literal(opening), replace(call, values=self.values(call, place)), literal(closing))
        return s.Option(guarded) if self.chance(0.5) else s.List(guarded, None, None), OTHER

    def values(self, call: s.Call, place: Place) -> tuple[Expression, ...]:
        """Arguments for a call whose `values` are variables that are named after their sorts."""
        sorts = [each.name for each in call.values if isinstance(each, Variable)]
        return tuple(
            self.count(place)
            if sort == INT
            else self.expression(sort, place.for_argument() if sort == TEST else place, 0)
            for sort in sorts
        )

    def datatype(self, place: Place) -> Made:
        names = self.random.sample(TYPE_NAMES.split(), self.random.randint(1, 3))
        branches = [s.Item(self.branch(place, bytes([ord("P") + i])), name) for i, name in enumerate(names)]
        if not self.variables(INT, place) or self.chance(0.3):
            return s.Choice(tuple(branches)), OTHER
        numbers = [(0, 3), (1,), (2, -1)][: len(branches)]
        last = (*numbers[:-1], ()) if len(branches) > 1 and self.chance(0.8) else numbers
        return s.Switch(self.random.choice(self.variables(INT, place)), tuple(zip(last, branches, strict=True))), OTHER

    def branch(self, place: Place, tag: bytes) -> s.Type:
        inner = self.type(place.inside())[0]
        rare: list[s.Type] = [
            s.Base("Pfail", (Constant(b"no"),)),
            s.Computed(self.expression(INT, place)),
            literal(tag),
        ]
        return self.random.choice(rare if self.chance(0.15) else [inner, tuple_of(literal(tag), inner)])

    def declare(self, place: Place) -> str:
        name = self.type_names.pop()
        types = tuple(["X", "Y"][: self.random.choice([0, 0, 1, 1, 2])])
        sorts = self.random.choices([INT, INT, STRING, TEST], k=self.random.choice([0, 1, 1, 2]))
        parameters = dict(zip(self.names(len(sorts)), sorts, strict=True))
        itself = s.Call(name, tuple(map(s.Parameter, types)), tuple(map(Variable, sorts)))
        enclosing = tuple(call for call in place.enclosing if not call.types) + (itself,) * (TEST not in sorts)
        inside = Place(place.depth, place.stop, dict(parameters), types, enclosing)
        body, self.sorts[name] = self.random.choice([self.datatype, self.datatype, self.row, self.repetition])(inside)
        self.declarations[name] = s.Declaration(types, parameters, body)
        return name

    def call(self, place: Place) -> Made:
        is_new = self.type_names and (not self.declarations or self.chance(0.7))
        if not is_new and not self.declarations:
            return self.integer(place)
        name = self.declare(place) if is_new else self.random.choice([*self.declarations])
        declaration = self.declarations[name]
        types = tuple(
            self.type(replace(place.for_argument(), depth=place.depth - 2))[0] for _ in declaration.type_parameters
        )
        call = s.Call(name, types, tuple(map(Variable, declaration.parameters.values())))
        return replace(call, values=self.values(call, place)), self.sorts[name]

    def type(self, place: Place) -> Made:
        makers = [self.integer] * 4 + [self.string] * (1 if self.binary else 3) + [self.oddity] * (1 + len(place.types))
        makers += [self.bit_run] * self.binary
        if place.depth > 0:
            makers += [self.row, self.repetition, self.constraint, self.call] * 3 + [self.option, self.window] * 2
            makers += [self.bracketed, self.views, self.call] + [self.recursion] * 2
        return self.random.choice(makers)(place)

    # The root.

    def record(self, place: Place) -> s.Type:
        """In binary data a record has a known size just if it is made of windows and one-byte base types."""
        if not self.binary:
            return self.row(place)[0]
        if self.chance(0.3):
            filled = s.Row((s.Item(self.type(place.inside())[0]), s.Item(s.Base("Prest"), omitted=True)))
            return tuple_of(s.Base("Pbuint8"), literal(b"R"), s.Base("Pchar"), s.Sized(filled, Constant(12)))
        return tuple_of(s.Where(s.Base("Pvarint"), self.function(INT, BOOL, place)), self.row(place)[0])

    def root(self) -> s.Type:
        place = Place(3, b"\n")
        if self.chance(0.08):
            return s.Choice((s.Item(self.record(place), "Whole"),))
        items: list[s.Item] = []
        if self.chance(0.25):
            head, sort = self.random.choice([self.integer, self.row])(replace(place, depth=1))
            items += [s.Item(head, "head")] + [s.Item(LINE_END)] * (not self.binary)
            place = place.seeing("head", sort)
        separator = self.random.choice(
            [None] * 8 + [literal(b"~")] if self.binary else [LINE_END] * 6 + [None, literal(b"~")]
        )
        record = self.record(place if separator != literal(b"~") else replace(place, stop=b"~"))
        record = record if separator or self.binary else tuple_of(record, LINE_END)
        terminator = self.random.choice([s.Base("peof")] * 6 + [literal(b"END"), None])
        items.append(s.Item(s.List(record, separator, terminator), RECORDS.name))
        if terminator == literal(b"END") or (not terminator and self.chance(0.7)):
            counts = Function("n", operation("{0} >= {1}", Variable("n"), operation("length {0}", RECORDS)))
            items += [s.Item(literal(b"END")), s.Item(s.Where(s.Base("Puint8"), counts), "total")]
        return s.Row(tuple(items), is_record=True)


def random_description(random: Random) -> s.Description:
    generator = Generator(random)
    root = generator.root()
    return s.Description({**generator.declarations, "Source": s.Declaration((), {}, root)}, generator.binary)
