"""Running padsc, once for each content."""

import hashlib
import os
import platform
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from ._options import DescriptionError, Error, Paths, StrPath, listed

MISTAKES = 1
WRITABLE_BY_OTHERS = 0o022


@dataclass(frozen=True)
class Parser:
    """A compiled description: the two files in its folder need no compiler."""

    folder: Path

    @property
    def library(self) -> Path:
        return self.folder / "library.so"

    @property
    def accum(self) -> Path:
        return self.folder / "pads-accum"


def _find_padsc() -> Path:
    found = shutil.which(os.environ.get("PADSC") or "padsc")
    if not found:
        raise Error("padsc was not found: put it on PATH, or name it in the variable PADSC")
    return Path(found)


def _cache_folder() -> Path:
    """Code is loaded from it, so it must be the user's alone."""
    caches = Path(os.environ.get("XDG_CACHE_HOME", ""))
    folder = (caches if caches.is_absolute() else Path.home() / ".cache") / "pads"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as reason:
        raise Error(f"cannot make {folder}: {reason.strerror}; XDG_CACHE_HOME names another place") from reason
    status = folder.stat()
    if status.st_uid != os.geteuid() or status.st_mode & WRITABLE_BY_OTHERS:
        raise Error(f"others can write to {folder}; make it yours alone, or set XDG_CACHE_HOME")
    return folder


def _run_padsc(*command: StrPath) -> None:
    result = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if result.returncode:
        raise (DescriptionError if result.returncode == MISTAKES else Error)(result.stderr.rstrip())


def _fingerprint(padsc: Path, sources: list[Path]) -> str:
    """padsc stands for the libraries that were installed with it."""
    status = padsc.stat()
    digest = hashlib.sha256(f"{platform.machine()} {status.st_size} {status.st_mtime_ns}".encode())
    for source in sources:
        digest.update(hashlib.sha256(source.read_bytes()).digest())
    return digest.hexdigest()[:32]


def _publish(made: Path, parser: Parser) -> None:
    """Each file appears whole, and processes that make it at once all make the same."""
    parser.folder.mkdir(exist_ok=True)
    next(made.glob("*.so")).replace(parser.library)
    next(made.glob("*-accum")).replace(parser.accum)


def compile(description: StrPath, *, root: str | None = None, imports: Paths = (), sources: Paths = ()) -> Parser:
    """Compiles a description, unless the cache has it.

    `root` and `imports` are padsc's --root and -I, and `sources` the C files that supply extern functions.
    """
    padsc, cache = _find_padsc(), _cache_folder()
    flags = [f"--root={root}"] if root else []
    flags += [word for folder in listed(imports) for word in ("-I", folder)]
    with tempfile.TemporaryDirectory(dir=cache, prefix=".") as scratch:
        made, binding = Path(scratch, "made"), Path(scratch, "binding.c")
        binding.write_bytes(resources.files("pads").joinpath("_binding.c").read_bytes())
        extras = [binding, *map(Path, listed(sources))]
        # Generating C takes milliseconds, and that C shows every change in the description or its imports.
        _run_padsc(padsc, "-c", "-o", made, *flags, "--", description)
        parser = Parser(cache / _fingerprint(padsc, [*sorted(made.iterdir()), *extras]))
        if not (parser.library.exists() and parser.accum.exists()):
            _run_padsc(padsc, "--shared", "-o", made, *flags, "--", description, *extras)
            _publish(made, parser)
    return parser


def parser_of(description: StrPath | Parser) -> Parser:
    return description if isinstance(description, Parser) else compile(description)
