"""Times the peers' in-memory calls. Each also gives the weight of its tree, found off the clock."""

import ctypes
import subprocess
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import fastcluster
import genieclust
import numpy as np
from program import THREADS, Run
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein
from scipy.spatial.distance import squareform
from workloads import Matrix, lines_of


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    """The quickest of three calls, or of as many as start within 20 seconds, and the result."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 20:
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def tree_weight(upper_triangle: Matrix) -> float:
    condensed = squareform(upper_triangle, checks=False).astype(np.float64)
    return float(fastcluster.linkage(condensed, "single")[:, 2].sum())


def run_genieclust(file: Path) -> Run:
    points = np.load(file)
    seconds, fitted = timed(lambda: genieclust.Genie(10, gini_threshold=0.3).fit(points))
    return Run(seconds, weight=float(fitted._tree_d_.sum()))


def run_rapidfuzz(file: Path) -> Run:
    """Each pair once. cdist evaluates one triangle when queries and choices are the same list."""
    strings = lines_of(file)
    seconds, matrix = timed(
        lambda: process.cdist(strings, strings, scorer=Levenshtein.distance, workers=THREADS)
    )
    return Run(seconds, weight=tree_weight(matrix))


def run_r_genie(file: Path, metric: str) -> Run:
    """Genie's heights are not the tree's edges, so the weight comes from a run at threshold 1."""
    script = """
        arguments <- commandArgs(TRUE)
        strings <- readLines(arguments[1])
        run <- function(g) genie::hclust2(arguments[2], strings, thresholdGini = g)
        seconds <- system.time(cutree(run(0.3), 10))[["elapsed"]]
        cat(seconds, format(sum(run(1)$height), digits = 17))
    """
    output = subprocess.check_output(["Rscript", "-e", script, file, metric], text=True)
    seconds, weight = map(float, output.split())
    return Run(seconds, weight=weight)


def run_hausdorff_loop(file: Path, library: Path) -> Run:
    table = np.loadtxt(file)
    points = np.ascontiguousarray(table[:, 1:])
    offsets = np.flatnonzero(np.diff(table[:, 0], prepend=np.nan, append=np.nan)).astype(np.int64)
    count = len(offsets) - 1
    matrix = np.zeros((count, count))
    row_call = ctypes.CDLL(str(library)).hausdorff_row

    def fill(row: int) -> None:
        sizes = ctypes.c_int64(count), ctypes.c_int64(row)
        row_call(points.ctypes, offsets.ctypes, *sizes, matrix[row].ctypes)

    with ThreadPoolExecutor(THREADS) as threads:
        seconds, _ = timed(lambda: list(threads.map(fill, range(count))))
    return Run(seconds, weight=tree_weight(matrix))


def run_fastcluster(file: Path, method: str) -> Run:
    """The weight is the sum of the heights. Ward takes the quicker of fastcluster's two ways."""
    points = np.load(file)
    calls = [fastcluster.linkage] + ([fastcluster.linkage_vector] if method == "ward" else [])
    runs = [timed(lambda call=call: call(points, method)) for call in calls]  # type: ignore[misc]
    seconds, linkage = min(runs, key=lambda run: run[0])
    return Run(seconds, weight=float(linkage[:, 2].sum()))
