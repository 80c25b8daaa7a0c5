"""`plugins new` starts a plugin of each kind that builds, passes the check and runs."""

import csv

import pytest
from toolchain import build_library, write_points


@pytest.mark.parametrize("kind", ["metric", "inequity", "mst", "tree-method", "method"])
def test_a_new_plugin_passes_the_check_clusters_and_runs_its_config(genielab, tmp_path, kind):
    advice = genielab("plugins", "new", kind, "my-own").stdout
    folder = tmp_path / "my-own"
    assert "struct MyOwn" in (folder / "my-own.cpp").read_text()
    build_library(folder / "my-own.cpp", folder / "build/my-own.so", "-O1")
    groups = write_points(tmp_path)

    check, run, cluster = [
        line.replace("FILE", "points.csv").split()[1:]
        for line in advice.splitlines()
        if line.startswith("  genielab")
    ]
    assert genielab(*check, status=None).stdout.endswith("passed\n")
    assert genielab(*cluster).stdout == groups
    genielab(*run, "--out", "out")
    cells = list(csv.DictReader((tmp_path / "out/results.csv").read_text().splitlines()))
    own = [cell for cell in cells if "my-own" in cell["dataset"] + cell["method"]]
    assert own
    assert all(0 < float(cell["fm"]) <= 1 for cell in own)


@pytest.mark.parametrize(("synonym", "flag"), [("index", "--inequity"), ("strategy", "--mst")])
def test_a_kind_has_a_second_name(genielab, synonym, flag):
    assert f"{flag} mine" in genielab("plugins", "new", synonym, "mine").stdout


@pytest.mark.parametrize(
    ("kind", "name", "words"),
    [
        ("metrik", "mine", 'did you mean "metric"'),
        ("metric", "Mine", "lower-case"),
        ("metric", "../mine", "lower-case"),
        ("metric", "cosine", 'already has the metric "cosine"'),
        ("method", "genie", 'already has the method "genie"'),
    ],
)
def test_a_bad_kind_or_name_is_refused_and_nothing_is_made(genielab, tmp_path, kind, name, words):
    assert words in genielab("plugins", "new", kind, name, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_an_existing_folder_is_left_alone(genielab, tmp_path):
    work = tmp_path / "mine/mine.cpp"
    work.parent.mkdir()
    work.write_text("a day's work")
    assert "already there" in genielab("plugins", "new", "metric", "mine", status=2).stderr
    assert work.read_text() == "a day's work"
