"""The Spark data source "pads", and profiles on a cluster.

The driver compiles the description and cuts the files into splits. The compiled parser travels with the tasks, and
Spark schedules and retries them.
"""

import glob
import json
import re
import tempfile
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING, cast
from urllib.parse import unquote, urlsplit

import pyarrow as pa
from pyspark.sql import SparkSession
from pyspark.sql.datasource import DataSource, DataSourceReader, InputPartition
from pyspark.sql.pandas.types import from_arrow_schema
from pyspark.sql.types import StructType

from . import _profiles
from ._compiler import Parser, compile, parser_of
from ._options import LEAST_NUMBERS, Error, Options, Paths, StrPath, check, listed
from ._profiles import Profile
from ._records import Library, Records, library_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["PadsDataSource", "profile", "register"]

SPLIT_SIZE = 128 << 20
SIGNED = {pa.uint8(): pa.int16(), pa.uint16(): pa.int32(), pa.uint32(): pa.int64(), pa.uint64(): pa.decimal128(20)}
SOURCE_OPTIONS = {"path", "paths", "description", "root", "imports", "sources", "split_size"}
READER_OPTIONS = set(Options.__annotations__) - {"split"}


@dataclass
class Split(InputPartition):
    path: str
    size: int  # of the file
    number: int
    count: int

    def options(self, common: Options) -> Options:
        """Spark gives a task one core. The size decides where the splits meet, so every task must see the same."""
        size = Path(self.path).stat().st_size
        if self.count > 1 and size != self.size:
            raise Error(f"{self.path} has {size} bytes here, but had {self.size} when the job was planned")
        own: Options = {"threads": 1, "split": (self.number, self.count)}
        return own | common


def _local_path(path: str) -> str:
    if not re.match(r"file:/|[a-z][a-z0-9+.-]*://", path):
        return path
    parts = urlsplit(path)
    if parts.scheme != "file":
        raise Error(f"cannot read {path}: the files must be mounted at one path on the driver and the executors")
    return unquote(parts.path)


def _files(pattern: str) -> list[Path]:
    """As Spark does, it leaves out the files of a folder whose names start with . or _."""
    matches = [pattern] if Path(pattern).exists() else glob.glob(pattern)  # noqa: PTH207 - Path.glob needs a base
    if not matches:
        raise Error(f"there is no file {pattern}")
    files = []
    for path in sorted(Path(match).absolute() for match in matches):
        if path.is_dir():
            inside = (file for file in path.rglob("*") if file.is_file())
            files += sorted(
                file for file in inside if all(name[0] not in "._" for name in file.relative_to(path).parts)
            )
        else:
            files.append(path)
    if not files:
        raise Error(f"there is no file in {pattern}")
    return files


def _can_split(parser: Parser, path: Path, options: Options) -> bool:
    """The reader knows. If it refuses for another reason, the task that reads the whole file will say so."""
    try:
        Records(library_of(parser), [str(path)], options | {"split": (1, 2)}).__arrow_c_stream__()
    except Error:
        return False
    return True


def _plan(parser: Parser, paths: list[str], split_size: int, options: Options) -> list[Split]:
    check(options)
    if "split" in options or split_size < 1 or not paths:
        raise ValueError("give at least one path, a split_size above 0, and no split")
    splits = []
    for file in (file for path in paths for file in _files(_local_path(path))):
        size = file.stat().st_size
        count = -(-size // split_size) if size > split_size and _can_split(parser, file, options) else 1
        splits += [Split(str(file), size, number, count) for number in range(1, count + 1)]
    return splits


@contextmanager
def _unpacked(code: bytes, part: str) -> Iterator[Parser]:
    """A parser that has only its `library` or its `accum`, on an executor."""
    with tempfile.TemporaryDirectory() as folder:
        parser = Parser(Path(folder))
        file: Path = getattr(parser, part)
        file.write_bytes(code)
        file.chmod(0o700)
        yield parser


@cache
def _load(code: bytes) -> Library:
    with _unpacked(code, "library") as parser:
        return Library(parser.library)


def _signed(kind: pa.DataType) -> pa.DataType:
    """Spark has no unsigned integers."""
    if pa.types.is_struct(kind):
        return pa.struct([field.with_type(_signed(field.type)) for field in kind])
    if pa.types.is_list(kind):
        return pa.list_(pa.field("element", _signed(kind.value_type)))
    return SIGNED.get(kind, kind)


@dataclass
class _Reader(DataSourceReader):
    library: bytes
    options: Options
    schema: pa.Schema
    splits: list[Split]

    def __getstate__(self) -> dict[str, object]:
        """Each task gets its own split from Spark, and has no use for the others."""
        return vars(self) | {"splits": []}

    def partitions(self) -> list[Split]:
        return self.splits

    def read(self, partition: InputPartition) -> Iterator[pa.RecordBatch]:
        assert isinstance(partition, Split)
        records = Records(_load(self.library), [partition.path], partition.options(self.options))
        with pa.RecordBatchReader.from_stream(records) as batches:
            for batch in batches:
                yield batch.cast(self.schema)


def _number(name: str, text: str) -> int:
    match = re.fullmatch(r"(\d+)([KMG]?)", text.upper())
    if not match:
        raise ValueError(f"{name} needs a whole number, which may end in K, M or G, not {text!r}")
    return int(match[1]) << 10 * ["", "K", "M", "G"].index(match[2])


def _reader_options(given: Mapping[str, str]) -> Options:
    if unknown := set(given) - SOURCE_OPTIONS - READER_OPTIONS:
        raise ValueError(
            f"there is no option {min(unknown)!r}; see {', '.join(sorted(SOURCE_OPTIONS | READER_OPTIONS))}"
        )
    texts = {name: given[name] for name in READER_OPTIONS if name in given}
    return cast(Options, {name: _number(name, text) if name in LEAST_NUMBERS else text for name, text in texts.items()})


class PadsDataSource(DataSource):
    """`spark.read.format("pads").option("description", ...).load(...)`, once `register` has been called."""

    @classmethod
    def name(cls) -> str:
        return "pads"

    @cached_property
    def _parser(self) -> Parser:
        if "description" not in self.options:
            raise ValueError('name the description: .option("description", "orders.pads")')
        imports, sources = (filter(None, self.options.get(name, "").split(":")) for name in ("imports", "sources"))
        return compile(self.options["description"], root=self.options.get("root"), imports=imports, sources=sources)

    def _columns(self) -> pa.Schema:
        return pa.schema(_signed(pa.struct(pa.schema(Records(library_of(self._parser), [], {})))))

    def schema(self) -> StructType:
        return from_arrow_schema(self._columns())

    def reader(self, schema: StructType) -> DataSourceReader:
        if schema != self.schema():
            raise ValueError("the description gives the schema; select and cast after load() instead")
        paths = json.loads(self.options.get("paths", "[]")) + ([self.options["path"]] if "path" in self.options else [])
        split_size = _number("split_size", self.options.get("split_size", str(SPLIT_SIZE)))
        options = _reader_options(self.options)
        splits = _plan(self._parser, paths, split_size, options)
        return _Reader(self._parser.library.read_bytes(), options, self._columns(), splits)


@cache
def _package_archive() -> tuple[Path, "tempfile.TemporaryDirectory[str]"]:
    """Spark serves the file for as long as the program runs, and the cache keeps its folder that long."""
    folder = tempfile.TemporaryDirectory()
    path = Path(folder.name, "pads-package.zip")
    with zipfile.ZipFile(path, "w") as archive:
        for file in resources.files("pads").iterdir():
            if file.is_file():
                archive.writestr(f"pads/{file.name}", file.read_bytes())
    return path, folder


def _ship_package(spark: SparkSession) -> None:
    spark.addArtifact(str(_package_archive()[0]), pyfile=True)


def register(spark: SparkSession) -> None:
    """Makes the format "pads" known to a session, and sends this package to its executors."""
    _ship_package(spark)
    spark.dataSource.register(PadsDataSource)


def profile(
    spark: SparkSession,
    description: StrPath | Parser,
    paths: Paths,
    *,
    split_size: int = SPLIT_SIZE,
    top: int = 10,
    track: int | None = None,
    **options: "Unpack[Options]",
) -> Profile:
    """As `pads.profile`. Each task saves the profile of a split, and the saved states are merged in a tree."""
    parser = parser_of(description)
    splits = _plan(parser, listed(paths), split_size, options)
    _ship_package(spark)
    accum = spark.sparkContext.broadcast(parser.accum.read_bytes())

    def save(split: Split) -> bytes:
        with _unpacked(accum.value, "accum") as shipped:
            return _profiles.save(shipped, _profiles.flags_of(split.options(options), track), [split.path])

    def merge(*states: bytes) -> bytes:
        with _unpacked(accum.value, "accum") as shipped:
            return _profiles.save(shipped, ["--merge"], _profiles.store(states, shipped.folder))

    try:
        merged = spark.sparkContext.parallelize(splits, len(splits)).map(save).treeReduce(merge, depth=3)
    finally:
        accum.destroy()
    with tempfile.TemporaryDirectory() as folder:
        return _profiles.report(parser, ["--merge", f"--top={top}"], _profiles.store([merged], Path(folder)))
