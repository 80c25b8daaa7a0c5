"""The configs that come with the program."""

import re

import pytest
from sweeping import rows


def test_the_demo_covers_five_metrics_and_meets_the_papers_iris_rows(genielab):
    genielab("run", "demo", "--check")
    cells = rows(genielab, out="results/demo")
    assert {cell["status"] for cell in cells} == {"done"}
    metrics = {"euclidean", "levenshtein", "hamming", "hausdorff", "dinu"}
    assert {cell["metric"] for cell in cells} == metrics
    checks = rows(genielab, "tables/fm-check.csv", "results/demo")
    assert [check["verdict"] for check in checks] == ["exact"] * 18


@pytest.mark.parametrize("name", ["configs/demo.json", "demo.json", "paper/table4", "table5"])
def test_a_shipped_config_is_found_from_any_folder(genielab, name):
    assert "0 already done" in genielab("run", name, "--dry-run").stdout


def test_an_unknown_config_gets_the_nearest_name(genielab):
    assert 'mean "configs/demo.json"' in genielab("run", "configs/dmeo.json", status=2).stderr


def test_the_config_in_the_manual_runs_and_verifies(genielab, repository):
    manual = (repository / "docs/experiments.md").read_text()
    (genielab.folder / "sweep.json").write_text(re.search(r"```json\n(.*?)```", manual, re.S)[1])
    assert "blobs_15" in genielab("run", "sweep.json").stdout
    genielab("verify", "results/sweep")
