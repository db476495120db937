"""crash.py: stops the commits of ./shelf at every system call, with strace, and checks the order of their syncs."""

import fcntl
import itertools
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

STORE = Path("store").resolve()
OWN = STORE / ".forest"
OLD = {"a.txt": "old", "b.txt": "old", "box1/x": "old", "box1/y": "old", "box2/x": "old", "box3": "old"}
WRITTEN = dict.fromkeys(["a.txt", "new\nline.txt", "box1/x", "box3/x", "box4/x"], "new\n")
NEW = {"one": OLD | {"a.txt": "new\n"}, "many": WRITTEN | {"box1/y": "old", "last": "box4"}}
NEED_NOT_LAST = r"\.forest($|/lock|/old-)"  # the modes of these
WRITES = ["write", "fsync", "openat", "renameat", "mkdirat", "symlinkat", "unlinkat", "fchmod", "fchown", "close"]


def make_store():
    shutil.rmtree(STORE, ignore_errors=True)
    for name, text in OLD.items():
        (STORE / name).parent.mkdir(parents=True, exist_ok=True)
        (STORE / name).write_text(text)


def tree():
    paths = [Path(folder, name) for folder, folders, files in os.walk(STORE) for name in folders + files]
    leaves = [path for path in paths if OWN not in (path, *path.parents) and (path.is_symlink() or path.is_file())]
    return {
        str(path.relative_to(STORE)): str(path.readlink()) if path.is_symlink() else path.read_text() for path in leaves
    }


def run(job, *options):
    command = ["strace", "-y", "-o", "trace", *options, "./shelf", STORE, job]
    environment = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}  # which cannot run under a tracer
    return subprocess.run(command, stderr=subprocess.DEVNULL, env=environment, check=False).returncode


def calls():
    """Those of the last run: name, arguments and result."""
    return re.findall(r"(?m)^(\w+)\((.*)\) += (.*)$", Path("trace").read_text())


def interruptions(job, prepare, fault, names=None):
    """Runs the job once for each call from the opening of the store on, with that call faulted. Yields the status."""
    prepare()
    run(job)
    usual = calls()
    start = next(index for index, call in enumerate(usual) if call[0] == "openat" and str(STORE) in call[1])
    for name in sorted({call[0] for call in usual[start:]} & set(names or [call[0] for call in usual])):
        for number in itertools.count(1 + sum(call[0] == name for call in usual[:start])):
            prepare()
            status = run(job, "-e", f"trace={name}", "-e", f"inject={name}:{fault}:when={number}")
            if status != -signal.SIGKILL and "(INJECTED)" not in Path("trace").read_text():
                break
            yield status


def next_opener_finds(job):
    for path in filter(Path.exists, (OWN, OWN / "lock")):
        descriptor = os.open(path, os.O_RDONLY)
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        os.close(descriptor)
    subprocess.run(["./shelf", STORE, "open"], check=True)
    assert tree() in (OLD, NEW[job]), tree()
    return "old" if tree() == OLD else "new"


def interrupt_commit(job, fault, names=None):
    found = set()
    for status in interruptions(job, make_store, fault, names):
        found.add(state := next_opener_finds(job))
        assert status in (2, -signal.SIGKILL) or (status, state) == (0, "new"), (status, state)
        if state == "old":
            subprocess.run(["./shelf", STORE, job], check=True)
            assert tree() == NEW[job]
    return sorted(found)


def interrupt_recovery(renames):
    def crash():
        make_store()
        run("many", "-e", "trace=renameat", "-e", f"inject=renameat:signal=KILL:when={renames + 1}")
        assert (OWN / "journal").exists()

    return sorted({next_opener_finds("many") for _ in interruptions("open", crash, "signal=KILL")})


def places(arguments):
    return [Path(folder, name) for folder, name in re.findall(r'\d+<([^>]*)>(?:, "([^"]*)")?', arguments)]


def check_order(job):
    """POSIX promises that contents are durable only after an fsync of the file, and names after one of the folder."""
    make_store()
    run(job)
    unsynced, has_journal, has_begun = set(), False, False
    for name, arguments, result in calls():
        paths = [] if result.startswith("-1") else places(arguments.split(", ")[0] if name == "write" else arguments)
        if name == "fsync" and paths:
            unsynced.discard(paths[0])
        elif name in ("write", "fchmod", "fchown") and paths and not re.search(NEED_NOT_LAST, str(paths[0])):
            unsynced.add(paths[0])
        elif paths and (name in ("mkdirat", "symlinkat") or "O_CREAT" in arguments):
            unsynced.add(paths[0].parent)
        elif name == "renameat" and paths:
            is_step = paths[1] != OWN / "journal"
            if not has_begun:
                assert unsynced <= ({OWN} if is_step and not has_journal else set()), (arguments, unsynced)
            has_journal, has_begun = has_journal or not is_step, is_step
            unsynced |= {path.parent for path in paths if not is_step or path.parent != OWN}
        elif name == "unlinkat" and paths == [OWN / "journal"]:
            assert not unsynced, unsynced
            unsynced.add(OWN)
    assert has_begun
    assert unsynced <= (set() if has_journal else {OWN}), unsynced
    return "with a journal" if has_journal else "by one rename"


def main():
    for job in NEW:
        print(f"{job}: synced in order, {check_order(job)}")
        print(f"{job}: killed, {interrupt_commit(job, 'signal=KILL')}")
        print(f"{job}: a write fails, {interrupt_commit(job, 'error=ENOSPC', WRITES)}")
    for renames in (1, 5):
        print(f"recovery after {renames}: killed, {interrupt_recovery(renames)}")


if __name__ == "__main__":
    main()
