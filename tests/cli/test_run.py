"""What a sweep computes, and how its tables come out."""

import gzip
import hashlib
import io
import json

import numpy as np
import pandas as pd
import pytest
from sklearn import metrics
from sweeping import IRIS, blobs, install_moody, names, results, rows, run, write_lines

LINE = [0, 1, 2, 10, 11, 12, 30, 31]


def genie(**settings):
    return {"name": "genie", **settings}


def test_a_sweep_is_the_product_of_its_keys_and_pairs_less_its_exclusions(genielab):
    method = genie(
        label="{inequity}_{threshold}_{mst}",
        paired=[{"inequity": "gini", "mst": "prim"}, {"inequity": "bonferroni", "mst": "sieve"}],
        sweep={"threshold": {"from": 0.1, "to": 0.3, "step": 0.1}},
        exclude=[{"inequity": "bonferroni", "threshold": 0.2}],
    )
    run(genielab, methods=[method])
    assert names(genielab, "method") == [
        "gini_0.1_prim",
        "gini_0.2_prim",
        "gini_0.3_prim",
        "bonferroni_0.1_sieve",
        "bonferroni_0.3_sieve",
    ]


def test_swept_values_that_a_name_leaves_out_are_appended(genielab):
    run(genielab, datasets=[blobs(sweep={"d": [2, 3]})], methods=[genie(sweep={"k": [2]})])
    assert names(genielab, "dataset") == ["blobs:d=2", "blobs:d=3"]
    assert names(genielab, "method") == ["genie:k=2"]


@pytest.mark.parametrize(
    "swept, spelled",
    [
        ({"metric": "minkowski", "sweep": {"metric.p": [1]}}, {"metric": "manhattan"}),
        ({"sweep": {"metric": ["minkowski:p=1"]}}, {"metric": {"name": "minkowski", "p": 1}}),
        (
            {"transforms": ["binarize"], "sweep": {"transforms.binarize.threshold": [3]}},
            {"transforms": [{"name": "binarize", "threshold": 3}]},
        ),
        ({"sweep": {"transforms": [["standardize"]]}}, {"transforms": "standardize"}),
    ],
)
def test_a_swept_parameter_acts_as_one_written_out(genielab, swept, spelled):
    datasets = [blobs(name="swept", **swept), blobs(name="spelled", **spelled), blobs(name="plain")]
    run(genielab, datasets=datasets, methods=["single", "average"], seeds=3)
    partitions = pd.DataFrame(rows(genielab)).groupby("dataset").partition.apply(list)
    assert partitions["swept"] == partitions["spelled"] != partitions["plain"]


@pytest.mark.parametrize("method", ["genie", "single", "average", "kmeans"])
def test_a_cell_is_what_cluster_gives_and_scikit_learn_scores(genielab, method):
    random = np.random.default_rng(1)
    truth = random.choice(["ant", "bee", "cat"], 80)
    points = random.integers(0, 4, (80, 2)) + 2 * (truth == "bee")[:, None]
    np.savetxt(genielab.folder / "points.txt", points)
    write_lines(genielab.folder / "truth.txt", truth)
    dataset = {"file": "points.txt", "labels": "truth.txt", "sweep": {"k": [2, 5]}}
    run(genielab, datasets=[dataset], methods=[method], seeds=2, scores=["fm", "ari", "ami", "nmi"])
    assert len(rows(genielab)) == 4
    for row in rows(genielab):
        flags = ["-k", row["k"], "--method", method, "--seed", row["seed"]]
        found = pd.read_csv(io.StringIO(genielab("cluster", "points.txt", *flags).stdout)).cluster
        text = "".join(f"{cluster}\n" for cluster in found)
        assert row["partition"] == hashlib.sha256(text.encode()).hexdigest()
        for name, score in {
            "fm": metrics.fowlkes_mallows_score,
            "ari": metrics.adjusted_rand_score,
            "ami": metrics.adjusted_mutual_info_score,
            "nmi": metrics.normalized_mutual_info_score,
        }.items():
            assert float(row[name]) == pytest.approx(score(truth, found), abs=1e-10)


def test_a_generated_set_is_drawn_anew_for_each_seed(genielab):
    run(genielab, datasets=[blobs()], seeds=4)
    assert len(names(genielab, "partition")) == 4


def test_k_beside_a_generator_with_its_own_k_chooses_only_the_cut(genielab):
    dataset = {"generate": {"name": "blobs", "n": 90, "d": 9, "k": 3}, "sweep": {"k": [3, 6]}}
    run(genielab, datasets=[dataset], methods=["ward"])
    assert [float(row["fm"]) == 1 for row in rows(genielab)] == [True, False]


def test_a_battery_scores_each_label_file_at_its_own_k_and_leaves_noise_out(genielab):
    sets = genielab.folder / "sets"
    for name in "ab":
        write_lines(sets / f"{name}.data", LINE)
    write_lines(sets / "a.labels0", [1, 2, 1, 2, 1, 2, 1, 2])
    write_lines(sets / "a.labels1", [1, 1, 1, 2, 2, 2, 3, 3])
    write_lines(sets / "b.labels0", [1, 0, 1, 2, 2, 0, 3, 3])
    dataset = {"file": "sets/*.data", "labels": "{folder}/{stem}.labels*", "noise": 0}
    run(genielab, datasets=[dataset], methods=["single"])
    found = [(row["dataset"], row["k"], row["fm"]) for row in rows(genielab)]
    assert found == [("a", "2 3", "1"), ("b", "3", "1")]


def test_a_table_is_read_with_the_options_of_cluster(genielab):
    lines = [f"r{x};{x};{x % 2 * 99};{x // 10}" for x in LINE]
    write_lines(genielab.folder / "t.csv", ["name;x;junk;class", *lines])
    dataset = {"file": "t.csv", "columns": ["x"], "id_column": "name", "truth_column": "class"}
    run(genielab, datasets=[dataset], methods=["single"])
    assert names(genielab, "fm") == ["1"]


def test_paths_start_at_the_config_also_for_an_imported_one(genielab):
    write_lines(genielab.folder / "other/data/x.txt", LINE)
    other = {"version": 1, "datasets": [{"file": "data/x.txt", "k": 3}], "methods": ["ward"]}
    (genielab.folder / "other/base.json").write_text(json.dumps(other))
    genielab("run", "other/base.json")
    run(genielab, datasets=[{"import": "other/base.json"}], methods=["ward"])
    assert results(genielab) == results(genielab, "results/base")
    genielab("verify", "out")


def test_the_sketch_of_the_manual_runs_as_typed(genielab):
    strings = ["aaaa", "aaat", "cccc", "cccg"]
    (genielab.folder / "actg1.data.gz").write_bytes(gzip.compress("\n".join(strings).encode()))
    (genielab.folder / "actg1.labels.gz").write_bytes(gzip.compress(b"1\n1\n2\n2\n"))
    (genielab.folder / "sketch.json").write_text("""{
      "version": 1,
      "datasets": [
        {"name": "actg1", "file": "actg1.data.gz", "labels": "actg1.labels.gz",
         "metric": "levenshtein"},
        {"name": "blobs_{d}", "generate": "blobs", "n": 10000, "sigma": 1.5,
         "sweep": {"d": [10, 15]}}
      ],
      "methods": [
        {"name": "ward"},  // a comment
        {"name": "genie", "label": "gini_{threshold}", "sweep": {"threshold": [0.2, 0.3]}}
      ],
      "seeds": 10, /* another */
      "scores": ["fm", "ari"]
    }""")
    plan = genielab("run", "sketch.json", "--dry-run").stdout
    assert "blobs_15" in plan and "gini_0.3" in plan and "90 cells: 0 already done" in plan
    assert not (genielab.folder / "results").exists()


def test_what_cannot_apply_is_shown_and_is_no_failure(genielab):
    strings = {"generate": "dna", "n": 20, "length": 10, "edits": 2}
    scaled = {**strings, "name": "scaled", "transforms": ["standardize"]}
    done = run(genielab, datasets=[strings, scaled], methods=["kmeans", "genie"])
    statuses = [row["status"] for row in rows(genielab)]
    assert statuses == ["not applicable", "done", "not applicable", "not applicable"]
    assert "n/a" in done.stdout and "kmeans on dna: not applicable" in done.stdout


def test_excluded_cells_do_not_run_and_empty_rows_go(genielab):
    datasets = [IRIS, blobs(), {"name": "absent", "file": "absent.csv"}]
    exclude = [{"dataset": "abs*"}, {"dataset": "iris", "method": ["w*"]}]
    done = run(genielab, datasets=datasets, methods=["genie", "ward"], exclude=exclude)
    cells = [(row["dataset"], row["method"]) for row in rows(genielab)]
    assert cells == [("iris", "genie"), ("blobs", "genie"), ("blobs", "ward")]
    assert "absent" not in done.stdout


@pytest.mark.parametrize("aggregate", ["median", "mean", "min"])
def test_tables_hold_what_pandas_makes_of_the_cells(genielab, aggregate):
    run(
        genielab,
        datasets=[blobs(sweep={"d": [1, 2, 3, 4, 5, 6]})],
        methods=["genie", "single", "ward"],
        seeds=4,
        aggregate=aggregate,
        counts=[{"at_least": 0.7}, {"below": 0.6}],
    )
    out = genielab.folder / "out"
    due = pd.read_csv(out / "results.csv").pivot_table("fm", "dataset", "method", aggregate)
    table = pd.read_csv(out / "tables/fm.csv", index_col=0)[due.columns]
    assert np.allclose(table.loc[due.index], due)
    assert list(table.loc["FM-index >= 0.7"]) == list((due.round(3) >= 0.7).sum())
    assert list(table.loc["FM-index < 0.6"]) == list((due.round(3) < 0.6).sum())
    summary = pd.read_csv(out / "tables/fm-summary.csv", index_col=0)[due.columns]
    statistics = due.describe().loc[["min", "25%", "50%", "75%", "max", "mean", "std"]]
    assert np.allclose(summary[:7], statistics)
    assert np.allclose(summary.loc["Mean rank"], due.round(3).rank(axis=1, ascending=False).mean())


def test_threads_and_shared_matrices_change_no_byte(genielab):
    write_lines(genielab.folder / "x.txt", [f"{i * i % 251:08b}" * 9 for i in range(200)])
    settings = {
        "datasets": [{"file": "x.txt", "metric": "levenshtein", "k": 4}, blobs()],
        "methods": ["genie", "genie:mst=prim", "average"],
        "seeds": 3,
        "scores": ["fm", "evaluations"],
    }
    run(genielab, "--threads", 1, **settings)
    run(genielab, "--threads", 4, out="four", **settings)
    timed = {**settings, "scores": ["fm", "evaluations", "time"]}  # Timed cells use no matrix.
    run(genielab, out="timed", **timed)
    assert results(genielab) == results(genielab, "four") == results(genielab, "timed")
    assert all(float(row["time"]) > 0 for row in rows(genielab, "times.csv", "timed"))


def test_prim_evaluates_each_pair_once(genielab):
    scores = ["evaluations", "evaluations_percent"]
    run(genielab, datasets=[blobs()], methods=[genie(mst="prim")], scores=scores)
    assert [rows(genielab)[0][score] for score in scores] == [str(60 * 59 // 2), "100"]


def test_names_stay_text(genielab):
    done = run(genielab, datasets=[{**IRIS, "name": '=a,"b"\x1b[0m'}])
    assert names(genielab, "dataset") == ['\'=a,"b"\x1b[0m']
    assert "\x1b" not in done.stdout
    genielab("verify", "out")


def test_a_failing_cell_is_reported_and_the_rest_go_on(genielab):
    install_moody(genielab)
    datasets = [blobs(name="bad", n=99, metric="moody:mood=fail"), blobs(name="good")]
    stopped = run(genielab, "--fail-fast", "--threads", 1, status=1, datasets=datasets)
    assert "stopped" in stopped.stderr and not (genielab.folder / "out/results.csv").exists()
    done = run(genielab, status=1, datasets=datasets)
    assert done.computed == 2
    assert 'data set "bad", method "genie", seed 0' in done.stderr and "the mood" in done.stderr
    assert [row["status"] for row in rows(genielab)] == ["failed", "done"]
    assert run(genielab, status=1, datasets=datasets).computed == 1


def test_a_crash_names_the_plugin_and_the_cell_and_keeps_what_was_done(genielab):
    install_moody(genielab)
    good = blobs(name="good", n=99)
    bad = blobs(name="bad", metric="moody:mood=crash")
    done = run(genielab, "--threads", 1, status=1, datasets=[good, bad])
    assert '"moody" crashed' in done.stderr and 'data set "bad"' in done.stderr
    assert run(genielab, datasets=[good]).computed == 0


def test_a_range_of_tiny_numbers_is_not_rounded_to_zero(genielab):
    tiny = {"from": 1e-30, "to": 2e-30, "step": 1e-30}
    run(genielab, methods=[{"name": "genie", "sweep": {"threshold": tiny}}])
    assert names(genielab, "method") == ["genie:threshold=1e-30", "genie:threshold=2e-30"]


@pytest.mark.parametrize("name", ["ranks-fm", "violins-ari"])
def test_a_figure_may_not_take_the_file_of_one_that_the_report_draws(genielab, name):
    figure = {"kind": "violins", "score": "fm", "name": name}
    assert "another figure" in run(genielab, status=2, figures=[figure]).stderr


def test_the_figures_of_a_score_leave_the_folder_with_it(genielab):
    settings = {"datasets": [IRIS, blobs()], "methods": ["genie", "single"]}
    run(genielab, scores=["fm", "ari"], **settings)
    run(genielab, scores=["ari"], **settings)
    figures = {file.name for file in (genielab.folder / "out/figures").iterdir()}
    assert figures == {"violins-ari.svg", "ranks-ari.svg"}


def test_a_method_that_runs_for_each_k_of_the_labels_counts_every_run(genielab):
    write_lines(genielab.folder / "line.txt", LINE)
    write_lines(genielab.folder / "two.txt", [1, 1, 1, 1, 1, 1, 2, 2])
    write_lines(genielab.folder / "three.txt", [1, 1, 1, 2, 2, 2, 3, 3])
    labels = {"two": "two.txt", "three": "three.txt", "both": ["two.txt", "three.txt"]}
    datasets = [{"name": name, "file": "line.txt", "labels": labels[name]} for name in labels]
    run(genielab, datasets=datasets, methods=["kmeans"], scores=["evaluations"])
    two, three, both = (float(row["evaluations"]) for row in rows(genielab))
    assert both == two + three


def test_a_data_set_without_labels_gets_a_warning(genielab):
    write_lines(genielab.folder / "x.txt", [1, 2, 9])
    done = run(genielab, datasets=[{"file": "x.txt", "k": 2}])
    assert 'data set "x" has no "labels"' in done.stderr
