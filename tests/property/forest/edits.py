"""What people and programs do to a store, at random. `donor` is another store of the same spec."""

import contextlib
import shutil

from specs import NAMES, paths_in

TEXTS = ["", "0\n", "1\n", "3\n", "x\n", "k0\nk3\n", "k2\n../k2\n", "series\n5\nsix\n7\n"]


def remove(path):
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def rewrite(path, chance):
    if not path.is_symlink():
        path.write_text(chance.choice(TEXTS))


def save_as_editors_do(path, chance):
    draft = path.with_name(f".{path.name}.swp")
    draft.write_text(chance.choice(TEXTS))
    if chance.random() < 0.5:
        path.rename(path.with_name(path.name + "~"))
    draft.rename(path)


def rename(path, chance):
    path.rename(path.with_name(chance.choice([*NAMES, path.name.upper(), path.name.lower()])))


def create(path, chance):
    rewrite(path.with_name(chance.choice(NAMES)), chance)


def graft(store, donor, chance):
    source = chance.choice(paths_in(donor))
    target = store / source.relative_to(donor)
    if any(folder.is_symlink() for folder in target.parents[: len(source.parts)]):
        return
    remove(target)
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir() and not source.is_symlink():
        shutil.copytree(source, target, symlinks=True)
    else:
        shutil.copy(source, target, follow_symlinks=False)


def edit(store, donor, chance):
    """An edit that the file system refuses, such as writing to a folder, is left as far as it got."""
    paths = paths_in(store)
    action = chance.choice([rewrite, rewrite, save_as_editors_do, rename, create, remove, graft, graft])
    with contextlib.suppress(OSError):
        if action is graft or not paths:
            graft(store, donor, chance)
        elif action is remove:
            remove(chance.choice(paths))
        else:
            action(chance.choice(paths), chance)
