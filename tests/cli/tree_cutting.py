"""What the tests of the tree methods share."""

import io
import json

import numpy as np

NOISE = 0


def cluster(genielab, objects, *flags):
    """The cluster of each row of an array, or of each string of a list."""
    if isinstance(objects, np.ndarray):
        file = genielab.folder / "objects.npy"
        np.save(file, objects)
    else:
        file = genielab.folder / "objects.fasta"
        file.write_text("".join(f">{i}\n{text}\n" for i, text in enumerate(objects)))
    output = genielab("cluster", file, "--stats", "stats.json", *flags).stdout
    return np.loadtxt(io.StringIO(output), delimiter=",", skiprows=1, dtype=int, ndmin=2)[:, 1]


def picked(genielab):
    """What the method chose in the latest run."""
    return json.loads((genielab.folder / "stats.json").read_text())["cuts"][0]["picked"]


def groups(labels):
    """The clusters as sets of rows, without the noise."""
    labels = np.asarray(labels)
    return {frozenset(np.flatnonzero(labels == label)) for label in set(labels) - {NOISE}}


def blobs(sizes, centres, seed=0, sigma=1):
    """Normal clouds, and their labels from 1."""
    truth = np.repeat(np.arange(len(sizes)), sizes)
    means = np.asarray(centres, dtype=float)[truth]
    return means + np.random.default_rng(seed).normal(0, sigma, means.shape), truth + 1


def scattered(seed, count=300, dimension=2):
    """Overlapping clouds of unequal sizes and spreads, on which methods have to make choices."""
    random = np.random.default_rng(seed)
    truth = random.choice(6, count, p=random.dirichlet(np.full(6, 3)))
    spread = random.uniform(0.3, 1.2, (6, 1))[truth]
    return random.uniform(0, 12, (6, dimension))[truth] + spread * random.normal(
        size=(count, dimension)
    )
