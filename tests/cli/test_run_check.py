"""Verdicts on published values."""

import pandas as pd
import pytest
from sweeping import IRIS, blobs, results, rows, run, write_lines

# Genie at threshold 0.3 on Iris scores 0.92342, which the paper gives as 0.923.


def verdicts(genielab):
    return [row["verdict"] for row in rows(genielab, "tables/fm-check.csv")]


def expecting(value, dataset="iris", method="genie", **rule):
    return [{"score": "fm", "values": {dataset: {method: value}}, **rule}]


@pytest.mark.parametrize(
    "value, rule, verdict",
    [
        (0.923, {}, "exact"),
        (0.924, {}, "differs"),
        (0.92, {"rule": "exact", "decimals": 2}, "exact"),
        (0.92, {"rule": "exact"}, "differs"),
        (0.93, {"rule": "within", "tolerance": 0.01}, "within"),
        (0.94, {"rule": "within", "tolerance": 0.01}, "differs"),
        (0.95, {"rule": "at_most"}, "within"),
        (0.923, {"rule": "at_most"}, "differs"),
        (0.923, {"rule": "at_most", "decimals": 3}, "within"),
        (0.9, {"rule": "at_least"}, "within"),
        (0.95, {"rule": "at_least"}, "differs"),
        (0.1, {"rule": "show"}, "unchecked"),
    ],
)
def test_each_rule_gives_its_verdict_and_only_differs_fails(genielab, value, rule, verdict):
    done = run(
        genielab, "--check", status=int(verdict == "differs"), expected=expecting(value, **rule)
    )
    assert verdicts(genielab) == [verdict] and verdict in done.stdout


def test_without_check_a_wrong_value_is_only_shown(genielab):
    run(genielab, expected=expecting(0.5))
    assert verdicts(genielab) == ["unchecked"]


def test_a_summary_is_checked_like_a_cell(genielab):
    summary = {
        "mean": {"genie": (0.923 + 0.764) / 2},
        "min": {"genie": 0.9},
        ">= 0.9": {"genie": 1},
    }
    expected = [{"score": "fm", "rule": "within", "tolerance": 0.001, "summary": summary}]
    datasets = [IRIS, {"generate": "iris5"}]
    run(
        genielab,
        "--check",
        status=1,
        datasets=datasets,
        counts=[{"at_least": 0.9}],
        expected=expected,
    )
    assert verdicts(genielab) == ["within", "differs", "within"]


def test_a_statistic_spreads_as_far_as_the_seeds_of_its_rows(genielab):
    settings = {"datasets": [blobs(sweep={"d": [1, 2, 3]})], "seeds": 5}
    run(genielab, **settings)
    highest = pd.DataFrame(rows(genielab)).astype({"fm": float}).groupby("dataset").fm.max()
    edge = round(highest.median(), 3)
    for value, verdict in [(edge, "tie spread"), (edge + 0.002, "differs")]:
        expected = [{"score": "fm", "summary": {"median": {"genie": value}}}]
        run(genielab, "--check", status=int(verdict == "differs"), expected=expected, **settings)
        assert verdicts(genielab) == [verdict]
    expected = [{"score": "fm", "summary": {"sd": {"genie": 0.1}}}]
    assert "another" in run(genielab, status=2, expected=expected, **settings).stderr


def test_a_value_for_a_cell_without_a_result_differs(genielab):
    strings = {"generate": "bits", "n": 20}
    expected = expecting(0.5, "bits", "kmeans")
    run(genielab, "--check", status=1, datasets=[strings], methods=["kmeans"], expected=expected)


def test_extra_seeds_settle_ties_and_stay_out_of_the_results(genielab):
    write_lines(genielab.folder / "line.txt", range(60))
    write_lines(genielab.folder / "halves.txt", [x // 30 for x in range(60)])
    settings = {
        "datasets": [{"file": "line.txt", "labels": "halves.txt"}, blobs()],
        "methods": ["single"],
    }
    run(genielab, out="many", seeds=200, **settings)
    scores = [float(row["fm"]) for row in rows(genielab, out="many") if row["dataset"] == "line"]
    published = round(max(scores), 3)
    needed = 1 + min(seed for seed, score in enumerate(scores) if score >= published - 0.0005)
    assert needed > 2
    run(genielab, out="plain", seeds=2, **settings)

    def check(out, *flags, status=0, **rule):
        expected = expecting(published, "line", "single", **rule)
        return run(
            genielab,
            "--check",
            *flags,
            status=status,
            out=out,
            seeds=2,
            expected=expected,
            **settings,
        )

    first = check("out", "--threads", 1)
    assert verdicts(genielab) == ["tie spread"] and f"over {needed} seeds" in first.stdout
    assert results(genielab) == results(genielab, "plain")
    assert check("four", "--threads", 4).stdout == first.stdout
    assert "extra seeds" in check("out").stderr and check("out").stderr.count(", 0 computed") == 2
    genielab("verify", "out")
    check("out", status=1, max_seeds=needed - 1)
    assert verdicts(genielab) == ["differs"]


def test_each_source_is_credited_once_even_if_it_starts_like_another(genielab):
    sources = {"genie": "Table 10", "single": "Table 1", "ward": "Table 10", "average": ""}
    expected = [expecting(0.5, method=name, source=source)[0] for name, source in sources.items()]
    done = run(genielab, methods=list(sources), expected=expected)
    assert "Published values: Table 10; Table 1." in done.stdout
