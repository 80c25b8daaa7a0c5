"""Genie and other clustering methods, for anything that has a dissimilarity.

>>> import genielab
>>> genielab.Genie(n_clusters=2).fit_predict([[0.0], [0.1], [5.0], [5.1]]).tolist()
[0, 0, 1, 1]
>>> genielab.Genie(2).fit_predict(["gattaca", "gattica", "cccc", "ccgc"]).tolist()
[0, 0, 1, 1]

`Genie` and `Clustering` are scikit-learn estimators. `linkage` and `spanning_tree` give the
structures behind them, `scores` compares partitions, `read` opens the files that the `genielab`
command does, `run` runs a sweep, and `plugins` lists the metrics and methods.
"""

import importlib as _importlib
import typing as _typing

if _typing.TYPE_CHECKING:
    from ._estimators import Clustering, Genie
    from ._files import Dataset, plugins, read
    from ._observer import GenielabWarning
    from ._report import Figure, Report
    from ._scores import ami_score, ari_score, fm_score, nca_score, nmi_score, scores
    from ._sweeps import Results, run
    from ._trees import SpanningTree, linkage, spanning_tree

    __version__: str

__all__ = [
    "Clustering",
    "Dataset",
    "Figure",
    "Genie",
    "GenielabWarning",
    "Report",
    "Results",
    "SpanningTree",
    "ami_score",
    "ari_score",
    "fm_score",
    "linkage",
    "nca_score",
    "nmi_score",
    "plugins",
    "read",
    "run",
    "scores",
    "spanning_tree",
]

# Names load on first use, since the command starts here too, and scikit-learn takes a second to
# import. That is why the estimators come last.
_MODULES = ["_observer", "_report", "_scores", "_sweeps", "_files", "_trees", "_estimators"]

if not _typing.TYPE_CHECKING:

    def __getattr__(name):
        if name == "__version__":
            return _importlib.import_module("._core", __name__).version
        for module in _MODULES if name in __all__ else []:
            if found := getattr(_importlib.import_module(f".{module}", __name__), name, None):
                globals()[name] = found
                return found
        raise AttributeError(f"module 'genielab' has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]
