"""How memory grows with the input, and how time falls with more processes."""

from pathlib import Path

import numpy as np
import workloads
from catalogue import Work
from program import ROOT
from setting import Rows, Setting, megabytes


def size_of(work: Work) -> tuple[int, int, int]:
    """The number of objects, their bytes as stored, and the bytes that are allowed for them.

    That is twice the input, where a letter is a byte; and 8 bytes for a value of a narrower type
    than double.
    """
    file: Path = work.file()
    if file.suffix == ".npy":
        points = np.load(file, mmap_mode="r")
        return len(points), points.nbytes, max(2 * points.nbytes, 8 * points.size)
    if work.metric == "hausdorff":
        table = np.loadtxt(file)
        return len(np.unique(table[:, 0])), table[:, 1:].nbytes, 2 * table[:, 1:].nbytes
    lengths = list(map(len, workloads.lines_of(file)))
    return len(lengths), sum(lengths), 2 * sum(lengths)


def peak_of(setting: Setting, work: Work) -> int:
    return setting.program.once([work.file(), *work.flags, "-k", 10], np.inf).peak_bytes


def memory(setting: Setting) -> Rows:
    yield ["Work", "Input, MB", "Peak, MB", "Allowance, MB"]
    for work in setting.chosen([*setting.inputs.real(), *setting.inputs.classic()]):
        count, size, allowed = size_of(work)
        sizes = [size, peak_of(setting, work), allowed + 150 * count + 100e6]
        yield [work.name, *map(megabytes, sizes)]


def growth(setting: Setting) -> Rows:
    yield ["Work", "Peak at a tenth, MB", "Peak, MB", "Ratio", "Bytes for each more byte of input"]
    inputs = setting.inputs

    def works(scale: int) -> list[Work]:
        sets = inputs.generated(2_000 * scale, "sets of 80 points", workloads.point_sets)
        return [
            inputs.blobs(10_000 * scale, 100),
            inputs.blobs(100_000 * scale, 5),
            inputs.words(10_000 * scale).under("levenshtein"),
            inputs.dna(2_000 * scale).under("levenshtein"),
            inputs.dna(2_000 * scale).under("dinu"),
            inputs.bits(10_000 * scale).under("hamming"),
            sets.under("hausdorff", "--input", "point-sets"),
        ]

    for small, large in zip(works(1), works(10), strict=True):
        if setting.only.search(large.name):
            low, high = peak_of(setting, small), peak_of(setting, large)
            slope = (high - low) / (size_of(large)[1] - size_of(small)[1])
            yield [large.name, megabytes(low), megabytes(high), f"{high / low:.1f}", f"{slope:.1f}"]


def mpi(setting: Setting) -> Rows:
    yield ["Work", "1 rank, s", "2 ranks, s", "Ratio"]
    strings = setting.inputs.dna(10_000)
    tree = f"one tree of {strings.name}"

    def seconds(name: str, ranks: int, attempt: int) -> float:
        out = setting.launcher.scratch / f"results-{ranks}-{attempt}"
        sweep: list[object] = ["run", ROOT / name, "--out", out]
        job = ["cluster", strings.file(), "-k", 10] if name == tree else sweep
        launch = ["mpirun", "--allow-run-as-root", "-n", ranks, setting.program.path]
        return setting.launcher.time(name, [*launch, *job, "--mpi", "--threads", 1]).seconds

    for name in filter(setting.only.search, [tree, "bench/sweep.json"]):
        one, two = (min(seconds(name, ranks, attempt) for attempt in range(3)) for ranks in (1, 2))
        yield [name, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}"]
