"""Metrics of the caller's own: Python functions, C functions and compiled plugins."""

import ctypes
import gc
import math
import shutil
import subprocess
import threading
import traceback
import weakref
from fractions import Fraction
from pathlib import Path

import genielab
import numpy as np
import pytest
import scipy
from conftest import PREFIX
from genielab import Clustering, Genie
from scipy.spatial.distance import pdist
from sklearn.base import clone

DOUBLES = ctypes.POINTER(ctypes.c_double)
SYMBOLS = ctypes.POINTER(ctypes.c_uint32)
LENGTH = ctypes.c_size_t


def taxicab(a, b):
    return sum(abs(x - y) for x, y in zip(a, b))


class Counted:
    def __init__(self, function):
        self.function = function
        self.calls = 0

    def __call__(self, a, b):
        self.calls += 1
        return self.function(a, b)


@pytest.mark.parametrize("settings", [{}, {"triangle_inequality": True}, {"n_jobs": 3}])
@pytest.mark.parametrize("form", [np.asarray, np.ndarray.tolist])
def test_a_function_gives_the_clusters_of_the_same_plugin_ties_and_all(grid, form, settings):
    model = Genie(6, metric=taxicab, **settings).fit(form(grid))
    plugin = Genie(6, metric="manhattan").fit(grid)
    np.testing.assert_array_equal(model.linkage_, plugin.linkage_)
    np.testing.assert_array_equal(model.predict(form(grid + 0.5)), plugin.predict(grid + 0.5))


def test_strings_under_a_function_do_not_depend_on_their_order(words):
    model = Genie(4, metric=lambda a, b: len(set(a) ^ set(b)) + (a != b))
    assert genielab.ari_score(model.fit_predict(words)[::-1], model.fit_predict(words[::-1])) == 1


def test_the_function_gets_the_callers_own_objects_and_keywords():
    items = [Fraction(n, 7) for n in (1, 2, 30, 31)]
    seen = set()

    def apart(a, b, *, scale):
        seen.update((id(a), id(b)))
        return scale * abs(a - b)

    model = Genie(2, metric=apart, metric_params={"scale": 7}).fit(items)
    assert seen == set(map(id, items))
    assert model.spanning_tree_.weights.tolist() == [1, 1, 28]
    assert model.predict([5, 0.0]).tolist() == [1, 0]


def test_a_function_may_make_sense_of_nan():
    X = np.array([[0, 0], [1, 1], [9, 9], [10, 9]])
    model = Genie(2, metric=lambda a, b: np.nanmean(np.abs(a - b)))
    assert model.fit(X).predict([[np.nan, 8]]).tolist() == [1]
    assert model.fit_predict([*X, [np.nan, 1]]).tolist() == [0, 0, 1, 1, 0]


def test_a_function_cannot_change_the_callers_array(blobs):
    def careless(a, b):
        a -= b
        return np.abs(a).sum()

    with pytest.raises(ValueError, match="read-only"):
        Genie(metric=careless).fit(blobs)


def test_the_triangle_inequality_saves_most_calls():
    X = np.random.default_rng(0).random((1500, 2)).tolist()
    metric = Counted(math.dist)
    model = Genie(3, metric=metric, triangle_inequality=True).fit(X)
    assert metric.calls == model.n_evaluations_ < len(X) * (len(X) - 1) / 2 / 10
    np.testing.assert_array_equal(model.labels_, Genie(3).fit_predict(X))


def test_cutting_again_computes_no_distance(grid):
    metric = Counted(taxicab)
    model = Genie(3, metric=metric).fit(grid)
    metric.calls = 0
    cuts = [model.cut(9), model.cut(9, threshold=1), model.cut(4, inequity="bonferroni")]
    assert [labels.max() for labels in cuts] == [8, 8, 3]
    assert model.cut(height=0).max() == len(grid) - 1
    assert metric.calls == 0


@pytest.mark.parametrize("n_jobs", [None, 3])
@pytest.mark.parametrize("method", ["genie", "average", "hdbscan"])
def test_the_functions_exception_arrives_with_its_traceback(n_jobs, method):
    mistake = KeyError("no such field")

    def brittle(a, b):
        if 7 in (a, b):
            raise mistake
        return abs(a - b)

    with pytest.raises(KeyError) as raised:
        Clustering(method=method, metric=brittle, n_jobs=n_jobs).fit(range(60))
    assert raised.value is mistake
    assert traceback.extract_tb(raised.tb)[-1].line == "raise mistake"


def test_an_estimator_stays_usable_after_its_function_has_failed():
    model = Genie(2, metric=lambda a, b: abs(a - b)).fit([0, 1, 10, 11])
    with pytest.raises(TypeError):
        model.predict(["ten"])
    assert model.predict([9]).tolist() == [1]


@pytest.mark.parametrize(
    "value, error", [(-1, ValueError), (np.nan, ValueError), (None, TypeError)]
)
def test_a_value_that_is_no_distance_is_refused(value, error):
    with pytest.raises(error, match="objects . and .|metric gave NoneType"):
        Genie(metric=lambda a, b: value).fit([1, 2, 3])


def test_a_function_runs_in_the_callers_thread(grid):
    threads = set()
    Genie(metric=lambda a, b: threads.add(threading.get_ident()) or 1).fit(grid[:50])
    assert threads == {threading.get_ident()}


def test_a_function_that_refers_to_its_estimator_is_no_leak():
    class Owner:
        def apart(self, a, b):
            return abs(a - b)

    owner = Owner()
    owner.model = Genie(metric=owner.apart).fit([1, 2, 3])
    watcher = weakref.ref(owner)
    del owner
    gc.collect()
    assert watcher() is None


@ctypes.CFUNCTYPE(ctypes.c_double, DOUBLES, DOUBLES, LENGTH)
def c_taxicab(a, b, dimension):
    return taxicab(a[:dimension], b[:dimension])


@pytest.mark.parametrize("wrap", [lambda pointer: pointer, scipy.LowLevelCallable])
def test_a_c_pointer_compares_vectors(grid, wrap):
    model = Genie(6, metric=wrap(c_taxicab), triangle_inequality=True).fit(grid.astype(np.float32))
    np.testing.assert_array_equal(model.linkage_, Genie(metric="l1").fit(grid).linkage_)


@pytest.mark.parametrize(
    "pointer, X, weights",
    [
        (SYMBOLS, ["a", "aaé"], [ord("a") + ord("é")]),
        (DOUBLES, [[1.5], [1, 2, 3]], [4.5]),
    ],
)
def test_a_c_pointer_compares_ragged_objects(pointer, X, weights):
    signature = ctypes.CFUNCTYPE(ctypes.c_double, pointer, LENGTH, pointer, LENGTH)
    metric = signature(lambda a, m, b, n: abs(sum(a[:m]) - sum(b[:n])))
    assert genielab.spanning_tree(X, metric).weights.tolist() == weights


def test_a_c_pointer_of_another_signature_is_never_called(blobs):
    wrong = ctypes.CFUNCTYPE(ctypes.c_float, DOUBLES, DOUBLES, LENGTH)(lambda a, b, n: 0)
    for metric in (wrong, ctypes.CDLL(None).strlen):
        with pytest.raises(TypeError, match="it must be double"):
            Genie(metric=metric).fit(blobs)


@pytest.mark.newest
def test_a_cffi_pointer_serves_too(grid):
    import cffi

    metric = cffi.FFI().callback(
        "double(double*, double*, size_t)", lambda a, b, n: taxicab(a[0:n], b[0:n])
    )
    np.testing.assert_array_equal(
        genielab.linkage(grid, metric=metric), genielab.linkage(grid, metric="l1")
    )


@pytest.mark.newest
def test_numba_functions_run_compiled(grid):
    import numba

    @numba.cfunc("float64(CPointer(float64), CPointer(float64), intp)")
    def pointers(a, b, dimension):
        return abs(a[0] - b[0]) + abs(a[1] - b[1])

    @numba.njit
    def arrays(a, b):
        if a[0] < 0 or b[0] < 0:
            raise ValueError("negative")
        return abs(a[0] - b[0]) + abs(a[1] - b[1])

    plugin = Genie(6, metric="manhattan").fit(grid)
    for metric in (pointers, arrays):
        model = clone(Genie(6, metric=metric)).fit(grid)
        np.testing.assert_array_equal(model.linkage_, plugin.linkage_)
        np.testing.assert_array_equal(model.predict(grid + 0.5), plugin.predict(grid + 0.5))
    # Called from Python, it would have been compiled for the integers too.
    assert [signature[0].dtype for signature in arrays.signatures] == [numba.float64]
    with pytest.raises(ValueError, match="negative"):
        Genie(metric=arrays).fit(grid - 1)
    with pytest.raises(ValueError, match="negative"):
        model.predict([[-1, 0]])
    with pytest.raises(RuntimeError, match="NaN"):
        Genie(metric=numba.njit(lambda a, b: np.nan)).fit(grid)


@pytest.mark.newest
def test_a_numba_function_may_work_in_place():
    import numba

    @numba.njit
    def in_place(a, b, scale=1):
        a -= b
        return scale * np.abs(a).sum()

    for dimension, params in [(3, None), (512, None), (513, None), (3, {"scale": 1})]:
        X = np.random.default_rng(0).random((30, dimension))
        expected = genielab.spanning_tree(X, "manhattan").weights
        model = Genie(metric=in_place, metric_params=params).fit(X)
        np.testing.assert_allclose(model.spanning_tree_.weights, expected)
        assert model._fitted.fit.metric.is_interpreted == bool(params)


@pytest.mark.compiler
def test_a_new_plugin_builds_against_the_package_and_loads(command, blobs, monkeypatch):
    command("plugins", "new", "metric", "mine")
    for step in (["-S", "mine", "-B", "mine/build"], ["--build", "mine/build"]):
        subprocess.run(["cmake", *step], check=True, capture_output=True)
    assert f"genielab_DIR:PATH={PREFIX}" in Path("mine/build/CMakeCache.txt").read_text()
    weights = genielab.spanning_tree(blobs, "mine", plugin_dirs="mine/build").weights
    np.testing.assert_allclose(weights, genielab.spanning_tree(pdist(blobs, "canberra")).weights)
    assert "mine" not in [plugin["name"] for plugin in genielab.plugins()]
    monkeypatch.setenv("GENIELAB_PLUGIN_PATH", "mine/build")
    assert "mine" in [plugin["name"] for plugin in genielab.plugins("metric")]


def test_a_library_that_does_not_load_is_a_warning(tmp_path, blobs):
    shutil.copy(__file__, tmp_path / "broken.so")
    with pytest.warns(genielab.GenielabWarning, match="broken.so"):
        assert Genie(3, plugin_dirs=[tmp_path]).fit(blobs).n_clusters_ == 3
