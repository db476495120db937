"""After each edit, watch must come to say what a fresh accum and a fresh check say."""

import json
import queue
import signal
import subprocess
import threading
from pathlib import Path

from edits import edit
from harness import differences

SECONDS_BEFORE_IT_COUNTS_AS_WRONG = 60
ROUNDED = ("mean", "deviation")
ERRORS_SHOWN = 20
NAMES = ("a fresh run", "watch")
QUEUE_LIMIT = Path("/proc/sys/fs/inotify/max_queued_events")


def exact_part(profile):
    """As lines. Merging in another order rounds the others differently."""
    parts = [{key: profile[key] for key in ("records", "bad_records", "root_errors")}, *profile["fields"]]
    return [f"{part.get('path')} {key}: {part[key]}" for part in parts for key in part if key not in ROUNDED]


def error_line(store, error):
    place = f":{error['line']}:{error['column']}" if error["line"] else ""
    return ": ".join(filter(None, [f"{store / error['file']}{place}", error["path"], error["message"]]))


def fresh_state(forest, store):
    accum = subprocess.run([*forest, "accum", "--format", "json", store], capture_output=True, check=False)
    check = subprocess.run([*forest, "check", store], capture_output=True, text=True, check=False)
    assert accum.returncode == check.returncode < 2, accum.stderr
    errors = [line for line in check.stderr.splitlines() if line.startswith(str(store)) and ": warning: " not in line]
    return [*exact_part(json.loads(accum.stdout)), check.stdout.split()[2], *errors]


class Watch:
    def __init__(self, forest, store, flags):
        self.forest, self.store, self.lines, self.state = forest, store, queue.Queue(), []
        command = [*forest, "watch", "--format", "json", *flags, store]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE)
        threading.Thread(target=lambda: [*map(self.lines.put, self.process.stdout), self.lines.put(None)]).start()

    def catch_up(self):
        wanted = fresh_state(self.forest, self.store)
        while self.state != wanted or not self.lines.empty():
            try:
                update = json.loads(self.lines.get(timeout=SECONDS_BEFORE_IT_COUNTS_AS_WRONG))
            except queue.Empty:
                raise AssertionError(f"{self.forest}\n{differences(wanted, self.state, NAMES)}") from None
            errors = [error_line(self.store, error) for error in update["errors"]]
            self.state = [*exact_part(update), str(len(errors)), *errors[:ERRORS_SHOWN]]

    def overflow(self, donor, chance):
        """The edits come after the queue is full, so their events are lost."""
        self.process.send_signal(signal.SIGSTOP)
        noise = [self.store / "noise", self.store / "more noise"]
        for count in range(int(QUEUE_LIMIT.read_text()) + 10):
            noise[count % 2].touch()
        for _ in range(5):
            edit(self.store, donor, chance)
        self.process.send_signal(signal.SIGCONT)


def check_watch(name, store, donor, chance, way):
    watch = Watch(["./random-forest", "--spec", name], store, ["--poll", "2"] if way == "polling" else [])
    try:
        watch.catch_up()
        for step in range(20):
            if step == 5 and way == "overflow":
                watch.overflow(donor, chance)
            elif step % 8 == 7:
                subprocess.run(["./laws", name[:-1] + "0", "copy", donor, store], capture_output=True, check=False)
            else:
                edit(store, donor, chance)
            watch.catch_up()
        assert watch.process.poll() is None
    finally:
        watch.process.kill()
        watch.process.wait()
