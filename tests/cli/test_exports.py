"""What `genielab cluster` writes, as read by the tools that it is meant for."""

import csv
import io
import json
import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
from Bio import Phylo
from csv_rows import table
from scipy.cluster import hierarchy
from scipy.spatial.distance import pdist, squareform

AWKWARD = ["a b", "a,b", 'say "x"', "(a:1);", "[c]", "<b>", "=1+1", "@me", "-5", "a_b", "中", "NA"]


def by_appearance(labels):
    numbers = {}
    return [numbers.setdefault(label, len(numbers) + 1) for label in labels]


def write_named(path, ids, column="x", values=None):
    values = values or [row * row for row in range(len(ids))]
    with open(path, "w", newline="") as file:
        csv.writer(file).writerows([("id", column), *zip(ids, values)])


def blobs(count, centres, seed=0):
    random = np.random.default_rng(seed)
    return np.array(centres)[np.arange(count) % len(centres)] + random.normal(size=(count, 2))


@pytest.mark.parametrize("method", ["genie", "genie:threshold=0.1", "single", "average", "ward"])
def test_fcluster_gives_our_partition_for_every_k(genielab, tmp_path, method):
    np.save(tmp_path / "ties.npy", np.random.default_rng(0).integers(0, 9, size=(80, 2)))
    done = genielab("cluster", "ties.npy", "-k", "1-80", "--method", method, "--linkage", "z.csv")
    cuts = np.loadtxt(io.StringIO(done.stdout), delimiter=",", skiprows=1, dtype=int)
    linkage = np.loadtxt(tmp_path / "z.csv", delimiter=",")
    assert hierarchy.is_valid_linkage(linkage, throw=True)
    assert np.all(np.diff(linkage[:, 2]) > 0)
    for k in range(1, 81):
        height = linkage[79 - k, 2] if k < 80 else -1
        assert by_appearance(hierarchy.fcluster(linkage, height, "distance")) == list(cuts[:, k]), k
    # Whatever the linkage, older versions of SciPy give at most n - 2 clusters by this criterion.
    for k in range(1, 79):
        assert by_appearance(hierarchy.fcluster(linkage, k, "maxclust")) == list(cuts[:, k]), k


def test_single_linkage_and_its_edges_equal_those_of_scipy(genielab, tmp_path):
    points = blobs(100, [(0, 0)])
    np.save(tmp_path / "points.npy", points)
    np.savetxt(tmp_path / "matrix.txt", distances := squareform(pdist(points)))
    flags = ("--input", "matrix", "--method", "single", "--linkage", "z.csv", "--stats", "s.json")
    edges = table(genielab("cluster", "matrix.txt", *flags, "--edges", "-").stdout)
    expected = hierarchy.single(pdist(points))
    assert np.array_equal(np.loadtxt(tmp_path / "z.csv", delimiter=","), expected)
    assert [float(edge["distance"]) for edge in edges] == list(expected[:, 2])
    assert [distances[int(e["from"]) - 1, int(e["to"]) - 1] for e in edges] == list(expected[:, 2])
    stats = json.loads((tmp_path / "s.json").read_text())
    assert stats["mst_weight"] == pytest.approx(expected[:, 2].sum(), rel=1e-14)
    assert stats["mst_heaviest_edge"] == expected[-1, 2]


def test_stats_have_the_same_keys_for_every_method(genielab, tmp_path):
    np.save(tmp_path / "points.npy", blobs(50, [(0, 0)]))
    genie, kmeans = (
        json.loads(genielab("cluster", "points.npy", "-k", 2, "--stats", "-", *flags).stdout)
        for flags in (("--mst", "prim"), ("--method", "kmeans"))
    )
    assert (genie["objects"], genie["mst"], genie["distance_evaluations"]) == (50, "prim", 1225)
    assert list(genie) == list(kmeans)
    assert (kmeans["method"], kmeans["mst"]) == ("kmeans", None)
    assert kmeans["cuts"] == [{"k": 2, "noise": 0, "picked": {}}]


def test_infinite_distances_leave_every_export_readable(genielab, tmp_path):
    matrix = "0 1 inf inf\n1 0 inf inf\ninf inf 0 2\ninf inf 2 0\n"
    flags = ("--linkage", "z.csv", "--newick", "t.nwk", "--stats", "s.json", "--report", "r.html")
    done = genielab("cluster", "-", "--input", "matrix", *flags, input=matrix)
    assert done.stdout.splitlines()[1] == "2,both,1,inf"
    linkage = np.loadtxt(tmp_path / "z.csv", delimiter=",")
    assert by_appearance(hierarchy.fcluster(linkage, 2, "maxclust")) == [1, 1, 2, 2]
    assert Phylo.read(tmp_path / "t.nwk", "newick").count_terminals() == 4
    assert json.loads((tmp_path / "s.json").read_text())["mst_weight"] == "inf"
    assert "nan" not in (tmp_path / "r.html").read_text()


def test_biopython_reads_the_names_and_heights_of_the_newick(genielab, tmp_path):
    write_named(tmp_path / "named.csv", AWKWARD)
    genielab("cluster", "named.csv", "--newick", "tree.nwk", "--linkage", "z.csv")
    tree = Phylo.read(tmp_path / "tree.nwk", "newick")
    leaves = {leaf.name: leaf for leaf in tree.get_terminals()}
    assert sorted(leaves) == sorted(AWKWARD)
    heights = squareform(hierarchy.cophenet(np.loadtxt(tmp_path / "z.csv", delimiter=",")))
    paths = [[tree.distance(leaves[a], leaves[b]) for a in AWKWARD] for b in AWKWARD]
    assert np.allclose(paths, 2 * heights, rtol=1e-12, atol=0)


def test_newick_doubles_an_apostrophe(genielab, tmp_path):
    write_named(tmp_path / "named.csv", ["5' end", "b"])
    assert genielab("cluster", "named.csv", "--newick", "-").stdout == "('5'' end':1,b:1);\n"


def test_csv_keeps_ids_as_text_and_guards_formulas(genielab, tmp_path):
    ids = [*AWKWARD, "'=1+1", "+x", "-1+1", "two\nlines", "a;b"]
    guarded = [f"'{id}" if id in ("=1+1", "@me", "'=1+1", "+x", "-1+1") else id for id in ids]
    write_named(tmp_path / "named.csv", ids)
    for flags, expected in (((), guarded), (("--verbatim-ids",), ids)):
        exports = ("--edges", "e.csv", "--summary", "s.csv")
        done = genielab("cluster", "named.csv", "-k", len(ids), *exports, *flags)
        assert [row["id"] for row in table(done.stdout)] == expected
        summary = table((tmp_path / "s.csv").read_text())
        assert [row["representative"] for row in summary] == expected
        edges = table((tmp_path / "e.csv").read_text())
        assert {edge[end] for edge in edges for end in ("from", "to")} == set(expected)


@pytest.mark.parametrize("flags", [(), ("--verbatim-ids",)])
def test_truth_and_compare_match_guarded_ids(genielab, tmp_path, flags):
    ids = [*AWKWARD, "'=1+1"]
    write_named(tmp_path / "named.csv", ids)
    done = genielab("cluster", "named.csv", "-k", 4, *flags)
    (tmp_path / "labels.csv").write_text(done.stdout)
    clusters = [row["cluster"] for row in table(done.stdout)]
    write_named(tmp_path / "truth.csv", ids[::-1], "class", clusters[::-1])
    assert "fm,1\n" in genielab("compare", "truth.csv", "labels.csv").stdout
    assert "fm,1\n" in genielab("compare", "labels.csv", "truth.csv").stdout
    for truth in ("labels.csv", "truth.csv"):
        assert "fm 1.0000" in genielab("cluster", "named.csv", "-k", 4, "--truth", truth).stderr


@pytest.mark.parametrize(("count", "tolerance"), [(600, 1e-12), (4000, 0.01)])
def test_the_representative_is_the_medoid(genielab, tmp_path, count, tolerance):
    points = blobs(count, [(0, 0), (30, 0)])
    np.save(tmp_path / "points.npy", points)
    summary = table(genielab("cluster", "points.npy", "-k", 2, "--summary", "-").stdout)
    assert [(row["k"], row["cluster"]) for row in summary] == [("2", "1"), ("2", "2")]
    for first, row in enumerate(summary):
        distances = squareform(pdist(points[first::2]))
        place, parity = divmod(int(row["representative"]) - 1, 2)
        assert (int(row["size"]), parity) == (count // 2, first)
        assert float(row["mean_distance"]) == pytest.approx(distances[place].mean(), rel=1e-12)
        assert float(row["max_distance"]) == pytest.approx(distances[place].max(), rel=1e-12)
        assert distances[place].mean() <= distances.mean(axis=1).min() * (1 + tolerance)


def recipe(repository, language):
    manual = (repository / "docs/cluster.md").read_text().split("## Python and R")[1]
    return re.search(f"```{language}\n(.*?)```", manual, re.DOTALL)[1]


@pytest.mark.parametrize(
    ("language", "program", "ending"),
    [
        ("python", sys.executable, "print(*labels['five'], len(layout['ivl']))"),
        ("r", "Rscript", "cat(five, length(tree$order))"),
    ],
)
def test_the_recipes_of_the_manual_run(genielab, repository, tmp_path, language, program, ending):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    write_named(tmp_path / "points.csv", [id for id in AWKWARD if id.isascii()])
    genielab(*recipe(repository, "sh").split()[1:])
    (tmp_path / "recipe").write_text(recipe(repository, language) + ending)
    *five, leaves = subprocess.check_output([program, "recipe"], cwd=tmp_path, text=True).split()
    expected = table(genielab("cluster", "points.csv", "-k", 5).stdout)
    assert by_appearance(five) == [int(row["cluster"]) for row in expected]
    assert int(leaves) == len(expected)
