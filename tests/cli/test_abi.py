"""Plugins built against the frozen header of ABI version 1 run in today's program."""

import csv
import random
import re

import pytest
from toolchain import HEADERS, ROOT, WARNINGS, build_library, require, run

ABI = ROOT / "tests/abi"
FROZEN = ABI / "v1"


@pytest.fixture(scope="module", params=["gcc", "clang"])
def compiler(request):
    require(request.param)
    return request.param


@pytest.fixture(scope="module")
def frozen(compiler, tmp_path_factory):
    library = tmp_path_factory.mktemp(compiler) / "frozen.so"
    return build_library(ABI / "plugins.c", library, "-O2", compiler=compiler, headers=FROZEN)


@pytest.fixture
def cluster(genielab, tmp_path):
    """Clusters points full of ties, and returns several cuts."""
    draw = random.Random(3)
    rows = [f"{draw.randrange(20)},{draw.randrange(20)}\n" for _ in range(120)]
    (tmp_path / "grid.csv").write_text("x,y\n" + "".join(rows))
    return lambda *flags: genielab("cluster", "grid.csv", "-k", "2,5,11", *flags).stdout


@pytest.mark.parametrize("headers", [FROZEN, HEADERS], ids=["frozen", "current"])
def test_the_header_is_c99_with_the_layout_and_calls_of_version_1(compiler, headers):
    sources = [ABI / "layout.c", ABI / "plugins.c"]
    run(compiler, "-std=c99", *WARNINGS, "-fsyntax-only", f"-I{headers}", *sources)


def test_no_declaration_of_version_1_has_changed():
    def declarations(headers):
        code = re.sub(r"/\*.*?\*/", "", (headers / "genielab/plugin.h").read_text(), flags=re.S)
        code = re.sub(r"#define GENIELAB_ABI_MINOR.*", "", code)
        code = re.sub(r"(?m)^(#.*)$", r"\1;", code.replace("\\\n", ""))
        return [" ".join(part.split()) for part in re.split(r"[;,{}#]", code) if part.strip()]

    current = iter(declarations(HEADERS))
    for declaration in declarations(FROZEN):
        assert declaration in current, "it is gone, or out of its order"


def test_each_frozen_plugin_gives_what_its_built_in_twin_gives(cluster, frozen):
    def with_frozen(*flags):
        return cluster("--plugin-dir", frozen.parent, *flags)

    assert with_frozen("--metric", "frozen") == cluster("--metric", "manhattan")
    assert with_frozen("--inequity", "frozen") == cluster("--inequity", "gini")
    assert with_frozen("--mst", "frozen") == cluster("--mst", "prim")
    assert with_frozen("--method", "frozen") == cluster("--method", "single")


def test_a_frozen_metric_gets_its_arguments_as_values_and_as_json(genielab, frozen, tmp_path):
    (tmp_path / "two.csv").write_text("x,y\n0,0\n3,4\n")
    flags = ["--plugin-dir", frozen.parent, "--metric", "frozen:factor=2.5", "--edges", "edges.csv"]
    done = genielab("cluster", "two.csv", "-k", 1, *flags)
    [edge] = csv.DictReader((tmp_path / "edges.csv").read_text().splitlines())
    assert float(edge["distance"]) == 17.5
    assert '{"factor":2.5}' in done.stderr.replace(" ", "")


def test_structs_of_another_minor_version_are_read_by_their_size(cluster, tmp_path):
    build_library(ABI / "other_minor_versions.c", tmp_path / "never.so", headers=FROZEN)
    assert cluster("--plugin-dir", ".", "--inequity", "never") == cluster("--method", "single")
