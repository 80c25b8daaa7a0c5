"""rivals.py PEER FILE [ARGUMENT] times a peer's call on data in memory, and prints a line of JSON.

Weights and recalls are found off the clock. Each function imports its own peer, since an
environment may hold only some of them.
"""

import ctypes
import json
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from program import NOT_INSTALLED, THREADS
from workloads import lines_of, recall

Result = dict[str, Any]


def timed(package: str, call: Callable[[], Any]) -> tuple[Result, Any]:
    """The quickest of three calls, or of as many as start within 20 seconds, and the result.

    A call must make its own estimator, since some keep their tree for the next fit.
    """
    times: list[float] = []
    while len(times) < 3 and sum(times) < 20:
        value = None  # Frees the last one off the clock.
        start = time.perf_counter()
        value = call()
        times.append(time.perf_counter() - start)
    return {"name": package and f"{package} {version(package)}", "seconds": min(times)}, value


def tree_weight(matrix: NDArray[Any]) -> float:
    """By Prim's algorithm."""
    gaps = matrix[0].astype(np.float64)
    outside = np.arange(len(matrix)) > 0
    gaps[0] = np.inf
    weight = 0.0
    for _ in range(len(matrix) - 1):
        nearest = gaps.argmin()
        weight += gaps[nearest]
        gaps[nearest], outside[nearest] = np.inf, False
        np.minimum(gaps, matrix[nearest], out=gaps, where=outside)
    return float(weight)


def run_genieclust(file: Path) -> Result:
    from genieclust import Genie

    points = np.load(file)
    result, fitted = timed("genieclust", lambda: Genie(10, gini_threshold=0.3).fit(points))
    return {**result, "weight": float(fitted._tree_d_.sum())}


def run_lumbermark(file: Path) -> Result:
    from lumbermark import Lumbermark

    points = np.load(file)
    return timed("lumbermark", lambda: Lumbermark(10).fit(points))[0]


def run_fast_hdbscan(file: Path) -> Result:
    from fast_hdbscan import HDBSCAN

    points = np.load(file)
    HDBSCAN(min_cluster_size=5).fit(points[:5000])  # Compiles it.
    return timed("fast_hdbscan", lambda: HDBSCAN(min_cluster_size=5).fit(points))[0]


def run_pynndescent(file: Path) -> Result:
    from pynndescent import NNDescent

    points = np.load(file)
    search = partial(NNDescent, n_neighbors=15, n_jobs=THREADS, random_state=0)
    search(points[:5000])  # Compiles it.
    result, graph = timed("pynndescent", lambda: search(points).neighbor_graph[0])
    nearest = np.where(graph[:, 0] == np.arange(len(graph)), graph[:, 1], graph[:, 0])
    return {**result, "recall": recall(points, nearest)}


def run_faiss(file: Path) -> Result:
    """The exact 6 nearest: by inner product, or for bits by Hamming's distance."""
    import faiss

    points = np.load(file)
    binary = points.dtype == np.bool_
    index = (faiss.IndexBinaryFlat if binary else faiss.IndexFlatIP)(points.shape[1])
    points = np.packbits(points, axis=1) if binary else points
    index.add(points)
    return timed("faiss-cpu", lambda: index.search(points, 6))[0]


def run_rapidfuzz(file: Path) -> Result:
    """Each pair once. cdist evaluates one triangle when queries and choices are the same list."""
    from rapidfuzz.distance import Levenshtein
    from rapidfuzz.process import cdist

    strings = lines_of(file)
    narrowest = np.min_scalar_type(max(map(len, strings)))
    options = {"scorer": Levenshtein.distance, "dtype": narrowest, "workers": THREADS}
    result, matrix = timed("rapidfuzz", partial(cdist, strings, strings, **options))
    return {**result, "weight": tree_weight(matrix)}


def run_fastcluster(file: Path, method: str) -> Result:
    """The weight is the sum of the heights. Ward takes the quicker of fastcluster's two ways."""
    from fastcluster import linkage, linkage_vector

    points = np.load(file)
    calls = [linkage, linkage_vector] if method == "ward" else [linkage]
    runs = [timed("fastcluster", partial(call, points, method)) for call in calls]
    result, merges = min(runs, key=lambda run: run[0]["seconds"])
    return {**result, "weight": float(merges[:, 2].sum())}


def run_r_genie(file: Path, metric: str) -> Result:
    """Genie's heights are not the tree's edges, so the weight comes from a run at threshold 1."""
    script = """
        arguments <- commandArgs(TRUE)
        strings <- readLines(arguments[1])
        run <- function(g) genie::hclust2(arguments[2], strings, thresholdGini = g)
        seconds <- system.time(cutree(run(0.3), 10))[["elapsed"]]
        cat(format(packageVersion("genie")), seconds, format(sum(run(1)$height), digits = 17))
    """
    output = subprocess.check_output(["Rscript", "-e", script, file, metric], text=True)
    release, seconds, weight = output.split()
    return {"name": f"R genie {release}", "seconds": float(seconds), "weight": float(weight)}


def run_hausdorff_loop(file: Path, library: str) -> Result:
    table = np.loadtxt(file)
    points = np.ascontiguousarray(table[:, 1:])
    offsets = np.flatnonzero(np.diff(table[:, 0], prepend=np.nan, append=np.nan)).astype(np.int64)
    count = len(offsets) - 1
    upper = np.zeros((count, count))
    row_call = ctypes.CDLL(library).hausdorff_row

    def fill(row: int) -> None:
        sizes = ctypes.c_int64(count), ctypes.c_int64(row)
        row_call(points.ctypes, offsets.ctypes, *sizes, upper[row].ctypes)

    with ThreadPoolExecutor(THREADS) as threads:
        result, _ = timed("", lambda: list(threads.map(fill, range(count))))
    return {**result, "name": "plain double loop", "weight": tree_weight(upper + upper.T)}


if __name__ == "__main__":
    peer, path, *arguments = sys.argv[1:]
    try:
        print(json.dumps(globals()[f"run_{peer}"](Path(path), *arguments)))
    except ModuleNotFoundError as error:
        print(error, file=sys.stderr)
        sys.exit(NOT_INSTALLED)
