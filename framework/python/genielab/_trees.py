"""The hierarchy and the spanning tree, without an estimator."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._fit import Fit, Method
from ._metric import Metric, MetricArgument
from ._objects import Array
from ._observer import Observer, Paths


class SpanningTree(NamedTuple):
    """The n - 1 edges of a spanning tree, lightest first.

    Attributes
    ----------
    edges : ndarray of shape (n - 1, 2)
        The rows that each edge joins.
    weights : ndarray of shape (n - 1,)
        Their distance, or their mutual reachability.
    """

    edges: NDArray[np.intp]
    weights: NDArray[np.float64]


SpanningTree.__module__ = "genielab"


def tree_of(edges: Array) -> SpanningTree:
    ends = np.column_stack([edges["from"], edges["to"]]).astype(np.intp)
    return SpanningTree(ends, edges["distance"].copy())


def linkage_of(merges: Array) -> NDArray[np.float64]:
    return _core.linkage(merges, Observer()).reshape(-1, 4)


def _is_condensed(X: Any) -> bool:
    if isinstance(X, list | tuple):
        return len(X) > 0 and all(isinstance(value, int | float | np.number) for value in X)
    return getattr(X, "ndim", 0) == 1 and getattr(X.dtype, "kind", "O") in "iuf"


def _fit_for(X: Any, metric: Metric, random_state: Any, plugin_dirs: Paths) -> Fit:
    """As in SciPy, one axis of numbers is a condensed matrix."""
    if metric.bare_name in (None, "euclidean") and _is_condensed(X):
        metric = Metric.of("precomputed", None, False)
    return Fit.of(X, metric, random_state, plugin_dirs)


def linkage(
    X: Any,
    method: str = "genie",
    metric: MetricArgument = None,
    *,
    metric_params: Mapping[str, Any] | None = None,
    triangle_inequality: bool = False,
    random_state: Any = 0,
    n_jobs: int | None = None,
    verbose: int = False,
    plugin_dirs: Paths = None,
    **method_params: Any,
) -> NDArray[np.float64]:
    """The hierarchy of X, as the matrix that `scipy.cluster.hierarchy` takes.

    Parameters
    ----------
    X
        As for `Genie.fit`. Numbers along one axis are a condensed matrix of distances.
    method : str
        "genie", "single", "average", "complete", "ward", or another that builds a hierarchy.
    **method_params
        The method's own, such as `threshold`; also `mst` and `mutual_reachability`.

    The other parameters are those of `Genie`.

    Returns
    -------
    ndarray of shape (n - 1, 4)
        Row i holds the two clusters that make cluster n + i, the height, and the size. Heights
        rise strictly, so `fcluster` can give every partition.

    Examples
    --------
    >>> import genielab
    >>> genielab.linkage([[0], [1], [5]], "single").tolist()
    [[0.0, 1.0, 1.0, 2.0], [2.0, 3.0, 4.0, 3.0]]
    """
    chosen = Method.of(method, method_params)
    fit = _fit_for(
        X, Metric.of(metric, metric_params, triangle_inequality), random_state, plugin_dirs
    )
    with fit.observer(n_jobs, verbose, "linkage") as observer:
        fit.warn_of_distances(observer)
        with fit.engine(observer) as engine:
            if not engine.is_hierarchical(chosen):
                raise ValueError(f"method {method!r} builds no hierarchy; use Clustering for it")
        merges = fit.run(chosen, None, observer).merges
    assert merges is not None
    return linkage_of(merges)


def spanning_tree(
    X: Any,
    metric: MetricArgument = None,
    *,
    metric_params: Mapping[str, Any] | None = None,
    triangle_inequality: bool = False,
    mutual_reachability: int | None = None,
    mst: str = "auto",
    random_state: Any = 0,
    n_jobs: int | None = None,
    verbose: int = False,
    plugin_dirs: Paths = None,
) -> SpanningTree:
    """The minimum spanning tree of X.

    X is as for `linkage`, and the other parameters are those of `Genie`.

    Examples
    --------
    >>> import genielab
    >>> edges, weights = genielab.spanning_tree(["cat", "cart", "dog", "cot"])
    >>> weights.tolist()
    [1.0, 1.0, 2.0]
    >>> sorted(edges[-1].tolist())
    [2, 3]
    """
    chosen = Method.of("single", None, mst=mst, mutual_reachability=mutual_reachability)
    fit = _fit_for(
        X, Metric.of(metric, metric_params, triangle_inequality), random_state, plugin_dirs
    )
    with fit.observer(n_jobs, verbose, "spanning tree") as observer:
        fit.warn_of_distances(observer)
        edges = fit.run(chosen, None, observer).tree
    assert edges is not None
    return tree_of(edges)
