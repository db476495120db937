"""skins.py COUNT: holds padsc to the skin calculus of "Incremental Forest" (Figure 16) on random specs and skins.

A skin is accepted exactly where applying it is defined (Theorems 9 and 10). The result is the one defined here, which
keeps the structure (Theorem 8), and both sides of each law of Theorems 6 and 7 give the same.
"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

LEAVES = ["file", "link", "pads"]
SPECS_A_RUN = 40  # padsc shows 50 errors at most


class Tree(NamedTuple):
    kind: str
    parts: tuple = ()
    delayed: bool = False


class UndefinedError(Exception):
    pass


def random_tree(chance, depth):
    kind = chance.choice(LEAVES if depth == 0 else [*LEAVES, *["directory", "each", "option"] * 3])
    count = 0 if kind in LEAVES else chance.randint(1, 3) if kind == "directory" else 1
    return Tree(kind, tuple(random_tree(chance, depth - 1) for _ in range(count)), chance.random() < 0.3)


def spec_text(tree):
    parts = [spec_text(part) for part in tree.parts]
    entries = "; ".join(f'e{index} is "e{index}" :: {part}' for index, part in enumerate(parts))
    texts = {"pads": "pads Pint", "directory": f"directory {{ {entries} }}"}
    if len(parts) == 1:
        texts |= {"each": f'[ x :: {parts[0]} | x <- matches GL "*" ]', "option": f"({parts[0]}) option"}
    text = texts.get(tree.kind, tree.kind)
    return f"< {text} >" if tree.delayed else text


def dump(tree):
    parts = [f"e{index}: " * (tree.kind == "directory") + dump(part) for index, part in enumerate(tree.parts)]
    text = f"({tree.kind} {' '.join(parts)})" if parts else tree.kind
    return f"<{text}>" if tree.delayed else text


def random_type(chance, tree):
    """A type is a tree too. It mostly fits."""
    tree = tree if chance.random() < 0.8 else random_tree(chance, 1)
    if chance.random() < 0.3:
        both = (random_type(chance, tree), random_type(chance, tree))
        return chance.choice([Tree("_"), Tree("||", both), Tree("&&", both)])
    return Tree(tree.kind, tuple(random_type(chance, part) for part in tree.parts))


def random_skin(chance, tree, depth):
    tree = tree if chance.random() < 0.85 else random_tree(chance, 1)
    kind = chance.choice(["<>", "><", "~", "_", *([";", "+", "|", "map", "own", "own", "field"] * 2 if depth else [])])
    if kind in (";", "+"):
        return Tree(kind, (random_skin(chance, tree, depth - 1), random_skin(chance, tree, depth - 1)))
    if kind == "|":
        return Tree(kind, (random_skin(chance, tree, depth - 1), random_type(chance, tree)))
    if kind == "own" and tree.parts:
        return Tree(tree.kind, tuple(random_skin(chance, part, depth - 1) for part in tree.parts))
    if kind in ("map", "field", "own"):
        index = chance.randrange(len(tree.parts) or 1)
        inner = random_skin(chance, (*tree.parts, tree)[index], depth - 1)
        return Tree(f"e{index}" if kind == "field" else "map", (inner,))
    return Tree(kind)


def skin_text(skin):
    parts = [skin_text(part) for part in skin.parts]
    if skin.kind in (";", "+", "|", "||", "&&"):
        return f"({parts[0]} {skin.kind} {parts[1]})"
    patterns = {"directory": "{{ {} }}", "each": "[ {} ]", "option": "({} option)"}
    return patterns.get(skin.kind, skin.kind + "( {} )").format(", ".join(parts)) if parts else skin.kind


def has_shape(pattern, tree):
    return pattern.kind == tree.kind and len(pattern.parts) == len(tree.parts)


def is_of_type(kind, tree):
    if kind.kind in ("||", "&&"):
        return (any if kind.kind == "||" else all)(is_of_type(part, tree) for part in kind.parts)
    if kind.kind == "_" or (kind.kind, tree.kind) == ("file", "pads"):
        return True
    return has_shape(kind, tree) and all(map(is_of_type, kind.parts, tree.parts))


def first_defined(tree, *skins):
    try:
        return apply(skins[0], tree)
    except UndefinedError:
        return apply(skins[1], tree)


def apply(skin, tree):
    delays = {"<>": True, "><": False, "~": not tree.delayed, "_": tree.delayed}
    if skin.kind in delays:
        return tree._replace(delayed=delays[skin.kind])
    if skin.kind == ";":
        return apply(skin.parts[1], apply(skin.parts[0], tree))
    if skin.kind == "+":
        return first_defined(tree, *skin.parts)
    if skin.kind == "map":
        return first_defined(tree, Tree(tree.kind, skin.parts * len(tree.parts)), Tree("_"))
    if skin.kind == "|" and is_of_type(skin.parts[1], tree):
        return apply(skin.parts[0], tree)
    names = [f"e{index}" for index in range(len(tree.parts)) if tree.kind == "directory"]
    if skin.kind in names:
        skin = Tree("directory", tuple(skin.parts[0] if name == skin.kind else Tree("_") for name in names))
    if not has_shape(skin, tree):
        raise UndefinedError
    return tree._replace(parts=tuple(map(apply, skin.parts, tree.parts)))


def expected(skin, tree):
    try:
        return dump(apply(skin, tree))
    except UndefinedError:
        return None


def compile_specs(texts, path):
    """The dump of each, or None if it is rejected."""
    lines = [f"pforest S{index} = {text}" for index, text in enumerate(texts)]
    path.write_text("\n".join(lines))
    errors = subprocess.run(["padsc", "--check", path], capture_output=True, text=True, check=False).stderr
    assert errors.count(": error: ") == errors.count(": error: this skin does not fit"), errors
    rejected = {int(number) - 1 for number in re.findall(r":(\d+):\d+: error: ", errors)}
    path.write_text("\n".join(["pforest Any = file", *(line for at, line in enumerate(lines) if at not in rejected)]))
    output = subprocess.run(["padsc", "--dump", "core", path], capture_output=True, text=True, check=True).stdout
    dumps = dict(re.findall(r"(?m)^\(spec S(\d+): (.*)\)$", output))
    return [dumps.get(str(index)) for index in range(len(texts))]


def check_laws(chance, path):
    tree = random_tree(chance, 3)
    skins = [random_skin(chance, tree, 3) for _ in range(SPECS_A_RUN // 2)]
    a, b, c = map(skin_text, skins[:3])
    laws = [
        ("(~ ; ~)", "_"),
        (f"({a} ; ({b} ; {c}))", f"(({a} ; {b}) ; {c})"),
        (f"(({a} + {b}) ; {c})", f"(({a} ; {c}) + ({b} ; {c}))"),
        (f"({a} ; ({b} + {c}))", f"(({a} ; {b}) + ({a} ; {c}))"),
        (f"({a} ; _)", a),
        (f"(_ ; {a})", a),
        (f"{a} @ {b}", f"({a} ; {b})"),
    ]
    texts = [*map(skin_text, skins), *(side for law in laws for side in law)]
    results = compile_specs([f"({spec_text(tree)}) @ {text}" for text in texts], path)
    for skin, result in zip(skins, results, strict=False):
        assert result == expected(skin, tree), f"{spec_text(tree)} @ {skin_text(skin)} gives {result}"
    for law, left, right in zip(laws, results[len(skins) :: 2], results[len(skins) + 1 :: 2], strict=True):
        assert left == right, f"{law} on {spec_text(tree)}: {left}, but {right}"
    return results[: len(skins)]


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "skins.pads")
        results = [result for seed in range(int(sys.argv[1])) for result in check_laws(random.Random(seed), path)]
    assert 0.1 < results.count(None) / len(results) < 0.9
    print(f"the laws hold for {len(results)} skins")


if __name__ == "__main__":
    main()
