"""Prints the tables of docs/performance.md. Exits with 1 if two sides find different trees."""

import argparse
import math
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from program import THREADS, Program, Run

os.environ["OMP_NUM_THREADS"] = str(THREADS)  # Read when the peers load.

import from_python
import numpy as np
import rivals
from workloads import Files, hard_vectors, lines_of

ROOT = Path(__file__).resolve().parents[1]
BLOBS = [
    (100_000, 100, 3.5),
    (100_000, 10, 1.5),
    (1_000_000, 5, 0.5),
    (1_000_000, 2, 0.5),
    (10_000_000, 2, 0.5),
]
SET_METRICS = {"actg1": "levenshtein", "actg3": "levenshtein", "digits2k_points": "hausdorff"}

Row = list[str]
Work = tuple[str, Path, str]


class Benchmarks:
    """Each table is a method that yields its heading, then its rows."""

    def __init__(self, program: Program, files: Files, only: str) -> None:
        self.program = program
        self.files = files
        self.only = only
        self.mismatches = 0

    def verdict(self, *runs: Run) -> str:
        weights = [run.weight for run in runs if math.isfinite(run.seconds)]
        same = all(math.isclose(weight, weights[0], rel_tol=1e-9) for weight in weights)
        self.mismatches += not same
        return "same" if same else f"DIFFERENT: {weights}"

    def blobs(self, shapes: list[tuple[int, int, float]]) -> Iterator[Work]:
        for count, dimension, sigma in shapes:
            if self.only in (name := f"blobs {count:,} x {dimension}"):
                yield name, self.files.blobs(count, dimension, sigma), "euclidean"

    def genie_work(self) -> Iterator[Work]:
        yield from self.blobs(BLOBS)
        others = [(name, self.files.benchmark_set(name), by) for name, by in SET_METRICS.items()]
        others.append(("20,000 DNA strings", self.files.dna(20_000), "dinu"))
        others.append(("20,000 bit strings", self.files.bits(20_000), "hamming"))
        for name, file, metric in others:
            if self.only in (title := f"{name}, {metric}"):
                yield title, file, metric

    def rival_for(self, metric: str) -> tuple[str, Callable[[Path], Run]]:
        if metric == "euclidean":
            return "genieclust", rivals.run_genieclust
        if metric == "levenshtein":
            return "rapidfuzz, all pairs", rivals.run_rapidfuzz
        if metric == "hausdorff":
            library = self.program.build / "bench/hausdorff_loop.so"
            return "plain double loop", partial(rivals.run_hausdorff_loop, library=library)
        return "R genie", partial(rivals.run_r_genie, metric=metric)

    def against(self, work: str, peer: str, theirs: Run, ours: Run, remark: str = "") -> Row:
        times = [f"{theirs.seconds:.2f}", f"{ours.seconds:.3f}"]
        ratio = f"{theirs.seconds / ours.seconds:.1f}"
        return [work, peer, *times, ratio, remark or self.verdict(theirs, ours)]

    def peers(self) -> Iterator[Row]:
        yield ["Work", "Peer", "Peer, s", "genielab, s", "Ratio", "Tree weight"]
        for name, file, metric in self.genie_work():
            peer, rival = self.rival_for(metric)
            theirs = rival(file)
            yield self.against(name, peer, theirs, self.program.cluster(file, "--metric", metric))
            if name.startswith("actg3"):
                # Complete linkage needs every distance in full, and then does more.
                ours = self.program.cluster(file, "--method", "complete")
                yield self.against("actg3, every pair in full", peer, theirs, ours, "no tree")
        for method in ["average", "complete", "ward"]:
            if self.only in (name := f"a3, {method}"):
                yield self.linkage_row(name, method)

    def linkage_row(self, name: str, method: str) -> Row:
        file = self.files.vectors("a3", lambda: np.loadtxt(self.files.benchmark_set("a3")))
        linkage = self.program.scratch / "linkage.csv"
        ours = self.program.cluster(file, "--method", method, "--linkage", linkage)
        theirs = rivals.run_fastcluster(file, method)
        heights = np.loadtxt(linkage, delimiter=",")[:, 2].sum()
        # Tied distances let two right hierarchies differ, so this is shown and not checked.
        remark = f"heights within {abs(heights / theirs.weight - 1):.0e}"
        return self.against(name, "fastcluster", theirs, ours, remark)

    def memory(self) -> Iterator[Row]:
        yield ["Work", "Input, MB", "Peak, MB", "Allowance, MB"]
        tenths = [(count // 10, dimension, sigma) for count, dimension, sigma in BLOBS[:3]]
        for name, file, metric in [*self.blobs(tenths), *self.genie_work()]:
            count, size = size_in_memory(file, metric)
            peak = self.program.cluster(file, "--metric", metric).peak_bytes
            allowance = 2 * size + 150 * count + 100e6
            yield [name, *(f"{value / 1e6:.0f}" for value in (size, peak, allowance))]

    def auto(self) -> Iterator[Row]:
        """A strategy is stopped once it has taken twice as long as auto."""
        strategies = ["prim", "vptree", "kdtree", "sieve"]
        yield ["Work", "auto picks", "auto, s", *strategies, "auto / best", "Tree weight"]
        more = [(100_000, dimension, 1.5) for dimension in (3, 8, 15, 30)]
        for name, file, metric in [*self.genie_work(), *self.blobs(more)]:
            run = partial(self.program.cluster, file, "--metric", metric, "--mst")
            chosen = run("auto")
            fitting = [s for s in strategies if s != "kdtree" or metric == "euclidean"]
            runs = {s: run(s, limit=2 * chosen.seconds + 0.1) for s in fitting}
            times = [seconds_text(runs[s]) if s in runs else "n/a" for s in strategies]
            ratio = f"{chosen.seconds / min(run.seconds for run in runs.values()):.2f}"
            verdict = self.verdict(chosen, *runs.values())
            yield [name, chosen.strategy, seconds_text(chosen), *times, ratio, verdict]

    def beside_prim(self, name: str, file: Path, *flags: object) -> Row:
        prim = self.program.cluster(file, *flags, "--mst", "prim")
        chosen = self.program.cluster(file, *flags)
        ratio = f"{prim.seconds / chosen.seconds:.1f}"
        times = [seconds_text(prim), seconds_text(chosen)]
        return [name, chosen.strategy, *times, ratio, self.verdict(prim, chosen)]

    def hard(self) -> Iterator[Row]:
        yield ["Input", "auto picks", "prim, s", "auto, s", "prim / auto", "Tree weight"]
        for dimension in (3, 20):
            for kind, points in hard_vectors(20_000, dimension).items():
                if self.only in (name := f"{kind}, 20,000 x {dimension}"):
                    yield self.beside_prim(name, self.files.vectors(name, points.copy))
        if self.only in (name := "2,000 strings, one 100 times as long"):
            strings = lines_of(self.files.dna(2_100))
            file = self.files.strings(name, lambda: [*strings[101:], "".join(strings[:100])])
            yield self.beside_prim(name, file)
        if self.only in (name := "a plugin with only a pair function, 30,000 x 100"):
            flags = [
                "--plugin-dir",
                self.program.build / "bench/newcomer.so",
                "--metric",
                "newcomer",
            ]
            yield self.beside_prim(name, self.files.blobs(30_000, 100, 3.5), *flags)

    def python(self) -> Iterator[Row]:
        yield ["Work", "Beside", "That, s", "From Python, s", "Ratio", "Tree weight"]
        for comparison in from_python.comparisons(self.program, self.files, self.only):
            yield self.against(*comparison)

    def mpi(self) -> Iterator[Row]:
        yield ["Work", "1 rank, s", "2 ranks, s", "Ratio"]
        out = self.program.scratch / "results"
        tree = ["cluster", self.files.dna(10_000), "-k", 10]
        sweep = ["run", ROOT / "bench/sweep.json", "--out"]
        for name in ["one tree of 10,000 DNA strings", "bench/sweep.json"]:
            times = []
            for ranks in (1, 2):
                launch = ["mpirun", "--allow-run-as-root", "-n", ranks, self.program.path]
                runs = [
                    tree if "tree" in name else [*sweep, f"{out}-{ranks}-{i}"] for i in range(3)
                ]
                flags = ["--mpi", "--threads", 1]
                times.append(min(self.program.seconds([*launch, *run, *flags]) for run in runs))
            yield [name, f"{times[0]:.2f}", f"{times[1]:.2f}", f"{times[0] / times[1]:.2f}"]


def seconds_text(run: Run) -> str:
    return f"{run.seconds:.3f}" if math.isfinite(run.seconds) else "slower"


def size_in_memory(file: Path, metric: str) -> tuple[int, int]:
    """The number of objects, and their bytes as doubles or as one byte a letter."""
    if metric == "euclidean":
        points = np.load(file, mmap_mode="r")
        return len(points), points.nbytes
    if metric == "hausdorff":
        table = np.loadtxt(file)
        return len(np.unique(table[:, 0])), table[:, 1:].nbytes
    strings = lines_of(file)
    return len(strings), sum(map(len, strings))


def print_table(rows: Iterator[Row]) -> None:
    heading = next(rows)
    print(f"\n| {' | '.join(heading)} |\n{'|---' * len(heading)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def main() -> int:
    tables = ["peers", "memory", "auto", "hard", "python", "mpi"]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("tables", nargs="*", default=["peers"], help=f"of {', '.join(tables)}")
    parser.add_argument("--only", default="", help="run the rows whose name holds this text")
    parser.add_argument("--data-dir", type=Path, default=os.environ.get("GENIELAB_DATA"))
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    arguments = parser.parse_args()
    if arguments.data_dir is None:
        parser.error("pass --data-dir, or set GENIELAB_DATA, to a clone of clustering-data-v0")
    if unknown := set(arguments.tables) - set(tables):
        parser.error(f"there is no table {unknown.pop()}; choose from {', '.join(tables)}")
    with tempfile.TemporaryDirectory() as folder:
        program = Program(arguments.build.resolve(), Path(folder))
        benchmarks = Benchmarks(program, Files(Path(folder), arguments.data_dir), arguments.only)
        for table in arguments.tables:
            print_table(getattr(benchmarks, table)())
    return 1 if benchmarks.mismatches else 0


if __name__ == "__main__":
    sys.exit(main())
