"""damage.py COUNT: copies standard input with COUNT bytes changed, dropped or added, the same ones in every run."""

import random
import sys


def main() -> None:
    data = bytearray(sys.stdin.buffer.read())
    chance = random.Random(1)
    for _ in range(int(sys.argv[1])):
        at = chance.randrange(len(data))
        like_the_data = data[chance.randrange(len(data))]
        data[at : at + chance.randrange(2)] = chance.choice([b"", b"\n", b"\r", b'"', b"\xe9", bytes([like_the_data])])
    sys.stdout.buffer.write(data)


if __name__ == "__main__":
    main()
