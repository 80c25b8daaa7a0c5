"""Every tree method gives one answer, and makes sense of awkward input."""

import re
import shutil
import subprocess

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from tree_cutting import NOISE, blobs, cluster, groups, scattered

WITH_K = ["--method auto", "--method lumbermark", "--method gic", "--threshold auto"]
WITHOUT_K = ["--method auto -k auto", "-k auto", "--method lumbermark -k auto", "--method hdbscan"]
each_method = pytest.mark.parametrize("method", WITH_K + WITHOUT_K)
each_with_outliers = pytest.mark.parametrize("method", [*WITH_K, *WITHOUT_K, "--outliers"])


def flags(method, k):
    return method.split() + ([] if method in WITHOUT_K else ["-k", k])


@each_with_outliers
@pytest.mark.parametrize("step", [1e-9, 0.5])
def test_rows_threads_and_strategies_change_nothing(genielab, method, step):
    points = np.round(scattered(1, 600) / step) * step
    expected = groups(cluster(genielab, points, *flags(method, 5), "--threads", 1))
    for seed, strategy in enumerate(["kdtree", "sieve", "vptree", "prim"]):
        order = np.random.default_rng(seed).permutation(len(points))
        found = cluster(
            genielab, points[order], *flags(method, 5), "--mst", strategy, "--threads", 3
        )
        assert groups(found[np.argsort(order)]) == expected


@pytest.mark.parametrize("k", [40, "auto"])
def test_threads_change_nothing_on_a_graph_that_is_shared_out_and_shrunk(genielab, k):
    points = scattered(2, 20_000, 5) + np.random.default_rng(0).normal(size=(20_000, 5))
    one, five = (
        cluster(genielab, points, "--method", "auto", "-k", k, "--threads", n) for n in (1, 5)
    )
    assert (one == five).all()


@each_with_outliers
@pytest.mark.parametrize("factor", [2.0**-900, 2.0**900])
def test_the_unit_of_length_changes_nothing(genielab, method, factor):
    points = scattered(3)
    expected = cluster(genielab, points, *flags(method, 4))
    assert (cluster(genielab, points * factor, *flags(method, 4)) == expected).all()


@each_with_outliers
@pytest.mark.parametrize("metric", ["euclidean", "cosine"])
@pytest.mark.parametrize("k", [3, 12])
def test_equal_objects_stay_together(genielab, method, metric, k):
    """Under the cosine, different objects of this lattice are at distance 0 too."""
    points = np.random.default_rng(k).integers(1, 7, (300, 2)).astype(float)
    found = cluster(genielab, points, *flags(method, k), "--metric", metric)
    assert len(np.unique(np.c_[points, found], axis=0)) == len(np.unique(points, axis=0))


@each_method
def test_three_values_with_many_copies_are_three_clusters(genielab, method):
    points, truth = blobs([60, 40, 30], [[0, 0], [1, 0], [0, 2]], sigma=0)
    assert groups(cluster(genielab, points, *flags(method, 3))) == groups(truth)


@pytest.mark.parametrize("k", [3, "auto"])
def test_auto_sees_the_density_of_rounded_data_in_its_copies(genielab, k):
    centres = [[0, 0], [7, 0], [0, 7]]
    points = np.round(blobs([3000, 3000, 3000], centres)[0])
    found = cluster(genielab, points, "--method", "auto", "-k", k)
    central = cdist(points, centres) < 2.5
    assert groups(found[central.any(axis=1)]) == groups(central[central.any(axis=1)].argmax(1) + 1)


@each_method
def test_parts_that_are_infinitely_far_apart_are_the_clusters(genielab, method):
    truth = np.repeat([1, 2, 3], [50, 40, 30])
    points = np.random.default_rng(0).normal(size=(len(truth), 8))
    matrix = np.where(truth[:, None] == truth, cdist(points, points), np.inf)
    found = cluster(genielab, matrix, *flags(method, 3), "--input", "matrix")
    assert groups(found) == groups(truth)


def test_an_object_infinitely_far_from_all_is_noise(genielab):
    points, _ = blobs([100, 100], [[0, 0], [9, 0]])
    matrix = cdist(points, points)
    matrix[0, 1:] = matrix[1:, 0] = np.inf
    for method in (["--method", "hdbscan"], ["--method", "auto", "-k", 2, "--outliers"]):
        found = cluster(genielab, matrix, *method, "--input", "matrix")
        assert found[0] == NOISE
        assert len(groups(found)) == 2


@each_with_outliers
@pytest.mark.parametrize("distance", [0, 1, np.inf])
def test_objects_that_are_all_equally_far_get_an_answer(genielab, method, distance):
    matrix = np.where(np.eye(30) == 1, 0, float(distance))
    found = cluster(genielab, matrix, *flags(method, 2), "--input", "matrix")
    assert len(found) == 30
    if method == "--outliers" and distance == np.inf:
        assert (found == NOISE).all()
    elif method not in WITHOUT_K:
        assert NOISE < found.max() <= 2


@each_with_outliers
@pytest.mark.parametrize("values", [[0], [0, 0], [0, 1], [0, 0, 1], [0, 1, 5], [7] * 20])
def test_tiny_inputs_get_an_answer(genielab, method, values):
    distinct = len(set(values))
    found = cluster(genielab, np.array(values, dtype=float)[:, None], *flags(method, distinct))
    assert len(set(zip(values, found))) == distinct
    if method in ("--method auto", "--method gic", "--threshold auto"):
        assert found.max() == distinct


@pytest.mark.skipif(not shutil.which("nm"), reason="needs binutils")
@pytest.mark.parametrize("name", ["auto", "genie", "gic", "hdbscan", "lumbermark", "outliers"])
def test_no_method_calls_a_function_that_rounds_by_the_processor(genielab, name):
    (library,) = genielab.path.parents[1].glob(f"lib*/genielab/**/tree-{name}.so")
    symbols = subprocess.check_output(["nm", "-D", "--undefined-only", library], text=True)
    assert "memcpy" in symbols or "memset" in symbols
    assert not re.search(
        r" (exp|log|pow|cbrt|hypot|a?(sin|cos|tan)h?)(2|10|1p|m1)?[fl]?\b", symbols
    )
