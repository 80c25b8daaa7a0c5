"""A sweep over MPI, with all ranks on this machine."""

import os
import signal

import pytest
from sweeping import (
    blobs,
    install_moody,
    results,
    run,
    stored_cells,
    wait_until,
    write_config,
    write_lines,
)

SWEEP = {
    "datasets": [
        blobs(sweep={"d": [2, 3]}),
        {"generate": "dna", "n": 40, "length": 20},
        {"generate": "iris"},
    ],
    "methods": ["genie", "single", "average", "kmeans"],
    "seeds": 4,
    "scores": ["fm", "evaluations"],
    "figures": [{"kind": "dendrogram", "dataset": "iris", "method": "single"}],
    "expected": [{"score": "fm", "values": {"blobs:d=2": {"genie": 0.85}}}],
}
ARGUMENTS = ["run", "sweep.json", "--out", "out", "--mpi", "--threads", 1]


@pytest.mark.parametrize("ranks", [1, 2, 3, 5])
def test_any_number_of_ranks_gives_the_output_of_one_process(genielab, mpirun, ranks):
    alone = run(genielab, "--check", out="alone", **SWEEP)
    assert "extra seeds" in alone.stderr
    job = mpirun("-n", ranks, *genielab.command(*ARGUMENTS, "--check"))
    said, complaints = job.communicate(timeout=300)
    assert job.returncode == 0, complaints
    assert said == alone.stdout and results(genielab) == results(genielab, "alone")
    figure = "figures/dendrogram-iris-single.svg"
    assert (genielab.folder / "out" / figure).read_text() == (
        genielab.folder / "alone" / figure
    ).read_text()


def test_every_rank_computes_and_a_killed_one_loses_no_finished_cell(genielab, mpirun):
    install_moody(genielab)
    gate = genielab.folder / "gate"
    genielab.env["MOODY_GATE"] = str(gate)
    datasets = [blobs(n=99, seeds=6), blobs(name="slow", metric="moody:mood=wait", seeds=4)]
    run(genielab, out="alone", datasets=datasets)
    gate.touch()
    command = ["-n", 3, *genielab.command(*ARGUMENTS)]
    job = mpirun(*command)
    try:
        wait_until(lambda: len(list(genielab.folder.glob("waiting.*"))) == 3)
        wait_until(lambda: len(stored_cells(genielab)) == 6)
        os.kill(
            max(int(sign.suffix[1:]) for sign in genielab.folder.glob("waiting.*")), signal.SIGKILL
        )
        job.communicate(timeout=120)
    finally:
        gate.unlink()
    assert job.returncode != 0
    assert "6 already done, 4 computed" in mpirun(*command).communicate(timeout=300)[1]
    assert results(genielab) == results(genielab, "alone")


def test_ranks_whose_data_differs_are_refused(genielab, mpirun):
    for rank in "01":
        write_lines(genielab.folder / rank / "x.txt", [rank, 5, 6])
    run(genielab, "--data-dir", "0", "--dry-run", datasets=[{"file": "x.txt", "k": 2}])
    ranks = [["-n", 1, *genielab.command(*ARGUMENTS, "--data-dir", rank)] for rank in "01"]
    job = mpirun(*ranks[0], ":", *ranks[1])
    assert "x.txt differs" in job.communicate(timeout=300)[1] and job.returncode == 2


def test_fail_fast_ends_all_ranks(genielab, mpirun):
    install_moody(genielab)
    run(genielab, "--dry-run", datasets=[blobs(metric="moody:mood=fail")], seeds=50)
    job = mpirun("-n", 2, *genielab.command(*ARGUMENTS, "--fail-fast"))
    assert "stopped" in job.communicate(timeout=300)[1] and job.returncode == 1


def test_the_warnings_of_every_rank_reach_the_user(genielab, mpirun):
    datasets = [blobs(metric="hamming:ignore=-9", sweep={"d": list(range(2, 14))})]
    write_config(genielab, datasets=datasets, seeds=1)
    job = mpirun("-n", 3, *genielab.command(*ARGUMENTS))
    _, complaints = job.communicate(timeout=300)
    assert (job.returncode, complaints.count("no value is -9")) == (0, 12)
