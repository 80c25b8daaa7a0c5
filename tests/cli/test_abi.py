"""Plugins built against the frozen headers of ABI 1.0 and 1.1 run in today's program."""

import csv
import math
import random
import re

import pytest
from toolchain import HEADERS, ROOT, WARNINGS, build_library, require, run

ABI = ROOT / "tests/abi"
FROZEN = ABI / "v1"
FROZEN_1_1 = ABI / "v1.1"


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


@pytest.mark.parametrize("headers", [FROZEN_1_1, HEADERS], ids=["frozen", "current"])
def test_the_headers_are_c99_with_the_layout_and_calls_of_version_1_1(compiler, headers):
    sources = [ABI / "layout-1.1.c", ABI / "plugins-1.1.c"]
    run(compiler, "-std=c99", *WARNINGS, "-fsyntax-only", f"-I{headers}", *sources)


@pytest.mark.parametrize(
    "header", sorted(ABI.glob("v*/genielab/*.h")), ids=lambda path: str(path.relative_to(ABI))
)
def test_no_released_declaration_has_changed(header):
    def declarations(headers):
        code = re.sub(
            r"/\*.*?\*/", "", (headers / "genielab" / header.name).read_text(), flags=re.S
        )
        code = re.sub(r"#define GENIELAB_ABI_MINOR.*", "", code)
        code = re.sub(r"(?m)^(#.*)$", r"\1;", code.replace("\\\n", ""))
        return [" ".join(part.split()) for part in re.split(r"[;,{}#]", code) if part.strip()]

    current = iter(declarations(HEADERS))
    for declaration in declarations(header.parents[1]):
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


def test_the_frozen_plugins_of_version_1_1_do_their_work(genielab, cluster, compiler, tmp_path):
    library = tmp_path / "frozen.so"
    build_library(ABI / "plugins-1.1.c", library, "-O2", compiler=compiler, headers=FROZEN_1_1)

    def with_frozen(*flags):
        return cluster("--plugin-dir", ".", *flags)

    by_manhattan = cluster("--metric", "manhattan")
    for strategy in ["kdtree", "sieve"]:
        assert with_frozen("--metric", "frozen", "--mst", strategy) == by_manhattan
    assert re.search("ok +in-place", genielab("plugins", "check", library).stdout)

    assert with_frozen("--method", "frozen-merges") == cluster()
    assert with_frozen("--method", "frozen-merges:method=kmeans") == cluster("--method", "single")

    lines = (tmp_path / "grid.csv").read_text().split()[1:]
    points = [tuple(map(int, line.split(","))) for line in lines]
    is_lonely = [sorted(math.dist(a, b) for b in points)[1] > 1 for a in points]
    labels = with_frozen("--method", "frozen-labels").split()[1:]
    assert any(is_lonely) and [row.endswith(",0") for row in labels] == is_lonely
