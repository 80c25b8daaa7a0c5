"""The baseline methods against SciPy and scikit-learn."""

import io

import numpy as np
import pytest
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist
from sklearn.cluster import Birch, KMeans
from sklearn.metrics import adjusted_rand_score


@pytest.fixture
def points(tmp_path):
    random = np.random.default_rng(1)
    values = random.uniform(0, 10, (6, 3))[random.integers(6, size=600)]
    values += random.normal(size=values.shape)
    np.save(tmp_path / "points.npy", values)
    return values


def clusters(genielab, method, k):
    output = genielab("cluster", "points.npy", "-k", k, "--method", method).stdout
    return np.loadtxt(io.StringIO(output), delimiter=",", skiprows=1, dtype=int)[:, 1]


@pytest.mark.parametrize("method", ["complete", "average", "ward", "ward:matrix=true"])
@pytest.mark.parametrize(
    ("metric", "scipy_metric"), [("euclidean", "euclidean"), ("manhattan", "cityblock")]
)
def test_linkages_equal_scipys(genielab, tmp_path, points, method, metric, scipy_metric):
    genielab("cluster", "points.npy", "--method", method, "--metric", metric, "--linkage", "z.csv")
    expected = linkage(pdist(points, scipy_metric), method.partition(":")[0])
    np.testing.assert_allclose(np.loadtxt(tmp_path / "z.csv", delimiter=","), expected, rtol=1e-11)


@pytest.mark.parametrize(("threshold", "branching"), [(0.5, 50), (0.5, 10), (1.2, 3)])
def test_birch_in_file_order_equals_scikit_learns(genielab, points, threshold, branching):
    method = f"birch:threshold={threshold},branching_factor={branching},file_order=true"
    expected = Birch(threshold=threshold, branching_factor=branching, n_clusters=9).fit(points)
    assert adjusted_rand_score(expected.labels_, clusters(genielab, method, 9)) == 1


def test_kmeans_finds_as_low_a_sum_of_squares_as_scikit_learn(genielab, points):
    found = clusters(genielab, "kmeans", 6)
    groups = [points[found == label] for label in set(found)]
    cost = sum(((group - group.mean(axis=0)) ** 2).sum() for group in groups)
    assert cost <= KMeans(6, n_init=10, random_state=0).fit(points).inertia_ * 1.001
