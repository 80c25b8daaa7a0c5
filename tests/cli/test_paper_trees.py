"""The minimum spanning trees of the benchmark sets, under every strategy that fits.

The weights in mst_weights.csv are from SciPy 1.10's single linkage, and for Dinu's distance from
R's genie 1.0.5. Ties cannot change them.
"""

import csv

import numpy as np
import pytest
from sweeping import HERE

with open(HERE / "mst_weights.csv", newline="") as table:
    TREES = list(csv.DictReader(table))


@pytest.mark.parametrize("tree", TREES, ids=lambda tree: f"{tree['dataset']}-{tree['metric']}")
def test_every_strategy_finds_the_reference_tree(genielab, benchmark_data, tree):
    file = benchmark_data / f"{tree['dataset']}.data.gz"
    if tree["dataset"] == "digits2k_pixels":
        np.save(genielab.folder / "pixels.npy", (np.loadtxt(file) > 32).astype(np.uint8))
        file = "pixels.npy"
    strategies = ["prim", "vptree", "sieve", "auto"] + ["kdtree"] * (tree["metric"] == "euclidean")
    for strategy in strategies:
        flags = ["--metric", tree["metric"], "--mst", strategy, "--edges", f"{strategy}.csv"]
        genielab("cluster", file, "-k", tree["k"], *flags)
    assert len({(genielab.folder / f"{strategy}.csv").read_text() for strategy in strategies}) == 1
    weights = np.loadtxt(genielab.folder / "prim.csv", delimiter=",", skiprows=1, usecols=2)
    assert len(weights) == int(tree["n"]) - 1
    assert weights.sum() == pytest.approx(float(tree["total_weight"]), rel=1e-11)
    assert weights.max() == pytest.approx(float(tree["heaviest_edge"]), rel=1e-11)
