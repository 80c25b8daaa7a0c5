"""One tree over several ranks, all on this machine."""

import json
import random
import shutil
import subprocess

import pytest

# Gives NaN on the ranks where FAIL_HERE is set.
FICKLE = """
#include <cmath>
#include <cstdlib>
#include <genielab/plugin.hpp>
struct Fickle {
  static constexpr auto name = "fickle";
  bool fails = std::getenv("FAIL_HERE") != nullptr;
  double operator()(genielab::Vector a, genielab::Vector b) const {
    return fails ? NAN : std::abs(a[0] - b[0]);
  }
};
GENIELAB_EXPORT(Fickle)
"""


def write_strings(path, count, seed=0):
    """Short strings, so that ties and duplicates abound."""
    draw = random.Random(seed)
    lines = ("".join(draw.choices("acgt", k=draw.randint(4, 9))) for _ in range(count))
    path.write_text("\n".join(lines) + "\n")
    return path.name


def finish(job):
    said, complaints = job.communicate(timeout=300)
    errors = [line for line in complaints.splitlines() if line.startswith("error:")]
    return job.returncode, said, errors


@pytest.mark.parametrize("ranks", [1, 2, 3, 5])
def test_any_number_of_ranks_gives_the_edges_of_one_process(genielab, mpirun, ranks):
    file = write_strings(genielab.folder / "reads.txt", 2500)
    common = ["cluster", file, "-k", 4, "--threads", 1]
    alone = genielab(*common, "--edges", "alone.csv", "--stats", "alone.json")
    command = genielab.command(*common, "--mpi", "--edges", "all.csv", "--stats", "all.json")
    assert finish(mpirun("-n", ranks, *command)) == (0, alone.stdout, [])
    assert (genielab.folder / "all.csv").read_text() == (genielab.folder / "alone.csv").read_text()
    one, many = (
        json.loads((genielab.folder / name).read_text())["distance_evaluations"]
        for name in ["alone.json", "all.json"]
    )
    assert many == one, "the ranks divide the pairs, and repeat none"


def test_ranks_whose_data_differs_are_refused(genielab, mpirun):
    files = [write_strings(genielab.folder / f"{seed}.txt", 50, seed) for seed in (0, 1)]
    first, second = (["-n", 1, *genielab.command("cluster", f, "-k", 2, "--mpi")] for f in files)
    status, said, errors = finish(mpirun(*first, ":", *second))
    assert (status, said, len(errors)) == (2, "", 1)
    assert "rank 1: the data differs" in errors[0]


@pytest.fixture
def fickle(genielab, repository):
    """The command for a rank, given the folder of its copy of the plugin."""
    (genielab.folder / "points.txt").write_text("".join(f"{i * i}\n" for i in range(900)))
    (genielab.folder / "a").mkdir()
    compiler = ["c++", "-std=c++20", "-shared", "-fPIC", f"-I{repository}/framework/include"]
    output = genielab.folder / "a/fickle.so"
    subprocess.run([*compiler, "-xc++", "-", "-o", output], input=FICKLE, text=True, check=True)
    flags = ["-k", 2, "--mpi", "--metric", "fickle", "--plugin-dir"]
    return lambda folder: genielab.command("cluster", "points.txt", *flags, folder)


def test_a_different_plugin_or_an_error_on_one_rank_ends_all(genielab, mpirun, fickle):
    shutil.copytree(genielab.folder / "a", genielab.folder / "b")
    with (genielab.folder / "b/fickle.so").open("ab") as library:
        library.write(b"another build")
    status, said, errors = finish(mpirun("-n", 1, *fickle("a"), ":", "-n", 1, *fickle("b")))
    assert (status, said, len(errors)) == (2, "", 1)
    assert 'the library of metric "fickle" differs' in errors[0]

    failing = ["env", "FAIL_HERE=1", *fickle("a")]
    status, said, errors = finish(mpirun("-n", 2, *fickle("a"), ":", "-n", 1, *failing))
    assert (status, said, len(errors)) == (1, "", 1)
    assert 'rank 2: metric "fickle" on objects' in errors[0] and "NaN" in errors[0]


def test_an_error_on_every_rank_is_told_once(genielab, mpirun):
    file = write_strings(genielab.folder / "reads.txt", 50)
    command = genielab.command("cluster", file, "-k", 2, "--mpi", "--mst", "prim")
    status, _, errors = finish(mpirun("-n", 3, *command))
    assert (status, len(errors)) == (2, 1)
    assert "use --mst auto or sieve" in errors[0]


def test_a_run_on_one_machine_does_not_load_mpi(genielab):
    file = write_strings(genielab.folder / "reads.txt", 50)
    loaded = genielab("cluster", file, "-k", 2, env={"LD_DEBUG": "files"}).stderr
    assert "levenshtein.so" in loaded and "libmpi" not in loaded
