"""`plugins check` passes every built-in plugin, and finds each fault that is planted."""

import json
import re
from pathlib import Path

import pytest
from toolchain import ROOT, build_library

SOURCES = ROOT / "tests/cli/plugins"
BUILT_IN = sorted(
    ("tree-" if folder.parent.name == "trees" else "") + folder.name
    for folder in ROOT.glob("plugins/*/*")
    if any(folder.glob("*.c*")) and folder.name != "norms"
)


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faulty")
    return {
        kind: build_library(SOURCES / f"faulty_{kind}.c", folder / f"{kind}.so", "-O1")
        for kind in ["metric", "inequity", "mst", "method"]
    }


@pytest.fixture
def check(genielab, faulty):
    def run(kind, fault, *flags, status=1):
        flags = ["--plugin", f"faulty:fault={fault}", *flags]
        return genielab("plugins", "check", faulty[kind], *flags, status=status).stdout

    return run


def built_in(genielab, name):
    return genielab.path.parents[1] / f"lib/genielab/plugins/{name}.so"


def checks_marked(word, report):
    return re.findall(rf"^  {word} +(\S+)", report, re.MULTILINE)


def counterexample(report):
    """The objects of the first counterexample, by id."""
    listing = re.search(r"smallest counterexample.*\n((?: {27}.*\n)+)", report)[1]
    return dict(line.strip().split(": ") for line in listing.splitlines())


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_built_in_plugin_passes(genielab, name):
    done = genielab("plugins", "check", built_in(genielab, name), status=None)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "threads" in checks_marked("ok", done.stdout)


@pytest.mark.parametrize(
    "spec",
    ["minkowski:p=0.5", "minkowski:p=1", "minkowski:p=inf", "kendall:places=true", "dtw:window=1"],
)
def test_a_built_in_metric_passes_with_other_arguments(genielab, spec):
    report = genielab("plugins", "check", built_in(genielab, spec.split(":")[0]), "--plugin", spec)
    is_metric = spec not in ["minkowski:p=0.5", "dtw:window=1"]
    assert ("triangle" in checks_marked("ok", report.stdout)) == is_metric


def test_the_list_of_built_in_plugins_is_whole(genielab):
    listed = json.loads(genielab("plugins", "list", "--json").stdout)
    assert sorted(Path(plugin["file"]).stem for plugin in listed) == BUILT_IN


@pytest.mark.parametrize("kind", ["metric", "inequity", "mst", "method"])
def test_a_faulty_plugin_passes_without_its_fault(check, kind):
    assert checks_marked("FAILED", check(kind, "none", status=0)) == []


@pytest.mark.parametrize(
    ("kind", "fault", "failing", "words"),
    [
        ("metric", "nan", "values", "= nan"),
        ("metric", "negative", "values", "= -1"),
        ("metric", "error", "values", "they are too far apart"),
        ("metric", "refuses", "values", "--objects FILE"),
        ("metric", "crash", "values", "crashed: Segmentation fault"),
        ("metric", "exit", "values", "ended the process"),
        ("metric", "asymmetric", "symmetry", "= 2"),
        ("metric", "offset", "zero", "d(1, 1) = 1"),
        ("metric", "copies", "zero", "a copy of itself"),
        ("metric", "ranks", "order", "reverse order"),
        ("metric", "count", "order", "a copy of object 1"),
        ("metric", "squared", "triangle", "is more than"),
        ("metric", "norm", "norm", "the declared norm gives"),
        ("metric", "reach-short", "reach", "which is beyond reach("),
        ("metric", "reach-falls", "reach", "which is beyond reach("),
        ("metric", "reach-loose", "reach", "but tight ones would lie at reach("),
        ("metric", "rounding", "batches", "`distances` gives"),
        ("metric", "refuses-batches", "batches", "failed without a message"),
        ("metric", "both-halves", "batches", "the smaller first"),
        ("metric", "stops-at-bound", "bounds", "gives inf under the bound"),
        ("metric", "returns-bound", "bounds", "under the bound"),
        ("metric", "row-bound", "bounds", "leaves it out"),
        ("metric", "empty", "empty", "1: (empty)"),
        ("metric", "race", "threads", "with other calls running"),
        ("inequity", "large", "range", "the sizes (1, 0)"),
        ("inequity", "offset", "equality", "the sizes (1, 1) give 0.5"),
        ("inequity", "bins", "pigou-dalton", "more even"),
        ("inequity", "tracker", "incremental", "the sizes (2, 1)"),
        ("inequity", "no-tracker", "incremental", "failed without a message"),
        ("inequity", "race", "threads", "with other calls running"),
        ("mst", "star", "tree", "where brute force has"),
        ("mst", "cycle", "tree", "do not span"),
        ("mst", "weight", "tree", "but the distance is"),
        ("mst", "ties", "ties", "genielab::lighter"),
        ("mst", "workers", "threads", "where brute force has"),
        ("method", "from-one", "result", "labels must be below"),
        ("method", "memory", "seed", "two runs differ"),
        ("method", "workers", "threads", "different results"),
    ],
)
def test_a_fault_fails_its_check_and_none_before_it(check, kind, fault, failing, words):
    report = check(kind, fault)
    assert checks_marked("FAILED", report)[0] == failing, report
    assert words in report


def test_a_hang_is_a_finding(check):
    report = check("metric", "hang", "--timeout", 1)
    assert checks_marked("FAILED", report) == ["values"]
    assert "it hung" in report


def test_a_counterexample_is_as_small_as_can_be(check):
    assert sorted(counterexample(check("metric", "asymmetric")).values()) == ["0", "1"]
    assert len(counterexample(check("metric", "squared"))) == 3
    assert len(counterexample(check("metric", "reach-short"))) == 2
    low, high = sorted(map(float, counterexample(check("metric", "crash")).values()))
    assert high - low > 5


def test_a_counterexample_from_the_authors_file_has_its_ids(check, tmp_path):
    (tmp_path / "own.csv").write_text("id,x\nlow,10\nb,13\nc,14\nhigh,17\ne,12\n")
    assert set(counterexample(check("metric", "nan", "--objects", "own.csv"))) == {"low", "high"}
    (tmp_path / "near.csv").write_text("id,x\nb,13\nc,14\ne,12\n")
    assert "near.csv" in check("metric", "nan", "--objects", "near.csv", status=0)


def test_samples_that_a_metric_refuses_are_mentioned(genielab):
    report = genielab("plugins", "check", built_in(genielab, "haversine")).stdout
    assert re.search(r"refused \d+ of \d+ samples.*2 columns", report, re.S)


def test_throughput_is_reported_for_each_call(check):
    rates = r"(\S+) one by one, (\S+) in rows, (\S+) in blocks"
    assert min(map(float, re.search(rates, check("metric", "none", status=0)).groups())) > 0


def test_a_crash_while_loading_is_a_finding(genielab, tmp_path):
    library = build_library(SOURCES / "bad_library.c", tmp_path / "bad.so", "-DABORTS")
    report = genielab("plugins", "check", library, status=1).stdout
    assert checks_marked("FAILED", report) == ["loading"]
    assert "crashed: Aborted" in report


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--plugin", "fualty"], 'did you mean "faulty"'),
        (["--plugin", "faulty:falt=nan"], 'did you mean "fault"'),
        (["--objects", "absent.csv"], "absent.csv"),
        (["--timeout", "0"], "--timeout must be above 0"),
    ],
)
def test_bad_usage_is_no_finding(genielab, faulty, flags, words):
    done = genielab("plugins", "check", faulty["metric"], *flags, status=2)
    assert words in done.stderr
    assert done.stdout == ""


def test_a_missing_library_is_bad_usage(genielab):
    assert "absent.so" in genielab("plugins", "check", "absent.so", status=2).stderr


@pytest.mark.parametrize(
    ("fault", "words"), [("rows", "as usual"), ("floats", "as floats"), ("bytes", "as bytes")]
)
def test_a_metric_that_misreads_objects_in_place_fails(genielab, tmp_path, fault, words):
    library = build_library(SOURCES / "in_place_metric.c", tmp_path / "metric.so")
    done = genielab("plugins", "check", library, "--plugin", f"faulty:fault={fault}", status=1)
    assert checks_marked("FAILED", done.stdout) == ["in-place"]
    assert words in done.stdout


def test_an_approximate_strategy_need_not_find_the_minimum_under_cores(genielab, tmp_path):
    flags = ["-DNEEDS=GENIELAB_NEEDS_APPROXIMATION", "-DFLAGS=GENIELAB_TAKES_CORES"]
    library = build_library(SOURCES / "faulty_mst.c", tmp_path / "mst.so", *flags)
    done = genielab("plugins", "check", library, "--plugin", "faulty:fault=star")
    assert "cores" in checks_marked("ok", done.stdout)
