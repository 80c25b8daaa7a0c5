"""The same objects give the same clusters, pages and sweeps as on the command line."""

import json
from pathlib import Path

import genielab
import numpy as np
import pandas as pd
import pytest
from genielab import Clustering, Genie
from scipy.spatial.distance import cdist
from sklearn import metrics

METHODS = [plugin["name"] for plugin in genielab.plugins("method") if plugin["name"] != "hdbscan"]


@pytest.mark.filterwarnings("ignore:the method found only")
@pytest.mark.parametrize("method", [*METHODS, "single", "genie:threshold=auto"])
def test_every_method(grid, command_labels, method):
    np.save("x.npy", grid)
    expected = command_labels("cluster", "x.npy", "-k", 5, "--method", method, "--seed", 3)
    assert Clustering(5, method=method, random_state=3).fit_predict(grid).tolist() == expected


@pytest.mark.parametrize(
    "model, flags",
    [
        (Clustering(method="auto"), "--method auto -k auto"),
        (Clustering(method="ward"), "--method ward -k auto"),
        (
            Clustering(method="hdbscan", method_params={"min_samples": 3}),
            "--method hdbscan:min_samples=3",
        ),
        (Genie("auto"), "-k auto"),
        (Genie(4, mutual_reachability=5, outliers=True), "-k 4 --mutual-reachability 5 --outliers"),
        (Genie(4, metric="minkowski", metric_params={"p": 3}), "-k 4 --metric minkowski:p=3"),
        (Genie(4, inequity="bonferroni", mst="prim"), "-k 4 --inequity bonferroni --mst prim"),
        (Genie(4, metric="levenshtein"), "-k 4 --metric levenshtein"),
        (Genie(4, metric="dtw"), "-k 4 --metric dtw"),
    ],
)
def test_settings(grid, command_labels, model, flags):
    np.save("x.npy", grid)
    assert model.fit_predict(grid).tolist() == command_labels("cluster", "x.npy", *flags.split())


def test_strings_and_new_ones(words, command, command_labels):
    for name, lines in {"old.txt": words[:100], "new.txt": words[100:]}.items():
        Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    model = Genie(5).fit(words[:100])
    assert model.labels_.tolist() == command_labels("cluster", "old.txt", "-k", 5)
    command("cluster", "old.txt", "-k", 5, "-o", "labels.csv")
    expected = command_labels("assign", "new.txt", "--to", "old.txt", "--labels", "labels.csv")
    assert model.predict(words[100:]).tolist() == expected


@pytest.mark.parametrize("is_named", [False, True])
def test_a_matrix_with_rounding_errors(grid, command, is_named):
    distances = cdist(grid, grid, "cityblock")
    distances[::7] *= 1 + 1e-9
    if is_named:
        names = [f"site{i}" for i in range(len(grid))]
        X, file = pd.DataFrame(distances, names, names), "d.csv"
        X.to_csv(file)
    else:
        X, file = distances, "d.npy"
        np.save(file, X)
    command("cluster", file, "--input", "matrix", "-k", 2, "--linkage", "z.txt")
    expected = np.loadtxt(Path("z.txt").read_text().replace(",", " ").splitlines())
    np.testing.assert_array_equal(genielab.linkage(X, metric="precomputed"), expected)
    np.testing.assert_array_equal(genielab.linkage(genielab.read(file, input="matrix")), expected)


def test_a_table_with_categories(grid, command_labels):
    frame = pd.DataFrame({"x": grid[:, 0], "y": grid[:, 1], "soil": ["clay", "sand"] * 100})
    frame.loc[::9, "soil"] = None
    frame.to_csv("t.csv", index=False)
    expected = command_labels("cluster", "t.csv", "-k", 6, "--metric", "gower")
    assert Genie(6, metric="gower").fit_predict(frame).tolist() == expected
    assert Genie(6).fit_predict(genielab.read("t.csv", metric="gower")).tolist() == expected


def test_read_takes_the_flags_as_keywords():
    Path("t.csv").write_text("name;a;b;c;kind\nx;1,5;2;9;oak\ny;3;4;9;elm\n")
    table = genielab.read(
        Path("t.csv"), id_column="name", truth_column="kind", columns=["a", "b"], header=True
    )
    assert (table.kind, table.data.tolist()) == ("vectors", [[1.5, 2], [3, 4]])
    assert (table.ids, table.columns, table.labels.tolist()) == (
        ["x", "y"],
        ["a", "b"],
        ["oak", "elm"],
    )
    assert len(table) == 2 and np.asarray(table).shape == (2, 2)


@pytest.mark.parametrize(
    "text, kind, data",
    [
        ("1 2 3\n4 5\n", "series", [[1, 2, 3], [4, 5]]),
        ("1 2 3\n3 1 2\n", "sequences", [[1, 2, 3], [3, 1, 2]]),
        ("1 0 0\n1 0 1\n2 5 5\n", "point-sets", [[[0, 0], [0, 1]], [[5, 5]]]),
    ],
)
def test_read_gives_ragged_objects_as_arrays(text, kind, data, command_labels):
    Path("x.txt").write_text(text)
    dataset = genielab.read("x.txt", input=kind)
    assert (dataset.kind, [item.tolist() for item in dataset.data]) == (kind, data)
    assert Genie(2).fit_predict(dataset).tolist() == [0, 1]


def test_read_names_the_place_of_a_fault_and_no_flag():
    Path("t.csv").write_text("a,b\n1,2\n3,\n")
    with pytest.raises(ValueError, match="t.csv:3") as raised:
        genielab.read("t.csv")
    assert "--" not in str(raised.value)
    with pytest.raises(FileNotFoundError):
        genielab.read("absent.csv")
    with pytest.raises(TypeError, match="did you mean 'id_column'"):
        genielab.read("t.csv", id_col="a")


def test_plugins_are_those_that_the_command_lists(command):
    assert genielab.plugins() == json.loads(command("plugins", "list", "--json").stdout)


CONFIG = {
    "version": 1,
    "datasets": [{"generate": "iris", "name": "=iris"}],
    "methods": ["genie", "ward"],
    "scores": ["fm", "ari"],
    "seeds": 2,
}


def test_a_sweep_gives_the_commands_results_and_shares_its_cells(command):
    Path("s.json").write_text(json.dumps(CONFIG))
    results = genielab.run("s.json")
    assert results.passed and results.folder == Path("results/s").absolute()
    assert "4 already done" in command("run", "s.json").stderr
    assert str(results) == command("run", "s.json", "--out", "fresh").stdout
    expected = pd.read_csv("fresh/results.csv").assign(dataset="=iris")
    pd.testing.assert_frame_equal(pd.DataFrame(results), expected)
    assert "<iframe" in results._repr_html_() and "=iris" in results.report.html


def test_a_sweep_from_a_dict_can_be_verified(command, blobs, capsys):
    np.savetxt("x.txt", blobs)
    np.savetxt("y.txt", np.repeat([1, 2, 3], 40), fmt="%d")
    datasets = [{"file": Path("x.txt"), "labels": "y.txt"}]
    config = {**CONFIG, "datasets": datasets, "seeds": np.int64(1), "scores": ["ari", "time"]}
    results = genielab.run(config, "out", verbose=True)
    assert [(row["ari"], row["time"] > 0) for row in results] == [(1, True), (1, True)]
    assert "2 computed" in capsys.readouterr().err
    command("verify", "out")
    with pytest.raises(ValueError, match=r"\$\.methods\[0\]"):
        genielab.run({**CONFIG, "methods": ["gennie"]})


def test_scores_are_scikit_learns():
    random = np.random.default_rng(0)
    true, found = random.choice(list("abcd"), 300), random.integers(5, size=300)
    for ours, theirs in [
        (genielab.fm_score, metrics.fowlkes_mallows_score),
        (genielab.ari_score, metrics.adjusted_rand_score),
        (genielab.ami_score, metrics.adjusted_mutual_info_score),
        (genielab.nmi_score, metrics.normalized_mutual_info_score),
    ]:
        assert ours(pd.Series(true), found) == pytest.approx(theirs(true, found))
        singletons = np.where(found == 0, -1 - np.arange(300), found)
        assert ours(true, found - 1, found_noise=-1) == pytest.approx(theirs(true, singletons))
        assert ours(true, found - 1) == pytest.approx(theirs(true, found - 1))
        assert ours(found - 1, found - 1) == pytest.approx(1)
        kept = true != "a"
        assert ours(true, found, noise="a") == pytest.approx(theirs(true[kept], found[kept]))
    assert genielab.scores(true, found)["nca"] == genielab.nca_score(true, found)
    with pytest.raises(ValueError, match="no object has the reference label noise=0; .* '0'"):
        genielab.scores(["0", "1"], [0, 0], noise=0)
    with pytest.raises(ValueError, match="found_noise is -1, but the labels are text"):
        genielab.scores([0, 1], ["0", "-1"], found_noise=-1)
    with pytest.raises(ValueError, match="row 1 of labels_true"):
        genielab.scores([1, np.nan], [0, 0])


def test_the_report_shows_the_fit_in_pythons_numbering_and_keeps_text_as_text(blobs):
    names = [f"<script>{i}" for i in range(len(blobs))]
    model = Genie(3).fit(pd.DataFrame(blobs, names, ["<b>", "y", "z"]))
    report = model.report(np.repeat(["<i>", "b", "c"], 40))
    assert "<script>" not in report.html and "<i>" not in report.html
    for label, row in enumerate(model.medoids()):
        assert f'>{label}</th><td class="number">40</td><td>&lt;script&gt;{row}<' in report.html
    assert "Adjusted Rand index" in report.html
    assert report._repr_html_().count("<") == 2
    report.figures["dendrogram"].save("d.svg")
    assert Path("d.svg").read_text("utf-8") == report.figures["dendrogram"]._repr_svg_()
