"""The rows of the tables: each is an input, made only if the row runs, and the flags for it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import real_data
import workloads
from workloads import Folder


@dataclass(frozen=True)
class Work:
    name: str
    file: Callable[[], Path]
    metric: str = "euclidean"
    other_flags: tuple[object, ...] = ()

    @property
    def flags(self) -> list[object]:
        return ["--metric", self.metric, *self.other_flags]

    def under(self, metric: str, *flags: object) -> "Work":
        name = f"{self.name}, {metric}"
        return replace(self, name=name, metric=metric, other_flags=(*self.other_flags, *flags))


class Catalogue:
    """Real data are kept in the cache. The others are quick to make, and go to a scratch folder."""

    def __init__(self, cache: Path, scratch: Path, paper_data: Path | None) -> None:
        self.cache = Folder(cache)
        self.scratch = Folder(scratch)
        self.paper_data = paper_data
        kept = partial(partial, self.cache.vectors)
        self.embeddings = Work("embeddings 30,000 x 384", kept("embeddings", real_data.embeddings))
        self.fashion = Work("Fashion-MNIST 70,000 x 784", kept("fashion", real_data.fashion))
        self.fashion_bits = Work("20,000 x 784 bits", kept("fashion-bits", real_data.fashion_bits))
        self.cities = Work("234,908 cities", kept("cities", real_data.cities))
        self.heartbeats = Work("ECG5000 2,000 x 140", kept("ecg5000", real_data.heartbeats))
        genes = partial(self.cache.strings, "16S", real_data.ribosomal_genes)
        self.genes = Work("1,727 16S sequences", genes)

    def words(self, count: int) -> Work:
        file = partial(self.cache.strings, f"words-{count}", partial(real_data.words, count))
        return Work(f"{count:,} words", file, other_flags=("--input", "sequences"))

    def generated(self, count: int, kind: str, make: Callable[[int], list[str]]) -> Work:
        name = f"{count:,} {kind}"
        return Work(name, partial(self.scratch.strings, name, partial(make, count)))

    def dna(self, count: int) -> Work:
        return self.generated(count, "DNA strings", workloads.dna)

    def bits(self, count: int) -> Work:
        return self.generated(count, "bit strings", workloads.bits)

    def blobs(self, count: int, dimension: int) -> Work:
        sigma = {2: 0.5, 5: 0.5, 100: 3.5}.get(dimension, 1.5)
        name = f"blobs {count:,} x {dimension}"
        make = partial(workloads.blobs, count, dimension, sigma)
        return Work(name, partial(self.scratch.vectors, name, make))

    def paper_set(self, name: str) -> Work:
        def file() -> Path:
            if self.paper_data is None:
                raise SystemExit(
                    f"{name} needs --data-dir, or GENIELAB_DATA: a clone of clustering-data-v0"
                )
            return self.paper_data / f"{name}.data.gz"

        return Work(name, file)

    def real(self) -> list[Work]:
        texts = [
            self.paper_set("actg1"),
            self.paper_set("actg3"),
            self.generated(2_000, "proteins", workloads.proteins),
            self.genes,
            self.words(50_000),
        ]
        return [
            self.embeddings.under("cosine"),
            self.fashion.under("euclidean"),
            self.fashion_bits.under("jaccard"),
            self.cities.under("haversine"),
            self.blobs(20_000, 20).under("minkowski:p=3"),
            self.heartbeats.under("dtw"),
            self.heartbeats.under("dtw:window=14"),
            *(text.under("levenshtein") for text in texts),
        ]

    def classic(self) -> list[Work]:
        """The kinds of data that the paper times."""
        shapes = [(100_000, 100), (100_000, 10), (1_000_000, 5), (1_000_000, 2), (10_000_000, 2)]
        return [
            *(self.blobs(*shape) for shape in shapes),
            self.paper_set("digits2k_points").under("hausdorff"),
            self.dna(20_000).under("dinu"),
            self.bits(20_000).under("hamming"),
        ]
