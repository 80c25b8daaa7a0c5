"""The estimators and their settings."""

from collections.abc import Mapping
from typing import Any, Literal

from ._clusterer import Clusterer
from ._fit import Method
from ._metric import MetricArgument
from ._observer import Paths


class Genie(Clusterer):
    """Genie (Gagolewski, Bartoszuk and Cena 2016): single linkage that keeps cluster sizes close.

    It merges along the minimum spanning tree, and while the sizes are too unequal it merges a
    smallest cluster first. It is exact and needs linear memory. The clusters depend on neither the
    order of the rows nor the threads.

    Parameters
    ----------
    n_clusters : int or "auto", default=2
        With "auto" the data choose.
    threshold : float or "auto", default=0.3
        The most inequity that is let stand, from 0 to 1, where 1 is single linkage.
    inequity : str, default="gini"
        The index of the cluster sizes: also "bonferroni" or "devergottini".
    metric : str, function or None, default=None
        A name from `genielab.plugins("metric")`, "precomputed", a Python function of two
        objects, a numba function of two vectors, or a pointer to a C function. None is
        "euclidean" for vectors, "levenshtein" for strings, "dtw" for series and "hausdorff" for
        point sets.
    metric_params : dict, optional
        The metric's parameters, such as ``{"p": 3}``, or keywords for the function.
    triangle_inequality : bool, default=False
        A promise that the function obeys it, which saves most calls. Plugins know for themselves.
    mutual_reachability : int, optional
        Parts two objects by at least the distance from either to its M-th nearest other object.
    outliers : bool, default=False
        Whether to give outliers the label -1.
    mst : str, default="auto"
        The strategy that builds the tree. All but "approximate" give the same.
    random_state : int, generator or None, default=0
        Breaks ties between equal distances. None is 0.
    n_jobs : int, optional
        Threads; -1 is one for each processor, and -2 all but one. None is all that
        OMP_NUM_THREADS allows, but one for a Python function.
    verbose : bool, default=False
        Whether to draw a progress bar on standard error.
    plugin_dirs : path or list of paths, optional
        Further folders of compiled plugins.

    Attributes
    ----------
    labels_ : ndarray of shape (n,)
        Clusters count from 0 in the order of their first rows. Noise is -1.
    n_clusters_ : int
        How many there are.
    threshold_ : float
        As it was given or picked.
    picked_ : dict
        The settings that were "auto", with the values that the data chose.
    linkage_ : ndarray of shape (n - 1, 4)
        The hierarchy as SciPy's matrix. `children_` and `distances_` are its columns.
    spanning_tree_ : SpanningTree
    n_evaluations_ : int
        How many distances were computed.
    n_features_in_ : int
        For vectors and precomputed distances.
    feature_names_in_ : ndarray
        For a data frame.

    Examples
    --------
    >>> import genielab
    >>> X = [[0, 0], [0, 1], [1, 0], [8, 8], [8, 9], [9, 8]]
    >>> genielab.Genie(n_clusters=2).fit(X).labels_.tolist()
    [0, 0, 0, 1, 1, 1]
    >>> by_length = genielab.Genie(2, metric=lambda a, b: abs(len(a) - len(b)))
    >>> by_length.fit_predict([{1}, "ab", range(9), [0] * 10]).tolist()
    [0, 0, 1, 1]
    """

    __module__ = "genielab"

    def __init__(
        self,
        n_clusters: int | Literal["auto"] = 2,
        *,
        threshold: float | Literal["auto"] = 0.3,
        inequity: str = "gini",
        metric: MetricArgument = None,
        metric_params: Mapping[str, Any] | None = None,
        triangle_inequality: bool = False,
        mutual_reachability: int | None = None,
        outliers: bool = False,
        mst: str = "auto",
        random_state: Any = 0,
        n_jobs: int | None = None,
        verbose: int = False,
        plugin_dirs: Paths = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.threshold = threshold
        self.inequity = inequity
        self.metric = metric
        self.metric_params = metric_params
        self.triangle_inequality = triangle_inequality
        self.mutual_reachability = mutual_reachability
        self.outliers = outliers
        self.mst = mst
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose
        self.plugin_dirs = plugin_dirs

    def _method(self) -> Method:
        return Method.of(
            "genie",
            {"threshold": self.threshold, "inequity": self.inequity},
            mst=self.mst,
            mutual_reachability=self.mutual_reachability,
            outliers=self.outliers,
        )

    @property
    def threshold_(self) -> float:
        """As it was given or picked."""
        fitted = self._checked()
        return float(
            ({"threshold": 0.3} | fitted.method.arguments | fitted.result.picked)["threshold"]
        )


class Clustering(Clusterer):
    """Any of genielab's methods, or one from your own plugin, under any metric.

    Parameters
    ----------
    n_clusters : int or "auto", default="auto"
        With "auto" the data choose. "hdbscan" takes nothing else.
    method : str, default="genie"
        "auto" is the best partition that genielab knows how to find. Others are "lumbermark",
        "hdbscan", "gic", "single", "average", "complete", "ward", "kmeans" and "birch".
    method_params : dict, optional
        The method's parameters, such as ``{"min_cluster_size": 10}``. `genielab.plugins` lists
        them.
    mutual_reachability : int, optional
        As for `Genie`, but None leaves it to the method. Like `outliers` and `mst`, it is for the
        methods that cut a spanning tree.
    random_state : int, generator or None, default=0
        Breaks ties, and seeds a random method. None is 0.

    The other parameters are those of `Genie`.

    Attributes
    ----------
    picked_ : dict
        What the data chose, such as "n_clusters", or the "method" that "auto" settled on.

    The others are those of `Genie`, but for `threshold_`. Only a method that builds a hierarchy
    has `linkage_`, and only one that cuts a tree has `spanning_tree_`.

    Examples
    --------
    >>> import genielab
    >>> from sklearn.datasets import make_blobs
    >>> X, y = make_blobs([1000, 100, 100], centers=[[0, 0], [12, 0], [0, 12]], random_state=0)
    >>> model = genielab.Clustering(method="auto").fit(X)
    >>> model.n_clusters_, genielab.ari_score(y, model.labels_)
    (3, 1.0)
    >>> dense = genielab.Clustering(method="hdbscan", method_params={"min_cluster_size": 50})
    >>> dense.fit_predict([*X, [90, 90]])[-1].item()
    -1
    """

    __module__ = "genielab"

    def __init__(
        self,
        n_clusters: int | Literal["auto"] = "auto",
        *,
        method: str = "genie",
        method_params: Mapping[str, Any] | None = None,
        metric: MetricArgument = None,
        metric_params: Mapping[str, Any] | None = None,
        triangle_inequality: bool = False,
        mutual_reachability: int | None = None,
        outliers: bool = False,
        mst: str = "auto",
        random_state: Any = 0,
        n_jobs: int | None = None,
        verbose: int = False,
        plugin_dirs: Paths = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.method = method
        self.method_params = method_params
        self.metric = metric
        self.metric_params = metric_params
        self.triangle_inequality = triangle_inequality
        self.mutual_reachability = mutual_reachability
        self.outliers = outliers
        self.mst = mst
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose
        self.plugin_dirs = plugin_dirs

    def _method(self) -> Method:
        return Method.of(
            self.method,
            self.method_params,
            mst=self.mst,
            mutual_reachability=self.mutual_reachability,
            outliers=self.outliers,
        )
