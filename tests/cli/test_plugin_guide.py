"""The code in the README and in the pages on plugins compiles, passes the check and is right."""

import json
import re

import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.spatial.distance import canberra, mahalanobis
from scipy.stats import wasserstein_distance
from toolchain import ROOT, build_library, code_blocks, type_in, write_points

GUIDE = "docs/plugins.md"
EXAMPLES = [
    (page, language, code)
    for page in [GUIDE, "docs/abi.md", "README.md"]
    for language in ["cpp", "c"]
    if (ROOT / page).exists()
    for code in code_blocks(page, language)
]
A, B = [1, 9, 4, 0], [2, 0, 4, 0]
# For the metrics: the flags, and the distance between A and B.
EXPECTED = {
    "canberra": ("canberra", canberra(A, B)),
    "mahalanobis": (
        "mahalanobis",
        mahalanobis(A, B, np.linalg.inv(toeplitz(0.6 ** np.arange(4)))),
    ),
    "lee": ("lee:q=6", 1 + 3),
    "wasserstein": ("wasserstein", wasserstein_distance(A, B)),
    "ranged": ("ranged", 2 / 4),
}


def name_in(code):
    return re.search(r'name = "(.+?)"', code)[1]


@pytest.mark.parametrize(
    ("language", "code"),
    [pytest.param(*example[1:], id=f"{example[0]}:{name_in(example[2])}") for example in EXAMPLES],
)
def test_an_example_passes_the_check_and_gives_its_formula(genielab, tmp_path, language, code):
    source = tmp_path / f"example.{language}"
    source.write_text(code)
    library = build_library(source, tmp_path / "example.so", "-Wno-unused-parameter")
    report = genielab("plugins", "check", library, status=None).stdout
    assert report.endswith("passed\n"), report
    if name_in(code) in EXPECTED:
        spec, expected = EXPECTED[name_in(code)]
        np.savetxt(tmp_path / "two.txt", [A, B], fmt="%d")
        genielab("cluster", "two.txt", "--metric", spec, "--plugin-dir", ".", "--stats", "s.json")
        assert json.loads((tmp_path / "s.json").read_text())["mst_weight"] == pytest.approx(
            expected
        )


def test_the_guides_commands_work_as_typed_with_a_program_that_is_not_installed(genielab, tmp_path):
    groups = write_points(tmp_path)
    four_commands, one_line = code_blocks(GUIDE, "sh")
    assert type_in(four_commands, genielab).endswith(groups)
    type_in(one_line, genielab, PREFIX=str(genielab.path.parents[1]))
    flags = ["--metric", "canberra", "--plugin-dir", "."]
    assert genielab("cluster", "points.csv", "-k", 3, *flags).stdout == groups


def test_the_guides_table_has_every_built_in_metric_with_its_objects_and_parameters(genielab):
    table = (ROOT / "docs/metrics.md").read_text()
    rows = {row[1]: row for row in re.finditer(r"^\| `(\w+)` \| (.+?) \|.*", table, re.M)}
    plugins = json.loads(genielab("plugins", "list", "--json").stdout)
    metrics = [plugin for plugin in plugins if plugin["kind"] == "metric"]
    assert sorted(rows) == [metric["name"] for metric in metrics]
    for metric in metrics:
        row = rows[metric["name"]]
        assert row[2] == ", ".join(metric["accepts"])
        for parameter in metric["parameters"]:
            assert f"`{parameter['name']}={json.dumps(parameter['default'])}`" in row[0]


def test_the_guides_mahalanobis_plugin_is_the_one_that_is_benchmarked():
    code = (ROOT / "bench/peers/mahalanobis.cpp").read_text()
    assert code.strip() in [block.strip() for block in code_blocks(GUIDE, "cpp")]
    assert len(code.splitlines()) < 25


def test_an_older_standard_is_named_before_any_other_error(tmp_path):
    source = tmp_path / "old.cpp"
    source.write_text("#include <genielab/plugin.hpp>\n")
    with pytest.raises(AssertionError, match="compile with -std=c..20"):
        build_library(source, tmp_path / "old.so", "-std=c++17", "-Wfatal-errors")


def test_properties_that_would_be_ignored_do_not_compile(tmp_path):
    [code] = [code for code in code_blocks(GUIDE, "cpp") if name_in(code) == "wasserstein"]
    source = tmp_path / "mistake.cpp"
    source.write_text(code.replace("properties() const", "properties()"))
    with pytest.raises(AssertionError, match=r"Declare it as: .* properties\(\) const"):
        build_library(source, tmp_path / "mistake.so")
