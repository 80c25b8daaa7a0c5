"""Arrays, data frames and sparse matrices as vectors or as distances."""

import math
from typing import Any

import numpy as np
import scipy.sparse

from . import _core
from ._objects import Array, Objects
from ._observer import Observer, warn

_LARGEST_EXACT_INTEGER = 2**53


def is_frame(X: Any) -> bool:
    return hasattr(X, "columns") and hasattr(X, "shape")


def index_of(X: Any) -> Array | None:
    """That of a pandas object, unless it only counts the rows."""
    index = getattr(X, "index", None)
    if not hasattr(index, "to_numpy") or type(index).__name__ == "RangeIndex":
        return None
    return np.asarray(index)


def is_missing(value: Any) -> bool:
    is_nan = isinstance(value, float | np.floating) and math.isnan(value)
    return is_nan or value is None or type(value).__name__ in {"NAType", "NaTType"}


def loses_digits(array: Array) -> bool:
    """Whether it has integers that a double cannot hold."""
    if array.dtype == object:
        integers = (int(value) for value in array.flat if isinstance(value, int | np.integer))
        return any(abs(value) > _LARGEST_EXACT_INTEGER for value in integers)
    if array.dtype.kind not in "iu" or array.itemsize < 8 or array.size == 0:
        return False
    return max(int(array.max()), -int(array.min())) > _LARGEST_EXACT_INTEGER


def real_array(given: Any) -> Array:
    """In a width that the engine takes, with NaN for what is missing. No copy if it is that."""
    if np.ma.is_masked(given):
        given = np.where(given.mask, np.nan, given.data)
    array = np.asarray(given)
    if array.dtype.kind == "c":
        raise ValueError("Complex data not supported; give the real and imaginary parts as columns")
    if loses_digits(array):
        warn("integers beyond 2**53 were rounded to doubles, so different ones may now be equal")
    if array.dtype.kind == "O":
        missing = np.frompyfunc(is_missing, 1, 1)(array)
        return np.where(missing, np.nan, array).astype(np.float64)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"values of type {array.dtype} are no real numbers; convert them")
    if array.dtype == np.bool_:
        return array.view(np.uint8)
    widths = (np.uint8, np.float32)
    width = next((to for to in widths if np.can_cast(array.dtype, to)), np.float64)
    return array.astype(width, copy=False)


def check_room(X: Any) -> None:
    """For a sparse matrix as a dense one, with the metric's own copy."""
    needed, budget = 2 * 8 * math.prod(X.shape), _core.memory_budget()
    if needed > budget:
        raise ValueError(
            f"the sparse matrix of shape {X.shape} must be made dense, which takes "
            f"{needed / 2**30:,.1f} GiB of the {budget / 2**30:,.1f} GiB that there are; reduce "
            "it with TruncatedSVD, or give its rows as sets with metric='jaccard'"
        )


def dense(X: Any) -> Array:
    check_room(X)
    return np.asarray(X.toarray())


def from_table(array: Array, **fields: Any) -> Objects:
    if array.shape[1] == 0:
        raise ValueError(
            f"X has 0 feature(s) (shape={array.shape}) while a minimum of 1 is required."
        )
    values = np.require(array, requirements=["C_CONTIGUOUS", "ALIGNED"])
    return Objects("vectors", array.shape[0], array.shape[1], values, **fields)


def frame_values(X: Any) -> Array:
    """The numbers of a data frame. As objects only if doubles cannot hold some column."""
    dtypes = list(getattr(X, "dtypes", []))
    kinds = {getattr(dtype, "kind", "O") for dtype in dtypes}
    is_plain = all(isinstance(dtype, np.dtype) for dtype in dtypes) and len(kinds) == 1
    if kinds and kinds <= set("biuf") and not is_plain:
        is_exact = not any(
            loses_digits(X.iloc[:, column].dropna().to_numpy(f"{dtype.kind}8"))
            for column, dtype in enumerate(dtypes)
            if dtype.kind in "iu"
        )
        return np.asarray(X.to_numpy(dtype=np.float64 if is_exact else object, na_value=np.nan))
    return np.asarray(X)


def looks_like_distances(array: Array) -> bool:
    is_square = array.ndim == 2 and 3 < array.shape[0] == array.shape[1]
    if not is_square or array.diagonal().any() or not array.any():
        return False
    return bool((array >= 0).all() and np.allclose(array, array.T))


def distance_array(X: Any, *, is_square: bool) -> Array:
    """A pair that a sparse matrix does not store is infinitely far apart."""
    if not scipy.sparse.issparse(X):
        return real_array(frame_values(X) if is_frame(X) else X)
    check_room(X)
    stored = X.tocsr().tocoo()
    array = np.full(X.shape, np.inf)
    if is_square and X.shape[0] == X.shape[1]:
        np.fill_diagonal(array, 0)
        array[stored.col, stored.row] = stored.data
    array[stored.row, stored.col] = stored.data
    return array


def from_distances(X: Any) -> Objects:
    array = distance_array(X, is_square=True)
    if array.ndim == 1:
        count = (1 + math.isqrt(1 + 8 * len(array))) // 2
        if count * (count - 1) // 2 != len(array):
            raise ValueError(
                f"{len(array)} distances are no condensed matrix, which has n (n - 1) / 2 of them"
            )
        return Objects("matrix", count, count, np.require(array, np.float64, ["C", "A"]))
    if array.ndim != 2 or array.shape[0] != array.shape[1] or len(array) == 0:
        raise ValueError(
            f"precomputed distances must be a square matrix or a condensed one, not of shape "
            f"{array.shape}"
        )
    ids = index_of(X)
    if ids is not None and set(ids) == set(X.columns) and list(ids) != list(X.columns):
        raise ValueError("the rows and columns are in different orders; give X[X.index]")
    floats = array if array.dtype.kind == "f" else array.astype(np.float32)
    values = _core.condense(np.require(floats, requirements="A"), Observer())
    return Objects("matrix", len(array), len(array), values, ids=ids)
