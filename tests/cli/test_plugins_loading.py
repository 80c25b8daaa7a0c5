"""`plugins list`, libraries that do not load, and how a plugin's failure reaches the user."""

import json
import shutil

import pytest
from sweeping import blobs, run, write_lines
from toolchain import ROOT, build_library, write_points

SOURCES = ROOT / "tests/cli/plugins"


@pytest.fixture(scope="module")
def failing(tmp_path_factory):
    """A folder with the metrics "faulty" and "throwing"."""
    folder = tmp_path_factory.mktemp("failing")
    build_library(SOURCES / "faulty_metric.c", folder / "faulty.so")
    build_library(SOURCES / "throwing.cpp", folder / "throwing.so")
    return folder


def listed(genielab, *flags, **options):
    plugins = json.loads(genielab("plugins", "list", "--json", *flags, **options).stdout)
    return {plugin["name"]: plugin for plugin in plugins}


def test_the_list_shows_kind_version_parameters_and_file(genielab):
    entries = genielab("plugins", "list").stdout.split("\n\n")
    [entry] = [entry for entry in entries if entry.startswith("metric minkowski 1.0: ")]
    minkowski = listed(genielab)["minkowski"]
    assert "p=2 (number, at least 0.01)" in entry
    assert entry.endswith(minkowski["file"])
    assert minkowski["file"].endswith("/lib/genielab/plugins/minkowski.so")
    assert minkowski["accepts"] == ["vectors"]
    [p] = minkowski["parameters"]
    assert (p["name"], p["default"], p["minimum"], p["maximum"]) == ("p", 2, 0.01, None)


def test_plugins_load_from_the_places_named_but_not_the_working_directory(
    genielab, failing, tmp_path
):
    assert "faulty" not in listed(genielab, cwd=failing)
    assert "faulty" in listed(genielab, "--plugin-dir", failing)
    assert "faulty" in listed(genielab, env={"GENIELAB_PLUGIN_PATH": f"/absent:{failing}"})
    shutil.copytree(failing, tmp_path / "xdg-data/genielab/plugins")
    assert "faulty" in listed(genielab)


def test_two_plugins_of_one_name_are_an_error_that_names_both_files(genielab, failing, tmp_path):
    shutil.copy(failing / "faulty.so", tmp_path / "twin.so")
    done = genielab("plugins", "list", "--plugin-dir", failing, "--plugin-dir", ".", status=2)
    assert "faulty.so" in done.stderr
    assert "twin.so" in done.stderr


def test_libraries_whose_structs_have_one_name_stay_apart(genielab, failing, tmp_path):
    build_library(SOURCES / "throwing.cpp", tmp_path / "other.so", '-DNAME="other"')
    plugins = listed(genielab, "--plugin-dir", failing, "--plugin-dir", ".")
    assert {"throwing", "other"} <= set(plugins)


def make_bad_library(fault, library):
    source = SOURCES / "bad_library.c"
    if fault == "text":
        library.parent.mkdir()
        library.write_text("This is no library.\n" * 10)
    elif fault == "truncated":
        library.write_bytes(build_library(source, library).read_bytes()[:3000])
    elif fault == "missing dependency":
        dependency = build_library(source, library.with_name("libgone.so"), "-DDEPENDENCY")
        build_library(source, library, "-DDEPENDENT", f"-L{library.parent}", "-lgone")
        dependency.unlink()
    else:
        build_library(source, library, f"-D{fault}")


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("text", "not a shared library"),
        ("truncated", "cut short"),
        ("missing dependency", "a library that it needs is missing (libgone.so"),
        ("DEPENDENCY", "no genielab_entry"),
        ("DEPENDENT", "undefined symbol: from_another_library"),
        ("NEWER_MAJOR", "built for plugin ABI 2, and this genielab has ABI 1"),
        ("NO_PLUGINS", "lists no plugins"),
    ],
)
def test_a_bad_library_is_explained_and_the_others_load(genielab, failing, tmp_path, fault, words):
    make_bad_library(fault, tmp_path / "mixed/bad.so")
    shutil.copy(failing / "faulty.so", tmp_path / "mixed")
    write_points(tmp_path)
    done = genielab("cluster", "points.csv", "-k", 2, "--metric", "faulty", "--plugin-dir", "mixed")
    [warning] = [line for line in done.stderr.splitlines() if "mixed/bad.so" in line]
    assert words in warning
    assert "boost" not in warning
    assert words in genielab("plugins", "check", "mixed/bad.so", status=1).stdout


@pytest.mark.parametrize(
    ("kind", "macro", "loads"),
    [
        ("method", 'NAME="single"', False),
        ("method", 'PARAMETER="k"', False),
        ("metric", 'PARAMETER="name"', False),
        ("metric", 'PARAMETER="k"', True),
    ],
)
def test_a_name_that_a_config_would_take_for_its_own_is_refused(genielab, kind, macro, loads):
    build_library(SOURCES / f"faulty_{kind}.c", genielab.folder / "own.so", f"-D{macro}")
    done = genielab("plugins", "list", "--plugin-dir", ".")
    assert ("own.so" in done.stdout) == loads
    assert ("rename the" in done.stderr) != loads


@pytest.mark.parametrize("strategy", ["prim", "sieve"])
@pytest.mark.parametrize(
    ("spec", "status", "words"),
    [
        ("faulty:fault=nan", 1, "NaN"),
        ("throwing:how=standard", 1, "they are too far apart"),
        ("throwing:how=refusal", 2, "they are too far apart"),
        ("throwing:how=other", 1, "not a std::exception"),
    ],
)
def test_a_failure_names_the_plugin_and_both_objects(
    genielab, failing, tmp_path, strategy, spec, status, words
):
    (tmp_path / "far.csv").write_text("id,x\nlow,10\nb,13\nc,14\nhigh,17\n")
    flags = ["--metric", spec, "--mst", strategy, "--plugin-dir", failing]
    done = genielab("cluster", "far.csv", "-k", 2, *flags, status=status)
    error = done.stderr.splitlines()[-1]
    for part in [f'metric "{spec.split(":")[0]}"', '"low"', '"high"', words]:
        assert part in error
    assert done.stdout == ""


def test_a_crash_names_the_plugin_and_points_to_the_check(genielab, failing, tmp_path):
    write_points(tmp_path)
    flags = ["--metric", "faulty:fault=crash", "--plugin-dir", failing]
    done = genielab("cluster", "points.csv", "-k", 2, *flags, status=1)
    assert 'metric "faulty" crashed' in done.stderr
    assert f"genielab plugins check {failing}/faulty.so" in done.stderr


def test_json_stays_valid_when_a_path_is_not_utf8(genielab, failing):
    folder = b"caf\xe9-\xe4\xb8\xad".decode(errors="surrogateescape")
    shutil.copytree(failing, genielab.folder / folder)
    listed = json.loads(genielab("plugins", "list", "--json", "--plugin-dir", folder).stdout)
    assert any("caf\ufffd-\u4e2d/" in plugin["file"] for plugin in listed)


def test_a_plugin_without_memory_is_reported_with_the_limit(genielab, tmp_path):
    build_library(SOURCES / "in_place_metric.c", tmp_path / "metric.so")
    genielab.env["GENIELAB_PLUGIN_PATH"] = str(tmp_path)
    metric = "faulty:fault=memory"
    (tmp_path / "labels.csv").write_text(write_points(tmp_path))
    write_lines(tmp_path / "new.csv", ["x,y", "5,5"])
    assign = ["assign", "new.csv", "--to", "points.csv", "--labels", "labels.csv"]
    for done in [
        genielab("cluster", "points.csv", "--metric", metric, status=2),
        genielab(*assign, "--metric", metric, status=1),
        run(genielab, datasets=[blobs(metric=metric)], seeds=1, status=1),
    ]:
        assert "of memory at hand" in done.stderr


def test_a_users_own_gower_gets_no_categories(genielab, tmp_path):
    build_library(SOURCES / "in_place_metric.c", tmp_path / "own.so", '-DNAME="gower"')
    write_lines(tmp_path / "t.csv", ["colour,x", "red,0.5", "blue,1", "red,9"])
    done = genielab("cluster", "t.csv", "-k", 2, "--metric", "gower", "--plugin-dir", ".")
    assert done.stdout == "id,cluster\n1,1\n2,1\n3,2\n"
