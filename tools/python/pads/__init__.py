"""Any format that PADS describes, as a table or a profile. All parsing is done by the C that padsc makes."""

from typing import TYPE_CHECKING

from . import _profiles
from ._compiler import Parser, compile, parser_of
from ._options import DescriptionError, Error, Options, Paths, StrPath, check, inputs
from ._profiles import Profile
from ._records import Records, library_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["DescriptionError", "Error", "Options", "Parser", "Profile", "Records", "compile", "profile", "read"]


def read(
    description: StrPath | Parser, paths: Paths, *, nanoseconds: bool = False, **options: "Unpack[Options]"
) -> Records:
    """The records of one file or several, for `pyarrow.table`, `polars.DataFrame`, a DuckDB query and the like.

    With `nanoseconds`, that is the unit of a Pdatetime instead of microseconds.
    """
    check(options)
    return Records(library_of(parser_of(description)), inputs(paths), options, nanoseconds)


def profile(
    description: StrPath | Parser,
    paths: Paths,
    *,
    top: int = 10,
    track: int | None = None,
    **options: "Unpack[Options]",
) -> Profile:
    """What `accum --format json` reports of one file or several."""
    check(options)
    flags = [*_profiles.flags_of(options, track), f"--top={top}"]
    return _profiles.report(parser_of(description), flags, inputs(paths))
