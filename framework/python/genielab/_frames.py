"""Data frames, whose errors name columns and rows as the frame does."""

import dataclasses
from typing import Any

import numpy as np

from . import _core
from ._numbers import frame_values, from_table, index_of, is_missing, real_array
from ._objects import Array, Objects, from_strings


def from_frame(X: Any, metric: str | None) -> Objects:
    """Vectors; or strings, from a frame of one column of them. Gower's metric takes categories."""
    values = frame_values(X)
    names = [str(name) for name in X.columns]
    ids = index_of(X)
    if len(values) == 0:
        raise ValueError("there are no objects to cluster")
    dtypes = list(getattr(X, "dtypes", names))
    nominal = [
        column
        for column, dtype in enumerate(dtypes)
        if str(dtype) == "category" or _holds_other_things(values[:, column])
    ]
    if nominal:
        missing = np.frompyfunc(is_missing, 1, 1)(values).astype(bool)
        _refuse_first(missing, values, names, ids)
        if metric != "gower" and len(names) == 1 and all(isinstance(x, str) for x in values.flat):
            return dataclasses.replace(from_strings(values[:, 0].tolist()), ids=ids)
        if metric != "gower":
            raise ValueError(
                f"column {nominal[0]} ({names[nominal[0]]!r}) is not numeric; leave it out, encode "
                "it, or give metric='gower'"
            )
        values = values.astype(object)
        for column in nominal:
            values[:, column] = [_core.category_code(str(value)) for value in values[:, column]]
    numbers = real_array(values)
    _refuse_first(~np.isfinite(numbers), numbers, names, ids)
    positions = "+".join(str(column + 1) for column in nominal)
    return from_table(
        numbers, ids=ids, columns=names, metric=f"gower:nominal={positions}" if nominal else ""
    )


def _holds_other_things(column: Array) -> bool:
    if column.dtype != object:
        return column.dtype.kind not in "biufc"
    return not all(hasattr(value, "__float__") or is_missing(value) for value in column) or any(
        isinstance(value, str) for value in column
    )


def _refuse_first(is_bad: Array, values: Array, names: list[str], ids: Array | None) -> None:
    if is_bad.any():
        row, column = divmod(int(is_bad.argmax()), is_bad.shape[1])
        label = "" if ids is None else f" ({str(ids[row])!r})"
        value = "NaN" if is_missing(values[row, column]) else values[row, column]
        raise ValueError(
            f"row {row}{label}, column {column} ({names[column]!r}) is {value}; every value must "
            "be finite, so fill it in or leave the row out"
        )
