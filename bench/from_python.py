"""The table `python` of compare.py: the package beside the command and beside genieclust."""

import importlib
import math
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import rivals
from program import THREADS, Program, Run
from workloads import Files

SHAPES = [(1_000_000, 2, 0.5), (100_000, 100, 3.5)]
PAIR_SHAPES = [(30_000, 3, 1.5), (30_000, 10, 1.5), (20_000, 100, 3.5)]

# Its name, the other side's name and run, and the run from Python.
Comparison = tuple[str, str, Run, Run]


def installed_package(program: Program) -> Any:
    site = program.scratch / "site"
    for component in ("program", "python"):
        where = ["--prefix", str(site / "genielab"), "--component", component]
        subprocess.run(
            ["cmake", "--install", program.build, *where], check=True, capture_output=True
        )
    sys.path.insert(0, str(site))
    return importlib.import_module("genielab")


def newcomer(a: Any, b: Any, dimension: int) -> float:
    """peers/newcomer.cpp, for numba to compile."""
    total = 0.0
    for i in range(dimension):
        total += (a[i] - b[i]) * (a[i] - b[i])
    return math.sqrt(total)


def comparisons(program: Program, files: Files, only: str) -> Iterator[Comparison]:
    import numba

    estimator: Callable[..., Any] = installed_package(program).Genie

    def fit(file: Path, **settings: object) -> Run:
        points = np.load(file)
        seconds, fitted = rivals.timed(
            lambda: estimator(10, n_jobs=THREADS, **settings).fit(points)
        )
        return Run(seconds, weight=float(fitted.spanning_tree_.weights.sum()))

    for shape in SHAPES:
        if only in (name := f"fit, blobs {shape[0]:,} x {shape[1]}"):
            file = files.blobs(*shape)
            ours = fit(file)
            yield name, "the command", program.cluster(file), ours
            yield name, "genieclust", rivals.run_genieclust(file), ours
    compiled = numba.cfunc("float64(CPointer(float64), CPointer(float64), intp)")(newcomer)
    for shape in PAIR_SHAPES:
        if only in (name := f"a numba metric, blobs {shape[0]:,} x {shape[1]}"):
            file = files.blobs(*shape)
            plugin = fit(file, metric="newcomer", plugin_dirs=program.build / "bench/newcomer.so")
            yield name, "the same C++ plugin", plugin, fit(file, metric=compiled)
