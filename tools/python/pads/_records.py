"""Records through the Arrow PyCapsule interface. _binding.c is the other half."""

import ctypes
import os
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ._compiler import Parser
from ._options import LEAST_NUMBERS, ON_ERROR, Error, Options

MESSAGE_ROOM = 1024
SETTINGS = "threads on_error nanoseconds skip split splits max_record max_quoted max_memory max_depth max_work"


class _Settings(ctypes.Structure):
    _fields_ = [("encoding", ctypes.c_char_p), *((name, ctypes.c_size_t) for name in SETTINGS.split())]


class Library:
    """It is never unloaded, since batches call into it when they are released."""

    def __init__(self, path: Path) -> None:
        try:
            library = ctypes.CDLL(str(path))
        except OSError as reason:
            raise Error(f"cannot load the parser: {reason}") from reason
        self._open = library.pads_python_open
        self._open.restype = ctypes.c_void_p
        holding_the_lock = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p)
        self.stream_capsule = holding_the_lock(("pads_python_stream_capsule", library))
        self.schema_capsule = holding_the_lock(("pads_python_schema_capsule", library))

    def open(self, paths: list[str], options: Options, nanoseconds: bool) -> int:
        """The address of a stream, which must be made into a capsule."""
        settings = _Settings(**{name: value for name, value in options.items() if name in LEAST_NUMBERS})
        settings.encoding = options["encoding"].encode() if "encoding" in options else None
        settings.on_error = ON_ERROR.index(options.get("on_error", "keep"))
        settings.split, settings.splits = options.get("split", (0, 0))
        settings.nanoseconds = nanoseconds
        names = (ctypes.c_char_p * (len(paths) + 1))(*map(os.fsencode, paths))
        message = ctypes.create_string_buffer(MESSAGE_ROOM)
        stream: int | None = self._open(names, ctypes.byref(settings), message, ctypes.c_size_t(MESSAGE_ROOM))
        if not stream:
            raise Error(message.value.decode(errors="replace"))
        return stream


@cache
def library_of(parser: Parser) -> Library:
    return Library(parser.library)


@dataclass(frozen=True, eq=False)
class Records:
    """The records of some files, for whatever takes Arrow data. Each consumer reads the files anew."""

    _library: Library
    _paths: list[str]
    _options: Options
    _nanoseconds: bool = False
    _folder: Path = field(default_factory=Path.cwd)

    def __repr__(self) -> str:
        return f"<pads.Records of {self._paths}>"

    def __arrow_c_schema__(self) -> object:
        return self._library.schema_capsule(self._library.open([], self._options, self._nanoseconds))

    def __arrow_c_stream__(self, requested_schema: object | None = None) -> object:
        """There is one schema only, to which the protocol lets a producer keep."""
        has_moved = Path.cwd() != self._folder
        paths = [str(self._folder / path) if has_moved and path != "-" else path for path in self._paths]
        return self._library.stream_capsule(self._library.open(paths, self._options, self._nanoseconds))
