"""Objects under a metric, with the engine that keeps their trees."""

import contextlib
import dataclasses
import os
import threading
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from . import _core
from ._files import Dataset, plugins
from ._frames import check_same_coding
from ._input import items_from, objects_from
from ._metric import Metric, Value, arguments_in, plain_arguments
from ._numbers import distance_array, from_table, looks_like_distances
from ._objects import Array, Objects
from ._observer import Observer, Paths, path_list, warn, whole_number

AUTO = 0
# An edge or a merge, as the engine lays it out.
EDGE = np.dtype([("from", "<u4"), ("to", "<u4"), ("distance", "<f8")])
_TREE_SETTINGS = {"mst", "mutual_reachability", "outliers"}


@dataclasses.dataclass(frozen=True)
class Method:
    """Pickles hold these fields by name."""

    name: str
    arguments: dict[str, Value] = dataclasses.field(default_factory=dict)
    tree_settings: dict[str, Value] = dataclasses.field(default_factory=dict)

    @classmethod
    def of(cls, name: str, params: Mapping[str, Any] | None, **settings: Any) -> "Method":
        if not isinstance(name, str):
            raise TypeError(f"method must be a name, not {name!r}")
        # Methods that build no tree take none of the settings, not even with its default.
        defaults = {"mst": "auto", "outliers": False}
        changed = {key: value for key, value in settings.items() if value != defaults.get(key)}
        arguments = plain_arguments(params, "method_params")
        if twice := arguments.keys() & changed.keys():
            raise ValueError(f"{min(twice)} is also set in method_params; keep one")
        return cls(name).changed({**arguments, **changed})

    def replaced_by(self, name: str, plugin_dirs: Paths) -> "Method":
        """Another method with its own defaults, on the same tree if it cuts one."""
        other = Method.of(name, None)
        if not self.tree_settings or any(
            (plugin["kind"], plugin["name"]) == ("method", other.bare_name)
            for plugin in plugins(plugin_dirs=plugin_dirs)
        ):
            return other
        return other.changed(self.tree_settings)

    @property
    def bare_name(self) -> str:
        return self.name.split(":")[0]

    @property
    def marks_outliers(self) -> bool:
        settings = arguments_in(self.name) | self.tree_settings
        return settings.get("outliers", False) not in (False, "false")

    def changed(self, params: Mapping[str, Any]) -> "Method":
        """None sets a parameter back to its default."""
        arguments, settings = (
            {key: value for key, value in kept.items() if key not in params}
            for kept in (self.arguments, self.tree_settings)
        )
        for key, value in plain_arguments(params, "method_params").items():
            (settings if key in _TREE_SETTINGS else arguments)[key] = value
        return Method(self.name, arguments, settings)


@dataclasses.dataclass(frozen=True, eq=False)
class Result:
    """What one run of a method gave. Pickles hold these fields by name."""

    labels: Array
    picked: dict[str, Value]
    merges: Array | None
    tree: Array | None
    # Whether a cut of `merges` is the method's partition for any k.
    serves_every_k: bool
    evaluations: int


def cluster_count(n_clusters: object, count: int) -> int:
    if isinstance(n_clusters, str) and n_clusters == "auto":
        return AUTO
    clusters = whole_number(n_clusters)
    if clusters is None or not 1 <= clusters <= count:
        raise ValueError(
            f"n_clusters must be 'auto' or a whole number from 1 to n_samples={count}, "
            f"not {n_clusters!r}"
        )
    return clusters


def seed_of(random_state: Any) -> int:
    if isinstance(random_state, np.random.RandomState | np.random.Generator):
        return int.from_bytes(random_state.bytes(4), "little")
    seed = 0 if random_state is None else whole_number(random_state)
    if seed is None or not 0 <= seed < 2**63:
        raise ValueError(
            f"random_state must be a whole number from 0 or a generator, not {random_state!r}"
        )
    return seed


def signed(labels: Array) -> Array:
    """The engine's noise, the largest uint32, becomes -1."""
    return labels.view(np.int32).astype(np.intp)


class Fit:
    """Any thread may use it; they take turns."""

    def __init__(
        self,
        objects: Objects,
        items: list[Any] | None,
        metric: Metric,
        seed: int,
        plugin_dirs: list[str],
    ) -> None:
        self.objects = objects
        # The arguments of a Python function, by row.
        self.items = items
        self.metric = metric
        self.seed = seed
        self.plugin_dirs = plugin_dirs
        self.fingerprint: int | None = None
        self._stored: dict[str, Any] | None = None
        self._engine: _core.Engine | None = None
        self._lock = threading.Lock()
        self._process = os.getpid()

    @classmethod
    def of(cls, X: Any, metric: Metric, random_state: Any, plugin_dirs: Paths) -> "Fit":
        items = None
        if metric.is_interpreted:
            items, objects = items_from(X)
            if objects.kind == "vectors" and np.ndim(items[0]) == 1:
                metric.compile_for_vectors()
        else:
            objects = objects_from(X, metric.bare_name)
            if objects.metric and metric.bare_name in (None, objects.metric.split(":")[0]):
                metric = _with_wishes_of(objects, metric)
        items = items if metric.is_interpreted else None
        return cls(objects, items, metric, seed_of(random_state), path_list(plugin_dirs))

    def observer(self, n_jobs: int | None, verbose: int, title: str) -> Observer:
        """Threads would only queue for the GIL, so a Python function gets them if asked."""
        return Observer(
            1 if self.metric.is_interpreted and n_jobs is None else n_jobs, verbose, title
        )

    def warn_of_distances(self, observer: Observer) -> None:
        is_table = self.objects.kind == "vectors" and self.metric.function is None
        if is_table and looks_like_distances(self.objects.values):
            observer.warn(
                "X is square and symmetric with a zero diagonal, so it looks like distances; if "
                "it is, give metric='precomputed'"
            )

    def guard_objects(self) -> None:
        """They may be the caller's own array. From now on, a change to it is noticed."""
        self.fingerprint = _core.fingerprint(self.objects.values, Observer())

    @contextlib.contextmanager
    def engine(self, observer: Observer) -> Iterator[_core.Engine]:
        with self._turn():
            if self._has_changed(observer):
                raise ValueError("X has changed since it was fitted; fit again, or fit a copy")
            if self._engine is None:
                made = _core.Engine(
                    self.objects, self.metric, self.seed, self.plugin_dirs, observer
                )
                if self._stored is not None:
                    made.adopt(self._stored, observer)
                self._engine, self._stored = made, None
            try:
                yield self._engine
            except RuntimeError:
                self.metric.raise_own_error()
                raise

    def loan(self, newcomers: list[Any] | None = None) -> tuple[Any, list[Any]] | None:
        if self.items is None:
            return None
        return self.metric.bound_function(), self.items + (newcomers or [])

    def run(self, method: Method, clusters: int | None, observer: Observer) -> Result:
        with self.engine(observer) as engine:
            found = engine.run(method, clusters, self.loan(), observer)
        for key in ("merges", "tree"):
            found[key] = None if found[key] is None else found[key].view(EDGE)
        picked = found.pop("picked")
        return Result(
            picked={"n_clusters" if key == "k" else key: value for key, value in picked.items()},
            **found,
        )

    def newcomers(self, X: Any) -> tuple[list[Any] | None, Objects]:
        """X read as the fitted objects were."""
        if self.metric.is_interpreted:
            return items_from(X)
        if self.objects.kind != "matrix" or isinstance(X, Dataset):
            return None, objects_from(X, self.metric.bare_name, self.objects.tokens or ())
        distances = distance_array(X, is_square=False)
        if distances.ndim != 2:
            raise ValueError(
                f"give a row for each new object, with its {self.objects.count} distances to the "
                f"fitted ones, not an array of shape {distances.shape}"
            )
        return None, from_table(distances)

    def assign(
        self, items: list[Any] | None, objects: Objects, labels: Array, observer: Observer
    ) -> Array:
        shapes = {(each.kind, each.dimension) for each in (self.objects, objects)}
        if items is not None and len(shapes) > 1:
            # The function may well compare them, but the engine cannot hold them side by side.
            blind = Fit(self.objects.opaque(), self.items, self.metric, self.seed, self.plugin_dirs)
            return blind.assign(items, objects.opaque(), labels, observer)
        if objects.kind == "sequences" and (objects.tokens is None) != (
            self.objects.tokens is None
        ):
            raise ValueError("strings cannot be compared with sets or lists of words")
        if objects.kind == "vectors" and objects.columns:
            check_same_coding(self.objects, objects)
        with self.engine(observer) as engine:
            return signed(engine.assign(objects, labels, self.loan(items), observer))

    def state(self) -> dict[str, Any]:
        """Plain values from which `restored` makes it again."""
        if self._has_changed(Observer()):
            warn(
                "X has changed since it was fitted, so the saved estimator keeps its labels but "
                "cannot predict; fit again, or fit a copy"
            )
        with self._turn():
            findings = self._stored if self._engine is None else self._engine.findings()
        return {
            "objects": dict(vars(self.objects)),
            "items": self.items,
            "metric": self.metric.fields(),
            "seed": self.seed,
            "plugin_dirs": self.plugin_dirs,
            "fingerprint": self.fingerprint,
            "findings": findings,
            "findings_format": _core.findings_format,
        }

    @classmethod
    def restored(cls, state: Mapping[str, Any]) -> "Fit":
        """It loads no plugin until one is needed. Findings of another format are found again."""
        objects = Objects(**state["objects"])
        values = np.require(objects.values, requirements=["C_CONTIGUOUS", "ALIGNED"])
        metric = Metric(**state["metric"])
        if metric.is_interpreted and state["items"] is None:
            metric.compile_for_vectors()
        objects = dataclasses.replace(objects, values=values)
        # On another machine, GENIELAB_PLUGIN_PATH can stand in for them.
        plugin_dirs = [folder for folder in state["plugin_dirs"] if os.path.exists(folder)]
        fit = cls(objects, state["items"], metric, state["seed"], plugin_dirs)
        fit.fingerprint = state["fingerprint"]
        if state["findings_format"] == _core.findings_format:
            fit._stored = state["findings"]
        return fit

    def _has_changed(self, observer: Observer) -> bool:
        if self.fingerprint is None:
            return False
        return self.fingerprint != _core.fingerprint(self.objects.values, observer)

    def _turn(self) -> threading.Lock:
        if self._process != os.getpid():
            if self._lock.locked():
                # A thread of the parent was at work, and left the engine half changed.
                _LEFT_BY_PARENT.append(self._engine)
                self._lock, self._engine = threading.Lock(), None
            self._process = os.getpid()
        return self._lock


# Engines that are not safe even to destroy.
_LEFT_BY_PARENT: list[object] = []


def _with_wishes_of(objects: Objects, metric: Metric) -> Metric:
    """The metric that the objects call for, with the caller's arguments too."""
    arguments = arguments_in(metric.name or "") | metric.arguments
    wished = arguments_in(objects.metric) if objects.metric.startswith("gower") else {}
    if "nominal" in wished and "nominal" in arguments:
        arguments["nominal"] = f"{arguments['nominal']}+{wished['nominal']}"
    if (
        "missing" in wished
        and str(arguments.get("missing", wished["missing"])) != wished["missing"]
    ):
        raise ValueError("both NaN and the parameter 'missing' mark gaps; make them all NaN")
    return Metric(objects.metric, arguments, None, False)
