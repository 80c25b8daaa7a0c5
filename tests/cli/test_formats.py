"""Files as NumPy, pandas, SciPy and Biopython write them, and input beyond the limits."""

import gzip
import io
import re
import resource
import subprocess
import zlib

import numpy as np
import pandas as pd
import pytest
from Bio import AlignIO, SeqIO
from Bio.Align import MultipleSeqAlignment
from Bio.Phylo.TreeConstruction import DistanceMatrix
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import pdist, squareform

POINTS = np.random.default_rng(0).normal(size=(12, 3)) * 30
NAMES = [f"p{row}" for row in range(len(POINTS))]


def edges(genielab, *arguments, **options):
    """The ids and the sorted lengths of the spanning tree's edges."""
    done = genielab("cluster", *arguments, "-k", 2, "--edges", "edges.csv", **options)
    ids = pd.read_csv(io.StringIO(done.stdout), dtype=str)["id"]
    return list(ids), sorted(pd.read_csv(genielab.folder / "edges.csv")["distance"])


def scipy_lengths(points):
    return pytest.approx(linkage(np.asarray(points, float), "single")[:, 2], rel=1e-12)


@pytest.mark.parametrize(
    ("dtype", "order", "version"),
    [
        ("<f8", "C", 1), (">f8", "F", 2), ("<f4", "F", 3), (">f2", "C", 1),
        ("i1", "F", 1), (">i2", "C", 2), ("<i4", "C", 3), (">i8", "F", 1),
        ("u1", "C", 1), ("<u2", "F", 1), (">u4", "C", 1), ("<u8", "C", 1), ("?", "C", 1),
    ],
)  # fmt: skip
def test_npy_as_numpy_writes_it(genielab, dtype, order, version):
    values = {"u": np.abs(POINTS), "b": POINTS > 0}.get(np.dtype(dtype).kind, POINTS)
    array = np.array(values, dtype=dtype, order=order)
    with open(genielab.folder / "a.npy", "wb") as file:
        np.lib.format.write_array(file, array, version=(version, 0))
    assert edges(genielab, "a.npy")[1] == scipy_lengths(array)


@pytest.mark.parametrize("dtype", [object, [("x", "f8")], "U3", complex])
def test_npy_of_anything_but_real_numbers_is_refused(genielab, dtype):
    np.save(genielab.folder / "a.npy", np.zeros(3, dtype))
    assert "save" in genielab("cluster", "a.npy", "-k", 1, status=2).stderr


@pytest.mark.parametrize(
    "style",
    [
        {},
        {"sep": ";", "decimal": ",", "encoding": "cp1252"},
        {"sep": "\t", "encoding": "utf-16"},
        {"decimal": ",", "encoding": "utf-8-sig", "lineterminator": "\r\n"},
        {"quoting": 1, "compression": "gzip"},
    ],
)
def test_tables_as_pandas_writes_them(genielab, style):
    table = pd.DataFrame(POINTS, columns=["größe", "b", "c"]).assign(species="é")
    table.to_csv(genielab.folder / "t.csv", **style)
    assert edges(genielab, "t.csv") == ([str(row) for row in table.index], scipy_lengths(POINTS))


def test_gzip_and_npy_come_through_a_pipe(genielab):
    array = io.BytesIO()
    np.save(array, POINTS)
    expected = genielab("cluster", "-", "-k", 3, input=pd.DataFrame(POINTS).to_csv(index=False))
    piped = genielab("cluster", "-", "-k", 3, input=gzip.compress(array.getvalue()), text=False)
    assert piped.stdout.decode() == expected.stdout


def test_distances_as_scipy_pandas_and_biopython_write_them(genielab):
    condensed = pdist(POINTS)
    square = squareform(condensed)
    folder = genielab.folder
    np.savetxt(folder / "condensed.txt", condensed)
    np.save(folder / "condensed.npy", condensed)
    np.savetxt(folder / "square.txt", square)
    np.save(folder / "square.npy", square)
    pd.DataFrame(square).to_csv(folder / "numbered.csv")
    pd.DataFrame(square, NAMES, NAMES).to_csv(folder / "named.csv")
    for file in sorted(folder.iterdir()):
        assert edges(genielab, file, "--input", "matrix")[1] == scipy_lengths(POINTS), file

    lower = [list(square[row, : row + 1]) for row in range(len(square))]
    with open(folder / "d.phy", "w") as file:
        DistanceMatrix(NAMES, lower).format_phylip(file)
    to_four_places = pytest.approx(linkage(condensed, "single")[:, 2], abs=1e-4)
    assert edges(genielab, "d.phy") == (NAMES, to_four_places)


@pytest.mark.parametrize("layout", ["fasta", "fastq"])
def test_sequences_as_biopython_writes_them(genielab, layout):
    records = [
        SeqRecord(Seq(text), name, "", "", letter_annotations={"phred_quality": [31] * len(text)})
        for name, text in [("a", "ACGT" * 40), ("b", "acgt" * 40 + "A"), ("c", "ACGT" * 38)]
    ]
    SeqIO.write(records, genielab.folder / "reads", layout)
    assert edges(genielab, "reads") == (["a", "b", "c"], [1, 8])


@pytest.mark.parametrize("layout", ["phylip", "phylip-sequential", "clustal", "stockholm"])
def test_alignments_as_biopython_writes_them(genielab, layout):
    texts = {"a": "ACGT" * 40, "b": "ACGT" * 39 + "AC-T", "c": "TTTT" + "ACGT" * 39}
    alignment = MultipleSeqAlignment(SeqRecord(Seq(text), name) for name, text in texts.items())
    AlignIO.write(alignment, genielab.folder / "aligned", layout)
    assert edges(genielab, "aligned", "--metric", "hamming") == (list(texts), [1, 3])


def test_booleans_as_pandas_writes_them(genielab):
    pd.DataFrame(POINTS > 0, NAMES).to_csv(genielab.folder / "present.csv")
    expected = linkage(POINTS > 0, "single", "cityblock")[:, 2]
    assert edges(genielab, "present.csv", "--metric", "hamming") == (NAMES, list(expected))


def refusal_under_cap(genielab, source, megabytes=1000):
    """The message for what a shell command writes, with so much address space."""

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    if b"libasan" in genielab.path.read_bytes():
        pytest.skip("the address sanitizer needs its address space")
    with subprocess.Popen(source, shell=True, cwd=genielab.folder, stdout=subprocess.PIPE) as pipe:
        arguments = ["cluster", "-", "-k", 1, "--threads", 1]
        done = genielab(*arguments, stdin=pipe.stdout, preexec_fn=cap, status=2)
    assert done.stdout == ""
    return done.stderr


@pytest.mark.parametrize(
    ("source", "megabytes", "message"),
    [
        ("cat /dev/zero", 300, "not text"),
        ("yes 1,2", 300, "does not fit in the 300 MiB"),
        ("yes 1 | head -c 100000000", 300, "does not fit in the 300 MiB"),
        ("tr '\\0' 7 < /dev/zero", 1000, "longer than the limit of 256 MiB"),
        ("yes 1 | tr '\\n' , | head -c 50000000", 2000, "limit of 20000000 cells"),
    ],
)
def test_input_beyond_a_limit_is_refused(genielab, source, megabytes, message):
    assert message in refusal_under_cap(genielab, source, megabytes)


def test_gzip_that_unzips_a_thousandfold_is_refused(genielab):
    member = zlib.compress(b"\n" * (1 << 24), wbits=31)
    (genielab.folder / "large.gz").write_bytes(member * 200)
    assert "unzips to more than 512 MiB" in refusal_under_cap(genielab, "cat large.gz")


def test_npy_header_that_claims_terabytes_is_refused(genielab):
    with open(genielab.folder / "a.npy", "wb") as file:
        header = {"descr": "<f8", "fortran_order": False, "shape": (10**9, 1000)}
        np.lib.format.write_array_header_1_0(file, header)
    assert "claims more" in genielab("cluster", "a.npy", "-k", 1, status=2).stderr
    assert "claims more" in refusal_under_cap(genielab, "cat a.npy", 300)


@pytest.mark.parametrize(
    ("kind", "megabytes", "stage"),
    [
        ("f8", 120, "reading it"),
        ("f8", 280, "clustering its 200000 objects"),
        ("f4", 200, "clustering its 200000 objects"),
    ],
)
def test_an_array_beyond_the_memory_is_refused_with_its_size(genielab, kind, megabytes, stage):
    np.lib.format.open_memmap(genielab.folder / "big.npy", "w+", kind, (200_000, 100))[:, 0] = (
        range(200_000)
    )
    message = refusal_under_cap(genielab, "cat big.npy", megabytes)
    assert re.search(rf"{stage} needs another [\d.]+ MiB", message)
    assert f"the {megabytes} MiB of memory" in message
