"""Pickles hold plain state, keep the trees, and open in every later release."""

import copy
import io
import pickle
from pathlib import Path

import joblib
import numpy as np
import pytest
from genielab import Clustering, Genie, GenielabWarning
from scipy.spatial.distance import pdist

calls = []


def counted(a, b):
    calls.append(None)
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


@pytest.mark.filterwarnings("ignore:the method found only")
@pytest.mark.parametrize(
    "model, change",
    [
        (Genie(3), {"threshold": 0.7}),
        (Genie(3, mutual_reachability=4, outliers=True), {"threshold": 0.7}),
        (Clustering(3, method="lumbermark"), {}),
        (Clustering(3, method="average"), {}),
    ],
)
def test_an_unpickled_estimator_cuts_again_without_a_distance(grid, model, change):
    X = np.vstack([grid, grid[:5]])
    expected = model.set_params(metric=counted).fit(X).cut(5, **change)
    calls.clear()
    again = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(model))))
    np.testing.assert_array_equal(again.cut(5, **change), expected)
    assert not calls
    np.testing.assert_array_equal(again.predict(grid + 0.4), model.predict(grid + 0.4))


def test_a_pickle_names_nothing_private(blobs, words):
    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            named.add(f"{module}.{name}")
            return super().find_class(module, name)

    named = set()
    models = [
        Genie(3).fit(blobs),
        Clustering(3).fit(words),
        Genie(metric="precomputed").fit(pdist(blobs)),
    ]
    Recorder(io.BytesIO(pickle.dumps(models))).load()
    assert {name for name in named if "numpy" not in name} == {
        "genielab.Genie",
        "genielab.Clustering",
    }


def test_copies_and_mapped_files_predict_too(blobs):
    model = Genie(3).fit(blobs)
    joblib.dump(model, "model.joblib")
    for again in (copy.deepcopy(model), joblib.load("model.joblib", mmap_mode="r")):
        np.testing.assert_array_equal(again.predict(blobs + 0.1), model.labels_)
        np.testing.assert_array_equal(again.cut(7), model.cut(7))


def test_trees_of_an_unknown_format_are_built_again(grid):
    model = Genie(3).fit(grid)
    state = model.__getstate__()
    state["_fitted"]["fit"].update(findings_format=-1, findings="unknown")
    again = Genie.__new__(Genie)
    again.__setstate__(state)
    np.testing.assert_array_equal(again.cut(threshold=1), model.cut(threshold=1))
    with pytest.raises(ValueError, match="later genielab"):
        again.__setstate__({**state, "_format": 99})


def test_the_first_format_still_opens():
    """The file must never change. Its estimators were fitted with n_clusters=2 on
    the numbers 0, 1, 2, 3, 5, 6, 7, 8 and 20, and on gattaca, gattica, cccc and ccgc."""
    numbers, strings = pickle.loads((Path(__file__).parent / "format-1.pickle").read_bytes())
    assert numbers.labels_.tolist() == [0, 0, 0, 0, 1, 1, 1, 1, 1]
    assert numbers.cut(threshold=1).tolist() == [0, 0, 0, 0, 0, 0, 0, 0, 1]
    assert numbers.predict([[3.9], [4.1]]).tolist() == [0, 1]
    assert strings.predict(["cgcc"]).tolist() == [1]
    assert strings.spanning_tree_.weights.tolist() == [1, 1, 6]


def test_pickling_warns_if_the_array_has_changed(blobs):
    model = Genie(3).fit(blobs)
    blobs[0] += 1
    with pytest.warns(GenielabWarning, match="X has changed"):
        saved = pickle.dumps(model)
    np.testing.assert_array_equal(pickle.loads(saved).labels_, model.labels_)
