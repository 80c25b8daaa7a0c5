"""Noise and a k that was chosen, in every output. The methods themselves are tested elsewhere."""

import csv
import json
import re
import shlex

import numpy as np
import pytest
from scipy import stats
from sklearn.metrics import adjusted_rand_score
from sweeping import blobs, rows, run, write_lines


@pytest.fixture
def truth(tmp_path):
    """Three tight groups of 80, and three points far from all."""
    draw = np.random.default_rng(1)
    groups = [draw.normal(size=(80, 2)) + centre for centre in [(0, 0), (30, 0), (0, 30)]]
    points = np.vstack([*groups, [(300, 300), (-300, 200), (200, -400)]])
    write_lines(tmp_path / "points.csv", ["x,y", *(f"{x},{y}" for x, y in points)])
    labels = [*np.repeat([1, 2, 3], 80), 1, 1, 2]
    write_lines(tmp_path / "truth.txt", labels)
    return labels


def cluster(genielab, *flags):
    done = genielab("cluster", "points.csv", "--stats", "stats.json", *flags)
    done.labels = np.array([int(line.split(",")[1]) for line in done.stdout.splitlines()[1:]])
    done.stats = json.loads((genielab.folder / "stats.json").read_text())
    return done


@pytest.mark.parametrize("flags", [("-k", 3, "--outliers"), ("--method", "hdbscan")])
def test_noise_is_cluster_0_and_each_object_of_it_is_scored_alone(genielab, tmp_path, truth, flags):
    more = ["--truth", "truth.txt", "--summary", "summary.csv", "--report", "report.html"]
    done = cluster(genielab, *flags, *more)
    is_noise = done.labels == 0
    assert is_noise[-3:].all() and set(done.labels) == {0, 1, 2, 3}
    [cut] = done.stats["cuts"]
    assert (cut["k"], cut["noise"]) == (3, is_noise.sum())
    alone = np.where(is_noise, -1 - np.arange(len(truth)), done.labels)
    assert cut["ari"] == pytest.approx(adjusted_rand_score(truth, alone), abs=1e-12)

    summary = csv.DictReader((tmp_path / "summary.csv").read_text().splitlines())
    assert [int(row["size"]) for row in summary] == list(np.bincount(done.labels))
    assert f"{is_noise.sum()} of 243 objects" in (tmp_path / "report.html").read_text()
    compared = genielab("compare", "truth.txt", "-", "--found-noise", 0, input=done.stdout)
    assert f"ari,{cut['ari']}" in compared.stdout


@pytest.mark.parametrize("method", ["genie", "auto", "ward", "kmeans", "lumbermark"])
def test_a_chosen_k_is_told_everywhere(genielab, tmp_path, truth, method):
    lines = (tmp_path / "points.csv").read_text().splitlines()
    write_lines(tmp_path / "points.csv", lines[:-3])
    done = cluster(genielab, "--method", method, "-k", "auto", "--report", "report.html")
    assert list(done.labels) == truth[:-3]
    assert done.stats["cuts"][0]["picked"]["k"] == 3
    assert "picked k = 3" in done.stderr
    assert re.search(r"Picked(<[^>]*>|\s)*k = 3", (tmp_path / "report.html").read_text())


def test_the_report_without_k_shows_the_automatic_choice(genielab, tmp_path, truth):
    chosen = cluster(genielab, "-k", "auto").stats["cuts"][0]["k"]
    genielab("cluster", "points.csv", "--report", "report.html")
    assert f"k = {chosen}, the choice of -k auto" in (tmp_path / "report.html").read_text()


def test_a_picked_threshold_gives_the_same_labels_when_it_is_named(genielab, truth):
    done = cluster(genielab, "-k", 3, "--threshold", "auto")
    assert done.stats["threshold"] == "auto"
    picked = done.stats["cuts"][0]["picked"]["threshold"]
    assert cluster(genielab, "-k", 3, "--threshold", picked).stdout == done.stdout


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--method", "hdbscan", "-k", 3), "by itself; give -k auto"),
        (("--method", "ward", "-k", 3, "--outliers"), 'takes no "outliers"'),
        (("--method", "lumbermark", "--threshold", 0.5), 'takes no "threshold"'),
        (("--method", "lumbermark", "--height", 1), "builds no hierarchy"),
        (("--method", "auto", "-k", 3, "--linkage", "z"), "needs a hierarchy"),
        (("--threshold", "often"), "a number or auto"),
        (("--mutual-reachability", "-1"), "must be from 0"),
        (("-k", "auto", "--height", 1), "keep one"),
    ],
)
def test_settings_that_contradict_the_method_are_refused(genielab, truth, flags, words):
    assert words in genielab("cluster", "points.csv", *flags, status=2).stderr


def test_outliers_that_leave_nothing_name_the_setting_that_helps(genielab):
    points = np.random.default_rng(0).normal(np.arange(20).repeat(12)[:, None] * [30, 0])
    np.save(genielab.folder / "small.npy", points)
    method = ["--threshold", 0.5, "--inequity", "bonferroni"]
    said = genielab("cluster", "small.npy", "-k", 20, "--outliers", *method).stderr
    advice = re.search("lower it in (.*)", said)[1]
    advised = [*shlex.split(advice.replace("=N", "=3")), "-k", 20]
    lines = genielab("cluster", "small.npy", *advised).stdout.splitlines()
    assert max(int(row["cluster"]) for row in csv.DictReader(lines)) == 20


def test_a_sweep_gives_what_the_flags_give_and_verifies(genielab, tmp_path, truth):
    flags_by_label = {
        "a": ("-k", "auto"),
        "b": ("--method", "hdbscan"),
        "c": ("-k", 3, "--outliers", "--mutual-reachability", 4),
        "d": ("-k", 3, "--method", "auto"),
    }
    methods = [
        {"label": "a", "name": "genie", "k": "auto"},
        {"label": "b", "name": "hdbscan"},
        {"label": "c", "name": "genie", "outliers": True, "mutual_reachability": 4},
        {"label": "d", "name": "auto"},
    ]
    datasets = [{"file": "points.csv", "labels": "truth.txt"}]
    run(genielab, datasets=datasets, methods=methods, seeds=1, scores=["ari", "evaluations"])
    for row in rows(genielab):
        alone = cluster(genielab, *flags_by_label[row["method"]], "--truth", "truth.txt").stats
        assert (int(row["k"]), float(row["ari"])) == tuple(
            alone["cuts"][0][x] for x in ["k", "ari"]
        )
        assert float(row["evaluations"]) == alone["distance_evaluations"]
    assert "What the methods chose" in (tmp_path / "out/report.html").read_text()
    assert "verified" in genielab("verify", "out").stdout


@pytest.mark.parametrize("sets", [1, 2, 5, 6])
def test_differences_from_the_best_have_the_interval_of_a_paired_t_test(genielab, sets):
    datasets = [blobs(name=f"set{index}", sigma=3 + index) for index in range(sets)]
    seeds = 8 if sets == 1 else 1
    run(genielab, datasets=datasets, methods=["single", "ward", "genie"], seeds=seeds, scores="ari")
    values = {}
    for row in rows(genielab):
        values.setdefault(row["method"], []).append(float(row["ari"]))
    best = max(values.values(), key=np.mean)
    table = rows(genielab, "tables/ari-differences.csv")
    assert len(table) == 3
    for row in table:
        gaps = np.subtract(values[row["method"]], best)
        half = stats.t.ppf(0.975, len(gaps) - 1) * stats.sem(gaps)
        shown = [float(row[column]) for column in ["mean", "low", "high"]]
        assert shown == pytest.approx(gaps.mean() + np.array([0, -half, half]), abs=1e-8)
        assert (row["verdict"] == "worse") == (shown[2] < 0)


def test_the_stats_have_the_same_keys_whatever_applies(genielab, truth):
    keys = ["outliers", "approximate", "mutual_reachability"]
    for flags, due in [
        ([], [False, False, 0]),
        (["--method", "kmeans"], [None, None, None]),
        (["--outliers", "--mst", "approximate", "--mutual-reachability", 4], [True, True, 4]),
    ]:
        found = cluster(genielab, "-k", 3, *flags).stats
        assert [found[key] for key in keys] == due
        assert list(found["cuts"][0]) == ["k", "noise", "picked"]


@pytest.mark.parametrize("method", ["lumbermark", "hdbscan", "gic", "auto"])
def test_a_method_works_on_an_approximate_tree_which_is_marked(genielab, tmp_path, method):
    points = np.random.default_rng(0).normal(np.repeat(np.eye(3, 6) * 30, 500, axis=0))
    write_lines(tmp_path / "points.csv", [",".join(map(str, point)) for point in points])
    flags = ["--method", method, "--mst", "approximate", "--report", "report.html"]
    done = cluster(genielab, *flags, *([] if method == "hdbscan" else ["-k", 3]))
    assert list(done.labels) == list(np.repeat([1, 2, 3], 500))
    assert done.stats["approximate"] is True
    assert "approximate, total weight" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("strategy", ["approximate", "prim"])
def test_the_manifest_marks_approximate_cells_alone(genielab, strategy):
    run(genielab, methods=[{"name": "genie", "mst": strategy}], seeds=1)
    manifest = (genielab.folder / "out/manifest.json").read_text()
    assert ('"approximate": true' in manifest) == (strategy == "approximate")
    genielab("verify", "out")


@pytest.mark.parametrize("wrapper", ["outliers", "auto"])
def test_a_wrapped_method_that_chooses_k_refuses_one(genielab, truth, wrapper):
    method = ["--method", f"{wrapper}:method=hdbscan"]
    said = genielab("cluster", "points.csv", *method, "-k", 2, status=2).stderr
    assert '"hdbscan" chooses the number of clusters' in said
    assert cluster(genielab, *method, "-k", "auto").stats["cuts"][0]["k"] == 3


@pytest.mark.parametrize(
    "flags", [("gic:dimension=2", "--mst", "kdtree", "-k", 2), ("kmeans", "-k", "auto")]
)
def test_a_refusal_under_another_method_reaches_the_user(genielab, flags):
    words = ">a\nGATT\n>b\nGAT\n>c\nCCGG\n>d\nCG\n"
    said = genielab("cluster", "-", "--method", *flags, input=words, status=2).stderr
    assert re.search("needs (Euclidean )?coordinates", said)


@pytest.mark.parametrize("generator", ["blobs", {"name": "blobs", "k": 3}])
def test_k_may_be_left_to_generated_data(genielab, generator):
    run(genielab, datasets=[{"generate": generator, "n": 90, "k": "auto"}], seeds=1)
    assert '"picked": {"k": ' in (genielab.folder / "out/manifest.json").read_text()


def test_a_sweep_tells_each_warning_once_for_all_seeds(genielab):
    methods = [{"name": "hdbscan", "min_cluster_size": 50}]
    datasets = [blobs(metric="hamming:ignore=-9")]
    said = run(genielab, datasets=datasets, methods=methods, seeds=3).stderr
    assert len(re.findall("warning: .*blobs.*all objects are noise", said)) == 1
    assert len(re.findall("warning: .*blobs.*hamming: no value is -9", said)) == 1


def test_lumbermark_names_what_keeps_it_from_k_clusters(genielab, truth):
    remedy = "lower min_cluster_size"
    assert remedy in cluster(genielab, "-k", 3, "--method", "lumbermark:min_cluster_size=99").stderr
    assert remedy not in cluster(genielab, "-k", 3, "--method", "lumbermark").stderr
    write_lines(genielab.folder / "points.csv", ["x", 1.5, 1.5, 7.5, 7.5])
    least = "lumbermark:min_cluster_size=1,min_cluster_factor=0"
    said = cluster(genielab, "-k", 3, "--method", least).stderr
    assert "found only 2" in said
    assert remedy not in said
