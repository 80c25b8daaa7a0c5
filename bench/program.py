"""Times whole processes: genielab's, and those in which rivals.py calls a peer."""

import json
import math
import os
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

THREADS = 2
ROOT = Path(__file__).resolve().parents[1]
RELEASED_COMMIT = "c4abcf5"
NOT_INSTALLED = 3  # The exit status of rivals.py when its environment lacks the peer.


@dataclass(frozen=True)
class Run:
    name: str
    seconds: float
    peak_bytes: int = 0
    weight: float = math.nan
    strategy: str = ""
    edges: str = ""  # As CSV, if they were asked for.
    recall: float = math.nan


@dataclass(frozen=True)
class Launcher:
    scratch: Path
    environment: Mapping[str, str]

    @property
    def output(self) -> Path:
        return self.scratch / "output"

    def time(self, name: str, command: Sequence[object], limit: float = math.inf) -> Run:
        """The wall time, which is infinite past the limit, and the peak resident size."""
        peak = self.scratch / "peak"
        cutoff = [] if math.isinf(limit) else ["timeout", f"{limit:.2f}"]
        words = [*cutoff, "/usr/bin/time", "-f%M", "-o", peak, *command]
        with self.output.open("wb") as output:
            start = time.perf_counter()
            done = subprocess.run(
                list(map(str, words)),
                stdout=output,
                stderr=subprocess.PIPE,
                env={**os.environ, **self.environment},
                text=True,
                check=False,
            )
            seconds = time.perf_counter() - start
        if cutoff and done.returncode == 124:
            return Run(name, math.inf)
        done.check_returncode()
        return Run(name, seconds, 1024 * int(peak.read_text()))


@dataclass(frozen=True)
class Program:
    name: str
    path: Path
    launcher: Launcher

    def once(self, arguments: Sequence[object], limit: float) -> Run:
        stats = self.launcher.scratch / "stats.json"
        command = [self.path, "cluster", *arguments, "--threads", THREADS, "--stats", stats]
        run = self.launcher.time(self.name, command, limit)
        if math.isinf(run.seconds):
            return run
        facts = json.loads(stats.read_text())
        weight = math.nan if facts.get("mst_weight") is None else facts["mst_weight"]
        return replace(run, weight=weight, strategy=facts.get("mst") or "")

    def cluster(
        self,
        file: Path,
        *flags: object,
        k: object = 10,
        limit: float = math.inf,
        edges: bool = False,
    ) -> Run:
        """The quickest of three runs, or of as many as start within 20 seconds."""
        arguments = [file, *flags, *([] if k is None else ["-k", k])]
        table = self.launcher.scratch / "edges.csv"
        runs = [self.once([*arguments, *(["--edges", table] if edges else [])], limit)]
        while len(runs) < 3 and sum(run.seconds for run in runs) < 20:
            runs.append(self.once(arguments, limit))
        best = min(runs, key=lambda run: run.seconds)
        return replace(best, edges=table.read_text() if edges else "")


def run_peer(launcher: Launcher, environments: Sequence[Path], *arguments: object) -> Run:
    """The quickest of the builds of a peer that these virtual environments hold."""
    runs = []
    for folder in environments:
        try:
            run = launcher.time("", [folder / "bin/python", ROOT / "bench/rivals.py", *arguments])
            runs.append(replace(run, **json.loads(launcher.output.read_text().splitlines()[-1])))
        except subprocess.CalledProcessError as error:
            if error.returncode != NOT_INSTALLED or folder == environments[0]:
                raise
    return min(runs, key=lambda run: run.seconds)


def build_released(cache: Path) -> Path:
    """Version 1.0, from this repository's history."""
    tree = cache / f"genielab-{RELEASED_COMMIT}"
    if not (tree / "CMakeLists.txt").exists():
        tree.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASED_COMMIT])
        subprocess.run(["tar", "-x", "-C", tree], input=archive, check=True)
    for step in ("--preset release", "--build --preset release --target genielab_product"):
        subprocess.run(["cmake", *step.split()], cwd=tree, stdout=subprocess.DEVNULL, check=True)
    return tree / "build/bin/genielab"
