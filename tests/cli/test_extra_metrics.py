"""The metrics that the paper does not use, against peers and definitions."""

import csv
import functools
import itertools
import math

import numpy as np
import pytest
from scipy.cluster.hierarchy import linkage
from scipy.spatial import distance as scipy_distance
from scipy.stats import kendalltau
from sklearn.metrics.pairwise import haversine_distances


@pytest.fixture
def random():
    return np.random.default_rng(7)


@pytest.fixture
def cluster(genielab, tmp_path):
    def run(metric, rows, kind, status=0):
        lines = [row if isinstance(row, str) else " ".join(map(str, row)) for row in rows]
        (tmp_path / "objects.txt").write_text("\n".join(lines) + "\n")
        flags = ["--metric", metric, "--input", kind, "--edges", "edges.csv"]
        return genielab("cluster", "objects.txt", "-k", 1, *flags, status=status)

    return run


@pytest.fixture
def edges(cluster, tmp_path):
    def run(metric, rows, kind="vectors"):
        cluster(metric, rows, kind)
        with open(tmp_path / "edges.csv") as table:
            found = list(csv.DictReader(table))
        return [(int(e["from"]) - 1, int(e["to"]) - 1, float(e["distance"])) for e in found]

    return run


@pytest.fixture
def distance(edges):
    return lambda metric, a, b, kind="vectors": edges(metric, [a, b], kind)[0][2]


@pytest.fixture
def refusal(cluster):
    return lambda metric, rows, kind="vectors": cluster(metric, rows, kind, status=2).stderr


def close_to(expected, tolerance=1e-12):
    return pytest.approx(expected, rel=tolerance, abs=0)


def assert_tree_of(found, rows, reference, tolerance=1e-12):
    """Each edge has the reference's distance, and together they are a minimum spanning tree."""
    weights = [weight for _, _, weight in found]
    assert weights == close_to([reference(rows[a], rows[b]) for a, b, _ in found], tolerance)
    condensed = [reference(a, b) for a, b in itertools.combinations(rows, 2)]
    assert sorted(weights) == close_to(linkage(condensed, "single")[:, 2], tolerance)


@pytest.mark.parametrize("dimension", [3, 8, 21])
def test_cosine_is_scipys(edges, random, dimension):
    rows = random.normal(size=(30, dimension))
    assert_tree_of(edges("cosine", rows), rows, scipy_distance.cosine, 1e-10)


def test_cosine_keeps_its_digits_at_small_angles_and_extreme_sizes(distance):
    assert distance("cosine", [1, 0], [1, 1e-10]) == close_to(0.5e-20)
    assert distance("cosine", [1e308, 1e308], [1e-300, -1e-300]) == close_to(1)
    assert distance("cosine", [1, 2], [-2, -4]) == close_to(2)


def test_cosine_refuses_a_zero_vector_by_its_id(refusal):
    assert 'on object "2": a vector of zeros' in refusal("cosine", [[1, 2], [0, 0], [3, 1]])


@pytest.mark.parametrize("dimension", [5, 8, 37])
def test_correlation_is_scipys(edges, random, dimension):
    rows = random.normal(3, size=(60, dimension))
    assert_tree_of(edges("correlation", rows), rows, scipy_distance.correlation, 1e-10)


def test_correlation_keeps_its_digits_beside_an_offset_and_at_extreme_sizes(distance):
    assert distance("correlation", [1e12 + 1, 1e12 + 2, 1e12 + 3], [1, 3, 2]) == close_to(0.5)
    assert distance("correlation", [1.7e308, 1.7e308, 0], [0, 0, 1e-310]) == close_to(2)


def test_correlation_refuses_a_constant_vector_by_its_id(refusal):
    rows = [[1, 2, 4], [0.1, 0.1, 0.1], [3, 1, 0]]
    assert 'on object "2": a vector whose values are all equal' in refusal("correlation", rows)


@pytest.mark.parametrize("p", [0.5, 1, 2, 3.5, math.inf])
def test_minkowski_is_numpys_norm(edges, random, p):
    rows = random.normal(size=(30, 5))
    assert_tree_of(edges(f"minkowski:p={p}", rows), rows, lambda a, b: np.linalg.norm(a - b, p))


def test_minkowski_rescales_where_powers_would_leave_the_range(distance, refusal):
    assert distance("minkowski", [3e200, 0], [0, 4e200]) == close_to(5e200)
    assert distance("minkowski", [3e-200, 0], [0, 4e-200]) == close_to(5e-200)
    assert distance("minkowski:p=2000", [3, 0], [0, 3]) == close_to(3 * 2 ** (1 / 2000))
    assert "range" in refusal("minkowski", [[1.7e308, 0], [-1.7e308, 0]])


def test_jaccard_is_scipys_on_vectors_bit_strings_and_sets(edges, random):
    members = random.random((30, 70)) < 0.2
    forms = [
        ("vectors", members * random.normal(size=members.shape)),
        ("sequences", ["".join(map(str, row.astype(int))) for row in members]),
        ("sequences", [[*np.flatnonzero(row)[::-1], np.argmax(row)] for row in members]),
    ]
    for kind, rows in forms:
        assert_tree_of(edges("jaccard", rows, kind), members, scipy_distance.jaccard)


def test_jaccard_puts_empty_sets_together_and_far_from_all_others(edges):
    found = edges("jaccard", [[0, 0, 0], [0, 0, 0], [0, 2, 1]])
    assert sorted(weight for _, _, weight in found) == [0, 1]


def test_jaccard_warns_when_lists_of_members_were_read_as_vectors(cluster):
    assert "--input sequences" in cluster("jaccard", [[1, 2, 3], [2, 3, 4]], "vectors").stderr
    assert "--input sequences" not in cluster("jaccard", [[1, 0, 1], [1, 1, 1]], "vectors").stderr


def test_kendall_counts_the_pairs_that_scipys_tau_finds_discordant(edges, random):
    items = np.arange(40) * 7 + 3
    rows = [random.permutation(items) for _ in range(20)]

    def discordant(a, b):
        return round((1 - kendalltau(np.argsort(a), np.argsort(b))[0]) * math.comb(40, 2) / 2)

    assert_tree_of(edges("kendall", rows, "sequences"), rows, discordant, 0)


def test_kendall_on_places_counts_half_for_a_pair_that_only_one_ties(edges, random):
    def definition(a, b):
        return abs(np.sign(a[:, None] - a) - np.sign(b[:, None] - b)).sum() / 4

    rows = random.integers(1, 6, size=(30, 9))
    assert_tree_of(edges("kendall:places=true", rows, "sequences"), rows, definition, 0)


@pytest.mark.parametrize(
    ("metric", "rows", "words"),
    [
        ("kendall", [[1, 2, 3], [1, 2, 4]], "the same items"),
        ("kendall", [[1, 2, 3], [2, 1]], "the same items"),
        ("kendall:places=true", [[1, 2, 3], [2, 1]], "the same items"),
        ("kendall", [[1, 2, 3], [1, 1, 2]], 'on object "2": an item is listed twice'),
    ],
)
def test_kendall_refuses_rankings_that_cannot_be_compared(refusal, metric, rows, words):
    assert words in refusal(metric, rows, "sequences")


def warped(a, b, window):
    a, b = sorted([a, b], key=len)

    @functools.cache
    def cost(i, j):
        if i < 0 or j < 0:
            return 0 if i == j else math.inf
        if not -window <= j - i <= window + len(b) - len(a):
            return math.inf
        return (a[i] - b[j]) ** 2 + min(cost(i - 1, j), cost(i, j - 1), cost(i - 1, j - 1))

    return math.sqrt(cost(len(a) - 1, len(b) - 1))


@pytest.mark.parametrize("window", [-1, 0, 2])
def test_dtw_is_its_recurrence(edges, random, window):
    rows = [random.normal(size=length) for length in random.integers(1, 14, size=20)]
    reference = functools.partial(warped, window=math.inf if window < 0 else window)
    assert_tree_of(edges(f"dtw:window={window}", rows, "series"), rows, reference)


def test_dtw_matches_a_shifted_peak_only_within_its_window(distance):
    early, late = [0, 3, 0, 0, 0], [0, 0, 0, 3, 0]
    assert distance("dtw:window=2", early, late, "series") == 0
    assert distance("dtw:window=1", early, late, "series") == math.sqrt(18)


def test_dtw_rescales_where_squares_would_leave_the_range(distance, refusal):
    assert distance("dtw", [3e200, 4e200], [0], "series") == close_to(5e200)
    assert distance("dtw", [3e-200, 4e-200], [0], "series") == close_to(5e-200)
    assert "range" in refusal("dtw", [[1.7e308, 1], [-1.7e308]], "series")


@pytest.mark.parametrize(("shared", "difference"), [(1e101, 1), (1e300, 1e-300), (1, 1e-200)])
def test_dtw_keeps_a_small_difference_beside_a_large_shared_value(distance, shared, difference):
    assert distance("dtw", [shared, 0], [shared, difference], "series") == difference


def test_haversine_is_scikit_learns(edges, random):
    def kilometres(a, b):
        return 6371.0088 * haversine_distances(np.radians([a, b]))[0, 1]

    rows = random.uniform([-90, -180], [90, 360], size=(25, 2))
    assert_tree_of(edges("haversine", rows), rows, kilometres)


def test_haversine_is_right_at_poles_antipodes_and_the_date_line(distance):
    def degrees(a, b):
        return math.degrees(distance("haversine:radius=1", a, b))

    assert degrees([90, 10], [90, -70]) == 0
    assert degrees([12, -180], [12, 180]) == 0
    assert degrees([0, 180 - 2**-30], [0, 2**-30 - 180]) == close_to(2**-29)
    assert degrees([0, 0], [0, 180 - 1e-7]) == close_to(180 - 1e-7, 1e-14)


def test_haversine_refuses_what_is_no_place(refusal):
    assert 'on object "2": (151.2, -33.9)' in refusal("haversine", [[52, 21], [151.2, -33.9]])
    assert "2 columns" in refusal("haversine", [[1, 2, 3], [4, 5, 6]])


def test_euclinf_pads_with_zeros_and_adds_the_gap_in_length(distance):
    a, b = [1, 2, 3, 4], [2]
    assert distance("euclinf", a, b, "series") == (1 + 4 + 9 + 16) + 3
    assert distance("euclinf:p=0.5,r=2", a, b, "series") == 30 + 0.5 * (16 - 1)
    assert distance("euclinf:p=3,r=0.5", a, b, "series") == 30 + 3 * (2 - 1)


def test_euclinf_is_scipys_squared_distance_at_equal_lengths(edges, random):
    rows = random.normal(size=(30, 6))
    assert_tree_of(edges("euclinf", rows, "series"), rows, scipy_distance.sqeuclidean)


@pytest.mark.parametrize("size", [1e200, 1e-200])
def test_euclinf_refuses_a_square_that_leaves_the_range(refusal, size):
    assert "range" in refusal("euclinf", [[size, 0], [0, size]], "series")
