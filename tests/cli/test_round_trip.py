"""What real writers write comes back as the same objects, or draws a message whose advice works.

ROUND_TRIPS is the number of files for each writer. With `-s`, pytest shows the counts.
"""

import io
import os
import re
import shutil
import subprocess
from collections import defaultdict

import numpy as np
import pandas as pd
import pytest
import writers
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

SEEDS = range(int(os.environ.get("ROUND_TRIPS", "40")))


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


def apt_advice(written, said, given):
    """A flag that the message names and that is true of the file."""
    for flag, value in written.facts.items():
        if flag not in given and re.search(rf"{flag} {value}(?![\w.-])", said):
            return [flag, value]
    return None


def outcome_of(genielab, written, advice=()):
    """Follows the advice of each message, as a user who knows the file would."""
    flags = ["-k", 1, "--threads", 1, "--verbatim-ids", "--edges", "edges.csv", *written.flags]
    done = genielab("cluster", written.path, *flags, *advice, status=None)
    assert done.returncode in (0, 2), done.stderr
    said = "\n".join(re.findall("(?:warning|error): .*", done.stderr))
    if done.returncode == 0 and has_the_same_objects(genielab, written, done.stdout):
        # Of a right reading, a warning names what else the file could be.
        apt = not written.clean and any(flag in said for flag in written.facts)
        return ("needless warning" if said and not apt else "same"), done.stderr
    if not said:
        return "silent difference", done.stderr
    if written.complaint and written.complaint in said:
        return "doubt voiced", done.stderr
    if not (more := apt_advice(written, said, advice)):
        return "message beside the point", done.stderr
    outcome, last = outcome_of(genielab, written, [*advice, *more])
    if outcome == "same":
        return ("clean file not read" if written.clean else "doubt voiced"), done.stderr
    return outcome, last


def check_all(genielab, files):
    found = defaultdict(list)
    for written in files:
        outcome, said = outcome_of(genielab, written)
        found[outcome].append(said)
    print({outcome: len(cases) for outcome, cases in found.items()})
    assert not found["silent difference"]
    assert not found["message beside the point"]
    # Random numbers sometimes fall into the pattern of a header, a class or a counter.
    fuss = found["needless warning"] + found["clean file not read"]
    assert len(fuss) <= len(SEEDS) / 20, "".join(fuss)


@pytest.mark.parametrize(
    "write",
    [
        writers.pandas_table,
        writers.pandas_trips,
        writers.classes_and_pixels,
        writers.pandas_long_form,
        writers.pandas_lists,
        writers.numpy_table,
        writers.sparse_vectors,
        writers.pandas_matrix,
        writers.scipy_matrix,
        writers.biopython_matrix,
        writers.pandas_pairs,
        writers.tool_pairs,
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
