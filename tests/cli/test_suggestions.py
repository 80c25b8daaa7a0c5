"""The plausible k that `genielab cluster` lists when it is given no cut."""

import numpy as np
import pytest
from csv_rows import table
from scipy.cluster import hierarchy
from sklearn import metrics


def test_suggestions_carry_the_silhouette_and_the_gap(genielab, tmp_path):
    points = np.random.default_rng(0).normal(size=(400, 2)) + 100 * [
        (0, 0),
        (15, 0),
        (0, 15),
        (15, 15),
    ]
    np.save(tmp_path / "points.npy", points)
    suggestions = table(genielab("cluster", "points.npy", "--linkage", "z.csv").stdout)
    assert (suggestions[0]["k"], suggestions[0]["evidence"]) == ("4", "both")
    assert 2 <= len(suggestions) <= 5
    linkage = np.loadtxt(tmp_path / "z.csv", delimiter=",")
    for row in suggestions:
        k = int(row["k"])
        silhouette = metrics.silhouette_score(points, hierarchy.fcluster(linkage, k, "maxclust"))
        assert float(row["silhouette"]) == pytest.approx(silhouette)
        assert float(row["gap"]) == pytest.approx(linkage[1 - k, 2] / linkage[-k, 2])


def test_the_gap_finds_nested_rings(genielab, tmp_path):
    angles = np.random.default_rng(1).uniform(0, 2 * np.pi, 3000)
    radii = 1 + np.arange(3000) % 3
    np.save(
        tmp_path / "rings.npy", np.column_stack([np.cos(angles), np.sin(angles)]) * radii[:, None]
    )
    np.savetxt(tmp_path / "truth.txt", radii, fmt="%d")
    rows = table(genielab("cluster", "rings.npy", "--truth", "truth.txt").stdout)
    assert ("3", "gap", "1") in [(row["k"], row["evidence"], row["ari"]) for row in rows]


def test_the_manual_says_how_often_the_true_k_is_listed(genielab, repository, benchmark_data):
    listed = first = 0
    sets = sorted(benchmark_data.glob("*.data.gz"))
    for file in sets:
        k = len(set(np.loadtxt(str(file).replace(".data.gz", ".labels.gz"))))
        flags = ["--metric", "hausdorff"] if "points" in file.name else []
        if "binstr" in file.name or "pixels" in file.name:
            flags = ["--metric", "hamming"]
        objects = file
        if "pixels" in file.name:
            objects = genielab.folder / "pixels.npy"
            np.save(objects, np.int8(np.loadtxt(file) > 32))
        counts = [int(row["k"]) for row in table(genielab("cluster", objects, *flags).stdout)]
        listed += k in counts
        first += k == counts[0]
    manual = " ".join((repository / "docs/cluster.md").read_text().split())
    assert (
        f"for {listed} of the paper's {len(sets)} benchmark sets, and first for {first}." in manual
    )
