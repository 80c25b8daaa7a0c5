"""Random objects, written by the programs that users write them with."""

import json
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
from Bio import AlignIO
from Bio.Align import MultipleSeqAlignment
from Bio.Phylo.TreeConstruction import DistanceMatrix
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
from scipy import io as scipy_io
from scipy import sparse
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist, squareform
from sklearn.datasets import dump_svmlight_file


@dataclass
class Written:
    path: Path
    distances: np.ndarray
    ids: list | None = None
    """None where the file has none, or where any will do."""
    flags: list = field(default_factory=list)
    clean: bool = True
    """False if a reader could not know what was meant, so that a warning is in order."""
    facts: dict = field(default_factory=dict)
    """Flags that are true of the file and are not given. An apt message names one of them."""
    complaint: str | None = None
    """What an apt message says of a file that no flag can read."""


def pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def yes_or_no(holds):
    return "yes" if holds else "no"


def random_names(rng, count, spaces=True):
    places = ["Kansas City", "Ohio State", "Boise ID", "São Paulo", "North Station", "O'Hare"]
    styles = [
        lambda row: f"s{row}",
        lambda row: f"GCF_{rng.integers(10**6)}{row}.1.fna",
        lambda row: (
            "".join(rng.choice(list("abcdefgh"), 4)) + chr(ord("A") + row % 26) * (1 + row // 26)
        ),
        lambda row: f"{row}x{rng.integers(9)}",
    ]
    if spaces:
        styles.append(lambda row: "New " * (row // 6) + places[row % 6])
        styles.append(lambda row: f'strain {row}, "{rng.integers(9)}"')
    style = pick(rng, *styles)
    return [style(int(row)) for row in rng.permutation(count)]


def random_points(rng, dimension=None):
    shape = pick(rng, 4, 5, 9, 30), dimension or pick(rng, 1, 2, 3, 4, 12)
    style = pick(rng, "normal", "wide", "counts", "bits", "mixed")
    if style in ("counts", "bits"):
        return rng.integers(0, 2 if style == "bits" else 500, shape)
    points = rng.normal(size=shape) * (
        10.0 ** rng.integers(-3, 6, shape[1]) if style == "wide" else 3
    )
    if style == "mixed":
        points[:, -1] = rng.integers(0, 1000, shape[0])
    return points.round(pick(rng, 4, 6))


def random_columns(rng, count):
    """Names for columns, and whether they are words."""
    words = ["größe", "Sepal.Length", "mass (kg)", "x", "V2", "t_0", "2h", "price, net"]
    return pick(
        rng,
        ([f"{words[j % 8]}{j // 8 or ''}" for j in range(count)], True),
        ([f"V{j + 1}" for j in range(count)], True),
        (list(range(count)), False),
        ([1990 + 5 * j for j in range(count)], False),
    )


def random_distances(rng):
    points = rng.normal(size=(pick(rng, 4, 5, 9, 30), 3)) * pick(rng, 0.1, 1, 400)
    square = squareform(pdist(points))
    return np.ceil(square).astype(int) if rng.random() < 0.3 else square.round(4)


def between(points):
    return squareform(pdist(np.asarray(points, float)))


def csv_style(rng):
    style = pick(
        rng, {}, {}, {"sep": "\t"}, {"sep": ";", "decimal": ","}, {"sep": " "}, {"sep": "|"}
    )
    return style | pick(
        rng,
        {},
        {},
        {"quoting": 2},
        {"lineterminator": "\r\n"},
        {"encoding": "utf-8-sig"},
        {"encoding": "utf-16"},
        {"compression": "gzip"},
    )


def pandas_table(rng, path):
    points = random_points(rng)
    columns, worded = random_columns(rng, points.shape[1])
    names = random_names(rng, len(points)) if rng.random() < 0.6 else None
    frame = pd.DataFrame(points, names, columns)
    frame.index.name = pick(rng, None, "sample", "id")
    header = rng.random() < 0.8
    index = names is not None or (header and rng.random() < 0.5)
    frame.to_csv(path, index=index, header=header, **csv_style(rng))
    # A header of numbers with nothing in its corner is written just as a row of data is.
    plain = worded or not header or (index and frame.index.name != "sample")
    return Written(path, between(points), names, clean=plain, facts={"--header": yes_or_no(header)})


def pandas_trips(rng, path):
    """Features beside two columns of text, which may name the same places."""
    points = rng.normal(size=(pick(rng, 6, 12, 40), pick(rng, 2, 3, 5))).round(4)
    places = random_names(rng, 8)
    related = rng.random() < 0.7
    routes = [(a, b) for a in places for b in (places if related else "uvwxyz") if a != b]
    chosen = rng.choice(len(routes), len(points), replace=rng.random() < 0.3)
    keys = pick(rng, ["origin", "dest"], ["home", "away"], ["team1", "team2"])
    frame = pd.DataFrame([routes[at] for at in chosen], columns=keys)
    frame[["duration", "fare", "age", "x", "y"][: points.shape[1]]] = points
    frame.to_csv(path, index=False, **csv_style(rng))
    doubtful = related or keys[0] == "team1"
    return Written(path, between(points), clean=not doubtful, facts={"--format": "table"})


def classes_and_pixels(rng, path):
    count, width = pick(rng, 20, 60), pick(rng, 16, 64, 196)
    pixels = rng.integers(0, pick(rng, 2, 17, 101, 256), (count, width))
    pixels[:, : width // 8] = 0
    frame = pd.DataFrame(pixels).add_prefix("pixel")
    place = pick(rng, 0, 0, width, None)
    header = rng.random() < 0.3
    if place is not None:
        frame.insert(place, pick(rng, "label", "y"), rng.permutation(count) % pick(rng, 4, 10))
    frame.to_csv(path, index=False, header=header)
    facts = (
        {} if place is None else {"--truth-column": frame.columns[place] if header else place + 1}
    )
    return Written(path, between(pixels), clean=place is None, facts=facts)


def pandas_long_form(rng, path):
    points = random_points(rng, pick(rng, 2, 3, 12))
    names = pd.Index(random_names(rng, len(points)), name=pick(rng, "id", "sample", "who"))
    frame = pd.DataFrame(points, names, random_columns(rng, points.shape[1])[0])
    melted = frame.reset_index().melt(names.name)
    rows = pick(rng, melted, melted.sort_values(names.name))
    rows.to_csv(path, index=False, **csv_style(rng))
    return Written(path, between(points), list(names), clean=False, complaint="long form")


def pandas_lists(rng, path):
    points = random_points(rng, pick(rng, 3, 12, 40))
    cell = pick(
        rng,
        lambda row: row.tolist(),
        lambda row: json.dumps(row.tolist()),
        lambda row: np.array2string(row, precision=12),
    )
    names = random_names(rng, len(points))
    frame = pd.DataFrame(
        {"id": names, "tokens": rng.integers(1, 99, len(names)), "vector": map(cell, points)}
    )
    frame.to_csv(path, index=False, sep=pick(rng, ",", "\t", ";"))
    return Written(path, between(points), names)


def numpy_table(rng, path):
    points = random_points(rng)
    delimiter = pick(rng, " ", ",", "\t")
    header = pick(
        rng, "", "made by a model", delimiter.join(f"x{j}" for j in range(points.shape[1]))
    )
    np.savetxt(path, points, pick(rng, "%.18e", "%.15g", "%18.6f"), delimiter, header=header)
    return Written(path, between(points))


def sparse_vectors(rng, path):
    points = random_points(rng)
    points = points * (rng.random(points.shape) < 0.6)
    points[0, 0] = 1
    if rng.random() < 0.5:
        with open(path, "wb") as file:
            scipy_io.mmwrite(file, pick(rng, np.asarray, sparse.coo_matrix)(points))
    else:
        options = {"zero_based": rng.random() < 0.5, "comment": pick(rng, None, "remark")}
        dump_svmlight_file(points, rng.integers(-1, 2, len(points)), str(path), **options)
    return Written(path, between(points))


def pandas_matrix(rng, path):
    distances = random_distances(rng)
    names = pick(rng, None, random_names(rng, len(distances)))
    top = int(distances.max()) + 1
    similar = rng.random() < 0.3
    frame = pd.DataFrame(top - distances if similar else distances, names, names)
    half = np.tri(len(frame), dtype=bool)
    frame = pick(rng, frame, frame, frame.where(half), frame.where(half.T), frame.where(half.T, 0))
    style = csv_style(rng)
    missing = "NA" if style.get("sep") == " " else pick(rng, "", "NA")
    frame.to_csv(path, index=rng.random() < 0.7, na_rep=missing, **style)
    return Written(
        path, distances, names, ["--similarity", top] if similar else ["--input", "matrix"]
    )


def scipy_matrix(rng, path):
    distances = random_distances(rng)
    flat = squareform(distances)
    np.savetxt(
        path,
        pick(rng, flat, [flat], distances, np.triu(distances), np.tril(distances)),
        delimiter=pick(rng, " ", ","),
    )
    return Written(path, distances, None, ["--metric", "precomputed"])


def biopython_matrix(rng, path):
    distances = random_distances(rng)
    names = random_names(rng, len(distances), spaces=False)
    lower = [row[: index + 1].tolist() for index, row in enumerate(distances)]
    with open(path, "w") as file:
        DistanceMatrix(names, lower).format_phylip(file)
    return Written(path, distances, names)


def pandas_pairs(rng, path):
    distances = random_distances(rng)
    count = len(distances)
    named = rng.random() < 0.8
    names = random_names(rng, count) if named else [str(row) for row in range(count)]
    lower = np.tri(count, dtype=bool)
    kept = pick(rng, lower | lower.T, lower, ~lower, ~lower.T, lower != lower.T)
    pairs = pd.DataFrame(distances, names, names).where(kept).stack().dropna()
    if rng.random() < 0.7:
        pairs = pairs.reset_index()
        pairs.columns = pick(rng, pairs.columns, ["a", "b", "d"], ["Sample 1", "Sample 2", "SNPs"])
        if named and rng.random() < 0.3:
            pairs["hashes"] = "9/1000"
    if rng.random() < 0.3:
        pairs = pairs.sample(frac=1, random_state=1)
    header = rng.random() < 0.6
    pairs.to_csv(path, index=pairs.ndim == 1, header=header, **csv_style(rng))
    facts = {"--format": "pairs", "--header": yes_or_no(header), "--similarity": "none"}
    facts["--skip"] = int(header)
    return Written(path, distances, names, clean=named, facts=facts)


def tool_pairs(rng, path):
    """Distances or similarities within groups, perhaps of the near pairs only, and never of an
    object and itself."""
    count = pick(rng, 9, 14, 30)
    points = rng.normal(size=(count, 5)) + rng.normal(size=(3, 5))[np.arange(count) % 3] * 6
    top = pick(rng, 1, 100)
    distances = (between(points) / between(points).max() * top * pick(rng, 0.2, 0.6)).round(5)
    sparse_list = rng.random() < 0.5
    reach = linkage(squareform(distances), "single")[-1, 2] if sparse_list else np.inf
    kept = (distances <= reach) & ~pick(rng, np.eye, np.tri)(count, dtype=bool)
    named = rng.random() < 0.8
    names = random_names(rng, count) if named else [f"{562 + row}.1{row}7" for row in range(count)]
    similar = rng.random() < 0.6
    values = pd.DataFrame(top - distances if similar else distances, names, names)
    pairs = values.where(kept).stack().dropna().reset_index()
    measures = ["value", "weight", "jaccard", "ANI", "r"] if similar else ["value", "distance"]
    pairs.columns = [*pick(rng, ["id1", "id2"], ["source", "target"]), pick(rng, *measures)]
    if rng.random() < 0.3:
        pairs["sites"] = rng.integers(900, 1000, len(pairs))
    header = rng.random() < 0.6 or not named
    pairs.to_csv(path, index=False, header=header, sep=pick(rng, ",", "\t"))
    facts = {"--format": "pairs", "--similarity": top if similar else "none"}
    facts["--columns"] = 3
    clean = named and not similar and pairs.shape[1] == 3
    return Written(path, distances, names, clean=clean, facts=facts)


def biopython_alignment(rng, path):
    layout = pick(
        rng,
        "phylip",
        "phylip-sequential",
        "phylip-relaxed",
        "clustal",
        "stockholm",
        "nexus",
        "fasta",
    )
    kind, letters = pick(rng, ("DNA", "ACGT" * 5 + "-"), ("protein", "ACDEFGHIKLMNPQRSTVWY-"))
    rows = rng.choice(list(letters), (pick(rng, 2, 3, 9, 30), pick(rng, 4, 10, 50, 61, 1100)))
    names = random_names(rng, len(rows), spaces=False)
    if layout in ("phylip", "phylip-sequential"):
        names = [
            pick(rng, f"Taxon {row}", f"{row}_abcdefghi"[:10], f"t{row}")
            for row in range(len(rows))
        ]
    records = [
        SeqRecord(Seq("".join(row)), name, "", "", annotations={"molecule_type": kind})
        for name, row in zip(names, rows, strict=True)
    ]
    AlignIO.write(MultipleSeqAlignment(records), path, layout)
    return Written(path, (rows[:, None] != rows[None]).sum(axis=2), names, ["--metric", "hamming"])


def r_file(rng, path):
    """What is to be written, and the R code that writes it."""
    shape = pick(rng, "table", "table", "matrix", "pairs")
    values = random_points(rng) if shape == "table" else random_distances(rng)
    quote = rng.random() < 0.7
    names = (
        random_names(rng, len(values), spaces=quote)
        if shape != "table" or rng.random() < 0.6
        else None
    )
    vector = lambda items: "c(" + ",\n".join(json.dumps(item) for item in items) + ")"  # noqa: E731
    code = f"x <- matrix({vector(values.ravel().tolist())}, {len(values)}, byrow = TRUE)\n"
    code += f"rownames(x) <- {vector(names)}\n" if names else ""
    code += "" if shape == "table" else "colnames(x) <- rownames(x)\n"
    code += "x <- as.data.frame(as.table(x))\n" if shape == "pairs" else ""
    row_names = (names is not None and shape != "pairs") or rng.random() < 0.5
    writer = pick(rng, "write.csv(", "write.csv2(", "write.table(", 'write.table(sep = "\\t", ')
    options = f"quote = {quote}, row.names = {row_names}"
    options = options.replace("True", "TRUE").replace("False", "FALSE")
    code += f'{writer}x, "{path}", {options})\n'
    distances = between(values) if shape == "table" else values
    # Unquoted, one name over row numbers and values looks like a title over two columns.
    clean = quote or values.shape[1] > 1
    flags = ["--input", "matrix"] if shape == "matrix" else []
    return Written(path, distances, names, flags, clean, {"--id-column": 1}), code
