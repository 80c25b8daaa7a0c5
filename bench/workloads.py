"""The generated inputs of the benchmarks, and the folders that inputs are written to."""

import gzip
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

import numpy as np
from numpy.typing import NDArray

Matrix: TypeAlias = NDArray[np.float64]


def blobs(count: int, dimension: int, sigma: float) -> Matrix:
    """The paper's generator: ten centres in [0, 10]^d, and normal noise."""
    random = np.random.default_rng(0)
    centres = random.uniform(0, 10, (10, dimension))
    return centres[random.integers(10, size=count)] + random.normal(0, sigma, (count, dimension))


def dna(count: int) -> list[str]:
    """Like actg3: ten random strings of 250 letters, each copy with 100 random edits."""
    random = np.random.default_rng(0)
    centres = random.choice(list("actg"), (10, 250)).tolist()
    strings = []
    for centre in random.integers(10, size=count):
        letters = centres[centre].copy()
        for kind, letter, place in zip(*random.random((3, 100)).tolist(), strict=True):
            start = int(place * len(letters))
            removed, added = [(0, 1), (1, 0), (1, 1)][int(3 * kind)]
            letters[start : start + removed] = "actg"[int(4 * letter)] * added
        strings.append("".join(letters))
    return strings


def bits(count: int) -> list[str]:
    """Like binstr3: ten random strings of 250 bits, each copy with 30% of them flipped."""
    random = np.random.default_rng(0)
    centres = random.random((10, 250)) < 0.5
    rows = centres[random.integers(10, size=count)] ^ (random.random((count, 250)) < 0.3)
    return [(row + ord("0")).astype(np.uint8).tobytes().decode() for row in rows]


def hard_vectors(count: int, dimension: int) -> dict[str, Matrix]:
    """Inputs that defeat a filter or a spatial index."""
    random = np.random.default_rng(0)
    plain = blobs(count, dimension, 1.5)
    side = int(np.ceil(count ** (1 / dimension)))
    steps = np.arange(count, dtype=np.float64)[:, None]
    outlier = plain.copy()
    outlier[0] = 1e30
    return {
        "integer grid": steps // float(side) ** np.arange(dimension) % side,
        "a few values repeated": random.integers(3, size=plain.shape).astype(np.float64),
        "points on a line": steps * random.random(dimension),
        "one far outlier": outlier,
        "offset of 1e9": plain + 1e9,
        "scales 1e12 apart": plain * np.logspace(0, 12, dimension),
        "one column of 0 and 1e12": np.hstack([plain[:, 1:], 1e12 * (steps % 2)]),
        "tight clusters": blobs(count, dimension, 1e-6),
        "sorted": plain[np.lexsort(plain.T)],
    }


def proteins(count: int) -> list[str]:
    """Unrelated, and from 80 to 600 letters long."""
    random = np.random.default_rng(0)
    letters = list("ACDEFGHIKLMNPQRSTVWY")
    return ["".join(random.choice(letters, length)) for length in random.integers(80, 601, count)]


def point_sets(count: int) -> list[str]:
    """Noisy copies of ten sets of 80 points in the plane, as rows of a set's number and a point."""
    random = np.random.default_rng(0)
    sets = random.random((10, 80, 2))[random.integers(10, size=count)]
    sets += random.normal(0, 0.03, sets.shape)
    return [f"{i + 1} {x:.4f} {y:.4f}" for i, points in enumerate(sets) for x, y in points]


def manifold(count: int) -> NDArray[np.float32]:
    """A nonlinear image of 24 normal dimensions in 384, with noise."""
    random = np.random.default_rng(0)
    inner = random.standard_normal((24, 128), np.float32) / 24**0.5
    outer = random.standard_normal((128, 384), np.float32) / 128**0.5
    points = np.tanh(random.standard_normal((count, 24), np.float32) @ inner) @ outer
    points += 0.05 * random.standard_normal(points.shape, np.float32)
    return np.asarray(points, dtype=np.float32)


def recall(points: NDArray[Any], nearest: NDArray[Any]) -> float:
    """The share of the first 1,000 points for which `nearest` names the nearest other point."""
    squares = np.einsum("ij,ij->i", points, points)
    found = 0
    for rows in np.array_split(np.arange(1000), 20):
        distances = squares - 2 * points[rows] @ points.T
        distances[np.arange(len(rows)), rows] = np.inf
        found += int((distances.argmin(axis=1) == nearest[rows]).sum())
    return found / 1000


def lines_of(path: Path) -> list[str]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
        return [str(word) for word in file.read().split()]


@dataclass(frozen=True)
class Folder:
    """Makes each file on first use. One that is cut short never gets its name."""

    path: Path

    def file(self, name: str, write: Callable[[BinaryIO], object]) -> Path:
        path = self.path / name
        if not path.exists():
            self.path.mkdir(parents=True, exist_ok=True)
            with path.with_suffix(".part").open("wb") as part:
                write(part)
            path.with_suffix(".part").rename(path)
        return path

    def vectors(self, name: str, make: Callable[[], NDArray[Any]]) -> Path:
        return self.file(f"{name}.npy", lambda file: np.save(file, make()))

    def strings(self, name: str, make: Callable[[], list[str]]) -> Path:
        return self.file(f"{name}.txt", lambda file: file.write("\n".join([*make(), ""]).encode()))
