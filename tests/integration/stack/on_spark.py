"""on_spark.py: does on a cluster what spark.md has done on one machine, and prints whether the results are equal."""

import importlib.util
import json
import os
import shutil
import signal
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

import pads
import pads.spark
import pyarrow as pa
from cluster import children, cluster, wait_for
from pyspark.sql import DataFrame, SparkSession

T = TypeVar("T")
SAMPLES = Path(os.environ["SOURCE"], "samples")
SIRIUS = SAMPLES / "sirius/sirius.pads"
SPLIT_SIZE = 256 << 10


def load(spark: SparkSession, name: str, *paths: str, **options: str) -> DataFrame:
    description = str(SAMPLES / name / f"{name}.pads")
    return spark.read.format("pads").option("description", description).options(**options).load(list(paths))


def counts(orders: DataFrame) -> list[int]:
    figures = "count(*)", "count(_error)", "count(header.zip_code)", "sum(header.order_num)", "sum(size(events))"
    return list(orders.selectExpr(*figures).collect()[0])


def despite_a_kill(spark: SparkSession, worker: int, job: Callable[[], T]) -> T:
    """Kills the worker's executor once the job has done some of its splits, while it has others still to begin."""
    tracker = spark.sparkContext.statusTracker()

    def is_midway() -> bool:
        stages = filter(None, map(tracker.getStageInfo, tracker.getActiveStageIds()))
        return any(2 <= stage.numCompletedTasks < stage.numTasks - 4 and stage.numActiveTasks == 2 for stage in stages)

    with ThreadPoolExecutor() as threads:
        result = threads.submit(job)
        wait_for("the job to be under way", lambda: is_midway() or (result.done() and result.result()))
        assert not result.done(), "the job ended too soon"
        (executor,) = children(worker)
        os.kill(executor, signal.SIGKILL)
        return result.result()


def surroundings(_: object) -> tuple[bool, bool]:
    found = importlib.util.find_spec("pads")
    return any(map(shutil.which, ("cc", "gcc", "clang", "padsc"))), bool(found and ".zip" in str(found.origin))


def failure(job: Callable[[], object], expected: str) -> bool:
    try:
        job()
    except Exception as error:
        return expected in str(error)
    return False


def main() -> None:
    one_machine = json.loads(Path("orders.json").read_text())
    fields = {field["path"]: field for field in one_machine["fields"]}
    expected = [one_machine["records"], one_machine["bad_records"], fields["header.zip_code"]["good"]]
    expected += [fields["header.order_num"]["sum"], int(Path("events").read_text())]
    feed = str(Path("feed").absolute())

    with cluster() as (spark, workers):
        pads.spark.register(spark)
        orders = load(spark, "sirius", feed, split_size=str(SPLIT_SIZE))
        print("partitions:", orders.rdd.getNumPartitions())
        print("counts:", counts(orders) == expected)
        print("counts, with a kill:", despite_a_kill(spark, workers[0], lambda: counts(orders)) == expected)

        def profile() -> pads.Profile:
            return pads.spark.profile(spark, SIRIUS, feed, split_size=SPLIT_SIZE, track=1 << 20)

        print("profile:", profile() == one_machine)
        print("profile, with a kill:", despite_a_kill(spark, workers[1], profile) == one_machine)
        print(
            "(compiler, shipped package):", set(spark.sparkContext.parallelize([1, 2], 2).map(surroundings).collect())
        )

        for name, path in ("weblog", "hits.log"), ("cobol", "invoices.dat"), ("newick", "trees.nwk"):
            path = str(Path(path).absolute())
            rows = load(spark, name, f"file://{path}", path[:-1] + "?", split_size="1K").toArrow()
            local = pa.RecordBatchReader.from_stream(
                pads.read(SAMPLES / name / f"{name}.pads", [path, path])
            ).read_all()
            print(f"{name}:", rows.num_rows, rows.to_pylist() == local.to_pylist())

        print(
            "a wrong option:", failure(lambda: load(spark, "sirius", feed, encodng="x").count(), "no option 'encodng'")
        )


if __name__ == "__main__":
    main()
