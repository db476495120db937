"""What each transformer of stream_examples.pads means, in plain code on lists. The forms are those of stream_events."""

from collections.abc import Callable
from itertools import accumulate, groupby, pairwise
from typing import Any

from stream_events import Left, Right


def runs(xs: list[int]) -> list[tuple[int, list[int]]]:
    bright = [list(group) for above, group in groupby(xs, lambda x: x > 50) if above]
    return [(run[0], run[1:]) for run in bright]


def head(xs: list[Any]) -> Left | Right:
    return Right(xs[0]) if xs else Left(None)


def separate(xs: list[Left | Right]) -> tuple[list[Any], list[Any]]:
    return [x.value for x in xs if isinstance(x, Left)], [x.value for x in xs if isinstance(x, Right)]


def inverted(xs: list[int]) -> list[Left | Right]:
    return [Left(1000 // (x % 4)) if x % 4 else Right(f"no{x}") for x in xs]


def sliding(xs: list[Any]) -> list[list[Any]]:
    return [xs[max(0, end - 3) : end] for end in range(1, len(xs) + 1)]


def newest_first(xs: list[Any]) -> list[list[Any]]:
    """The paper's sliding windows, which give the last one twice."""
    return [window[::-1] for window in [*sliding(xs), xs[-3:]]]


def between_marks(xs: list[Left | Right]) -> list[list[Any]]:
    marks = [-1, *(i for i, x in enumerate(xs) if isinstance(x, Left)), len(xs)]
    return [[x.value for x in xs[start + 1 : end]] for start, end in pairwise(marks)]


def time_windows(xs: list[int]) -> list[tuple[int, list[int]]]:
    starts = accumulate(((x - 30) // 25 * 25 for x in xs), max)
    return [(start, [x for _, x in group]) for start, group in groupby(zip(starts, xs, strict=True), lambda p: p[0])]


def starting_even(xs: list[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    return [x for x in xs if x[0] % 2 == 0]


MEANINGS: dict[str, Callable[[Any], Any]] = {
    "paper_swap": lambda z: (z[1], z[0]),
    "paper_prepend": lambda x: (1, x),
    "paper_map": lambda xs: [(b, a) for a, b in xs],
    "paper_filter": starting_even,
    "paper_head": head,
    "paper_tail": lambda xs: head(xs[::-1]),
    "paper_fold": sum,
    "paper_running_fold": lambda xs: ["-".join(["s", *xs[: i + 1]]) for i in range(len(xs))],
    "paper_runs": runs,
    "paper_averages": lambda xs: [(first + sum(rest)) // (1 + len(rest)) for first, rest in runs(xs)],
    "paper_inline_errors": inverted,
    "paper_side_output": lambda xs: separate(inverted(xs)),
    "paper_round_robin": lambda xs: (xs[::2], xs[1::2]),
    "paper_sum_router": lambda xs: ([x for x in xs if x % 2 == 0], [x for x in xs if x % 2]),
    "paper_tumbling": lambda xs: [xs[i : i + 2] for i in range(0, len(xs) + 1, 2)],
    "paper_wind2": lambda xs: list(zip(xs[::2], xs[1::2], strict=False)),
    "paper_sliding": newest_first,
    "paper_sliding_sums": lambda xs: [sum(window) for window in newest_first(xs)],
    "paper_punctuated": between_marks,
    "paper_sync": lambda both: list(zip(*both, strict=False)),
    "std_map": lambda xs: [len(x) for x in xs],
    "std_filter": lambda both: [x for x in both[1] if x >= both[0]],
    "std_filter_by": starting_even,
    "std_head": lambda xs: [head(x) for x in xs],
    "std_take": lambda xs: xs[:3],
    "std_append": lambda both: both[0] + both[1],
    "std_flatten": lambda xs: [x for window in xs for x in window],
    "std_fold": lambda xs: [sum(x) for x in xs],
    "std_running_fold": lambda xs: list(accumulate(len(x) for x in xs)),
    "std_runs": runs,
    "std_tumbling": lambda xs: [xs[i : i + 3] for i in range(0, len(xs), 3)],
    "std_sliding": sliding,
    "std_punctuated": between_marks,
    "std_time_windows": time_windows,
    "std_round_robin": lambda xs: (xs[::2], xs[1::2]),
    "std_partition_by": lambda xs: ([x for x in xs if x % 3 == 0], [x for x in xs if x % 3]),
    "std_separate": separate,
    "std_sync": lambda both: list(zip(*both, strict=False)),
    "converted": lambda xs: xs,
}
