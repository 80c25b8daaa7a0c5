"""How well a partition agrees with a reference."""

from typing import Any

import numpy as np

from . import _core
from ._numbers import is_missing
from ._objects import Array
from ._observer import Observer

_NOISE = np.iinfo(np.uint32).max


def _label_array(labels: Any, name: str) -> Array:
    array = np.asarray(labels)
    if array.ndim == 2 and array.shape[1] == 1:
        array = array[:, 0]
    if array.ndim != 1:
        raise ValueError(f"{name} must have one label for each object, not the shape {array.shape}")
    for row, label in enumerate(array.tolist() if array.dtype.kind in "fO" else []):
        if is_missing(label):
            raise ValueError(f"row {row} of {name} is {label!r}; every object needs a label")
    return array


def label_texts(labels: Any) -> list[str]:
    return [str(label) for label in _label_array(labels, "y").tolist()]


def _numbered(labels: Array) -> Array:
    if labels.dtype != object:
        return np.unique(labels, return_inverse=True)[1].astype(np.uint32)
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(label, len(numbers)) for label in labels], np.uint32)


def _marked(labels: Array, label: object) -> Array:
    return np.asarray(labels.astype(object) == label)


def _scores(
    labels_true: Any, labels_pred: Any, noise: object, found_noise: object, only: str
) -> dict[str, float]:
    true = _label_array(labels_true, "labels_true")
    predicted = _label_array(labels_pred, "labels_pred")
    if len(true) != len(predicted):
        raise ValueError(f"labels_true has {len(true)} labels, and labels_pred {len(predicted)}")
    found = _numbered(predicted)
    if found_noise is not None:
        if isinstance(found_noise, str) and predicted.dtype.kind in "iuf":
            raise ValueError(f"found_noise is the text {found_noise!r}, but the labels are numbers")
        if not isinstance(found_noise, str) and predicted.dtype.kind == "U":
            raise ValueError(f"found_noise is {found_noise!r}, but the labels are text")
        found[_marked(predicted, found_noise)] = _NOISE
    scored = np.ones(len(true), bool)
    if noise is not None:
        scored = ~_marked(true, noise)
        if scored.all():
            some = ", ".join(map(repr, list(dict.fromkeys(true.tolist()))[:5]))
            raise ValueError(f"no object has the reference label noise={noise!r}; some have {some}")
    return _core.scores(_numbered(true)[scored], found[scored], only, Observer())


def scores(
    labels_true: Any, labels_pred: Any, *, noise: object = None, found_noise: object = None
) -> dict[str, float]:
    """Every score by its name: "ami", "ari", "fm", "nca" and "nmi". Equal partitions score 1.

    Parameters
    ----------
    labels_true : array-like
        The reference, as numbers or names.
    labels_pred : array-like
        The clusters.
    noise : optional
        The reference label of objects to leave out.
    found_noise : optional
        The label in `labels_pred` of objects that each count as a cluster of their own. Reports
        and sweeps score as -1 does here. By default -1 is a label like any other, as in
        scikit-learn.

    Examples
    --------
    >>> import genielab
    >>> found = genielab.scores(["a", "a", "b", "b"], [0, 0, 0, 1])
    >>> round(found["fm"], 3), found["ari"], found["nca"]
    (0.408, 0.0, 0.5)
    """
    return _scores(labels_true, labels_pred, noise, found_noise, "")


def fm_score(
    labels_true: Any, labels_pred: Any, *, noise: object = None, found_noise: object = None
) -> float:
    """The index of Fowlkes and Mallows (1983). The parameters are those of `scores`."""
    return _scores(labels_true, labels_pred, noise, found_noise, "fm")["fm"]


def ari_score(
    labels_true: Any, labels_pred: Any, *, noise: object = None, found_noise: object = None
) -> float:
    """The adjusted Rand index (Hubert and Arabie 1985). The parameters are those of `scores`."""
    return _scores(labels_true, labels_pred, noise, found_noise, "ari")["ari"]


def ami_score(
    labels_true: Any, labels_pred: Any, *, noise: object = None, found_noise: object = None
) -> float:
    """Adjusted mutual information (Vinh et al. 2010). The parameters are those of `scores`."""
    return _scores(labels_true, labels_pred, noise, found_noise, "ami")["ami"]


def nmi_score(
    labels_true: Any, labels_pred: Any, *, noise: object = None, found_noise: object = None
) -> float:
    """Normalised mutual information. The parameters are those of `scores`."""
    return _scores(labels_true, labels_pred, noise, found_noise, "nmi")["nmi"]


def nca_score(
    labels_true: Any, labels_pred: Any, *, noise: object = None, found_noise: object = None
) -> float:
    """Normalised clustering accuracy (Gagolewski 2025). The parameters are those of `scores`."""
    return _scores(labels_true, labels_pred, noise, found_noise, "nca")["nca"]
