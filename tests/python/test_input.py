"""Every form of X, and what is said about a bad one."""

import datetime
import re
import subprocess
import sys

import genielab
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from genielab import Genie
from scipy.spatial.distance import cdist, directed_hausdorff, pdist, squareform


def tree_weights(X, metric=None):
    return genielab.spanning_tree(X, metric).weights


def unaligned(array):
    memory = np.zeros(8 * array.size + 1, np.uint8)[1:].view(np.float64).reshape(array.shape)
    memory[...] = array
    return memory


def mapped(array):
    np.save("x.npy", array.astype(np.float32))
    return np.load("x.npy", mmap_mode="r")


TYPES = ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", ">f8", ">i2", "g", "O"]
FORMS = {
    **{name: lambda X, name=name: X.astype(name) for name in TYPES},
    "Fortran": lambda X: np.asfortranarray(X, float),
    "strided": lambda X: np.repeat(X, 2, axis=1).astype(float)[:, ::2],
    "reversed": lambda X: X[::-1].astype(float)[::-1],
    "unaligned": unaligned,
    "mapped": mapped,
    "masked": np.ma.array,
    "lists": lambda X: X.tolist(),
    "generator": lambda X: (tuple(row) for row in X),
    "Series of rows": lambda X: pd.Series(list(X)),
    "frame": pd.DataFrame,
    "mixed frame": lambda X: pd.DataFrame({"a": X[:, 0] * 1.0, "b": pd.array(X[:, 1], "Int64")}),
    "csr": scipy.sparse.csr_matrix,
    "coo": scipy.sparse.coo_array,
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_the_numbers_changes_nothing(grid, form):
    expected = Genie(6).fit_predict(grid.astype(float))
    np.testing.assert_array_equal(Genie(6).fit_predict(FORMS[form](grid)), expected)


def test_booleans_are_numbers():
    X = np.random.default_rng(0).random((50, 40)) < 0.3
    np.testing.assert_allclose(tree_weights(X, "jaccard"), tree_weights(pdist(X, "jaccard")))


def test_the_order_of_the_rows_changes_nothing(grid):
    order = np.random.default_rng(0).permutation(len(grid))
    labels = Genie(6).fit_predict(grid)
    assert genielab.ari_score(labels[order], Genie(6).fit_predict(grid[order])) == 1
    assert genielab.ari_score(labels, Genie(6, random_state=1).fit_predict(grid)) < 1


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "precomputed"])
def test_the_callers_array_is_not_changed(blobs, metric):
    X = cdist(blobs, blobs) - 1e-9 * np.eye(len(blobs)) if metric == "precomputed" else blobs
    before = X.copy()
    Genie(3, metric=metric).fit(X).report()
    assert X.tobytes() == before.tobytes() and X.flags.writeable


def test_a_later_change_to_the_array_is_noticed(blobs):
    model = Genie(3).fit(blobs)
    blobs -= 1
    with pytest.raises(ValueError, match="X has changed since it was fitted"):
        model.predict(blobs)
    assert model.cut(2).max() == 1


@pytest.mark.parametrize(
    "form",
    [tuple, np.array, pd.Series, lambda w: pd.Series(w, dtype="category"), pd.DataFrame],
)
def test_the_form_of_the_strings_changes_nothing(words, form):
    np.testing.assert_array_equal(Genie(5).fit_predict(form(words)), Genie(5).fit_predict(words))


def test_strings_are_code_points_and_bytes_are_bytes():
    assert tree_weights(["é", "", "é😀\0\ud800"]).tolist() == [1, 3]
    assert tree_weights(["é".encode(), b""]).tolist() == [2]


def test_ragged_lists_are_series_or_point_sets():
    assert tree_weights([[0, 1, 1, 2], [0, 1, 2]]).tolist() == [0]
    sets = [np.random.default_rng(size).normal(size=(size, 2)) for size in range(1, 20)]
    pairs = [(a, b) for i, a in enumerate(sets) for b in sets[i + 1 :]]
    distances = [max(directed_hausdorff(a, b)[0], directed_hausdorff(b, a)[0]) for a, b in pairs]
    np.testing.assert_allclose(tree_weights(sets), tree_weights(distances))
    assert tree_weights(np.array([[[0, 0], [1, 0]], [[0, 0], [4, 4]]])).tolist() == [5]


def test_new_series_may_have_any_length():
    for fitted in ([[0, 0, 1], [5, 6, 5]], [[0, 1], [5, 6, 5]]):
        model = Genie(2, metric="dtw").fit(fitted)
        assert model.predict([[5, 5, 6, 6], [0]]).tolist() == [1, 0]
        assert model.predict([[5, 5, 6, 6]]).tolist() == [1]


def test_sets_and_lists_of_words_need_only_a_metric():
    baskets = [{"tea", "milk"}, {"tea", "milk", "jam"}, {"nails", 7}]
    np.testing.assert_allclose(tree_weights(baskets, "jaccard"), [1 / 3, 1])
    model = Genie(2, metric="jaccard").fit(baskets)
    assert model.predict([{"glue", "nails"}, {"apples", "jam"}]).tolist() == [1, 0]
    sentences = [line.split() for line in ("the cat sat", "the dog sat down", "a cat sat")]
    assert tree_weights(sentences, "levenshtein").tolist() == [1, 2]


def test_gower_takes_the_categories_of_a_frame():
    frame = pd.DataFrame(
        {"size": [0, 1, 4], "kind": ["a", "a", "b"], "ward": pd.Categorical([1, 9, 2])}
    )
    np.testing.assert_allclose(tree_weights(frame, "gower"), [1.25 / 3, 2.75 / 3])
    assert Genie(2, metric="gower").fit(frame).predict(frame.iloc[[2]]).tolist() == [1]


STEPS = [0, 1, 3, 9]
# In UTC, around the hour at which Europe's clocks go back.
HOURS = pd.Timestamp("2020-10-25") + pd.to_timedelta([30 * step for step in STEPS], "min")


@pytest.mark.parametrize("alone", [True, False])
@pytest.mark.parametrize(
    "times",
    [
        HOURS,
        HOURS.tz_localize("UTC").tz_convert("Europe/Warsaw"),
        HOURS - HOURS[0],
        HOURS.to_period("min"),
        [pd.Period(year=1500 + step, freq="Y") for step in STEPS],
        HOURS.time,
        pd.Series(list(HOURS.to_numpy()), dtype=object),
        [datetime.date(2020, 1, 1 + step) for step in STEPS],
    ],
)
def test_gower_measures_times_as_it_does_numbers(times, alone):
    other = {} if alone else {"x": [1.0, 1.5, 1.25, 3.0]}
    given, numbers = (pd.DataFrame({"t": column, **other}) for column in (times, STEPS))
    np.testing.assert_allclose(tree_weights(given, "gower"), tree_weights(numbers, "gower"))


def test_haversine_refuses_the_longitude_first(tmp_path):
    places = pd.DataFrame({"lon": [0.5, 10.5, 0.5], "lat": [60.5, 60.5, 67.5]})
    places.to_csv(tmp_path / "places.csv", index=False)
    model = Genie(2, metric="haversine")
    for swapped in (places, genielab.read(tmp_path / "places.csv")):
        with pytest.raises(ValueError, match=re.escape("as ['lat', 'lon']")):
            model.fit(swapped)
    in_order = places[["lat", "lon"]].add_prefix("long_beach_")
    assert model.fit_predict(in_order).tolist() == [0, 0, 1]


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_gower_is_offered_for_a_gap_alone(value):
    with pytest.raises(ValueError, match="must be finite") as refusal:
        Genie(2).fit(pd.DataFrame({"x": [0, 1, value], "y": [1, 2, 3]}))
    assert ("gower" in str(refusal.value)) == np.isnan(value)


def test_an_index_that_pandas_read_as_a_column_draws_a_warning():
    with pytest.warns(genielab.GenielabWarning, match="index_col"):
        Genie(2).fit(pd.DataFrame({"Unnamed: 0": [0, 1, 2], "x": [0.1, 0.9, 0.2]}))


def test_gower_leaves_gaps_out_and_holds_new_rows_to_the_same_coding():
    gappy = pd.DataFrame({"size": [0, None, 4], "kind": ["a", "a", None], "age": [0, 1, 4]})
    np.testing.assert_allclose(tree_weights(gappy, "gower"), [0.25 / 2, 0.75])
    assert Genie(2, metric="gower").fit(gappy).predict(gappy.iloc[[2]]).tolist() == [1]
    whole = gappy.fillna({"size": 1, "kind": "b"})
    with pytest.raises(ValueError, match="missing values"):
        Genie(2, metric="gower").fit(whole).predict(gappy)
    with pytest.raises(ValueError, match="column 2 holds categories"):
        Genie(2, metric="gower").fit(whole).predict(whole.astype({"age": "category"}))


@pytest.mark.parametrize(
    "form",
    [squareform, lambda d: d.astype(np.float32), lambda d: np.asfortranarray(squareform(d), "i2")],
)
def test_square_and_condensed_matrices_agree(grid, form):
    distances = pdist(grid, "cityblock")
    expected = Genie(6, metric="precomputed").fit_predict(distances)
    np.testing.assert_array_equal(
        Genie(6, metric="precomputed").fit_predict(form(distances)), expected
    )
    np.testing.assert_array_equal(tree_weights(distances), tree_weights(grid, "manhattan"))


def test_pairs_that_a_sparse_matrix_lacks_are_infinitely_far():
    graph = scipy.sparse.coo_matrix(([2.0, 0.0], ([0, 3], [1, 2])), shape=(4, 4))
    assert tree_weights(graph, "precomputed").tolist() == [0, 2, np.inf]


def test_distances_given_as_vectors_get_a_warning(blobs):
    with pytest.warns(genielab.GenielabWarning, match="metric='precomputed'"):
        Genie(3).fit(cdist(blobs, blobs))


def test_integers_that_lose_digits_get_a_warning():
    with pytest.warns(genielab.GenielabWarning, match="rounded"):
        Genie(1).fit(np.array([[2**60], [2**60 + 1]]))


NAMED = {"index": ["ann", "bo"], "columns": ["age", "mass"]}


@pytest.mark.parametrize(
    "X, metric, error, words",
    [
        ([[1, 2, 3], [4, 5, np.nan]], None, ValueError, "row 1, column 2 is NaN"),
        ([[1, None], [4, 5]], None, ValueError, "row 0, column 1 is NaN"),
        (np.float32([[1, -np.inf]]), None, ValueError, "row 0, column 1 is -inf"),
        (np.ma.masked_equal([[1, 2], [9, 4]], 9), None, ValueError, "row 1, column 0 is NaN"),
        (
            pd.DataFrame([[1, 2], [3, None]], dtype="Int64", **NAMED),
            None,
            ValueError,
            "row 1 ('bo'), column 1 ('mass') is NaN",
        ),
        (pd.DataFrame([[1, "2"], [3, "4"]], **NAMED), None, ValueError, "('mass') is not numeric"),
        (pd.DataFrame({"day": pd.to_datetime(["2020-01-01"])}), None, ValueError, "('day')"),
        ([[1.0], [2, np.nan]], None, ValueError, "row 1, column 1 is NaN"),
        ([[[0, 0]], [[1, 1], [np.nan, 2]]], None, ValueError, "row 1, point 1, column 0 is NaN"),
        ([[[0, 0]], [[1, 1, 1], [2, 2, 2]]], None, ValueError, "object 1 has the shape (2, 3)"),
        (pd.Series(["a", None, "b"]), None, ValueError, "row 1 is"),
        (["a", 3], None, TypeError, "row 1 is of type int"),
        (["a", b"b"], None, TypeError, "row 1 is of type bytes"),
        ([["1.5", "2"], ["3", "4"]], None, ValueError, "text, not numbers"),
        ([object(), object()], None, TypeError, "give a function"),
        ([1, 2, 3], None, ValueError, "reshape(-1, 1)"),
        ([], None, ValueError, "no objects"),
        ("points.csv", None, TypeError, "genielab.read"),
        ({"a": [1], "b": [2]}, None, TypeError, "dict"),
        (np.array([[1j]]), None, ValueError, "Complex"),
        (scipy.sparse.csr_matrix((10**6, 10**7)), None, ValueError, "must be made dense"),
        ([1, 2], "precomputed", ValueError, "no condensed matrix"),
        ([1, np.nan, 3], "precomputed", ValueError, "row 0, column 2 is NaN"),
        ([[0, 1, 2], [1, 0, 3]], "precomputed", ValueError, "square"),
        ([[0, 1], [np.nan, 0]], "precomputed", ValueError, "row 1, column 0 is NaN"),
        ([[0, 1], [2, 0]], "precomputed", ValueError, "not symmetric"),
        ([[0, 1], [np.inf, 0]], "precomputed", ValueError, "not symmetric"),
        ([[0, -1], [-1, 0]], "precomputed", ValueError, "is -1"),
        ([[1, 0.5], [0.5, 1]], "precomputed", ValueError, "the diagonal must be 0"),
        (
            pd.DataFrame([[1, 0], [0, 1]], index=["a", "b"], columns=["b", "a"]),
            "precomputed",
            ValueError,
            "different orders",
        ),
    ],
)
def test_bad_input_is_refused_with_its_place(X, metric, error, words):
    with pytest.raises(error) as raised:
        Genie(1, metric=metric).fit(X)
    assert words in str(raised.value)


@pytest.mark.parametrize("form", [pd.Series, pd.Index])
def test_a_function_gets_pandas_own_dates(form):
    days = form(pd.to_datetime(["2024-01-01", "2024-01-09", "2024-01-12"]))
    assert tree_weights(days, lambda a, b: abs((a - b).days)).tolist() == [3, 8]


def test_a_mask_is_never_dropped():
    X = np.ma.masked_equal([[0, 0], [1, 99], [5, 5]], 99)
    assert tree_weights(X, lambda a, b: abs(a - b).sum()).tolist() == [1, 4]
    with pytest.raises(ValueError, match="row 1, column 1 is NaN"):
        tree_weights(list(X))


@pytest.mark.parametrize("dtype", ["int64", "uint64", "Int64"])
def test_large_integers_of_a_mixed_frame_are_kept_or_warned_of(dtype):
    X = pd.DataFrame({"a": pd.array([2**60, 2**60 + 1, 2**60 + 4], dtype), "b": 0.5})
    assert tree_weights(X, lambda a, b: abs(int(a[0]) - int(b[0]))).tolist() == [1, 3]
    with pytest.warns(genielab.GenielabWarning, match="were rounded"):
        tree_weights(X)


def test_read_gives_text_only_for_text(tmp_path):
    (tmp_path / "rows.txt").write_text("40 41 42\n42 41\n")
    numbers = genielab.read("rows.txt", input="sequences", format="table", delimiter="space").data
    assert [row.tolist() for row in numbers] == [[40, 41, 42], [42, 41]]
    assert genielab.read("rows.txt", format="lines").data == ["40 41 42", "42 41"]


def test_a_lack_of_memory_names_the_limit():
    script = """if True:
        import numpy, resource
        from genielab import linkage
        X = numpy.arange(30_000_000, dtype="f4").reshape(-1, 1)
        pages = int(open("/proc/self/statm").read().split()[0])
        resource.setrlimit(resource.RLIMIT_AS, (pages * resource.getpagesize() + (300 << 20),) * 2)
        linkage(X, n_jobs=1)
    """
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert re.search("MemoryError: .* of memory at hand", done.stderr)


def test_named_items_keep_their_meaning_from_file_to_file(tmp_path):
    def rankings(text):
        (tmp_path / "rankings.txt").write_text(text)
        return genielab.read("rankings.txt", metric="hamming", delimiter=">")

    fitted = rankings("B>C>D>E\nE>D>C>B\nC>D>E>B\n")
    assert fitted.data[0] == ["B", "C", "D", "E"]
    new = rankings("B>C>D>A\nA>D>C>B\nC>D>A>B\n")
    assert Genie(3).fit(fitted).predict(new).tolist() == [0, 1, 2]
