"""lossless.py TOOL DAMAGED FILE...: the print tool must return each file byte for byte, and DAMAGED copies of it.

The copies are the same in every run. Prints each input that does not come back, then how many did.
"""

import random
import subprocess
import sys
from pathlib import Path

LONGEST_COPY = 40_000


def damaged(data: bytes, chance: random.Random) -> bytes:
    copy = bytearray(data[:LONGEST_COPY])
    for _ in range(1 + chance.randrange(1 + len(copy) // 60)):
        at = chance.randrange(len(copy) + 1)
        source = chance.randrange(len(data))
        new = chance.choice([b"", b"\n", b"\r\n", b"\r", b'"', b" ", chance.randbytes(1), data[source : source + 1]])
        copy[at : at + chance.randrange(3)] = new
    return bytes(copy[: chance.choice([len(copy), chance.randrange(len(copy) + 1)])])


def comes_back(tool: str, data: bytes, name: str) -> bool:
    result = subprocess.run([tool], input=data, capture_output=True, check=False)
    if result.stdout == data and result.returncode in (0, 1):
        return True
    print(name, "does not come back:", data[:200], result.stderr[-300:])
    return False


def main() -> None:
    tool, copies, *paths = sys.argv[1:]
    results: list[bool] = []
    for path in map(Path, paths):
        data = path.read_bytes()
        results.append(comes_back(tool, data, path.name))
        for seed in range(int(copies)):
            results.append(comes_back(tool, damaged(data, random.Random(seed)), f"{path.name} with seed {seed}"))
    print(f"{sum(results)} of {len(results)} came back")


if __name__ == "__main__":
    main()
