"""Following the flag that a message names gives the right result; `inspect` pins a reading."""

import csv
import json
import re
import shlex

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

PLACES = np.array([0, 1, 2.5, 10, 11.5, 13])
DISTANCES = squareform(pdist(PLACES[:, None]))
NAMES = [f"s{row}" for row in range(1, 7)]
TWO_THREES = [1, 1, 1, 2, 2, 2]


def lines(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def pairs(value, names=NAMES):
    return [(names[a], names[b], value(DISTANCES[a, b])) for a in range(6) for b in range(a)]


def lower_triangle(values):
    return "6\n" + lines([[NAMES[row], *values[row, :row]] for row in range(6)], "\t")


def labels(done):
    return [int(line.rsplit(",", 1)[1]) for line in done.stdout.splitlines()[1:]]


# The file's name and content, the first flags, and the flag whose value the message supplies.
CASES = {
    "identities": ("f", lower_triangle(100 - DISTANCES), [], "--similarity"),
    "named identities": ("f", "a,b,ANI\n" + lines(pairs(lambda d: 100 - d)), [], "--similarity"),
    "weights": ("f", "a,b,weight\n" + lines(pairs(lambda d: 1 - d / 20)), [], "--similarity"),
    "unnamed similarities": ("f", lines(pairs(lambda d: 1 - d / 14)), [], "--similarity"),
    "hits of BLAST": (
        "f",
        lines([(*pair, 90, 5, 0, 1, 90, 1, 90, 1e-9, 80) for pair in pairs(lambda d: 99 - d)]),
        [],
        "--similarity",
    ),
    "pairs beside features": (
        "f",
        "from,to,distance,fare\n" + lines([(*pair, 7) for pair in pairs(float)]),
        [],
        "--format",
    ),
    "sparse rows like times": (
        "f",
        lines([[row % 2 * 90, f"1:{10 + int(x)}", "2:10"] for row, x in enumerate(PLACES)], " "),
        [],
        "--format",
    ),
    "coded nominal": (
        "f",
        "@relation r\n@attribute a {0,9}\n@attribute x real\n@data\n"
        + lines([[row // 3 * 9, row % 2] for row in range(6)]),
        [],
        "--columns",
    ),
    "prices as categories": (
        "f",
        "x,price\n" + lines([[x, f"${row % 2}"] for row, x in enumerate(PLACES)]),
        ["--metric", "gower"],
        "--columns",
    ),
    "square similarities": ("f", lines(20 - DISTANCES), [], "--similarity"),
    "similarities as a matrix": ("f", lines(20 - DISTANCES), ["--input", "matrix"], "--similarity"),
    "triangle and zeros": ("f", lines(np.triu(DISTANCES)), [], "--input"),
    "triangle by rows": (
        "f",
        lines([[d] for *_, d in pairs(float)]),
        ["--input", "matrix"],
        "--format",
    ),
    "chain of pairs": (
        "f",
        lines(zip(NAMES, NAMES[1:], np.diff(PLACES), strict=False)),
        [],
        "--format",
    ),
    "class first": (
        "f",
        lines([[row % 2 * 90, x + 0.1, x + 0.2] for row, x in enumerate(PLACES)]),
        ["--metric", "dtw"],
        "--truth-column",
    ),
    "named class": (
        "f",
        "x,class\n" + lines([[x, row % 2 * 90] for row, x in enumerate(PLACES)]),
        [],
        "--truth-column",
    ),
    "row numbers": (
        "f",
        "n r,x\n" + lines(zip([1, 6, 2, 5, 3, 4], PLACES / 100, strict=True)),
        [],
        "--id-column",
    ),
    "clock": (
        "f",
        "track,time,x\n"
        + lines([[name, row % 2 * 9000, PLACES[row]] for row, name in enumerate(NAMES)]),
        ["--input", "point-sets"],
        "--columns",
    ),
    "points": ("f", "object,x\n" + lines(list(zip(NAMES, PLACES, strict=True)) * 2), [], "--input"),
    "header of text": (
        "f.csv",
        "vendor\nAcme\nAcne\nAcmes\nBoltworks\nBoltwork\nBolt works\n",
        [],
        "--header",
    ),
    "header of numbers": ("f", "0,1,2\n" + lines([[int(x), 5, 3] for x in PLACES]), [], "--header"),
    "count line": ("f", "6 2\n" + lines([[x, 0] for x in PLACES], " "), [], "--skip"),
    "ragged rows": (
        "f",
        lines([[x] * (2 + (row == 4)) for row, x in enumerate(PLACES)], " "),
        [],
        "--input",
    ),
    "ragged lists": (
        "f",
        "id\tv\n"
        + lines([[NAMES[row], [float(x)] * (2 + row % 2)] for row, x in enumerate(PLACES)], "\t"),
        [],
        "--input",
    ),
    "lists beside numbers": (
        "f",
        "a\tb\tv\n" + lines([[row % 2, 0, [float(x), 0]] for row, x in enumerate(PLACES)], "\t"),
        [],
        "--columns",
    ),
    "qualities": (
        "f",
        "".join(
            f">{name}\n{f'{40 - row // 3 * 13} ' * 5}2{row}\n" for row, name in enumerate(NAMES)
        ),
        [],
        "--marks",
    ),
    "channels": (
        "f",
        "@problemName p\n@data\n" + lines([[x, 0] for x in PLACES], ":"),
        [],
        "--columns",
    ),
    "categories": (
        "f",
        "id,a,b\n"
        + lines([[name, "uv"[row // 3], "xy"[row // 3]] for row, name in enumerate(NAMES)]),
        [],
        "--metric",
    ),
    "longitude first": (
        "f",
        "lon,lat\n" + lines([[100 + x, 0] for x in PLACES]),
        ["--metric", "haversine", "--columns", "1,2"],
        "--columns",
    ),
    "name with a hash": ("f", lines(zip(["#1", *NAMES[1:]], PLACES, strict=True)), [], "--comment"),
    "rankings": (
        "f",
        "a b c d\nb a c d\na b d c\nd c b a\nc d b a\nd c a b\n",
        ["--metric", "kendall"],
        "--delimiter",
    ),
    "two layouts": (
        "f",
        "6 8\n"
        + lines(
            [
                [name, base * 3]
                for row in range(6)
                for name, base in [
                    ("ST"[row // 3] + "KLM"[row % 3], "AC"[row // 3]),
                    ("GG", "AC"[row // 3]),
                ]
            ],
            " ",
        ),
        [],
        "--format",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_following_the_advice_gives_the_right_clusters(genielab, case):
    name, content, flags, advised = CASES[case]
    (genielab.folder / name).write_text(content)
    first = genielab("cluster", name, "-k", 2, *flags, status=None)
    complaints = "\n".join(re.findall("(?:warning|error): .*", first.stderr))
    values = re.findall(rf"{advised} ('[^']*'|[^\s;]*[^\s;,])", complaints)
    assert values, first.stderr
    # Of two alternatives, the user knows which is true.
    value = values[-1] if case in ("name with a hash", "two layouts") else values[0]
    kept = flags[: flags.index(advised)] if advised in flags else flags
    second = genielab("cluster", name, "-k", 2, *kept, advised, *shlex.split(value))
    assert labels(second) == TWO_THREES
    assert "warning" not in second.stderr


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (
            "Survey\n\nname;it's x;kind\n"
            + lines(
                zip(NAMES, [f"{x}".replace(".", ",") for x in PLACES], "uvuvuv", strict=True), ";"
            ),
            [],
        ),
        ("a,b,ANI\n" + lines(pairs(lambda d: 100 - d)), ["--similarity", "100"]),
        ("#query,s1,s2\n" + lines(zip(NAMES, PLACES, PLACES, strict=True)), []),
        ("id,x,kind\n" + lines(zip(NAMES, PLACES, "uuuvvv", strict=True)), ["--metric", "gower"]),
        (
            "#FPS1\n" + lines(zip(["0f", "07", "0e", "f0", "70", "e0"], NAMES, strict=True), "\t"),
            [],
        ),
    ],
)
def test_inspect_gives_flags_and_a_config_entry_that_pin_the_reading(genielab, content, flags):
    (genielab.folder / "f").write_text(content)
    shown = genielab("inspect", "f", *flags).stdout
    pins = shlex.split(re.search(r"Flags that pin this reading\n(.*)", shown)[1])
    assert "Guesses\n  none\n" in genielab("inspect", "f", *pins).stdout
    found = genielab("cluster", "f", "-k", 2, *flags).stdout
    assert genielab("cluster", "f", "-k", 2, *pins).stdout == found

    (genielab.folder / "truth").write_text(found)
    entry = {**json.loads(shown.splitlines()[-1]), "labels": "truth"}
    config = {"version": 1, "datasets": [entry], "methods": ["genie"]}
    (genielab.folder / "c.json").write_text(json.dumps(config))
    genielab("run", "c.json", "--out", "results")
    with open(genielab.folder / "results/results.csv") as results:
        assert [float(row["fm"]) for row in csv.DictReader(results)] == [1]


def test_inspect_shows_roles_objects_and_guesses_and_clusters_nothing(genielab):
    shown = genielab("inspect", "-", input="name,x,kind\nann,1.5,u\nbob,2,u\n")
    for part in [
        "a table",
        'id        "name"',
        'feature   "x"',
        'left out  "kind"',
        '"ann": 1.5',
        "--header yes: words stand over numbers",
    ]:
        assert part in shown.stdout
    assert "cluster" not in shown.stdout + shown.stderr


@pytest.mark.parametrize("flags", [["--seed", 1], ["--standardize"]])
def test_inspect_offers_no_flag_that_it_would_ignore(genielab, flags):
    assert flags[0] in genielab("inspect", "-", *flags, input="1,2\n", status=2).stderr


@pytest.mark.parametrize(
    ("ignored", "kind", "is_told"),
    [("9", "vectors", False), ("8", "vectors", True), ("9", "sequences", True)],
)
def test_an_ignored_number_that_never_matches_is_pointed_out(genielab, ignored, kind, is_told):
    flags = ["--metric", f"hamming:ignore={ignored}", "--input", kind]
    said = genielab("cluster", "-", "-k", 1, *flags, input="1,2,9\n2,2,1\n").stderr
    assert ("hamming: no " in said) == is_told
