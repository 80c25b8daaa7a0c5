"""Scores at the command line: `genielab compare` and `genielab cluster --truth`."""

import json

import numpy as np
import pytest
from sklearn import metrics
from sklearn.datasets import load_iris

PEERS = {
    "fm": metrics.fowlkes_mallows_score,
    "ari": metrics.adjusted_rand_score,
    "ami": metrics.adjusted_mutual_info_score,
    "nmi": metrics.normalized_mutual_info_score,
}


def scores(done):
    header, *rows = (line.split(",") for line in done.stdout.splitlines())
    assert header == ["score", "value"]
    return {name: float(value) for name, value in rows}


@pytest.mark.parametrize("noise", [None, "setosa"])
def test_compare_and_truth_give_the_scores_of_scikit_learn(genielab, tmp_path, noise):
    iris = load_iris()
    species = iris.target_names[iris.target]
    np.save(tmp_path / "iris.npy", iris.data)
    np.savetxt(tmp_path / "species.txt", species, fmt="%s")
    flags = ("--noise", noise) if noise else ()
    exports = ("--truth", "species.txt", "--stats", "stats.json")
    done = genielab("cluster", "iris.npy", "-k", 3, *exports, *flags)
    found = np.loadtxt(done.stdout.splitlines()[1:], delimiter=",")[:, 1]
    compared = scores(genielab("compare", "species.txt", "-", *flags, input=done.stdout))
    for name, peer in PEERS.items():
        scored = species != noise
        assert compared[name] == pytest.approx(peer(species[scored], found[scored]), abs=1e-12)
        assert f"{name} {compared[name]:.4f}" in done.stderr
    [cut] = json.loads((tmp_path / "stats.json").read_text())["cuts"]
    assert cut == {"k": 3, "noise": 0, "picked": {}, **compared}


def test_a_truth_column_is_scored_and_is_no_feature(genielab):
    rows = "x,class\n0,100\n1,900\n10,100\n11,900\n"
    done = genielab("cluster", "-", "-k", 2, "--truth-column", "class", input=rows)
    assert done.stdout == "id,cluster\n1,1\n2,1\n3,2\n4,2\n"
    assert "fm 0.0000, ari -0.5000" in done.stderr


def test_identical_partitions_into_singletons_score_one(genielab, tmp_path):
    (tmp_path / "singletons.txt").write_text("1\n2\n3\n4\n")
    compared = scores(genielab("compare", "singletons.txt", "singletons.txt"))
    assert compared == dict.fromkeys(["fm", "ari", "ami", "nmi", "nca"], 1)


def test_ten_million_labels_overflow_nothing(genielab, tmp_path):
    half, flipped = 5_000_000, 1_000_000
    reference = np.repeat(np.int8([0, 1]), half)
    np.save(tmp_path / "reference.npy", reference)
    np.save(tmp_path / "found.npy", np.roll(reference, flipped))
    together = 2 * (flipped * (flipped - 1) + (half - flipped) * (half - flipped - 1))
    within = 2 * half * (half - 1)
    chance = within**2 / (2 * half * (2 * half - 1))
    compared = scores(genielab("compare", "reference.npy", "found.npy"))
    assert compared["fm"] == pytest.approx(together / within, rel=1e-12)
    assert compared["ari"] == pytest.approx((together - chance) / (within - chance), rel=1e-12)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("compare three.txt two.txt", "two.txt"),
        ("compare three.txt missing.txt", "missing.txt"),
        ("compare - -", "standard input"),
        ("compare three.txt three.txt --noise 0", 'no object has the reference label "0"'),
        ("cluster three.txt -k 2 --truth two.txt", "two.txt"),
        ("cluster - -k 2 --truth -", "standard input"),
    ],
)
def test_labels_that_do_not_fit_are_refused(genielab, tmp_path, arguments, message):
    (tmp_path / "three.txt").write_text("1\n2\n3\n")
    (tmp_path / "two.txt").write_text("1\n2\n")
    done = genielab(*arguments.split(), status=2)
    assert message in done.stderr.splitlines()[-1]
    assert done.stdout == ""
