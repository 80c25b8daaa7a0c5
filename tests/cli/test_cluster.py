"""`genielab cluster`: labels, cuts, refusals and the inputs that trip up clustering tools."""

import json
import os
import re
import resource
import signal
import subprocess

import numpy as np
import pytest
from csv_rows import table
from scipy.cluster import hierarchy
from sklearn.datasets import load_iris

STRATEGIES = ["prim", "sieve", "kdtree", "vptree", "auto"]


def labels(done, column="cluster"):
    return [int(row[column]) for row in table(done.stdout)]


def groups(names, clusters):
    members = {}
    for name, cluster in zip(names, clusters):
        members.setdefault(cluster, set()).add(name)
    return {frozenset(group) for group in members.values()}


@pytest.fixture
def line(tmp_path):
    (tmp_path / "line.txt").write_text("10\n0\n11\n1\n30\n")
    return "line.txt"


@pytest.fixture
def iris(tmp_path):
    np.save(tmp_path / "iris.npy", load_iris().data)
    return "iris.npy"


def test_clusters_are_numbered_by_first_appearance_in_the_order_of_the_input(genielab, line):
    assert genielab("cluster", line, "-k", 3).stdout == "id,cluster\n1,1\n2,2\n3,1\n4,2\n5,3\n"


def test_objects_can_come_from_standard_input(genielab):
    done = genielab("cluster", "-", "-k", 2, input="name,x\na,0\nb,9\nc,1\n")
    assert done.stdout == "id,cluster\na,1\nb,2\nc,1\n"


@pytest.mark.parametrize("method", ["genie", "ward", "kmeans"])
def test_several_cuts_equal_the_single_ones(genielab, iris, method):
    together = genielab("cluster", iris, "-k", "10,2-3", "--method", method)
    assert together.stdout.startswith("id,k10,k2,k3\n")
    for k in (10, 2, 3):
        alone = genielab("cluster", iris, "-k", k, "--method", method)
        assert labels(together, f"k{k}") == labels(alone)


def test_a_cut_at_a_height_includes_the_merges_at_that_height(genielab, line):
    done = genielab("cluster", line, "--height", 9, "--method", "single")
    assert labels(done) == [1, 1, 1, 1, 2]
    assert "k = 2" in done.stderr
    assert labels(genielab("cluster", line, "--height", 8.9, "--method", "single"))[-1] == 3


def test_a_cut_at_a_height_warns_of_a_wider_merge(genielab):
    points = "".join(f"{x}\n" for x in [*(i / 10 for i in range(10)), 5, 5.1, 50, 100])
    done = genielab("cluster", "-", "--height", 1, input=points)
    assert "across a distance of 50; use --method single" in done.stderr
    done = genielab("cluster", "-", "--height", 1, "--method", "single", input=points)
    assert labels(done) == [1] * 10 + [2, 2, 3, 4]
    assert "warning" not in done.stderr


@pytest.mark.parametrize("method", ["single", "complete", "average", "ward"])
def test_a_cut_at_a_height_is_that_of_scipy(genielab, tmp_path, method):
    points = np.random.default_rng(1).normal(size=(200, 3))
    np.save(tmp_path / "points.npy", points)
    expected = hierarchy.fcluster(hierarchy.linkage(points, method), 0.7, "distance")
    found = labels(genielab("cluster", "points.npy", "--height", 0.7, "--method", method))
    assert groups(range(200), found) == groups(range(200), expected)


def test_standardize_equals_scaling_the_columns_first(genielab, tmp_path):
    points = np.random.default_rng(2).normal(size=(100, 2)) * [1, 1000]
    np.save(tmp_path / "raw.npy", points)
    np.save(tmp_path / "scaled.npy", (points - points.mean(0)) / points.std(0))
    expected = genielab("cluster", "scaled.npy", "-k", 5).stdout
    assert genielab("cluster", "raw.npy", "-k", 5, "--standardize").stdout == expected
    assert genielab("cluster", "raw.npy", "-k", 5).stdout != expected


def test_standard_error_says_what_auto_picked(genielab, iris, tmp_path):
    done = genielab("cluster", iris, "-k", 3, "--stats", "stats.json")
    picked = json.loads((tmp_path / "stats.json").read_text())["mst"]
    assert picked != "auto"
    assert done.stderr.count(f"picked {picked}") == 1
    assert "picked" not in genielab("cluster", iris, "-k", 3, "--mst", "prim").stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-k 0", "k = 0 is out of range for n = 5 objects; use k from 1 to 5"),
        ("-k -1", "k = -1 is out of range"),
        ("-k 2,6", "k = 6 is out of range"),
        ("-k two", "not a whole number"),
        ("-k 2,", "not a whole number"),
        ("-k 4-2", "rising range"),
        ("-k 2,1-3", "lists 2 twice"),
        ("-k 1-9223372036854775807", "more than 1000 cuts"),
        ("-k 2 --height 1", "keep one"),
        ("--height -1", "at least 0"),
        ("-k 2 --seed -1", "at least 0"),
        ("-k 2 --threshold 1.5", "threshold"),
        ("-k 2 --method single --threshold 0.3", "takes no"),
        ("-k 2 --method ward --mst prim", "takes no"),
        ("-k 2 --method wart", 'did you mean "ward"'),
        ("-k 2 --metric euclidian", 'did you mean "euclidean"'),
        ("-k 2 --metric euclid", 'did you mean "euclidean"'),
        ("-k 2 --metric chebyshev", 'did you mean "maximum"'),
        ("-k 2 --metric bhattacharyya", "no name is near. Valid: correlation"),
        ("-k 2 --method birch --threshold 1", "--method birch:threshold="),
        ("-k 2 --method ward --outliers", "--method outliers:method=ward"),
        ("--method hdbscan --height 1", "leave out --height"),
        ("-k 2 --linkage ward", "use --method ward"),
        ("-k 2 --metric mine --plugin-dir .", "holds no .so file"),
        ("-k 2 --method ward --edges e.csv", "spanning tree"),
        ("-k 2 --method kmeans --newick t.nwk", "needs a hierarchy"),
        ("--method kmeans", "-k"),
        ("--method kmeans --height 1", "-k"),
        ("-k 2 --noise 0", "needs --truth"),
        ("-k 2 --truth a --truth-column b", "keep one"),
        ("-k 2 --figures -", "needs a folder"),
    ],
)
def test_bad_or_contradictory_flags_are_refused(genielab, line, flags, message):
    done = genielab("cluster", line, *flags.split(), status=2)
    assert message in done.stderr
    assert done.stdout == ""


def test_a_sparse_list_of_pairs_is_not_read_as_a_table_in_silence(genielab, tmp_path):
    (tmp_path / "t.txt").write_text("a b 0.1\nc d 0.1\ne f 0.2\na c 0.4\n")
    assert "--format pairs" in genielab("cluster", "t.txt", "-k", 2).stderr
    (tmp_path / "t.txt").write_text(
        "red big 1\nred big 2\nblue other 7\nother small 4\ntan mid 9\n"
    )
    assert "--format pairs" not in genielab("cluster", "t.txt", "-k", 2).stderr


def test_numbers_that_are_no_symbols_are_refused_as_such(genielab, iris):
    done = genielab("cluster", iris, "-k", 2, "--metric", "levenshtein", status=2)
    assert "whole numbers" in done.stderr


@pytest.mark.parametrize("missing", ["", "NA"])
def test_a_missing_value_points_to_the_metric_that_allows_it(genielab, tmp_path, missing):
    (tmp_path / "t.csv").write_text(f"x,y\n1.5,2\n3.5,{missing}\n5.5,7\n2.5,1\n")
    assert "--metric gower" in genielab("cluster", "t.csv", "-k", 2, status=2).stderr
    genielab("cluster", "t.csv", "-k", 2, "--metric", "gower")


@pytest.mark.parametrize(
    "flags",
    [
        "-o line.txt",
        "--truth truth.txt --linkage truth.txt",
        "--edges missing/edges.csv",
        "--stats out --summary out",
        "--stats - --summary -",
        "--report .",
        "--figures line.txt",
        "--figures missing/figures",
    ],
)
def test_a_bad_output_path_is_refused_before_reading(genielab, line, tmp_path, flags):
    (tmp_path / "truth.txt").write_text("1\n2\n1\n2\n3\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    done = genielab("cluster", line, "-k", 2, *flags.split(), status=2)
    assert done.stderr.startswith("error: ")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_failed_write_is_an_error_and_replaces_no_file(genielab, line, tmp_path):
    (tmp_path / "edges.csv").write_text("old")
    with open("/dev/full", "w") as full:
        done = genielab("cluster", line, "-k", 2, "--edges", "edges.csv", stdout=full, status=1)
    assert "No space left" in done.stderr
    assert (tmp_path / "edges.csv").read_text() == "old"
    assert sorted(os.listdir(tmp_path)) == ["edges.csv", line]


def test_ctrl_c_stops_the_work_and_leaves_no_file(genielab, tmp_path):
    np.save(tmp_path / "big.npy", np.random.default_rng(3).normal(size=(200_000, 8)))
    command = genielab.command("cluster", "big.npy", "-k", 2, "--mst", "prim", "-o", "labels.csv")
    with subprocess.Popen(command, cwd=tmp_path, env=genielab.env, stderr=subprocess.PIPE) as run:
        run.stderr.readline()
        run.send_signal(signal.SIGINT)
        assert run.wait(timeout=10) == -signal.SIGINT
    assert os.listdir(tmp_path) == ["big.npy"]


@pytest.mark.parametrize("command", ["cluster", "compare"])
def test_help_shows_an_example(genielab, command):
    assert f"Example:\n  genielab {command} " in genielab(command, "--help").stdout


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize(("scale", "offset"), [(2.0**1016, 0), (2.0**-1000, 0), (2.0**-10, 1e9)])
def test_extreme_scales_and_offsets_give_the_same_tree(genielab, tmp_path, strategy, scale, offset):
    # Gaps of 1, 2, 3 and so on: no ties, and scaling by a power of two loses nothing.
    steps = np.cumsum(np.random.default_rng(4).permutation(12) + 1.0)
    points = np.column_stack([steps, -steps])
    np.save(tmp_path / "plain.npy", points)
    np.save(tmp_path / "moved.npy", points * scale + offset)
    flags = ("-k", "1-12", "--mst", strategy, "--report", "report.html")
    expected = genielab("cluster", "plain.npy", *flags).stdout
    assert genielab("cluster", "moved.npy", *flags).stdout == expected
    assert "nan" not in (tmp_path / "report.html").read_text()


def test_row_order_changes_no_cluster_representative_or_suggestion(genielab, tmp_path):
    random = np.random.default_rng(5)
    rows = [f"p{i},{x},{y}\n" for i, (x, y) in enumerate(random.integers(0, 40, size=(3000, 2)))]
    results = []
    for _ in range(2):
        (tmp_path / "grid.csv").write_text("name,x,y\n" + "".join(random.permutation(rows)))
        cut = table(genielab("cluster", "grid.csv", "-k", 4, "--summary", "summary.csv").stdout)
        summary = table((tmp_path / "summary.csv").read_text())
        results.append(
            (
                groups([row["id"] for row in cut], [row["cluster"] for row in cut]),
                {(row["representative"], row["size"], row["mean_distance"]) for row in summary},
                genielab("cluster", "grid.csv").stdout,
            )
        )
    assert results[0] == results[1]


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_identical_objects_cost_no_pairs(genielab, tmp_path, strategy):
    np.save(tmp_path / "same.npy", np.ones((100_000, 2)))
    flags = ("--mst", strategy, "--newick", "tree.nwk", "--stats", "-")
    stats = json.loads(genielab("cluster", "same.npy", "-k", 1, *flags).stdout)
    assert (stats["distinct_objects"], stats["distance_evaluations"]) == (1, 0)
    assert (tmp_path / "tree.nwk").read_text().count(",") == 99_999


def test_zero_in_a_matrix_is_a_distance(genielab):
    done = genielab("cluster", "-", "-k", 2, "--input", "matrix", input="0 0 1\n0 0 1\n1 1 0\n")
    assert labels(done) == [1, 1, 2]


@pytest.mark.parametrize("method", ["genie", "single", "average", "kmeans"])
def test_splitting_equal_objects_draws_a_warning(genielab, method):
    values = "1\n1\n1\n2\n2\n"
    done = genielab("cluster", "-", "-k", 5, "--method", method, input=values)
    assert labels(done) == [1, 2, 3, 4, 5]
    assert "warning: equal objects were split" in done.stderr
    done = genielab("cluster", "-", "-k", 2, "--method", method, input=values)
    assert "warning" not in done.stderr


@pytest.mark.parametrize("method", ["genie", "ward"])
@pytest.mark.parametrize("cut", [("-k", 1), ()])
@pytest.mark.parametrize(("values", "newick"), [("7\n", "1;\n"), ("7\n9\n", "(1:2,2:2);\n")])
def test_one_or_two_objects_have_every_output(genielab, tmp_path, method, cut, values, newick):
    names = ["summary", "linkage", "newick", "stats", "report", "figures"]
    flags = [word for name in names for word in (f"--{name}", name)]
    done = genielab("cluster", "-", "--method", method, *cut, *flags, input=values)
    assert labels(done) == ([1] * len(values.split()) if cut else [])
    assert (tmp_path / "newick").read_text() == newick
    assert sorted(os.listdir(tmp_path)) == sorted(names)


def test_an_empty_file_gets_a_clear_message(genielab):
    assert "empty" in genielab("cluster", "-", "-k", 1, input="", status=2).stderr


def test_vptree_is_refused_without_the_triangle_inequality(genielab, iris):
    flags = ("-k", 3, "--metric", "minkowski:p=0.5", "--mst", "vptree")
    message = genielab("cluster", iris, *flags, status=2).stderr
    assert all(word in message for word in ("triangle inequality", "prim", "sieve"))


def test_levenshtein_counts_code_points(genielab):
    done = genielab("cluster", "-", "--metric", "levenshtein", "--edges", "-", input="中\na\n")
    assert [row["distance"] for row in table(done.stdout)] == ["1"]


def test_hamming_refuses_unequal_lengths_and_names_both_objects(genielab):
    fasta = ">short\nACGT\n>long\nACGTACG\n"
    done = genielab("cluster", "-", "-k", 1, "--metric", "hamming", input=fasta, status=2)
    message = done.stderr.splitlines()[-1]
    assert all(word in message for word in ("short", "long", "4", "7"))


@pytest.mark.parametrize(
    ("count", "flags", "remedy"),
    [(200_000, "-k 2 --method average", "genie"), (1_000_000, "-k 1-1000", "--linkage")],
)
def test_work_beyond_the_memory_is_refused_with_its_size(genielab, tmp_path, count, flags, remedy):
    def cap_memory():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    np.save(tmp_path / "big.npy", np.arange(count))
    arguments = ("cluster", "big.npy", "--threads", 2, *flags.split())
    message = genielab(*arguments, status=2, preexec_fn=cap_memory).stderr
    assert re.search(r"\d Gi?B", message)
    assert remedy in message.lower()


def test_a_chain_of_a_million_merges_has_newick_and_a_small_report(genielab, tmp_path):
    count = 1_000_000
    np.save(tmp_path / "squares.npy", np.arange(1.0, count + 1) ** 2)
    flags = ("--method", "single", "--newick", "tree.nwk", "--report", "report.html")
    done = genielab("cluster", "squares.npy", "-k", 2, *flags)
    expected = "".join(f"{row},1\n" for row in range(1, count))
    assert done.stdout == f"id,cluster\n{expected}{count},2\n"
    newick = (tmp_path / "tree.nwk").read_text()
    assert newick.startswith(f"({count}:{2 * count - 1},({count - 1}:")
    assert newick.count("(") == newick.count(")") == count - 1
    assert (tmp_path / "report.html").stat().st_size < 300_000
