"""Table 1 of the paper, in full."""

from sweeping import rows

SETS_WITH_TIES = {
    *(f"{kind}{number}" for kind in ["actg", "binstr"] for number in "123"),
    *["digits2k_pixels", "digits2k_points", "g2-2-100", "Aggregation", "Compound", "spiral"],
}


def test_no_cell_of_table_1_differs_and_those_without_ties_are_exact(genielab, benchmark_data):
    genielab("run", "configs/paper/fm-index.json", "--check", "--data-dir", benchmark_data)
    cells = rows(genielab, out="results/fm-index")
    assert len(cells) == 29 * 9 * 10
    sets = {cell["dataset"] for cell in cells}
    checks = rows(genielab, "tables/fm-check.csv", "results/fm-index")
    verdicts = [
        (check["dataset"], check["verdict"]) for check in checks if check["dataset"] in sets
    ]
    assert len(verdicts) == 261
    assert {verdict for _, verdict in verdicts} <= {"exact", "tie spread"}
    assert {name for name, verdict in verdicts if verdict != "exact"} <= SETS_WITH_TIES

    # The other configs on these sets load, and share their cells with this one.
    for name, shared in [("figures", 2602), ("table3", 21 * 9 * 10), ("indices", 29 * 5 * 10)]:
        flags = ["--dry-run", "--out", "results/fm-index", "--data-dir", benchmark_data]
        assert f" {shared} already done" in genielab("run", name, *flags).stdout
