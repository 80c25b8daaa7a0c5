"""Objects in the flat layout that the engine takes."""

import dataclasses
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


@dataclasses.dataclass(frozen=True, eq=False)
class Objects:
    """Pickles hold these fields by name."""

    # "vectors", "sequences", "series", "point-sets", "matrix", or "opaque" for objects that only
    # a function knows.
    kind: str
    count: int
    dimension: int = 0
    # A matrix is condensed.
    values: Array = dataclasses.field(default_factory=lambda: np.empty(0))
    # For ragged kinds: count + 1 entries, in symbols or points.
    offsets: Array | None = None
    ids: Array | None = None
    columns: list[str] = dataclasses.field(default_factory=list)
    # The token of each symbol, if sequences are of other things than characters.
    tokens: list[Any] | None = None
    # The metric that the source of the objects calls for.
    metric: str = ""

    def names(self) -> list[str]:
        if self.ids is None:
            return []
        return [str(name).encode(errors="replace").decode() for name in self.ids]

    def describe(self) -> str:
        noun = {"matrix": "objects, by their distances", "opaque": "objects"}.get(self.kind)
        shape = f" of dimension {self.dimension}" if self.kind in {"vectors", "point-sets"} else ""
        return f"{self.count} {noun or self.kind.replace('-', ' ')}{shape}"

    def opaque(self) -> "Objects":
        return Objects("opaque", self.count, ids=self.ids)


def offsets_of(items: Sequence[Any]) -> Array:
    offsets = np.zeros(len(items) + 1, np.uint64)
    np.cumsum(np.fromiter(map(len, items), np.uint64, len(items)), out=offsets[1:])
    return offsets


def from_strings(strings: Sequence[Any]) -> Objects:
    """All are str, whose symbols are code points, or all are bytes."""
    if isinstance(strings[0], bytes):
        symbols = np.frombuffer(b"".join(strings), np.uint8).astype(np.uint32)
    else:
        symbols = np.frombuffer("".join(strings).encode("utf-32-le", "surrogatepass"), np.uint32)
    return Objects("sequences", len(strings), 0, symbols, offsets_of(strings))


def from_tokens(items: Sequence[Any], known: Sequence[Any]) -> Objects:
    """Each item is a set or a sequence of hashable things. `known` ones keep their symbols.

    The others are numbered in sorted order, so that no order of rows or hashes has a say.
    """
    new = {token for item in items for token in item}.difference(known)
    tokens = [*known, *sorted(new, key=lambda token: (str(token), repr(token)))]
    symbol_of = {token: symbol for symbol, token in enumerate(tokens)}
    symbols: list[int] = []
    for item in items:
        listed = map(symbol_of.__getitem__, item)
        symbols += sorted(listed) if isinstance(item, set | frozenset) else listed
    values = np.array(symbols, np.uint32)
    return Objects("sequences", len(items), 0, values, offsets_of(items), tokens=tokens)


def from_ragged(arrays: Sequence[Array]) -> Objects:
    """Series if the arrays have one axis, and sets of points if they have two."""
    model_row = next((row for row, array in enumerate(arrays) if array.size), 0)
    model = arrays[model_row]
    for row, array in enumerate(arrays):
        if array.ndim not in (1, 2) or (len(array) and array.shape[1:] != model.shape[1:]):
            other = f", and object {model_row} has {model.shape}" if row != model_row else ""
            raise ValueError(
                f"object {row} has the shape {array.shape}{other}; give series of one axis, or "
                "sets of points of one dimension"
            )
    dimension = model.shape[1] if model.ndim == 2 else 1
    if dimension == 0:
        raise ValueError("the points have no coordinates")
    values = np.concatenate([array.ravel() for array in arrays], dtype=np.float64)
    kind = "point-sets" if model.ndim == 2 else "series"
    return Objects(kind, len(arrays), dimension, values, offsets_of(arrays))
