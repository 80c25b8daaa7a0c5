"""All that the estimators have in common, which is all but their settings."""

import copy
import dataclasses
import math
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.utils import validation

from . import _core
from ._fit import AUTO, Fit, Method, Result, cluster_count, signed
from ._metric import Metric, MetricArgument, is_pointer
from ._numbers import is_frame
from ._objects import Array
from ._observer import Observer, Paths
from ._report import Figure, Report
from ._scores import label_texts
from ._trees import SpanningTree, linkage_of, tree_of

# A later release may add formats, and must go on reading this one.
_PICKLE_FORMAT = 1

Self = TypeVar("Self", bound="Clusterer")


@dataclasses.dataclass
class _Fitted:
    fit: Fit
    method: Method
    clusters: int
    result: Result
    # Whether new objects must have the columns of the fitted ones.
    has_columns: bool
    linkage: Array | None = None


class Clusterer(ClusterMixin, BaseEstimator):  # type: ignore[misc,unused-ignore]
    n_clusters: int | str
    metric: MetricArgument
    metric_params: Mapping[str, Any] | None
    triangle_inequality: bool
    random_state: Any
    n_jobs: int | None
    verbose: int
    plugin_dirs: Paths

    def _method(self) -> Method:
        raise NotImplementedError

    def fit(self: Self, X: Any, y: object = None) -> Self:
        """Clusters X.

        Parameters
        ----------
        X
            An array, data frame or sparse matrix with a row for each object; a list or Series of
            strings, series, point sets or sets; what `genielab.read` returns; a square or
            condensed matrix if `metric` is "precomputed"; or a list of anything if it is a
            function. It is never changed. An array is not copied, so leave it as it is for as
            long as you want `predict`.
        y
            Ignored.
        """
        method = self._method()
        metric = Metric.of(self.metric, self.metric_params, self.triangle_inequality)
        fit = Fit.of(X, metric, self.random_state, self.plugin_dirs)
        clusters = cluster_count(self.n_clusters, fit.objects.count)
        with fit.observer(self.n_jobs, self.verbose, "clustering") as observer:
            fit.warn_of_distances(observer)
            result = fit.run(method, clusters, observer)
            with fit.engine(observer) as engine:
                has_columns = engine.kind in {"vectors", "matrix"} and fit.items is None
        fit.guard_objects()

        for name in ("n_features_in_", "feature_names_in_"):
            self.__dict__.pop(name, None)
        if fit.objects.kind in {"vectors", "matrix"}:
            table = X if is_frame(X) else np.empty((0, fit.objects.dimension))
            self._check_columns(table, reset=True)
        self._fitted = _Fitted(fit, method, clusters, result, has_columns)
        self.labels_: NDArray[np.intp] = signed(result.labels)
        self.n_clusters_ = int(self.labels_.max()) + 1
        self.picked_ = dict(result.picked)
        self.n_evaluations_ = result.evaluations
        return self

    def fit_predict(self, X: Any, y: object = None) -> NDArray[np.intp]:
        """Clusters X, which is as for `fit`, and returns `labels_`."""
        return self.fit(X).labels_

    def predict(self, X: Any) -> NDArray[np.intp]:
        """The label of each new object's nearest fitted one, or -1 if all are infinitely far.

        With precomputed distances, row i of X holds those from new object i to the fitted ones.

        Examples
        --------
        >>> import genielab
        >>> model = genielab.Genie(2).fit(["gattaca", "gattica", "cccc", "ccgc"])
        >>> model.predict(["cgcc", "attaca"]).tolist()
        [1, 0]
        """
        fitted = self._checked()
        if is_frame(X) and (fitted.has_columns or hasattr(self, "feature_names_in_")):
            self._check_columns(X, reset=False)
        items, objects = fitted.fit.newcomers(X)
        if objects.kind == "vectors" and fitted.has_columns and not is_frame(X):
            self._check_columns(np.empty((0, objects.dimension)), reset=False)
        with self._observer("predicting") as observer:
            return fitted.fit.assign(items, objects, fitted.result.labels, observer)

    def cut(
        self, n_clusters: int | str | None = None, *, height: float | None = None, **params: Any
    ) -> NDArray[np.intp]:
        """The labels under other settings, from the trees that `fit` built.

        The estimator stays as it is. Another k, height, threshold or inequity index computes no
        distance, also after pickling. "auto", another method or another tree setting may.

        Parameters
        ----------
        n_clusters : int or "auto", optional
            By default, as it was fitted; but "auto" for `method="hdbscan"`.
        height : float, optional
            Keeps the merges of `linkage_` up to this height, in place of `n_clusters`.
        **params
            Parameters of the method to change, such as `threshold`; also `outliers`,
            `mutual_reachability`, or `method` for another method with its own defaults. The
            fitted tree settings carry over to a method that cuts a tree. None is the default.

        Examples
        --------
        >>> import genielab
        >>> model = genielab.Genie(2).fit([[0], [1], [2], [3], [5], [6], [7], [8], [20]])
        >>> model.labels_.tolist(), model.cut(3).tolist()
        ([0, 0, 0, 0, 1, 1, 1, 1, 1], [0, 0, 0, 0, 1, 1, 1, 1, 2])
        >>> model.cut(threshold=1).tolist()
        [0, 0, 0, 0, 0, 0, 0, 0, 1]
        """
        fitted = self._checked()
        if height is not None and n_clusters is not None:
            raise ValueError("n_clusters and height both say where to cut; keep one")
        if height is not None and (math.isnan(height) or height < 0):
            raise ValueError(f"height must be at least 0, not {height}")
        count = fitted.fit.objects.count
        clusters = fitted.clusters if n_clusters is None else cluster_count(n_clusters, count)
        method = fitted.method
        if "method" in params:
            method = method.replaced_by(params.pop("method"), fitted.fit.plugin_dirs)
            if n_clusters is None and method.bare_name == "hdbscan":
                clusters = AUTO
        method = method.changed(params)
        result = fitted.result if method == fitted.method else None
        with self._observer("cutting") as observer:
            merges = result.merges if result and result.serves_every_k else None
            if height is not None:
                merges = (result or fitted.fit.run(method, None, observer)).merges
                if merges is None:
                    raise ValueError(
                        f"method {method.name!r} builds no hierarchy to cut at a height"
                    )
                clusters = _core.clusters_at_height(merges, float(height), observer)
            if merges is None or clusters == AUTO or method.marks_outliers:
                return signed(fitted.fit.run(method, clusters, observer).labels)
            return signed(_core.cut(merges, clusters, observer))

    def medoids(self) -> NDArray[np.intp]:
        """For each cluster, the row of the member with the least mean distance to the others.

        In a cluster of more than 500 objects it is estimated from samples.

        Examples
        --------
        >>> import genielab
        >>> genielab.Genie(2).fit([[0], [1], [2], [10], [11], [12]]).medoids().tolist()
        [1, 4]
        """
        fitted = self._checked()
        with self._observer("medoids") as observer, fitted.fit.engine(observer) as engine:
            return signed(engine.medoids(fitted.result.labels, fitted.fit.loan(), observer))

    def report(self, y: Any = None) -> Report:
        """The page of `genielab cluster --report`, which a notebook shows inline.

        Parameters
        ----------
        y : array-like, optional
            Reference labels to score the clusters against.

        Examples
        --------
        >>> import genielab
        >>> report = genielab.Genie(2).fit([[0, 0], [0, 1], [9, 9], [9, 8]]).report()
        >>> list(report.figures)
        ['dendrogram', 'scatter', 'inequity', 'sizes']
        """
        fitted = self._checked()
        fit, objects = fitted.fit, fitted.fit.objects
        truth = None if y is None else label_texts(y)
        if truth is not None and len(truth) != objects.count:
            raise ValueError(f"y has {len(truth)} labels for {objects.count} objects")
        with self._observer("report") as observer, fit.engine(observer) as engine:
            page, figures = engine.report(
                fitted.method, fitted.clusters, objects, truth, fit.loan(), observer
            )
        return Report(page, {name: Figure(svg) for name, svg in figures.items()})

    @property
    def linkage_(self) -> NDArray[np.float64]:
        """The hierarchy as SciPy's matrix; see `genielab.linkage`."""
        fitted = self._checked()
        if fitted.result.merges is None:
            raise AttributeError(f"method {fitted.method.name!r} builds no hierarchy")
        if fitted.linkage is None:
            fitted.linkage = linkage_of(fitted.result.merges)
        return fitted.linkage

    @property
    def children_(self) -> NDArray[np.intp]:
        """The first two columns of `linkage_`, as in AgglomerativeClustering."""
        return self.linkage_[:, :2].astype(np.intp)

    @property
    def distances_(self) -> NDArray[np.float64]:
        """The heights of `linkage_`, as in AgglomerativeClustering."""
        return self.linkage_[:, 2].copy()

    @property
    def spanning_tree_(self) -> SpanningTree:
        """The tree that the method cut."""
        fitted = self._checked()
        if fitted.result.tree is None:
            raise AttributeError(f"method {fitted.method.name!r} builds no spanning tree")
        return tree_of(fitted.result.tree)

    def _checked(self) -> _Fitted:
        validation.check_is_fitted(self, "labels_")
        return self._fitted

    def _observer(self, title: str) -> Observer:
        return self._fitted.fit.observer(self.n_jobs, self.verbose, title)

    def _check_columns(self, X: Any, *, reset: bool) -> None:
        """Keeps or checks `n_features_in_` and `feature_names_in_`."""
        if hasattr(validation, "validate_data"):
            validation.validate_data(self, X, reset=reset, skip_check_array=True)
        else:  # before scikit-learn 1.6
            self._check_feature_names(X, reset=reset)
            self._check_n_features(X, reset=reset)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.pairwise = self.metric == "precomputed"
        tags.input_tags.positive_only = self.metric == "precomputed"
        return tags

    def _more_tags(self) -> dict[str, bool]:
        """The same before scikit-learn 1.6."""
        return {"pairwise": self.metric == "precomputed"}

    def __sklearn_clone__(self: Self) -> Self:
        if not is_pointer(self.metric):
            return super().__sklearn_clone__()  # type: ignore[no-any-return,unused-ignore]
        # Compiled code cannot be copied, and need not be.
        params = {**self.get_params(deep=False), "metric": None}
        return type(self)(**{**copy.deepcopy(params), "metric": self.metric})

    def __getstate__(self) -> dict[str, Any]:
        """Arrays, text and the caller's own objects, but none of this package's types."""
        state = {**vars(self), "_format": _PICKLE_FORMAT}
        if fitted := state.get("_fitted"):
            state["_fitted"] = {
                "fit": fitted.fit.state(),
                "method": dict(vars(fitted.method)),
                "clusters": fitted.clusters,
                "result": dict(vars(fitted.result)),
                "has_columns": fitted.has_columns,
            }
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = dict(state)
        if state.pop("_format") > _PICKLE_FORMAT:
            raise ValueError(f"a later genielab than {_core.version} made this pickle; upgrade")
        if stored := state.get("_fitted"):
            state["_fitted"] = _Fitted(
                Fit.restored(stored["fit"]),
                Method(**stored["method"]),
                stored["clusters"],
                Result(**stored["result"]),
                stored["has_columns"],
            )
        # A parameter that is newer than the pickle has its default.
        self.__dict__.update((type(self).__init__.__kwdefaults__ or {}) | state)
