"""The estimators as scikit-learn and its users see them."""

import ast

import genielab
import numpy as np
import pandas as pd
import pytest
from genielab import Clustering, Genie
from scipy.cluster import hierarchy
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist, pdist, squareform
from sklearn import metrics
from sklearn.base import clone
from sklearn.datasets import load_iris
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import (
    check_dataframe_column_names_consistency,
    parametrize_with_checks,
)

THREE = np.repeat([0, 1, 2], 40).tolist()


@pytest.mark.filterwarnings("ignore::genielab.GenielabWarning")
@parametrize_with_checks([Genie(), Clustering(), Clustering(3, method="auto")])
def test_scikit_learn_accepts(estimator, check):
    check(estimator)


def test_the_columns_of_a_frame_are_held_to():
    check_dataframe_column_names_consistency("Genie", Genie())


@pytest.mark.parametrize("threshold, published", [(0.2, 0.923), (0.4, 0.923), (0.6, 0.754)])
def test_iris_has_the_scores_of_the_paper(threshold, published):
    X, y = load_iris(return_X_y=True)
    labels = Genie(3, threshold=threshold).fit_predict(X)
    assert metrics.fowlkes_mallows_score(y, labels) == pytest.approx(published, abs=5e-4)


def test_a_pipeline_fits_and_predicts(blobs):
    pipeline = make_pipeline(StandardScaler(), Genie(3))
    assert pipeline.fit_predict(blobs[:, :2]).tolist() == THREE
    assert pipeline.predict([[0, 29], [19, 1]]).tolist() == [2, 1]


@pytest.mark.parametrize("metric", [None, "precomputed"])
def test_a_grid_search_finds_the_number_of_clusters(blobs, metric):
    search = GridSearchCV(
        Genie(metric=metric),
        {"n_clusters": [2, 3, 4]},
        scoring=metrics.make_scorer(genielab.ari_score),
        cv=KFold(3, shuffle=True, random_state=0),
        error_score="raise",
    )
    search.fit(cdist(blobs, blobs) if metric else blobs, THREE)
    assert (search.best_params_, search.best_score_) == ({"n_clusters": 3}, 1)


@pytest.mark.parametrize("method", ["single", "average", "complete", "ward"])
def test_linkage_is_scipys(blobs, method):
    expected = hierarchy.linkage(blobs, method)
    np.testing.assert_allclose(genielab.linkage(blobs, method), expected)
    np.testing.assert_allclose(Clustering(2, method=method).fit(blobs).linkage_, expected)


def test_linkage_takes_a_condensed_matrix_as_scipy_does(blobs):
    distances = pdist(blobs, "cityblock")
    expected = hierarchy.linkage(distances, "average")
    np.testing.assert_allclose(genielab.linkage(distances, "average"), expected)
    np.testing.assert_allclose(genielab.linkage(blobs, "average", "cityblock"), expected)


def test_a_cut_at_a_height_warns_of_a_wider_merge():
    model = Genie(2).fit([[x] for x in [*np.arange(10) / 10, 5, 5.1, 50, 100]])
    with pytest.warns(genielab.GenielabWarning, match='distance of 50; use method="single"'):
        model.cut(height=1)
    assert model.cut(height=1, method="single").max() == 3


@pytest.mark.filterwarnings("ignore:the cut at height")
def test_scipy_cuts_genies_linkage_into_the_same_clusters(grid):
    model = Genie(2, threshold=0.2).fit(grid)
    assert hierarchy.is_valid_linkage(model.linkage_) and hierarchy.is_monotonic(model.linkage_)
    np.testing.assert_array_equal(model.linkage_, genielab.linkage(grid, threshold=0.2))
    np.testing.assert_array_equal(model.children_, model.linkage_[:, :2])
    np.testing.assert_array_equal(model.distances_, model.linkage_[:, 2])
    for k in (1, 2, 7, 50):
        assert (
            genielab.ari_score(hierarchy.fcluster(model.linkage_, k, "maxclust"), model.cut(k)) == 1
        )
    for height in (0, 1, 1.5, np.inf):
        by_scipy = hierarchy.fcluster(model.linkage_, height, "distance")
        assert genielab.ari_score(by_scipy, model.cut(height=height)) == 1


@pytest.mark.parametrize("neighbour", [0, 4])
def test_the_spanning_tree_is_the_minimum(blobs, neighbour):
    distances = squareform(pdist(blobs))
    cores = np.sort(distances)[:, neighbour]
    weights = np.maximum(distances, np.maximum.outer(cores, cores))
    tree = genielab.spanning_tree(blobs, mutual_reachability=neighbour)
    np.testing.assert_allclose(tree.weights, np.sort(minimum_spanning_tree(weights).data))
    np.testing.assert_allclose(tree.weights, weights[tuple(tree.edges.T)])
    fitted = Genie(mutual_reachability=neighbour).fit(blobs).spanning_tree_
    np.testing.assert_array_equal(fitted.edges, tree.edges)


@pytest.mark.parametrize(
    "change",
    [{"threshold": 0.9}, {"inequity": "bonferroni"}, {"outliers": True}, {"threshold": "auto"}],
)
def test_a_cut_is_what_a_new_fit_gives_and_changes_nothing(grid, change):
    model = Genie(3).fit(grid)
    before = model.labels_.copy()
    np.testing.assert_array_equal(model.cut(5, **change), Genie(5, **change).fit_predict(grid))
    np.testing.assert_array_equal(model.cut(), before)


def test_a_cut_can_use_another_method(grid):
    expected = Clustering(4, method="lumbermark").fit_predict(grid)
    np.testing.assert_array_equal(Genie(4).fit(grid).cut(method="lumbermark"), expected)


def test_a_cut_with_none_drops_the_fitted_setting(grid):
    model = Genie(5, mutual_reachability=9).fit(grid)
    expected = Genie(5).fit_predict(grid).tolist()
    assert model.cut(mutual_reachability=None).tolist() == expected != model.labels_.tolist()


@pytest.mark.parametrize(
    "method, k, kept",
    [("ward", 5, None), ("genie", 5, 9), ("single", 5, 9), ("hdbscan", "auto", 9)],
)
def test_a_cut_carries_over_only_what_the_other_method_takes(grid, method, k, kept):
    expected = Clustering(k, method=method, mutual_reachability=kept).fit_predict(grid)
    model = Genie(5, mutual_reachability=9).fit(grid)
    np.testing.assert_array_equal(model.cut(method=method), expected)


def test_what_the_data_chose_is_told_and_gives_the_same_when_asked_for(blobs):
    model = Genie("auto", threshold="auto").fit(blobs)
    assert model.labels_.tolist() == THREE
    assert model.picked_ == {"n_clusters": 3, "threshold": model.threshold_}
    assert Genie(**model.picked_).fit_predict(blobs).tolist() == THREE
    assert Genie(3).fit(blobs).picked_ == {}
    assert "method" in Clustering(3, method="auto").fit(blobs).picked_


@pytest.mark.parametrize(
    "model",
    [Genie(3, outliers=True), Clustering(method="hdbscan", method_params={"min_cluster_size": 20})],
)
def test_noise_is_minus_one_and_no_cluster(blobs, model):
    labels = model.fit_predict(np.vstack([blobs, [[200, 200, 200]]]))
    assert (labels[-1], model.n_clusters_, len(model.medoids())) == (-1, 3, 3)
    assert model.predict([[190, 190, 190], blobs[model.medoids()[1]]]).tolist() == [-1, 1]


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "cityblock"])
def test_predict_gives_the_label_of_the_nearest(metric):
    random = np.random.default_rng(0)
    X, new = random.normal(size=(300, 4)), random.normal(size=(100, 4))
    model = Genie(8, metric=metric).fit(X)
    expected = model.labels_[cdist(new, X, metric).argmin(axis=1)]
    np.testing.assert_array_equal(model.predict(new), expected)
    np.testing.assert_array_equal(model.predict(X.astype(np.float32)), model.labels_)
    by_matrix = Genie(8, metric="precomputed").fit(pdist(X, metric))
    np.testing.assert_array_equal(by_matrix.predict(cdist(new, X, metric)), expected)


def test_medoids_have_the_least_mean_distance(blobs):
    expected = [i + squareform(pdist(blobs[i : i + 40])).sum(axis=0).argmin() for i in (0, 40, 80)]
    assert Genie(3).fit(blobs).medoids().tolist() == expected


def test_attributes_are_there_only_when_they_apply(blobs):
    with pytest.raises(NotFittedError):
        Genie().cut(2)
    assert not hasattr(Genie(), "linkage_")
    model = Clustering(3, method="kmeans").fit(pd.DataFrame(blobs, columns=list("xyz")))
    assert not hasattr(model, "linkage_") and not hasattr(model, "spanning_tree_")
    assert model.feature_names_in_.tolist() == list("xyz")
    model.set_params(method="genie").fit(["a", "bb", "cccc"])
    assert not hasattr(model, "n_features_in_") and not hasattr(model, "feature_names_in_")
    assert not hasattr(clone(model), "labels_")


@pytest.mark.parametrize(
    "model, error, words",
    [
        (
            Genie(0),
            ValueError,
            "n_clusters must be 'auto' or a whole number from 1 to n_samples=120",
        ),
        (Genie(2.0), ValueError, "n_clusters"),
        (Genie(True), ValueError, "n_clusters"),
        (Genie(threshold=3), ValueError, "threshold"),
        (Genie(threshold=np.nan), ValueError, "threshold"),
        (Genie(threshold=[1]), TypeError, "threshold must be a number"),
        (Genie(metric="euclidian"), ValueError, '"euclidean"'),
        (Genie(metric=3), TypeError, "metric must be a name or a function"),
        (Genie(metric="minkowski", metric_params={"q": 3}), ValueError, '"q"'),
        (Genie(metric="hausdorff"), ValueError, "takes point-sets, not vectors"),
        (Genie(mutual_reachability=-1), ValueError, "mutual_reachability"),
        (Genie(n_jobs=0), ValueError, "n_jobs"),
        (Genie(random_state=-1), ValueError, "random_state"),
        (Genie(plugin_dirs="nowhere"), ValueError, "nowhere"),
        (Clustering(method="wart"), ValueError, '"ward"'),
        (Clustering(2, method="ward", outliers=True), ValueError, 'takes no "outliers"'),
        (Clustering(2, method="hdbscan"), ValueError, 'n_clusters="auto"'),
        (Clustering(mst="prim", method_params={"mst": "sieve"}), ValueError, "keep one"),
    ],
)
def test_a_bad_setting_is_named_as_a_keyword(blobs, model, error, words):
    with pytest.raises(error) as raised:
        model.fit(blobs)
    assert words in str(raised.value)
    assert "--" not in str(raised.value) and "`" not in str(raised.value)


def test_warnings_are_pythons_and_blame_the_caller():
    model = Genie(3)
    for split in (lambda: model.fit([[0], [0], [0], [1]]), lambda: model.cut(4)):
        with pytest.warns(genielab.GenielabWarning, match="equal objects were split") as caught:
            split()
        assert [warning.filename for warning in caught] == [__file__]


def test_one_object_makes_one_cluster():
    model = Genie(1).fit([[1.0]])
    assert model.labels_.tolist() == [0] and model.predict([[3.0]]).tolist() == [0]
    assert model.linkage_.shape == (0, 4) and model.spanning_tree_.edges.shape == (0, 2)


def test_a_cut_at_a_height_marks_outliers_that_the_methods_name_asks_for(blobs):
    X = np.vstack([blobs, [[6, 0, 0], [0, 38, 0]]])
    labels = Clustering(3, method="single:outliers=true").fit(X).cut(height=12)
    assert labels[-2:].tolist() == [-1, -1]
    assert Clustering(3, method="single:outliers=false").fit(X).cut(height=12).min() == 0


def test_advice_with_quotes_can_be_pasted():
    X = np.random.default_rng(0).normal(np.arange(20).repeat(12)[:, None] * [30, 0])
    with pytest.warns(genielab.GenielabWarning) as told:
        Genie(20, threshold=0.5, inequity="bonferroni", outliers=True).fit(X)
    advice = str(told[0].message).split("lower it in method=")[1]
    method = ast.literal_eval(advice.replace("=N", "=3"))
    assert Clustering(20, method=method).fit_predict(X).max() == 19
