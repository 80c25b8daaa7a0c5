"""The inputs of the side-by-side benchmarks, written to a scratch folder on first use."""

import gzip
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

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


def lines_of(path: Path) -> list[str]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as file:
        return [str(word) for word in file.read().split()]


@dataclass(frozen=True)
class Files:
    scratch: Path
    data: Path

    def vectors(self, name: str, make: Callable[[], Matrix]) -> Path:
        path = self.scratch / f"{name}.npy"
        if not path.exists():
            np.save(path, make())
        return path

    def strings(self, name: str, make: Callable[[], list[str]]) -> Path:
        path = self.scratch / f"{name}.txt"
        if not path.exists():
            path.write_text("\n".join(make()) + "\n")
        return path

    def blobs(self, count: int, dimension: int, sigma: float) -> Path:
        return self.vectors(f"blobs-{count}-{dimension}", lambda: blobs(count, dimension, sigma))

    def dna(self, count: int) -> Path:
        return self.strings(f"dna-{count}", lambda: dna(count))

    def bits(self, count: int) -> Path:
        return self.strings(f"bits-{count}", lambda: bits(count))

    def benchmark_set(self, name: str) -> Path:
        return self.data / f"{name}.data.gz"
