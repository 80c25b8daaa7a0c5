"""What X is: the one place that tells the kinds of input apart."""

import dataclasses
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import scipy.sparse

from . import _numbers
from ._files import Dataset
from ._frames import check_order_of_coordinates, from_frame
from ._numbers import from_table, is_frame, is_missing, real_array
from ._objects import Array, Objects, from_ragged, from_strings, from_tokens, offsets_of

_RESHAPE = (
    "X has one axis. Reshape your data with X.reshape(-1, 1) if each number is an object, or with "
    "X.reshape(1, -1) if all are one; for a condensed matrix give metric='precomputed'"
)
_FUNCTION = "give a function of two objects as the metric"


def objects_from(X: Any, metric: str | None, tokens: Sequence[Any] = ()) -> Objects:
    """For a compiled metric, of which `metric` is the bare name if the caller chose one.

    `tokens` are those of the fitted objects.
    """
    if metric == "haversine" and getattr(X, "columns", None) is not None:
        check_order_of_coordinates([str(name) for name in X.columns])
    if isinstance(X, Dataset):
        return _from_dataset(X, tokens)
    _check_is_collection(X)
    if metric == "precomputed":
        return _numbers.from_distances(X)
    if scipy.sparse.issparse(X):
        X = _numbers.dense(X)
    if is_frame(X):
        return from_frame(X, metric)
    array = _regular_array(X := X if hasattr(X, "__array__") else list(X))
    if array is None or (tokens and array.ndim == 2):
        objects = _from_items(_listed(X), metric, tokens)
    else:
        objects = _from_array(real_array(array))
    return dataclasses.replace(objects, ids=_numbers.index_of(X))


def items_from(X: Any) -> tuple[list[Any], Objects]:
    """For a Python function: its arguments by row, and what is known of their content.

    Content breaks ties as under any other metric. It is used only if it says all about an object.
    """
    if isinstance(X, Dataset):
        if X.kind == "matrix":
            raise ValueError("the data set holds distances, which take no function as the metric")
        items, objects = items_from(X.data)
        return items, dataclasses.replace(objects, ids=np.array(X.ids) if X.ids else None)
    _check_is_collection(X)
    if scipy.sparse.issparse(X):
        X = _numbers.dense(X)
    ids = _numbers.index_of(X)
    columns = [str(name) for name in X.columns] if is_frame(X) else []
    if np.ma.is_masked(X):
        X = X.copy()
        X.flags.writeable = X.mask.flags.writeable = False
        return list(X), Objects("opaque", len(X))
    if _has_own_scalars(X):
        X = X.tolist()
    if hasattr(X, "__array__"):
        # A copy, so that neither the function nor the caller can change what the other sees.
        X = np.array(_numbers.frame_values(X) if is_frame(X) else X, order="C")
        X.flags.writeable = False
    items = _listed(X)
    content = _content_of(X if isinstance(X, np.ndarray) and X.dtype != object else items)
    return items, dataclasses.replace(content, ids=ids, columns=columns)


def _has_own_scalars(X: Any) -> bool:
    """Whether it is a pandas Series or Index whose values NumPy would turn into other types."""
    if not hasattr(X, "to_numpy") or getattr(X, "ndim", None) != 1:
        return False
    return not isinstance(X.dtype, np.dtype) or X.dtype.kind in "mM"


def _check_is_collection(X: Any) -> None:
    if isinstance(X, str | bytes | os.PathLike):
        raise TypeError("X is one string; give a list of them, or genielab.read(path) for a file")
    if scipy.sparse.issparse(X):
        return
    is_listing = isinstance(X, Iterable) or hasattr(X, "__array__")
    if not is_listing or isinstance(X, Mapping | set | frozenset) or getattr(X, "ndim", 1) == 0:
        raise TypeError(f"X must list the objects in order, which {type(X).__name__} does not")


def _listed(X: Any) -> list[Any]:
    array = np.asarray(X) if hasattr(X, "__array__") else None
    if array is not None and array.ndim == 1:
        items = list(array.tolist() if array.dtype.kind in "USbiuf" else array)
    else:
        items = list(X if array is None else array)
    if not items:
        raise ValueError("there are no objects to cluster")
    return items


def _is_text(value: Any) -> bool:
    return isinstance(value, str | bytes)


def _regular_array(X: Any) -> Array | None:
    """X as an array, if it is meant to be one of numbers."""
    if isinstance(X, list):
        if any(map(_is_text, X)) or len({len(row) for row in X if hasattr(row, "__len__")}) > 1:
            return None
        try:
            array = np.ma.array(X) if any(map(np.ma.isMaskedArray, X)) else np.asarray(X)
        except ValueError:
            return None
    else:
        array = np.asanyarray(X)
    if array.dtype.kind in "UST" or len(array) == 0:
        return None
    if array.dtype == object:
        if array.ndim == 1 and not all(isinstance(x, int | float) for x in array):
            return None
        return None if any(map(_is_text, array.flat)) else array
    return array


def _from_array(array: Array) -> Objects:
    if array.ndim == 2:
        return from_table(array)
    if array.ndim == 3:
        return from_ragged(list(array))
    raise ValueError(
        _RESHAPE
        if array.ndim == 1
        else f"X has {array.ndim} axes; flatten each object, or {_FUNCTION}"
    )


def _from_items(items: list[Any], metric: str | None, tokens: Sequence[Any]) -> Objects:
    for row, item in enumerate(items):
        if is_missing(item):
            raise ValueError(f"row {row} is {item!r}; fill it in, or leave the row out")
    text = str if isinstance(items[0], str) else bytes if isinstance(items[0], bytes) else None
    for row, item in enumerate(items):
        if not isinstance(item, text) if text else _is_text(item):
            raise TypeError(
                f"row {row} is of type {type(item).__name__}, and row 0 of type "
                f"{type(items[0]).__name__}; give objects of one kind"
            )
        if not isinstance(item, Sequence | np.ndarray | set | frozenset) and not hasattr(
            item, "__array__"
        ):
            raise TypeError(
                f"no metric knows row {row}, of type {type(item).__name__}; {_FUNCTION}"
            )
    if text:
        return from_strings(items)
    if tokens or any(_holds_tokens(item) for item in items):
        if metric is None and not tokens:
            raise ValueError(
                "the rows hold sets or text, not numbers; convert them, or name a metric such as "
                "'jaccard' for sets, 'levenshtein' for lists of words or 'hamming' for categories"
            )
        return from_tokens(items, tokens)
    objects = from_ragged([real_array(item) for item in items])
    if objects.kind == "series" and len(set(map(len, items))) == 1:
        return from_table(objects.values.reshape(len(items), -1))
    return objects


def _holds_tokens(item: Any) -> bool:
    if isinstance(item, np.ndarray) and item.dtype.kind in "biufc":
        return False
    return isinstance(item, set | frozenset) or any(map(_is_text, item))


def _content_of(items: Any) -> Objects:
    unknown = Objects("opaque", len(items))
    if isinstance(items, np.ndarray) and items.dtype.kind in "US" and items.ndim == 1:
        items = items.tolist()
    types = {np.ndarray} if isinstance(items, np.ndarray) else set(map(type, items))
    if types in ({str}, {bytes}):
        return from_strings(items)
    if len(types) > 1 or not types <= {int, float, list, tuple, np.ndarray}:
        return unknown
    try:
        arrays = [items] if isinstance(items, np.ndarray) else [np.asarray(x) for x in items]
        for array in arrays:
            is_real = array.dtype.kind in "biuf" and array.itemsize <= 8
            if not is_real or _numbers.loses_digits(array) or not np.isfinite(array).all():
                return unknown
        if len({array.shape for array in arrays}) > 1:
            return from_ragged(arrays)
        whole = real_array(items)
        return _from_array(whole[:, None] if whole.ndim == 1 else whole)
    except ValueError:
        return unknown


def _from_dataset(dataset: Dataset, tokens: Sequence[Any]) -> Objects:
    data = dataset.data
    if dataset.kind == "matrix":
        objects = _numbers.from_distances(data)
    elif dataset.kind == "vectors":
        objects = from_table(real_array(data))
    elif dataset.kind != "sequences":
        objects = from_ragged([real_array(item) for item in data])
    elif isinstance(data[0], str):
        objects = from_strings(data)
    elif _holds_tokens(data[0]):
        objects = from_tokens(data, tokens or [None])  # The command numbers items from 1.
    else:
        symbols = np.concatenate(data).astype(np.uint32)
        objects = Objects("sequences", len(data), 0, symbols, offsets_of(data))
    ids = None if dataset.ids is None else np.array(dataset.ids, object)
    return dataclasses.replace(
        objects, ids=ids, columns=dataset.columns or [], metric=dataset.metric or ""
    )
