"""The table `python` of compare.py: the package beside the command and beside genieclust."""

import ctypes
import importlib
import math
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import rivals
from program import THREADS, Run
from setting import Row, Rows, Setting, seconds_text

SHAPES = [(1_000_000, 2), (100_000, 100)]
PAIR_SHAPES = [(30_000, 3), (30_000, 10), (20_000, 100)]


def installed_package(setting: Setting) -> Any:
    site = setting.launcher.scratch / "site"
    for component in ("program", "python"):
        where = ["--prefix", str(site / "genielab"), "--component", component]
        subprocess.run(
            ["cmake", "--install", setting.build, *where], check=True, capture_output=True
        )
    if preload := setting.launcher.environment.get("LD_PRELOAD"):
        ctypes.CDLL(preload)  # The package runs in this process, which --avx2 must hold too.
    sys.path.insert(0, str(site))
    return importlib.import_module("genielab")


def newcomer(a: Any, b: Any, dimension: int) -> float:
    """peers/newcomer.cpp, for numba to compile."""
    total = 0.0
    for i in range(dimension):
        total += (a[i] - b[i]) * (a[i] - b[i])
    return math.sqrt(total)


def python(setting: Setting) -> Rows:
    import numba

    yield ["Work", "Beside", "Its time, s", "From Python, s", "Ratio", "Tree"]
    estimator = installed_package(setting).Genie

    def fit(file: Path, **settings: object) -> Run:
        points = np.load(file)
        result, fitted = rivals.timed(
            "", lambda: estimator(10, n_jobs=THREADS, **settings).fit(points)
        )
        return Run("", result["seconds"], weight=float(fitted.spanning_tree_.weights.sum()))

    def row(work: str, other: str, theirs: Run, ours: Run) -> Row:
        times = [seconds_text(theirs), seconds_text(ours), f"{theirs.seconds / ours.seconds:.1f}"]
        return [work, other, *times, setting.verdict(theirs, ours)]

    for blobs in (setting.inputs.blobs(*shape) for shape in SHAPES):
        if setting.only.search(name := f"fit, {blobs.name}"):
            ours = fit(blobs.file())
            yield row(name, "the command", setting.program.cluster(blobs.file()), ours)
            peer = setting.peer("genieclust", blobs.file())
            yield row(name, peer.name, peer, ours)
    compiled = numba.cfunc("float64(CPointer(float64), CPointer(float64), intp)")(newcomer)
    library = setting.build / "bench/newcomer.so"
    for blobs in (setting.inputs.blobs(*shape) for shape in PAIR_SHAPES):
        if setting.only.search(name := f"a numba metric, {blobs.name}"):
            plugin = fit(blobs.file(), metric="newcomer", plugin_dirs=library)
            yield row(name, "the same C++ plugin", plugin, fit(blobs.file(), metric=compiled))
