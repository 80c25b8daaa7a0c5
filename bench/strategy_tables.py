"""Whether `--mst auto` picks well."""

from functools import partial

import workloads
from catalogue import Work
from setting import Rows, Setting, seconds_text


def auto(setting: Setting) -> Rows:
    """A strategy is stopped once it has taken twice as long as auto."""
    strategies = ["prim", "vptree", "kdtree", "sieve"]
    yield ["Work", "auto picks", "auto, s", *strategies, "auto / best", "Tree"]
    inputs = setting.inputs
    strings = [inputs.paper_set(name).under("levenshtein") for name in ("actg1", "actg3")]
    blobs = [inputs.blobs(100_000, dimension) for dimension in (3, 8, 15, 30)]
    for work in setting.chosen([*inputs.classic(), *strings, *blobs]):
        run = partial(setting.program.cluster, work.file(), *work.flags, "--mst")
        chosen = run("auto")
        fitting = [s for s in strategies if s != "kdtree" or work.metric == "euclidean"]
        runs = {s: run(s, limit=2 * chosen.seconds + 0.1) for s in fitting}
        times = [seconds_text(runs[s]) if s in runs else "n/a" for s in strategies]
        ratio = f"{chosen.seconds / min(run.seconds for run in runs.values()):.2f}"
        verdict = setting.verdict(chosen, *runs.values())
        yield [work.name, chosen.strategy, seconds_text(chosen), *times, ratio, verdict]


def hard_works(setting: Setting) -> list[Work]:
    scratch = setting.inputs.scratch
    works = []
    for dimension in (3, 20):
        for kind, points in workloads.hard_vectors(20_000, dimension).items():
            name = f"{kind}, 20,000 x {dimension}"
            works.append(Work(name, partial(scratch.vectors, name, points.copy)))

    def one_long() -> list[str]:
        strings = workloads.dna(2_100)
        return [*strings[101:], "".join(strings[:100])]

    name = "2,000 strings, one 100 times as long"
    works.append(Work(name, partial(scratch.strings, name, one_long), "levenshtein"))
    name = "a plugin with only a pair function, 30,000 x 100"
    plugin = ("--plugin-dir", setting.build / "bench/newcomer.so")
    return [*works, Work(name, setting.inputs.blobs(30_000, 100).file, "newcomer", plugin)]


def hard(setting: Setting) -> Rows:
    yield ["Input", "auto picks", "prim, s", "auto, s", "prim / auto", "Tree"]
    for work in setting.chosen(hard_works(setting)):
        prim = setting.program.cluster(work.file(), *work.flags, "--mst", "prim")
        chosen = setting.program.cluster(work.file(), *work.flags)
        times = [seconds_text(prim), seconds_text(chosen), f"{prim.seconds / chosen.seconds:.1f}"]
        yield [work.name, chosen.strategy, *times, setting.verdict(prim, chosen)]
