"""What real writers write comes back as the same objects, or draws a refusal or a warning.

ROUND_TRIPS is the number of files for each writer. With `-s`, pytest shows the counts.
"""

import io
import os
import shutil
import subprocess
from collections import defaultdict

import numpy as np
import pandas as pd
import pytest
import writers
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

SEEDS = range(int(os.environ.get("ROUND_TRIPS", "60")))


def has_the_same_objects(genielab, written, labels):
    """Whether the tree is a minimum spanning tree of what was written, under the right names."""
    ids = list(pd.read_csv(io.StringIO(labels), dtype=str, keep_default_na=False)["id"])
    names = written.ids or ids
    if len(ids) != len(written.distances) or sorted(ids) != sorted(names):
        return False
    edges = pd.read_csv(genielab.folder / "edges.csv", dtype=str, keep_default_na=False)
    lengths = edges["distance"].astype(float)
    due = [written.distances[names.index(a), names.index(b)] for a, b in edges.iloc[:, :2].values]
    least = linkage(squareform(written.distances).astype(float), "single")[:, 2]
    return np.allclose(lengths, due, rtol=1e-9) and np.allclose(sorted(lengths), least, rtol=1e-9)


def outcome_of(genielab, written):
    flags = ["-k", 1, "--threads", 1, "--verbatim-ids", "--edges", "edges.csv", *written.flags]
    done = genielab("cluster", written.path, *flags, status=None)
    assert done.returncode in (0, 2), done.stderr
    warned = "warning: " in done.stderr
    if done.returncode == 0 and has_the_same_objects(genielab, written, done.stdout):
        return ("needless warning" if warned and written.clean else "same"), done.stderr
    if done.returncode == 0 and not warned:
        return "silent difference", done.stderr
    return ("clean file not read" if written.clean else "doubt voiced"), done.stderr


def check_all(genielab, files):
    found = defaultdict(list)
    for written in files:
        outcome, said = outcome_of(genielab, written)
        found[outcome].append(said)
    print({outcome: len(cases) for outcome, cases in found.items()})
    assert not found["silent difference"]
    # Random numbers sometimes fall into the pattern of a header, a class or a counter.
    fuss = found["needless warning"] + found["clean file not read"]
    assert len(fuss) <= len(SEEDS) / 20, "".join(fuss)


@pytest.mark.parametrize(
    "write",
    [
        writers.pandas_table,
        writers.pandas_lists,
        writers.numpy_table,
        writers.sparse_vectors,
        writers.pandas_matrix,
        writers.scipy_matrix,
        writers.biopython_matrix,
        writers.pandas_pairs,
        writers.biopython_alignment,
    ],
)
def test_files_from_python_come_back(genielab, write):
    files = [write(np.random.default_rng(seed), genielab.folder / f"f{seed}") for seed in SEEDS]
    check_all(genielab, files)


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")
def test_files_from_r_come_back(genielab):
    jobs = [
        writers.r_file(np.random.default_rng(seed), genielab.folder / f"f{seed}") for seed in SEEDS
    ]
    script = genielab.folder / "write.R"
    script.write_text("".join(code for _, code in jobs))
    subprocess.run(["Rscript", script], check=True, env={**os.environ, "LC_ALL": "C.UTF-8"})
    check_all(genielab, [written for written, _ in jobs])
