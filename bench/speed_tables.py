"""genielab beside its peers, and beside its own last release."""

import io
from dataclasses import replace
from functools import partial

import numpy as np
import workloads
from catalogue import Work
from program import Run
from setting import Row, Rows, Setting, megabytes, seconds_text

HEADING = ["Work", "Beside", "Its time, s", "genielab, s", "Ratio", "Its peak, MB", "Peak, MB"]


def beside(name: str, theirs: Run, ours: Run, remark: str) -> Row:
    times = [seconds_text(theirs), seconds_text(ours), f"{theirs.seconds / ours.seconds:.1f}"]
    peaks = [megabytes(theirs.peak_bytes), megabytes(ours.peak_bytes)]
    return [name, theirs.name, *times, *peaks, remark]


def beside_peer(setting: Setting, work: Work, peer: str, *arguments: object) -> Row:
    theirs = setting.peer(peer, work.file(), *arguments)
    ours = setting.program.cluster(work.file(), *work.flags)
    return beside(work.name, theirs, ours, setting.verdict(theirs, ours))


def beside_release(setting: Setting, work: Work) -> Row:
    programs = [setting.released, setting.program]
    theirs, ours = (program.cluster(work.file(), *work.flags, edges=True) for program in programs)
    return beside(work.name, theirs, ours, setting.verdict(theirs, ours))


def real(setting: Setting) -> Rows:
    yield [*HEADING, "Tree"]
    peers = {"cosine": "faiss", "jaccard": "faiss", "levenshtein": "rapidfuzz"}
    for work in setting.chosen(setting.inputs.real()):
        peer = peers.get(work.metric)
        yield beside_peer(setting, work, peer) if peer else beside_release(setting, work)
    for work in setting.chosen([setting.inputs.blobs(30_000, 100).under("mahalanobis")]):
        run = partial(setting.program.cluster, work.file(), *work.flags, "--plugin-dir", edges=True)
        plain = replace(run(setting.build / "bench/plain_mahalanobis.so"), name="no coordinates")
        ours = run(setting.build / "bench/mahalanobis.so")
        yield beside(work.name, plain, ours, setting.verdict(plain, ours))


def peers(setting: Setting) -> Rows:
    yield [*HEADING, "Tree"]
    inputs = setting.inputs
    for work in setting.chosen(inputs.classic()):
        if work.metric == "euclidean":
            yield beside_peer(setting, work, "genieclust")
        elif work.metric == "hausdorff":
            library = setting.build / "bench/hausdorff_loop.so"
            yield beside_peer(setting, work, "hausdorff_loop", library)
        else:
            yield beside_peer(setting, work, "r_genie", work.metric)
    # Complete linkage needs every distance in full, and then does more.
    in_full = inputs.paper_set("actg3").under("levenshtein", "--method", "complete")
    for work in setting.chosen([replace(in_full, name="actg3, every pair in full")]):
        yield beside_peer(setting, work, "rapidfuzz")
    for method in ["average", "complete", "ward"]:
        if setting.only.search(name := f"a3, {method}"):
            file = inputs.scratch.vectors("a3", lambda: np.loadtxt(inputs.paper_set("a3").file()))
            linkage = setting.launcher.scratch / "linkage.csv"
            ours = setting.program.cluster(file, "--method", method, "--linkage", linkage)
            theirs = setting.peer("fastcluster", file, method)
            heights = np.loadtxt(linkage, delimiter=",")[:, 2].sum()
            # Tied distances let two right hierarchies differ, so this is shown and not checked.
            remark = f"heights within {abs(heights / theirs.weight - 1):.0e}"
            yield beside(name, theirs, ours, remark)


def released(setting: Setting) -> Rows:
    yield [*HEADING, "Tree"]
    for work in setting.chosen([*setting.inputs.real(), *setting.inputs.classic()]):
        yield beside_release(setting, work)


def methods(setting: Setting) -> Rows:
    """A ratio below 1 beside Genie is the price of choosing the method, or k as well."""
    yield [*HEADING, "Strategy"]
    inputs, cluster = setting.inputs, setting.program.cluster
    for work, method, peer, k in [
        (inputs.blobs(1_000_000, 2), "lumbermark", "lumbermark", 10),
        (inputs.blobs(1_000_000, 5), "lumbermark", "lumbermark", 10),
        (inputs.blobs(300_000, 2), "hdbscan", "fast_hdbscan", None),
    ]:
        if setting.only.search(name := f"{work.name}, --method {method}"):
            ours = cluster(work.file(), "--method", method, k=k)
            yield beside(name, setting.peer(peer, work.file()), ours, ours.strategy)
    for work in [inputs.blobs(1_000_000, 2), inputs.blobs(100_000, 100), inputs.paper_set("actg3")]:
        genie = None
        for clusters in ["10", "auto"]:
            if setting.only.search(name := f"{work.name}, --method auto -k {clusters}"):
                genie = genie or replace(cluster(work.file()), name="Genie")
                ours = cluster(work.file(), "--method", "auto", k=clusters)
                remark = f"{ours.strategy}; {ours.seconds / genie.seconds:.1f} times as long"
                yield beside(name, genie, ours, remark)


def approximate(setting: Setting) -> Rows:
    yield [*HEADING, "Found"]
    inputs, cluster = setting.inputs, setting.program.cluster
    works = [inputs.embeddings.under("cosine"), inputs.fashion.under("euclidean")]
    for work in setting.chosen([*works, inputs.words(200_000).under("levenshtein")]):
        exact = replace(cluster(work.file(), *work.flags, edges=True), name="the exact tree")
        ours = cluster(work.file(), *work.flags, "--mst", "approximate", edges=True)
        wanted, found = (set(run.edges.splitlines()[1:]) for run in (exact, ours))
        excess = ours.weight / exact.weight - 1
        remark = f"{len(wanted & found) / len(wanted):.2%} of the edges; {excess:.3%} heavier"
        yield beside(work.name, exact, ours, remark)
    for count in [100_000, 1_000_000]:
        if setting.only.search(name := f"manifold {count:,} x 384"):
            file = inputs.scratch.vectors(name, partial(workloads.manifold, count))
            ours = cluster(file, "--mst", "approximate", edges=True)
            theirs = setting.peer("pynndescent", file)
            recall = workloads.recall(np.load(file), nearest_in_tree(ours.edges))
            remark = f"the nearest of {recall:.1%} of a sample; the peer {theirs.recall:.1%}"
            yield beside(name, theirs, ours, remark)


def nearest_in_tree(edges: str) -> workloads.Matrix:
    """For each row from 0, the other end of its lightest edge."""
    table = np.loadtxt(io.StringIO(edges), delimiter=",", skiprows=1)
    ends = table[np.argsort(table[:, 2], kind="stable"), :2] - 1
    _, first = np.unique(ends.ravel(), return_index=True)
    nearest: workloads.Matrix = ends.ravel()[first ^ 1]
    return nearest
