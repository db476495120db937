"""A Spark master and two workers on loopback. The workers have neither a compiler nor the package `pads`."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import pyspark
from pyspark.sql import SparkSession

T = TypeVar("T")
LOOPBACK = "127.0.0.1"
SPARK_HOME = Path(pyspark.__file__).parent
QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
SECONDS_OF_PATIENCE = 180


def wait_for(what: str, probe: Callable[[], T | None]) -> T:
    deadline = time.monotonic() + SECONDS_OF_PATIENCE
    while not (found := probe()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.01)
    return found


def bare_environment() -> dict[str, str]:
    commands = Path("commands").absolute()
    commands.mkdir()
    for name in ("java", "chmod", "rm"):
        (commands / name).symlink_to(Path(shutil.which(name) or name).resolve())
    scala = next(SPARK_HOME.glob("jars/spark-core_*")).name.removeprefix("spark-core_").split("-")[0]
    return {
        "PATH": str(commands),
        "SPARK_HOME": str(SPARK_HOME),
        "SPARK_LOCAL_DIRS": str(Path.cwd()),
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_SCALA_VERSION": scala,
        "TMPDIR": str(Path.cwd()),
    }


@contextmanager
def daemon(role: str, log: Path, environment: dict[str, str], *arguments: str) -> Iterator[int]:
    """Gives its process, which leads a group of its own."""
    java = ["java", *QUICK_START, "-Xmx256m", "-Dspark.master.rest.enabled=false", "-cp", f"{SPARK_HOME}/jars/*"]
    ports = ["--host", LOOPBACK, "--port", "0", "--webui-port", "0"]
    command = [*java, f"org.apache.spark.deploy.{role.lower()}.{role}", *ports, *arguments]
    with (
        log.open("w") as out,
        subprocess.Popen(command, env=environment, stdout=out, stderr=out, start_new_session=True) as process,
    ):
        try:
            yield process.pid
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def children(process: int) -> list[int]:
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(stat.read_text().rpartition(")")[2].split()[1]) == process:
                found.append(int(stat.parent.name))
    return found


@contextmanager
def cluster() -> Iterator[tuple[SparkSession, list[int]]]:
    """Gives a session, and the workers' processes."""
    environment, log = bare_environment(), Path("master.log")
    os.environ |= {"SPARK_LOCAL_IP": LOOPBACK, "PYSPARK_PYTHON": sys.executable, "SPARK_LOCAL_DIRS": str(Path.cwd())}
    with ExitStack() as running:
        running.enter_context(daemon("Master", log, environment))
        master = wait_for("the master", lambda: re.search(r"(spark://[\d.:]+)\s", log.read_text()))[1]
        flags = ["--cores", "1", "--memory", "1g", master]
        workers = [
            running.enter_context(daemon("Worker", Path(f"{name}.log"), environment, "--work-dir", name, *flags))
            for name in ("worker-1", "worker-2")
        ]
        settings: dict[str, bool | float | int | str | None] = {
            "spark.driver.host": LOOPBACK,
            "spark.driver.extraJavaOptions": " ".join(QUICK_START),
            "spark.executor.extraJavaOptions": " ".join(QUICK_START),
            "spark.cores.max": 2,
            "spark.scheduler.minRegisteredResourcesRatio": 1,
            "spark.sql.adaptive.enabled": False,
            "spark.sql.session.timeZone": "UTC",
            "spark.sql.shuffle.partitions": 2,
            "spark.ui.enabled": False,
            "spark.ui.liveUpdate.period": 0,
            "spark.ui.showConsoleProgress": False,
        }
        spark = SparkSession.builder.master(master).config(map=settings).getOrCreate()
        running.callback(spark.stop)
        yield spark, workers
