"""The compiled module, from framework/python/*.cpp."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from ._fit import Method
from ._metric import Metric
from ._objects import Array, Objects
from ._observer import Observer, Path

# A Python function, and the objects that it compares.
_Loan: TypeAlias = tuple[Any, list[Any]] | None

version: str
thread_limit: int
findings_format: int
missing_code: str

class Engine:
    def __init__(
        self,
        objects: Objects,
        metric: Metric,
        seed: int,
        plugin_dirs: Sequence[str],
        observer: Observer,
        /,
    ) -> None: ...
    @property
    def kind(self) -> str: ...
    def is_hierarchical(self, method: Method, /) -> bool: ...
    def run(
        self, method: Method, clusters: int | None, loan: _Loan, observer: Observer, /
    ) -> dict[str, Any]: ...
    def assign(
        self, newcomers: Objects, labels: Array, loan: _Loan, observer: Observer, /
    ) -> Array: ...
    def medoids(self, labels: Array, loan: _Loan, observer: Observer, /) -> Array: ...
    def report(
        self,
        method: Method,
        clusters: int,
        objects: Objects,
        truth: Sequence[str] | None,
        loan: _Loan,
        observer: Observer,
        /,
    ) -> tuple[str, dict[str, str]]: ...
    def findings(self) -> dict[str, Any]: ...
    def adopt(self, findings: dict[str, Any], observer: Observer, /) -> None: ...

def usable_processors() -> int: ...
def memory_budget() -> int: ...
def condense(square: Array, observer: Observer, /) -> Array: ...
def cut(merges: Array, clusters: int, observer: Observer, /) -> Array: ...
def clusters_at_height(merges: Array, height: float, observer: Observer, /) -> int: ...
def linkage(merges: Array, observer: Observer, /) -> Array: ...
def scores(
    reference: Array, found: Array, only: str, observer: Observer, /
) -> dict[str, float]: ...
def fingerprint(values: Array, observer: Observer, /) -> int: ...
def category_code(text: str, /) -> float: ...
def are_swapped_coordinates(first: str, second: str, /) -> bool: ...
def arguments_in(spec: str, /) -> dict[str, Any]: ...
def reading_settings() -> list[str]: ...
def join_columns(columns: Sequence[str], /) -> str: ...
def without_formula_guard(field: str, /) -> str: ...
def read(
    file: Path,
    settings: Mapping[str, str],
    metric: str | None,
    plugin_dirs: Sequence[str],
    observer: Observer,
    /,
) -> dict[str, Any]: ...
def run(
    config: Path,
    text: str | None,
    folder: Path | None,
    data_folder: Path | None,
    check: bool,
    fail_fast: bool,
    plugin_dirs: Sequence[str],
    observer: Observer,
    /,
) -> dict[str, Any]: ...
def plugins(plugin_dirs: Sequence[str], observer: Observer, /) -> str: ...
