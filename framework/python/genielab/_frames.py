"""Data frames, whose errors name columns and rows as the frame does."""

import dataclasses
from datetime import date, datetime, time, timedelta, timezone
from typing import Any

import numpy as np

from . import _core
from ._metric import arguments_in
from ._numbers import frame_values, from_table, index_of, is_missing, real_array
from ._objects import Array, Objects, from_strings
from ._observer import warn

_EPOCH = date(1970, 1, 1)


def from_frame(X: Any, metric: str | None) -> Objects:
    """Vectors; or strings, from a frame of one column of them."""
    values = frame_values(X)
    names = [str(name) for name in X.columns]
    ids = index_of(X)
    if len(values) == 0:
        raise ValueError("there are no objects to cluster")
    if metric == "gower":
        values = _with_times_as_numbers(values)
    nominal = [
        column
        for column, dtype in enumerate(getattr(X, "dtypes", names))
        if str(dtype) == "category" or _holds_other_things(values[:, column])
    ]
    wished = ""
    if metric == "gower":
        values, wished = _coded_for_gower(values, nominal)
    elif nominal and len(names) == 1:
        _refuse_first(_missing_in(values), values, names, ids)
        if all(isinstance(value, str) for value in values.flat):
            return dataclasses.replace(from_strings(values[:, 0].tolist()), ids=ids)
    if nominal and metric != "gower":
        raise ValueError(
            f"column {nominal[0]} ({names[nominal[0]]!r}) is not numeric; leave it out, encode it, "
            "or give metric='gower'"
        )
    numbers = real_array(values)
    remedy = "; metric='gower' allows NaN" if metric is None else ""
    _refuse_first(~np.isfinite(numbers), numbers, names, ids, remedy)
    if names and names[0].startswith("Unnamed: 0"):
        warn(f"column {names[0]!r} counts as data; if it is an index, read it with index_col=0")
    return from_table(numbers, ids=ids, columns=names, metric=wished)


def check_order_of_coordinates(columns: list[str]) -> None:
    """They are not swapped as in a file, since `predict` may get rows without names."""
    if len(columns) == 2 and _core.are_swapped_coordinates(columns[0], columns[1]):
        raise ValueError(f"haversine takes the latitude first; give the columns as {columns[::-1]}")


def check_same_coding(fitted: Objects, new: Objects) -> None:
    """Gower's metric was told of the fitted rows' categories and gaps, and knows of no others."""
    if not any(each.metric.startswith("gower") for each in (fitted, new)):
        return
    told, needed = (arguments_in(each.metric) for each in (fitted, new))
    if "missing" in needed and "missing" not in told:
        raise ValueError("the new rows have missing values, and the fitted had none; fill them in")
    positions = [set(each.get("nominal", "").split("+")) - {""} for each in (told, needed)]
    for column in sorted(int(position) - 1 for position in positions[0] ^ positions[1]):
        if (new.values[:, column : column + 1] != float(_core.missing_code)).any():
            raise ValueError(f"column {column} holds categories in only one of the two frames")


def _with_times_as_numbers(values: Array) -> Array:
    if values.dtype.kind in "mM":
        values = values.astype(f"{values.dtype.kind}8[us]").astype(object)
    return np.frompyfunc(_time_as_number, 1, 1)(values) if values.dtype == object else values


def _time_as_number(value: Any) -> Any:
    """What is no time stays as it is."""
    value = getattr(value, "ordinal", value)  # A pandas Period keeps its own unit.
    if isinstance(value, np.datetime64 | np.timedelta64):
        value = value.astype(f"{value.dtype.kind}8[us]").item()
    if is_missing(value):
        return value
    if isinstance(value, time):
        value = datetime.combine(_EPOCH, value)
    if isinstance(value, datetime):
        return (value if value.tzinfo else value.replace(tzinfo=timezone.utc)).timestamp()
    if isinstance(value, date):
        value -= _EPOCH
    return value.total_seconds() if isinstance(value, timedelta) else value


def _coded_for_gower(values: Array, nominal: list[int]) -> tuple[Array, str]:
    """As the readers code categories and gaps, with the metric that is told of them."""
    coded = values.astype(object)
    missing = _missing_in(coded)
    for column in nominal:
        coded[:, column] = [_core.category_code(str(value)) for value in coded[:, column]]
    coded[missing] = float(_core.missing_code)
    arguments = [f"missing={_core.missing_code}"] if missing.any() else []
    if nominal:
        arguments.append("nominal=" + "+".join(str(column + 1) for column in nominal))
    return coded, f"gower:{','.join(arguments)}" if arguments else ""


def _missing_in(values: Array) -> Array:
    return np.asarray(np.frompyfunc(is_missing, 1, 1)(values), bool)


def _holds_other_things(column: Array) -> bool:
    if column.dtype != object:
        return column.dtype.kind not in "biufc"
    return not all(hasattr(value, "__float__") or is_missing(value) for value in column) or any(
        isinstance(value, str) for value in column
    )


def _refuse_first(
    is_bad: Array, values: Array, names: list[str], ids: Array | None, remedy: str = ""
) -> None:
    if is_bad.any():
        row, column = divmod(int(is_bad.argmax()), is_bad.shape[1])
        label = "" if ids is None else f" ({str(ids[row])!r})"
        value = "NaN" if is_missing(values[row, column]) else values[row, column]
        raise ValueError(
            f"row {row}{label}, column {column} ({names[column]!r}) is {value}; every value must "
            f"be finite, so fill it in or leave the row out{remedy if value == 'NaN' else ''}"
        )
