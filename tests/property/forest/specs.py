"""Random filestore specs, each with a model: stores that fit it, their values, and the files that a load must open."""

import os
import random
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from harness import compiler, package_flags

TYPES = """ptype Number = { n : Pint; '\\n' }
ptype Series = { title : Pline; '\\n'; values : Pint Plist('\\n', peof) }
"""
LEAF_TEXTS = {"text": "file", "index": "file", "link": "link", "number": "pads Number", "series": "pads Series"}
LEVELS = 4  # of delay: a part is delayed from its own level on, and level 0 has none
NAMES = ["k0", "k1", "k2", "k3"]


@dataclass
class Spec:
    kind: str
    level: int
    parts: list = field(default_factory=list)
    name: str = ""  # of an entry
    path_from: str = ""  # the number that an entry's path ends in
    bound: str = ""  # the number that a number must not exceed
    index: str = ""  # the file that lists a comprehension's elements


def random_spec(chance, depth, scope, kinds=()):
    """`scope` has the kind of each earlier entry."""
    kind = chance.choice(kinds or [*LEAF_TEXTS, "number", "index", *["directory", "each", "option"] * 3 * (depth > 0)])
    spec = Spec(kind, chance.randint(1, 2 * LEVELS))

    def earlier(wanted):
        return chance.choice(["", *(name for name in scope if scope[name] == wanted)])

    spec.bound = earlier("number") if kind == "number" else ""
    spec.index = earlier("index") if kind == "each" else ""
    if kind in ("each", "option"):
        spec.parts = [random_spec(chance, depth - 1, scope, [*LEAF_TEXTS, *["directory", "each"] * 2 * (depth > 1)])]
    for number in range(chance.randint(2, 5) if kind == "directory" else 0):
        entry = random_spec(chance, depth - 1, scope)
        entry.name, entry.path_from = f"e{depth}{number}", earlier("number")
        spec.parts.append(entry)
        scope = scope | {entry.name: entry.kind}
    return spec


def entry_text(entry, level):
    path = f'$("{entry.name}-" ^ string_of_int {entry.path_from}.n)' if entry.path_from else f'"{entry.name}"'
    return f"{entry.name} is {path} :: {spec_text(entry, level)}"


def spec_text(spec, level):
    if spec.kind == "directory":
        text = f"directory {{ {'; '.join(entry_text(entry, level) for entry in spec.parts)} }}"
    elif spec.kind == "each":
        elements = f"lines {spec.index}" if spec.index else 'matches RE "k[0-9]"'
        text = f"[ x :: {spec_text(spec.parts[0], level)} | x <- {elements} ]"
    elif spec.kind == "option":
        text = f"({spec_text(spec.parts[0], level)}) option"
    else:
        text = LEAF_TEXTS[spec.kind] + (f" where this.n <= {spec.bound}.n" if spec.bound else "")
    return f"< ({text}) >" if spec.level <= level else f"({text})"


@dataclass
class Instance:
    spec: Spec
    path: Path
    needs: list  # the instances that its path and its list are computed from
    value: object = None
    parts: list = field(default_factory=list)
    bound: "Instance | None" = None

    def forced(self):
        own = [self.path] if self.spec.kind in LEAF_TEXTS and self.spec.kind != "link" else []
        return {*own, *(path for need in self.needs for path in need.forced())}

    def opened(self, level):
        if self.spec.level <= level:
            return set()
        return self.forced().union(self.bound.forced() if self.bound else [], *(p.opened(level) for p in self.parts))


def write_leaf(made, chance):
    kind = made.spec.kind
    if kind == "link":
        made.value = chance.choice(["nowhere", "../far/away", "/etc"])
        made.path.symlink_to(made.value)
        return
    if kind == "number":
        made.value = {"n": chance.randint(0, made.bound.value["n"] if made.bound else 3)}
        text = f"{made.value['n']:0{chance.randint(1, 3)}}\n"
    elif kind == "series":
        made.value = {"title": "series", "values": chance.choices(range(-9, 99), k=chance.randint(0, 4))}
        text = chance.choice(["\n", "\r\n"]).join(map(str, ["series", *made.value["values"], ""]))
    else:
        words = chance.sample(NAMES if kind == "index" else ["", "é", "a b", '"'], chance.randint(0, 3))
        made.value = text = "".join(word + "\n" for word in words)
    made.path.write_bytes(text.encode())


def write_store(spec, path, chance, scope=None, needs=()):
    scope = scope or {}
    made = Instance(spec, path, [*needs, *([scope[spec.index]] if spec.index else [])], bound=scope.get(spec.bound))
    if spec.kind in LEAF_TEXTS:
        write_leaf(made, chance)
    elif spec.kind == "option":
        made.parts = [write_store(spec.parts[0], path, chance, scope)] if chance.random() < 0.7 else []
        made.value = made.parts[0].value if made.parts else None
    elif spec.kind == "each":
        path.mkdir()
        names = scope[spec.index].value.split() if spec.index else sorted(chance.sample(NAMES, chance.randint(0, 3)))
        made.parts = [write_store(spec.parts[0], path / name, chance, scope) for name in names]
        made.value = {name: part.value for name, part in zip(names, made.parts, strict=True)}
    else:
        path.mkdir()
        for entry in spec.parts:
            source = scope.get(entry.path_from)
            name = f"{entry.name}-{source.value['n']}" if source else entry.name
            made.parts.append(write_store(entry, path / name, chance, scope, [source] if source else []))
            scope = scope | {entry.name: made.parts[-1]}
        made.value = {part.spec.name: part.value for part in made.parts}
    return made


def paths_in(store):
    """Sorted, and without the store's own folder."""
    found = (Path(folder, name) for folder, folders, files in os.walk(store) for name in folders + files)
    return sorted(path for path in found if ".forest" not in path.parts)


def build(count):
    """Makes random-forest and laws in the current folder. The spec SnLm is the n-th of those returned, at level m."""
    specs = [random_spec(random.Random(seed), 3, {}, ["directory"]) for seed in range(count)]
    lines = [f"pforest S{n}L{m} = {spec_text(spec, m)}" for n, spec in enumerate(specs) for m in range(LEVELS)]
    Path("lines.pads").write_text(TYPES)
    Path("random.pads").write_text("\n".join(['import "lines.pads"', *lines]))
    quick = {**os.environ, "CFLAGS": os.environ.get("CFLAGS", "") + " -O0"}
    compiled = subprocess.run(["padsc", "random.pads"], env=quick, capture_output=True, text=True, check=False)
    assert compiled.returncode == 0, compiled.stderr
    laws = Path(__file__).with_name("laws.c")
    subprocess.run([*compiler(), "-O0", laws, "random.c", "-o", "laws", *package_flags("--libs")], check=True)
    return specs
