"""Lumbermark, HDBSCAN*, GIc and the outliers against plain readings of their definitions."""

import math

import numpy as np
import pytest
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist
from tree_cutting import NOISE, blobs, cluster, groups, picked, scattered

SEEDS = range(4)


def spanning_tree(points, reachability):
    """Kruskal's edges as (weight, from, to). Only equal weights need a rule: the nearer pair."""
    distances = cdist(points, points)
    cores = np.sort(distances)[:, reachability]
    weights = np.maximum(distances, np.maximum.outer(cores, cores))
    rows, columns = np.triu_indices(len(points), 1)
    order = np.lexsort((distances[rows, columns], weights[rows, columns]))
    labels = np.arange(len(points))
    tree = []
    for a, b in zip(rows[order], columns[order]):
        if labels[a] != labels[b]:
            labels[labels == labels[a]] = labels[b]
            tree.append((weights[a, b], a, b))
    return tree


def components(count, edges):
    ends = np.array([edge[1:] for edge in edges], dtype=int).reshape(-1, 2).T
    return connected_components(coo_matrix((np.ones(len(edges)), ends), (count, count)))[1] + 1


def without(edges, removed):
    return [edge for edge in edges if edge != removed]


def lumbermark(points, k, reachability, factor, size):
    edges = spanning_tree(points, reachability)
    degrees = np.bincount([end for edge in edges for end in edge[1:]])
    masses = degrees > (1 if reachability else 0)
    for j in range(2, k + 1):
        least = max(size, math.floor(factor * masses.sum() / j))
        for edge in reversed(edges):
            labels = components(len(points), without(edges, edge))
            if all(masses[labels == labels[end]].sum() >= least for end in edge[1:]):
                edges = without(edges, edge)
                break
        else:
            break
    return components(len(points), edges)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("k", "flags", "settings"),
    [
        (7, ["lumbermark"], (5, 0.25, 10)),
        (25, ["lumbermark"], (5, 0.25, 10)),
        (5, ["lumbermark:min_cluster_factor=0.7,mutual_reachability=0"], (0, 0.7, 10)),
        (12, ["lumbermark:min_cluster_size=2", "--mutual-reachability", 3], (3, 0.25, 2)),
    ],
)
def test_lumbermark_cuts_the_heaviest_edges_that_leave_enough(genielab, seed, k, flags, settings):
    points = scattered(seed, 200)
    found = cluster(genielab, points, "-k", k, "--method", *flags)
    assert groups(found) == groups(lumbermark(points, k, *settings))


def test_lumbermark_warns_when_no_edge_is_left_to_cut(genielab):
    np.save(genielab.folder / "few.npy", scattered(0, 15))
    done = genielab("cluster", "few.npy", "-k", 2, "--method", "lumbermark")
    assert "only 1 of the k = 2 clusters" in done.stderr


def hdbscan(points, size, samples, only_leaves):
    def descend(members, edges, birth):
        """The best total stability within a cluster, and the clusters that have it."""
        own = frozenset(members)
        stability, below = 0, []
        while len(members) >= size and not below:
            *edges, (weight, a, b) = edges
            labels = components(len(points), edges)
            sides = [np.flatnonzero(labels == labels[end]) for end in (a, b)]
            large = [side for side in sides if len(side) >= size]
            inner = [[edge for edge in edges if labels[edge[1]] == labels[s[0]]] for s in large]
            staying = large[0] if len(large) == 1 else []
            stability += (len(members) - len(staying)) * (1 / weight - birth)
            members, edges = staying, inner[0] if inner else []
            if len(large) == 2:
                below = [descend(*child, 1 / weight) for child in zip(large, inner)]
        best = sum(total for total, _ in below)
        if birth > 0 and (not below if only_leaves else stability >= best):
            return stability, {own}
        return best, {kept for _, chosen in below for kept in chosen}

    return descend(range(len(points)), spanning_tree(points, samples - 1), 0)[1]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("hdbscan", (5, 5, False)),
        ("hdbscan:min_cluster_size=15", (15, 15, False)),
        ("hdbscan:min_cluster_size=2,min_samples=1", (2, 1, False)),
        ("hdbscan:min_cluster_size=8,mutual_reachability=2", (8, 3, False)),
        ("hdbscan:cluster_selection_method=leaf", (5, 5, True)),
    ],
)
def test_hdbscan_keeps_the_most_stable_clusters(genielab, seed, method, settings):
    points = scattered(seed, 200)
    assert groups(cluster(genielab, points, "--method", method)) == hdbscan(points, *settings)


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ("cluster_selection_method=best", 'eom or leaf, not "best"'),
        ("min_samples=4,mutual_reachability=4", "only one of the two"),
    ],
)
def test_hdbscan_refuses_settings_that_make_no_sense(genielab, parameters, cause):
    np.save(genielab.folder / "points.npy", scattered(0))
    done = genielab("cluster", "points.npy", "--method", f"hdbscan:{parameters}", status=2)
    assert cause in done.stderr


def gic(points, k, dimension, genies):
    tree = spanning_tree(points, 0)
    kept = [edge for edge in tree if all(labels[edge[1]] == labels[edge[2]] for labels in genies)]

    def rise(edge):
        labels = components(len(points), kept)
        sizes = [(labels == labels[end]).sum() for end in edge[1:]]
        lengths = [sum(e[0] for e in kept if labels[e[1]] == labels[end]) for end in edge[1:]]
        if min(lengths) == 0:
            return -math.inf

        def cost(c, length):
            return c * (dimension * math.log(length) - (dimension - 1) * math.log(c))

        return cost(sum(sizes), sum(lengths) + edge[0]) - sum(map(cost, sizes, lengths))

    while len(kept) < len(points) - k:
        kept.append(min((edge for edge in tree if edge not in kept), key=rise))
    return components(len(points), kept)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("k", "method", "dimension"), [(4, "gic", 3), (9, "gic:dimension=1.5", 1.5)]
)
def test_gic_puts_back_the_cheapest_disputed_edges(genielab, seed, k, method, dimension):
    points = scattered(seed, 200, 3)
    genies = [cluster(genielab, points, "-k", k, "--threshold", g) for g in (0.1, 0.3, 0.5, 0.7)]
    found = cluster(genielab, points, "-k", k, "--method", method)
    assert groups(found) == groups(gic(points, k, dimension, genies))


def test_gic_estimates_the_dimension_of_objects_without_coordinates(genielab):
    points = np.random.default_rng(0).random((800, 3))
    cluster(genielab, cdist(points, points), "-k", 2, "--method", "gic", "--input", "matrix")
    assert picked(genielab)["dimension"] == pytest.approx(3, abs=0.35)


def elbow(weights):
    x = sorted(weights)[len(weights) // 2 :]
    share = 1 - math.exp(-0.01)
    y = x[:1]
    for value in x[1:]:
        y.append(share * value + (1 - share) * y[-1])
    g = (np.array(y) - y[0]) / (y[-1] - y[0]) - np.arange(len(y)) / (len(y) - 1)
    minima = [(g[i], i) for i in range(1, len(g) - 1) if g[i - 1] > g[i] < g[i + 1]]
    return x[max(minima)[1] + 1] if minima else math.inf


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("k", [1, 3])
def test_outliers_are_the_small_pieces_beyond_each_clusters_elbow(genielab, seed, k):
    points = scattered(seed, 600)
    flags = ["-k", k, "--method", "lumbermark", "--mutual-reachability", 10]
    labels = cluster(genielab, points, *flags)
    tree = spanning_tree(points, 10)
    kept = []
    for label in set(labels):
        inner = [edge for edge in tree if labels[edge[1]] == labels[edge[2]] == label]
        limit = elbow([edge[0] for edge in inner])
        kept += [edge for edge in inner if edge[0] < limit]
    pieces = components(len(points), kept)
    labels[np.bincount(pieces)[pieces] <= math.isqrt(len(points))] = NOISE
    assert NOISE in labels
    assert groups(cluster(genielab, points, *flags, "--outliers")) == groups(labels)


@pytest.mark.parametrize("method", ["genie", "auto", "gic", "outliers:method=kmeans"])
def test_far_objects_are_outliers_of_any_method_and_central_ones_are_not(genielab, method):
    points, _ = blobs([500, 500], [[0, 0], [4, 0]])
    points[:3] = [[-9, 0], [2, 9], [12, -5]]
    flags = [] if "outliers" in method else ["--outliers"]
    found = cluster(genielab, points, "-k", 2, "--method", method, *flags)
    assert (found[:3] == NOISE).all()
    assert NOISE not in found[cdist(points, [[0, 0], [2, 0], [4, 0]]).min(axis=1) < 0.8]
