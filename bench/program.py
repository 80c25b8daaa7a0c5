"""Times whole genielab processes."""

import json
import math
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

THREADS = 2


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int = 0
    weight: float = math.nan
    strategy: str = ""


@dataclass(frozen=True)
class Program:
    build: Path
    scratch: Path

    def seconds(self, command: Sequence[object], limit: float = math.inf) -> float:
        """The wall time of a command, with its output going to a file. Infinite past the limit."""
        cutoff = [] if math.isinf(limit) else ["timeout", f"{limit:.2f}"]
        with (self.scratch / "output").open("wb") as output:
            start = time.perf_counter()
            done = subprocess.run(
                [*cutoff, *map(str, command)], stdout=output, stderr=subprocess.PIPE, check=False
            )
            seconds = time.perf_counter() - start
        if cutoff and done.returncode == 124:
            return math.inf
        if done.returncode != 0:
            raise RuntimeError(done.stderr.decode())
        return seconds

    @property
    def path(self) -> Path:
        return self.build / "bin/genielab"

    def cluster_once(self, file: Path, flags: Sequence[object], limit: float) -> Run:
        stats = self.scratch / "stats.json"
        peak = self.scratch / "peak"
        command = [self.path, "cluster", file, "-k", 10, "--threads", THREADS, "--stats", stats]
        seconds = self.seconds(["/usr/bin/time", "-f%M", "-o", peak, *command, *flags], limit)
        if math.isinf(seconds):
            return Run(seconds)
        facts = json.loads(stats.read_text())
        weight = facts.get("mst_weight")
        kilobytes = int(peak.read_text())
        return Run(seconds, 1024 * kilobytes, math.nan if weight is None else weight, facts["mst"])

    def cluster(self, file: Path, *flags: object, limit: float = math.inf) -> Run:
        """The quickest of three runs, or of as many as start within 20 seconds."""
        runs = [self.cluster_once(file, flags, limit)]
        while len(runs) < 3 and sum(run.seconds for run in runs) < 20:
            runs.append(self.cluster_once(file, flags, limit))
        return min(runs, key=lambda run: run.seconds)
