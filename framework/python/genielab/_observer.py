"""One call of the engine as the caller sees it: its threads, its progress and its warnings."""

import inspect
import numbers
import os
import sys
import time
import warnings
from collections.abc import Iterable
from typing import TypeAlias

from . import _core

Path: TypeAlias = str | os.PathLike[str]
Paths: TypeAlias = Path | Iterable[Path] | None

_BAR_WIDTH = 20
_SECONDS_BETWEEN_BARS = 0.2


class GenielabWarning(UserWarning):
    """What the `genielab` command prints as a warning."""

    __module__ = "genielab"


def whole_number(value: object) -> int | None:
    """None for anything else, True and False too."""
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    return int(str(value)) if is_whole else None


def path_list(paths: Paths) -> list[str]:
    """Absolute, so that they hold after a change of folder."""
    listed = [paths] if isinstance(paths, str | os.PathLike) else paths or []
    return [os.path.abspath(path) for path in listed]


def thread_count(n_jobs: int | None) -> int:
    processors = _core.usable_processors()
    if n_jobs is None:
        # joblib sets it for its workers, so that together they do not exceed the machine.
        limit = os.environ.get("OMP_NUM_THREADS", "")
        return min(processors, int(limit)) if limit.isdecimal() and int(limit) else processors
    count = whole_number(n_jobs)
    if not count:
        raise ValueError(f"n_jobs must be None or a whole number other than 0, not {n_jobs!r}")
    return min(count, _core.thread_limit) if count > 0 else max(1, processors + 1 + count)


def warn(message: str) -> None:
    """Blames the first caller outside this package and scikit-learn."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in {"genielab", "sklearn"}:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GenielabWarning, stacklevel=level)


class Observer:
    """The engine calls `advance`, `tell` and `warn`, in the thread that called it."""

    def __init__(self, n_jobs: int | None = 1, verbose: int = False, title: str = "") -> None:
        self.threads = thread_count(n_jobs)
        self.verbose = verbose
        self._title = title
        self._start = time.monotonic()
        self._drawn_at = self._start
        self._bar = ""
        self._warned: set[str] = set()

    def __enter__(self) -> "Observer":
        self._draw(0)
        return self

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        if failure is None:
            self._draw(1)
        self._end_line()

    def advance(self, fraction: float, pair: float) -> None:
        if time.monotonic() - self._drawn_at >= _SECONDS_BETWEEN_BARS:
            self._draw(min(fraction, 0.99) if fraction > 0 else 0, pair)

    def tell(self, line: str) -> None:
        """A plugin speaks only if something looks wrong."""
        self.warn(line)

    def warn(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            self._end_line()
            warn(message)

    def note(self, line: str) -> None:
        if self.verbose:
            self._end_line()
            print(line, file=sys.stderr)

    def _draw(self, fraction: float, pair: float = 0) -> None:
        if not self.verbose:
            return
        self._drawn_at = time.monotonic()
        elapsed = self._drawn_at - self._start
        filled = "#" * int(fraction * _BAR_WIDTH)
        bar = f"{self._title} [{filled:<{_BAR_WIDTH}}] {fraction:.0%}, {elapsed:.1f} s"
        if 0.08 < fraction < 1:  # The first few percent are often set-up, and slower than the rest.
            bar += f", about {elapsed * (1 - fraction) / fraction:.0f} s left"
        if pair > 0:
            bar += f"; one long pair at {pair:.0%}"
        print("\r" + bar.ljust(len(self._bar)), end="", file=sys.stderr, flush=True)
        self._bar = bar

    def _end_line(self) -> None:
        if self._bar:
            print(file=sys.stderr, flush=True)
            self._bar = ""
