"""Reading data files, and listing the plugins."""

import dataclasses
import difflib
import json
import os
from typing import Any

import numpy as np

from . import _core
from ._objects import Array
from ._observer import Observer, Path, Paths, path_list


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Dataset:
    """What a file holds. The estimators, `linkage` and `spanning_tree` take it as X.

    Attributes
    ----------
    data
        An array for vectors; a list of strings, of arrays of whole numbers, or of lists of named
        items, for sequences; a list of arrays for series and point sets; a condensed array for a
        matrix.
    kind : str
        "vectors", "sequences", "series", "point-sets" or "matrix".
    ids : list of str, or None
        The names of the objects.
    labels : ndarray of str, or None
        The reference labels, if `truth_column` named them.
    columns : list of str, or None
        The names of the coordinates.
    metric : str or None
        The metric that it was read for, or that the file calls for. It is the default in `fit`.
    description : str
        What was read, and from which columns.
    """

    __module__ = "genielab"

    data: Any
    kind: str
    ids: list[str] | None = None
    labels: Array | None = None
    columns: list[str] | None = None
    metric: str | None = None
    description: str = ""

    def __len__(self) -> int:
        size = len(self.data)
        return round((1 + (1 + 8 * size) ** 0.5) / 2) if self.kind == "matrix" else size

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        """So that a scaler, or any other step of a Pipeline, takes a table."""
        if self.kind != "vectors":
            raise TypeError(f"a data set of {self.kind} is no table; use its `data`")
        return np.array(self.data, dtype) if copy else np.asarray(self.data, dtype)

    def __repr__(self) -> str:
        return f"<genielab.Dataset: {self.description or self.kind}>"


def _setting_text(key: str, value: object) -> str:
    known = _core.reading_settings()
    if key not in known:
        near = difflib.get_close_matches(key, known, 1)
        hint = f"did you mean {near[0]!r}?" if near else f"it takes {', '.join(known)}"
        raise TypeError(f"read() has no setting {key!r}; {hint}")
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not isinstance(value, str) and hasattr(value, "__iter__"):
        return _core.join_columns([str(item) for item in value])
    return str(value)


def _data_of(fields: dict[str, Any]) -> Any:
    kind, values, offsets = fields["kind"], fields["values"], fields["offsets"].tolist()
    if kind in {"vectors", "point-sets"}:
        values = values.reshape(-1, fields["dimension"])
    if kind in {"vectors", "matrix"}:
        return values
    if fields["is_text"]:
        values = values.tobytes().decode("utf-32-le", "surrogatepass")
    elif fields["items"]:
        values = [fields["items"][symbol - 1] for symbol in values.tolist()]
    return [values[start:end] for start, end in zip(offsets, offsets[1:])]


def read(
    path: Path, *, metric: str | None = None, plugin_dirs: Paths = None, **settings: Any
) -> Dataset:
    """Reads any file that `genielab cluster` does: tables, FASTA, .npy, distances and more.

    Parameters
    ----------
    path : str or path
    metric : str, optional
        The metric to come, which settles what the objects are if the file could be several kinds.
    plugin_dirs : path or list of paths, optional
        Where that metric is, if it is your own.
    **settings
        The command's flags for input, as keywords: `input`, `format`, `id_column`, `columns`,
        `truth_column`, `header`, `delimiter` and so on. Columns count from 1.

    Examples
    --------
    >>> import genielab, pathlib
    >>> _ = pathlib.Path("reads.fasta").write_text(">a\\nGATTACA\\n>b\\nGATTA\\n>c\\nCCGG\\n")
    >>> reads = genielab.read("reads.fasta")
    >>> reads.ids, reads.data
    (['a', 'b', 'c'], ['GATTACA', 'GATTA', 'CCGG'])
    >>> genielab.Genie(2).fit_predict(reads).tolist()
    [0, 0, 1]
    """
    texts = {key: _setting_text(key, value) for key, value in settings.items() if value is not None}
    if os.fspath(path) != "-":
        os.stat(path)
    fields = _core.read(path, texts, metric, path_list(plugin_dirs), Observer())
    has_labels = "classes" in fields
    return Dataset(
        data=_data_of(fields),
        kind=fields["kind"],
        ids=fields["ids"] or None,
        labels=np.array(fields["class_names"])[fields["classes"]] if has_labels else None,
        columns=fields["columns"] or None,
        metric=fields["metric"] or None,
        description=fields["description"],
    )


def plugins(kind: str | None = None, *, plugin_dirs: Paths = None) -> list[dict[str, Any]]:
    """What `genielab plugins list --json` prints: a record for each plugin, with its parameters.

    Parameters
    ----------
    kind : str, optional
        Only "metric", "inequity", "mst", "tree-method", or "method", which includes the last.
    plugin_dirs : path or list of paths, optional
        Further folders of compiled plugins.

    Examples
    --------
    >>> import genielab
    >>> [plugin["name"] for plugin in genielab.plugins("inequity")]
    ['bonferroni', 'devergottini', 'gini']
    """
    found: list[dict[str, Any]] = json.loads(_core.plugins(path_list(plugin_dirs), Observer()))
    if kind is None:
        return found
    if kind not in (kinds := sorted({plugin["kind"] for plugin in found})):
        raise ValueError(f"there is no kind of plugin {kind!r}; choose from {', '.join(kinds)}")
    return [plugin for plugin in found if plugin["kind"] in (kind, f"tree-{kind}")]
