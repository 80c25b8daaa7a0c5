"""`--method auto`, `-k auto` and `--threshold auto`."""

import csv

import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist
from sklearn.metrics import adjusted_rand_score
from tree_cutting import blobs, cluster, groups, picked, scattered


class Judge:
    """The graph and the verdicts of docs/methods.md, on a full matrix."""

    def __init__(self, points):
        distances = cdist(points, points)
        near = np.sort(distances)[:, 1:16]
        listed = (distances > 0) & (distances <= near[:, -1:])
        tree = minimum_spanning_tree(distances).toarray() > 0
        shares = np.where(listed & listed.T, 1, (listed | listed.T | tree | tree.T) / 8)
        scales = np.sqrt((near**2).mean(axis=1))
        weights = shares * (1 + (distances / np.minimum.outer(scales, scales)) ** 2 / 8) ** -8
        self.weights = weights / np.outer(scales, scales)
        self.dimension = 1 / np.log(near[:, 9:10] / near[:, :9]).mean()

    def leaks(self, labels):
        members = [labels == label for label in np.unique(labels)]
        return np.array([self.weights[m][:, ~m].sum() / self.weights[m].sum() for m in members])

    def cost(self, labels):
        sizes = np.unique(labels, return_counts=True)[1]
        shares = sizes / len(labels)
        return np.log((self.leaks(labels) + 0.01 / sizes).mean()) + shares @ np.log(shares)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("k", [3, 6])
def test_the_automatic_threshold_is_the_one_of_least_cost(genielab, seed, k):
    points = scattered(seed)
    thresholds = [0.3, 0.2, 0.4, 0.1, 0.5, 0.6, 0.7]
    cuts = {g: cluster(genielab, points, "-k", k, "--threshold", g) for g in thresholds}
    judge = Judge(points)
    best = min(thresholds, key=lambda g: judge.cost(cuts[g]))
    found = cluster(genielab, points, "-k", k, "--threshold", "auto", "--linkage", "auto.csv")
    assert picked(genielab) == {"threshold": best}
    assert (found == cuts[best]).all()
    cluster(genielab, points, "-k", k, "--threshold", best, "--linkage", "fixed.csv")
    assert (genielab.folder / "auto.csv").read_text() == (genielab.folder / "fixed.csv").read_text()


def rings():
    truth = np.repeat([1, 2, 3], [200, 400, 600])
    random = np.random.default_rng(0)
    angles = random.uniform(0, 2 * np.pi, len(truth))
    radii = random.normal(truth, 0.06)
    return radii[:, None] * np.c_[np.cos(angles), np.sin(angles)], truth


SHAPES = {
    "unequal sizes": blobs([1000, 100, 100], [[0, 0], [8, 0], [0, 8]]),
    "a tiny cluster": blobs([5000, 20], [[0, 0], [12, 0]]),
    "twelve objects": blobs([4, 4, 4], [[0, 0], [20, 0], [0, 20]]),
    "100 clusters": blobs([30] * 100, 12 * np.indices((10, 10)).reshape(2, -1).T),
    "rings": rings(),
    "stripes": blobs([1000, 1000], [[0, 0], [2.2, 0]], sigma=[0.25, 4]),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("knows_k", [True, False])
def test_auto_finds_plain_clusters_of_any_shape_and_size(genielab, shape, knows_k):
    points, truth = SHAPES[shape]
    found = cluster(genielab, points, "--method", "auto", "-k", truth.max() if knows_k else "auto")
    assert adjusted_rand_score(truth, found) > 0.98
    assert picked(genielab).get("k") == (None if knows_k else truth.max())


@pytest.mark.parametrize("size", [300, 3000])
def test_in_many_dimensions_auto_comes_near_the_nearest_true_centre(genielab, size):
    """Here the spanning tree runs through hubs. The larger graph is shrunk before Paris runs."""
    centres = 3.7 * np.eye(5, 40)
    points, truth = blobs([size] * 5, centres)
    ideal = adjusted_rand_score(truth, cdist(points, centres).argmin(axis=1))
    assert adjusted_rand_score(truth, cluster(genielab, points, "-k", 5)) < 0.8 * ideal
    found = cluster(genielab, points, "--method", "auto", "-k", 5)
    assert adjusted_rand_score(truth, found) > 0.93 * ideal
    assert picked(genielab) == {"method": "paris"}


@pytest.mark.parametrize("scale", [1, 3])
def test_the_shortcuts_for_large_data_keep_the_clusters(genielab, scale):
    """Both sizes start Genie from twigs, and the larger has a graph of fewer links."""
    sizes = scale * np.array([60_000, 30_000, 8000, 2000])
    centres = [[0, 0], [7, 0], [0, 7], [8, 8]]
    points, truth = blobs(sizes, centres)
    found = cluster(genielab, points, "--method", "auto", "-k", "auto")
    assert picked(genielab)["k"] == 4
    assert adjusted_rand_score(truth, found) > 0.99


@pytest.mark.parametrize(
    "method", ["genie", "genie:threshold=auto", "lumbermark", "gic", "ward", "average", "kmeans"]
)
def test_k_is_chosen_for_any_method_and_gives_that_methods_own_clusters(genielab, method):
    points, _ = blobs([80, 60, 70, 90], [[0, 0], [8, 0], [0, 8], [8, 8]])
    found = cluster(genielab, points, "--method", method, "-k", "auto")
    assert picked(genielab)["k"] == 4
    assert (found == cluster(genielab, points, "--method", method, "-k", 4)).all()


@pytest.mark.parametrize("side", [12, 16])
def test_more_clusters_than_are_tried_are_told_of(genielab, side):
    centres = [[20 * x, 20 * y] for x in range(side) for y in range(side)]
    np.save(genielab.folder / "grid.npy", blobs([30] * len(centres), centres)[0])
    said = genielab("cluster", "grid.npy", "--method", "auto", "-k", "auto").stderr
    assert ("more than 200 clusters" in said) == (len(centres) > 200)


def test_auto_needs_only_distances(genielab):
    random = np.random.default_rng(0)
    truth = np.repeat([1, 2, 3, 4], 40)
    letters = random.choice(list("acgt"), (5, 80))[truth]
    changed = random.random(letters.shape) < 0.2
    letters[changed] = random.choice(list("acgt"), changed.sum())
    found = cluster(genielab, list(map("".join, letters)), "--method", "auto", "-k", "auto")
    assert groups(found) == groups(truth)


def test_the_shipped_comparison_runs_and_auto_leads_it(genielab, benchmark_data):
    suite = benchmark_data.with_name("clustering-data-v1")
    if not suite.is_dir():
        pytest.skip("needs a clone of clustering-data-v1 beside GENIELAB_DATA")
    genielab("run", "quality", "--data-dir", suite)
    scores = {}
    with open(genielab.folder / "results/quality/results.csv", newline="") as file:
        for cell in csv.DictReader(file):
            scores.setdefault(cell["method"], []).append(float(cell["ari"]))
    assert {len(values) for values in scores.values()} == {30}
    means = {method: np.mean(values) for method, values in scores.items()}
    # genieclust 1.3.0, lumbermark 0.9.1 and scikit-learn 1.9.1, which break ties in other ways.
    for method, peers in {"gini_0.3": 0.894, "lumbermark": 0.938, "hdbscan_15": 0.769}.items():
        assert means[method] == pytest.approx(peers, abs=0.01)
    assert max(means, key=means.get) == "auto"
    assert means["auto"] >= 0.945
    assert means["auto, k chosen"] >= 0.85
