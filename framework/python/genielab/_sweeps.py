"""Running a config."""

import csv
import io
import json
import math
import os
import pathlib
from collections.abc import Mapping
from typing import Any

from . import _core
from ._observer import Observer, Path, Paths, path_list
from ._report import Figure, Report

_NAMES = {"dataset", "method", "metric"}
_WORDS = {"status", "partition"}


class Results(list[dict[str, Any]]):
    """A record for each cell of a sweep, ready for ``pandas.DataFrame(results)``.

    The keys are the columns of results.csv, and "time" in a timed sweep. A score that a cell
    lacks is NaN. `print` shows the tables as the command does, and a notebook shows the report.

    Attributes
    ----------
    folder : Path
        Where the results, tables and figures are.
    passed : bool
        Whether no cell failed and no expected value differs.
    report : Report
    """

    __module__ = "genielab"

    folder: pathlib.Path
    passed: bool
    report: Report
    _summary: str

    def __str__(self) -> str:
        return self._summary

    def _repr_html_(self) -> str:
        return self.report._repr_html_()


class _SweepObserver(Observer):
    def tell(self, line: str) -> None:
        label, _, rest = line.partition(": ")
        if label in {"warning", "error"}:
            self.warn(rest)
        else:
            self.note(line)


def _value_of(column: str, field: str) -> Any:
    if column in _NAMES:
        return _core.without_formula_guard(field)
    if column in _WORDS:
        return field
    if column in {"seed", "k"}:
        # A data set with several references may have been cut at several k.
        counts = tuple(map(int, field.split()))
        return counts[0] if len(counts) == 1 else counts or None
    return float(field) if field else math.nan


def _records_in(table: str) -> list[dict[str, Any]]:
    rows = csv.DictReader(io.StringIO(table, newline=""))
    return [{column: _value_of(column, field) for column, field in row.items()} for row in rows]


def _plain(value: Any) -> Any:
    """For what JSON lacks: paths, ranges, and NumPy's numbers and arrays."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, range):
        return list(value)
    if not hasattr(value, "tolist"):
        raise TypeError(f"a config holds only what JSON can, not {value!r}")
    return value.tolist()


def run(
    config: Path | Mapping[str, Any],
    out: Path | None = None,
    *,
    check: bool = False,
    fail_fast: bool = False,
    data_dir: Path | None = None,
    n_jobs: int | None = None,
    verbose: int = False,
    plugin_dirs: Paths = None,
) -> Results:
    """Runs a sweep as `genielab run` does. Cells that either has stored are not computed again.

    Parameters
    ----------
    config : path, name or dict
        A JSON file; one of genielab's own, such as "demo"; or the content of one, whose paths
        start at the working directory and whose "version" is 1 unless it says otherwise.
    out : path, optional
        The results folder. By default results/NAME for NAME.json, and results/sweep for a dict.
    check : bool, default=False
        Whether to give each expected value a verdict; see `Results.passed`.
    fail_fast : bool, default=False
        Whether a cell that fails is a RuntimeError, and not a warning.
    data_dir : path, optional
        Also look for data files here. By default, in GENIELAB_DATA.
    n_jobs, verbose, plugin_dirs
        As for `Genie`.

    Examples
    --------
    >>> import genielab, pandas
    >>> config = {"datasets": [{"generate": "iris"}], "methods": ["genie", "ward"]}
    >>> table = pandas.DataFrame(genielab.run(config))
    >>> table.groupby("method")["fm"].median().round(2).tolist()
    [0.92, 0.82]
    """
    if data_dir is not None and not os.path.isdir(data_dir):
        raise ValueError(f"data_dir: there is no folder {os.fspath(data_dir)!r}")
    text = None
    if isinstance(config, Mapping):
        text = json.dumps({"version": 1, **config}, default=_plain, allow_nan=False, indent=1)
        config = "sweep"
    folders = path_list(plugin_dirs)
    with _SweepObserver(n_jobs, verbose, "cells") as observer:
        done = _core.run(
            config, text, out, data_dir, bool(check), bool(fail_fast), folders, observer
        )

    results = Results(_records_in(done["results"]))
    for record, timed in zip(results, _records_in(done["times"])):
        record.update(timed)
    results.folder = done["folder"].absolute()
    results.passed = done["passed"]
    results._summary = done["summary"]
    drawn = sorted((results.folder / "figures").glob("*.svg"))
    results.report = Report(
        (results.folder / "report.html").read_text("utf-8", "replace"),
        {file.stem: Figure(file.read_text("utf-8", "replace")) for file in drawn},
    )
    return results
