"""Fixtures of the tests of the installed package. `run` makes that install."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import genielab
import numpy as np
import pytest

PREFIX = Path(genielab.__file__).parent


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Keeps each test away from the user's plugins, cache and data."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("GENIELAB")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "xdg-data"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "xdg-cache"))


@pytest.fixture
def command():
    """Runs the package's own `genielab`."""

    def run(*arguments, status=0):
        done = subprocess.run(
            [sys.executable, "-m", "genielab", *map(str, arguments)],
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture
def command_labels(command):
    """The labels that the command prints, counted as in Python."""

    def labels(*arguments):
        rows = list(csv.reader(command(*arguments).stdout.splitlines()))
        return [int(row[1]) - 1 for row in rows[1:]]

    return labels


@pytest.fixture
def blobs():
    """Three clusters of 40 points, far apart, in that order."""
    centres = np.repeat([[0, 0, 0], [20, 0, 0], [0, 30, 0]], 40, axis=0)
    return centres + np.random.default_rng(0).normal(size=centres.shape)


@pytest.fixture
def grid():
    """Distinct points with so many equal distances that ties decide the clusters."""
    cells = np.random.default_rng(1).permutation(20 * 20)[:200]
    return np.column_stack([cells // 20, cells % 20])


@pytest.fixture
def words():
    random = np.random.default_rng(2)
    drawn = ["".join(random.choice(list("abé漢😀"), random.integers(3, 9))) for _ in range(150)]
    return list(dict.fromkeys(drawn))
