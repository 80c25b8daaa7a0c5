"""Stored cells: resuming, sharing a folder, verifying and opening old results."""

import fcntl
import hashlib
import json
import re
import resource
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from sweeping import (
    IRIS,
    blobs,
    install_moody,
    results,
    run,
    stored_cells,
    wait_until,
    write_config,
    write_lines,
)
from toolchain import build_library

SWEEP = {
    "datasets": [blobs(sweep={"d": [2, 3, 4]}), {"generate": "dna", "n": 30, "length": 20}],
    "methods": ["genie", "single", "average"],
    "seeds": 3,
}
CELLS = 36


def start(genielab, *flags):
    return subprocess.Popen(
        genielab.command("run", "sweep.json", "--out", "out", *flags),
        cwd=genielab.folder,
        env=genielab.env,
        stdout=subprocess.DEVNULL,
    )


@pytest.fixture
def files(genielab):
    """The data sets a and b of a config, from files."""
    for name in "ab":
        write_lines(genielab.folder / f"{name}.txt", [ord(name), 1, 2, 10, 11, 40])
        write_lines(genielab.folder / f"{name}.labels", "xxyyzz")
    return [{"file": f"{name}.txt", "labels": f"{name}.labels"} for name in "ab"]


def test_an_edit_of_the_config_runs_only_what_it_changes(genielab):
    assert run(genielab, **SWEEP).computed == CELLS
    for change, computed in [
        ({}, 0),
        ({"title": "new", "aggregate": "mean", "scores": ["nmi", "evaluations"]}, 0),
        ({"methods": [{"name": "genie", "label": "same", "threshold": 0.3, "mst": "auto"}]}, 0),
        ({"methods": ["genie:threshold=0.31", "single", "average"]}, 12),
        ({"seeds": 4}, 12),
        ({"datasets": [blobs(sweep={"d": [5, 4, 3]})]}, 9),
        ({"datasets": [blobs(d=2, metric="manhattan")]}, 9),
        ({"datasets": [blobs(d=2, transforms=["standardize"])]}, 9),
    ]:
        assert run(genielab, **{**SWEEP, **change}).computed == computed, change


def test_the_tables_of_an_earlier_config_go_and_other_files_stay(genielab):
    run(genielab, scores=["fm", "ari", "time"])
    (genielab.folder / "out/tables/mine.csv").touch()
    run(genielab, scores=["fm"])
    assert {file.stem for file in (genielab.folder / "out/tables").iterdir()} == {"fm", "mine"}
    assert not (genielab.folder / "out/times.csv").exists()


@pytest.mark.parametrize("name", ["a.txt", "a.labels"])
def test_a_changed_file_runs_only_its_own_cells(genielab, files, name):
    run(genielab, datasets=files)
    write_lines(genielab.folder / name, [1, 1, 2, 2, 3, 4])
    done = run(genielab, datasets=files)
    assert (done.reused, done.computed) == (1, 1)


@pytest.mark.parametrize(
    "plugin, computed", [("ward", 2), ("bonferroni", 2), ("manhattan", 3), ("dinu", 0)]
)
def test_a_changed_plugin_runs_only_its_own_cells(genielab, plugin, computed):
    plugins = own_install(genielab)
    settings = {
        "datasets": [blobs(), blobs(name="other", metric="manhattan")],
        "methods": ["genie", "genie:inequity=bonferroni", "ward"],
    }
    run(genielab, **settings)
    change(plugins / f"{plugin}.so")
    assert run(genielab, **settings).computed == computed


def test_a_change_to_the_strategy_that_auto_picked_or_to_the_program_counts(genielab):
    plugins = own_install(genielab)
    run(genielab, methods=["genie", "ward"])
    cells = json.loads((genielab.folder / "out/manifest.json").read_text())["cells"]
    picked = cells[0]["result"]["mst"]
    change(plugins / ("prim.so" if picked != "prim" else "sieve.so"))
    assert run(genielab, methods=["genie", "ward"]).computed == 0
    change(plugins / f"{picked}.so")
    assert run(genielab, methods=["genie", "ward"]).computed == 1
    change(genielab.path)
    assert "note: genielab differs" in genielab("verify", "out").stdout
    assert run(genielab, methods=["genie", "ward"]).computed == 2


def own_install(genielab):
    """Points `genielab` at a copy that a test may change, and returns its folder of plugins."""
    copy = genielab.folder / "install"
    shutil.copytree(genielab.path.parents[1] / "lib/genielab", copy / "lib/genielab")
    (copy / "bin").mkdir()
    shutil.copy(genielab.path, copy / "bin")
    genielab.path = copy / "bin/genielab"
    return copy / "lib/genielab/plugins"


def change(binary):
    with open(binary, "ab") as file:
        file.write(b"\0")


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_sweep_killed_after_six_of_ten_cells_is_finished_by_the_same_command(genielab, ending):
    install_moody(genielab)
    gate = genielab.folder / "gate"
    genielab.env["MOODY_GATE"] = str(gate)
    datasets = [blobs(n=99, seeds=6), blobs(name="slow", metric="moody:mood=wait", seeds=4)]
    unbroken = run(genielab, out="unbroken", datasets=datasets)
    gate.touch()
    process = start(genielab, "--threads", 1)
    try:
        wait_until(lambda: list(genielab.folder.glob("waiting.*")))
        process.send_signal(ending)
        assert process.wait(60) != 0
    finally:
        gate.unlink()
    assert "6 already done, 4 to run" in run(genielab, "--dry-run", datasets=datasets).stdout
    resumed = run(genielab, datasets=datasets)
    assert (resumed.reused, resumed.computed) == (6, 4)
    assert resumed.stdout == unbroken.stdout and results(genielab) == results(genielab, "unbroken")


@pytest.mark.parametrize("room", [100, 2000])
def test_a_full_disk_is_an_error_and_the_same_command_recovers(genielab, room):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    run(genielab, out="unbroken", **SWEEP)
    done = genielab("run", "sweep.json", "--out", "out", status=1, preexec_fn=fill_disk)
    assert "File too large" in done.stderr
    assert run(genielab, **SWEEP).reused == (CELLS if room == 2000 else 0)
    assert results(genielab) == results(genielab, "unbroken")


def test_damaged_cells_and_those_of_a_later_format_run_again(genielab):
    run(genielab, **SWEEP)
    before = results(genielab)
    empty, cut, edited, later, *_ = stored_cells(genielab)
    empty.write_text("")
    cut.write_text(cut.read_text()[:100])
    edited.write_text(edited.read_text().replace('"fm": ', '"fm": -'))
    later.write_text(later.read_text().replace('"format": 1', '"format": 2'))
    assert "was altered" in genielab("verify", "out", status=1).stdout
    assert run(genielab, **SWEEP).computed == 4 and results(genielab) == before


def test_runs_that_share_a_folder_leave_it_sound(genielab):
    run(genielab, out="alone", **SWEEP)
    processes = [start(genielab) for _ in range(3)]
    assert [process.wait() for process in processes] == [0, 0, 0]
    assert results(genielab) == results(genielab, "alone")
    genielab("verify", "out")


@pytest.mark.parametrize("count", [1, 3, 40])
def test_shards_cover_each_cell_once_and_a_plain_run_writes_the_tables(genielab, count):
    run(genielab, out="alone", **SWEEP)
    shards = [
        run(genielab, "--shard", f"{number}/{count}", "--threads", 1 + number % 2, **SWEEP)
        for number in range(1, count + 1)
    ]
    assert sum(shard.computed for shard in shards) == CELLS
    assert not any(shard.reused for shard in shards)
    assert count != 3 or all(shard.computed for shard in shards)
    assert not (genielab.folder / "out/results.csv").exists()
    assert run(genielab, **SWEEP).computed == 0
    assert results(genielab) == results(genielab, "alone")


@pytest.mark.parametrize("shard", ["0/2", "3/2", "1", "1/", "a/b", "1/2x", "-1/2"])
def test_a_bad_shard_is_refused(genielab, shard):
    assert "I/N" in run(genielab, f"--shard={shard}", status=2).stderr


def test_results_never_replace_an_input(genielab):
    write_lines(genielab.folder / "results.csv", [1, 2, 3])
    run(genielab, status=2, out=".", datasets=[{"file": "results.csv", "k": 2}])
    assert (genielab.folder / "results.csv").read_text() == "1\n2\n3\n"
    assert "--out" in run(genielab, status=2, out="results.csv/x").stderr


def test_a_reviewer_verifies_with_nothing_but_the_manifest_the_results_and_the_data(
    genielab, files
):
    run(genielab, datasets=[*files, blobs()])
    for name in ["out/manifest.json", "out/results.csv", "a.txt", "a.labels", "b.txt", "b.labels"]:
        (genielab.folder / "sent/out").mkdir(parents=True, exist_ok=True)
        (genielab.folder / name).rename(genielab.folder / "sent" / name)
    assert "of the 3 cells is identical" in genielab("verify", "sent/out").stdout
    (genielab.folder / "sent/out").rename(genielab.folder / "moved")
    assert "a.txt" in genielab("verify", "moved", status=2).stderr
    genielab("verify", "moved", "--data-dir", "sent")


def test_verify_names_changed_data_and_its_cells(genielab, files):
    run(genielab, datasets=files)
    write_lines(genielab.folder / "b.txt", [1, 2, 10, 11, 40, 41])
    said = genielab("verify", "out", status=1).stdout
    assert "b.txt differs" in said and 'data set "b"' in said and 'data set "a"' not in said
    assert "partition differs" in said and "1 of 2 cells" in said


def test_verify_names_a_changed_plugin_and_its_cells(genielab):
    install_moody(genielab)
    run(genielab, datasets=[IRIS, blobs(metric="moody")], methods=["ward"])
    install_moody(genielab, power=4)
    said = genielab("verify", "out", status=1).stdout
    assert "metric moody differs" in said and 'data set "blobs"' in said and "iris" not in said


@pytest.mark.parametrize(
    "name, finding", [("results.csv", "results.csv:2"), ("manifest.json", "fm was 0.99")]
)
def test_verify_finds_an_improved_score(genielab, name, finding):
    run(genielab)
    file = genielab.folder / "out" / name
    file.write_text(file.read_text().replace("0.923", "0.993"))
    assert finding in genielab("verify", "out", status=1).stdout


def test_a_folder_without_results_or_of_a_later_format_is_refused(genielab):
    write_config(genielab)
    assert "manifest.json" in genielab("verify", ".", status=2).stderr
    (genielab.folder / "manifest.json").write_text('{"format": 2}')
    assert "newer" in genielab("report", ".", status=2).stderr


def test_the_results_of_version_1_still_verify_report_and_run(genielab, repository):
    shutil.copytree(repository / "tests/frozen/results-1", genielab.folder / "old")
    frozen = results(genielab, "old/results")
    genielab("verify", "old/results")
    said = genielab("report", "old/results").stdout
    assert "0.923" in said and "exact" in said and "n/a" in said
    figures = {file.name for file in (genielab.folder / "old/results/figures").iterdir()}
    assert figures >= {"tree.svg", "curves.svg", "violins-fm.svg"}
    genielab("run", "old/sweep.json", "--out", "old/results", "--check")
    assert results(genielab, "old/results") == frozen


def test_the_results_of_version_1_1_still_verify_report_and_run(genielab, repository):
    shutil.copytree(repository / "tests/frozen/results-1.1", genielab.folder / "old")
    frozen = results(genielab, "old/results")
    genielab("verify", "old/results")
    assert "lumbermark" in genielab("report", "old/results").stdout
    genielab("run", "old/sweep.json", "--out", "again")
    assert results(genielab, "again") == frozen


@pytest.mark.parametrize("file", ["manifest.json", "cells/*/*.json"])
@pytest.mark.parametrize("entry", ['"approximate": true', '"noise": 5', '"picked": {"k": 9}'])
def test_verify_notices_a_false_mark_pick_or_count_of_noise(genielab, file, entry):
    run(genielab, seeds=1)
    [path] = (genielab.folder / "out").glob(file)
    path.write_text(path.read_text().replace('"partition"', f'{entry}, "partition"'))
    assert re.search("; has noise = 0|was altered", genielab("verify", "out", status=1).stdout)


@pytest.mark.parametrize(
    ("metric", "score", "named"),
    [
        ("euclidean", "ari", []),
        ("cosine", "nmi", ["the score nmi"]),
        ("minkowski:p=3", "fm", ["the metric minkowski"]),
    ],
)
def test_verify_names_what_rests_on_the_c_library(genielab, metric, score, named):
    run(genielab, datasets=[blobs(metric=metric)], scores=[score])
    said = genielab("verify", "out").stdout
    assert re.findall(r"the (?:score|metric) \w+", said) == named
    assert ("C library" in said) == bool(named)


def test_another_count_of_evaluations_is_a_fault_only_with_the_same_code(genielab):
    run(genielab, methods=[{"name": "genie", "mst": "sieve"}], seeds=1, scores="evaluations")
    for name in ["manifest.json", "results.csv"]:
        file = genielab.folder / "out" / name
        file.write_text(re.sub(r"\b11612\b", "11613", file.read_text()))
    assert "evaluations was 11613, is 11612" in genielab("verify", "out", status=1).stdout
    manifest = genielab.folder / "out/manifest.json"
    digest = hashlib.sha256(genielab.path.read_bytes()).hexdigest()
    manifest.write_text(manifest.read_text().replace(digest, digest[::-1]))
    assert "1 of the cells take another number" in genielab("verify", "out").stdout


def test_verify_says_how_many_cells_have_no_result(genielab):
    install_moody(genielab)
    run(genielab, status=1, datasets=[blobs(name="good"), blobs(metric="moody:mood=fail")])
    assert "1 of the cells failed" in genielab("verify", "out").stdout


def test_the_report_waits_for_whoever_holds_the_folders_lock(genielab):
    run(genielab)
    page = genielab.folder / "out/report.html"
    page.unlink()
    with open(genielab.folder / "out/.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        command = genielab.command("report", "out")
        waiting = subprocess.Popen(command, cwd=genielab.folder, stdout=subprocess.DEVNULL)
        wait_until(
            lambda: re.search(rf"-> FLOCK.* {waiting.pid} ", Path("/proc/locks").read_text())
        )
        assert not page.exists()
    assert waiting.wait() == 0 and page.exists()


@pytest.mark.parametrize(
    ("strategy", "released"), [("kdtree", 14964), ("sieve", 11612), ("vptree", 10231)]
)
def test_strategies_count_the_evaluations_that_stored_results_hold(genielab, strategy, released):
    """The counts are those of version 1.0. With others, its tables would not come out again."""
    run(genielab, methods=[{"name": "genie", "mst": strategy}], seeds=1, scores="evaluations")
    assert f",{released}," in results(genielab).decode()


def test_a_file_system_without_locks_gets_a_warning_and_its_results(genielab):
    source = genielab.folder / "no_locks.c"
    source.write_text(
        "#include <errno.h>\n"
        "int flock(int file, int how) { (void)file, (void)how; errno = ENOLCK; return -1; }\n"
    )
    genielab.env["LD_PRELOAD"] = str(build_library(source, source.with_suffix(".so")))
    assert "warning: cannot lock out" in run(genielab).stderr
    assert (genielab.folder / "out/report.html").exists()
