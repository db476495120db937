"""Values with their parse descriptors. Codes and counts are derived from the parts, so they are in the canonical
forms of the PADS/ML paper (definition 9) by construction."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple, TypeAlias

Value: TypeAlias = Any  # None if there is none; else a bool, a number, bytes, a dict, a tuple, a list or a Variant

CODES = ["SYN", "SEM", "NEST", "MISSING", "GOOD"]  # each hides those after it


class Variant(NamedTuple):
    constructor: str
    payload: Value


class Role(Enum):
    """What a part's value is to the whole's."""

    MEMBER = auto()
    WHOLE = auto()
    HIDDEN = auto()


class Form(Enum):
    CLOSED = auto()  # base values, windows and views: text after one is no part of what is in it
    ROW = auto()
    LIST = auto()
    BRANCH = auto()
    CONSTRAINT = auto()
    WRAPPER = auto()
    COMPUTED = auto()
    UNREACHED = auto()


@dataclass
class Parsed:
    form: Form = Form.CLOSED
    value: Value = None
    parts: list[tuple[Role, Parsed]] = field(default_factory=list)
    own_error: str | None = None
    unread: bool = False

    def part(self, role: Role, index: int = 0) -> Parsed | None:
        parts = [part for its_role, part in self.parts if its_role is role]
        return parts[index] if index < len(parts) else None

    def member(self, index: int) -> Parsed | None:
        whole = self.part(Role.WHOLE)
        return whole.member(index) if whole else self.part(Role.MEMBER, index)

    @property
    def broken(self) -> bool:
        """Whether expressions must not read it. A value that only breaks a constraint can be read."""
        return self.unread or self.own_error == "SYN" or any(part.broken for _, part in self.parts)

    @property
    def has_value(self) -> bool:
        whole = self.part(Role.WHOLE)
        if self.unread or (whole and not whole.has_value):
            return False
        return isinstance(self.value, dict | tuple | list) or not self.broken

    @property
    def hides_parts(self) -> bool:
        return self.own_error is not None and not self.has_value

    @property
    def errors(self) -> int:
        bad_parts = 0 if self.hides_parts else sum(part.errors > 0 for _, part in self.parts)
        return (self.own_error is not None) + (min(bad_parts, 1) if self.form is Form.LIST else bad_parts)

    @property
    def reported(self) -> int:
        """How many errors a tool reports."""
        return (self.own_error is not None) + (0 if self.hides_parts else sum(part.reported for _, part in self.parts))

    @property
    def code(self) -> str:
        if self.errors == 0 and not self.has_value:
            return "MISSING"
        return min([self.own_error or "GOOD", *(part.code_as(role) for role, part in self.parts)], key=CODES.index)

    def code_as(self, role: Role) -> str:
        """The error of a literal or an omitted part is the whole's own; that of a member is NEST."""
        code = self.code
        if role is Role.WHOLE or code == "GOOD":
            return code
        if role is Role.MEMBER or self.errors == 0:
            return "NEST"
        return code if code != "NEST" else "SYN" if self.broken else "SEM"

    def last_part(self) -> tuple[Role, Parsed] | None:
        """The part that was read last."""
        if self.form is Form.CLOSED or self.own_error == "SYN" or not self.parts:
            return None
        read = [each for each in self.parts if each[1].form not in (Form.COMPUTED, Form.UNREACHED)]
        return read[-1] if read else self.parts[0]

    @property
    def adrift(self) -> bool:
        """Whether it ends in a value that failed. Text after that is part of the same error."""
        last = self.last_part()
        return last[1].adrift if last else self.own_error == "SYN" or not self.has_value

    @property
    def has_fields(self) -> bool:
        if not isinstance(self.value, Variant):
            return isinstance(self.value, dict | tuple | list)
        payload = self.member(0)
        return payload is not None and payload.has_value and payload.has_fields

    def charge(self) -> None:
        """Stray text is an error of the innermost field or element that it follows. That loses its value, unless it
        has fields of its own; a constraint around it is then void."""
        if not self.charge_last_field():
            self.unread |= not self.has_fields
            self.own_error = "SYN"

    def charge_last_field(self) -> bool:
        role, part = self.last_part() or (Role.HIDDEN, self)
        if role is Role.MEMBER and self.form is not Form.BRANCH:
            part.charge()
        elif role is Role.HIDDEN or not part.charge_last_field():
            return False
        if self.form is Form.CONSTRAINT:
            self.own_error = None
        return True


def shown(value: Value, parsed: Parsed | None) -> str:
    """In the notation of harness.c."""
    mark = "" if parsed is None or parsed.code == "GOOD" else f"<{parsed.code} {parsed.errors}>"
    if parsed and not parsed.has_value:
        return mark + "?"
    if isinstance(value, Variant):
        return f"{mark}{value.constructor}:{shown(value.payload, parsed and parsed.member(0))}"
    if isinstance(value, dict | tuple | list):
        members = value.values() if isinstance(value, dict) else value
        text = "".join(shown(member, parsed and parsed.member(i)) + " " for i, member in enumerate(members))
        return f"{mark}[{text}]"
    if isinstance(value, bytes):
        return mark + "'" + "".join(chr(b) if 32 < b < 127 else f"\\{b:02x}" for b in value) + "'"
    if isinstance(value, float):
        return f"{mark}{value:.17g}"
    return mark + ("" if value is None else str(value).lower())
