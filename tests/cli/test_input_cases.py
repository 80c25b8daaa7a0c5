"""The awkward files in the folder GENIELAB_INPUT_CASES, against the results they should give."""

import os
from pathlib import Path

import pytest

FOLDER = os.environ.get("GENIELAB_INPUT_CASES")
pytestmark = pytest.mark.skipif(not FOLDER, reason="set GENIELAB_INPUT_CASES to the awkward files")

LABELS = {
    "112": [
        "phylip-sequential.phy",
        "other-banner.aln",
        "alignment.nex",
        "tabs.arff",
        "zero-padded.csv.gz",
    ],
    "1122": [
        "nominal-class.arff",
        "counts.mtx",
        "libsvm.txt",
        "votes.soc",
        "word2vec.txt",
        "first-row-lost.csv",
        "timecourse.tsv",
        "series.ts --metric dtw",
        "series-nan-2d.npy --metric dtw",
        "series-nan-3d.npy --metric dtw",
        "lon-first.csv --metric haversine",
        "ucr-label-first.tsv --metric dtw --truth-column 1",
        "tracks.csv --input point-sets --columns longitude,latitude",
        "expression.csv --metric correlation",
        "mixed.csv --metric gower",
        "categorical.csv --metric gower",
    ],
    "121": ["binary-characters.phy"],
    "1212": ["prints.fps"],
    "11112222": ["both-strands.fasta --metric levenshtein:both_strands=true"],
    "12121212": ["rownames.csv"],
    "111222": [
        "phylip-upper.txt",
        "pairs-molten.tsv",
        "pairs-mash.tsv",
        "lower-ragged.csv",
        "embedding-cell.csv",
        "pairs-skani.tsv --similarity 100",
        "ani-triangle.txt --similarity 100",
        "ani-full-long-names.txt --similarity 100",
        "similarity-square.csv --similarity 1",
        "triu-zeros.csv --input matrix",
        "lower-flat.txt --format condensed-lower",
        "vendors-header.csv --header yes",
    ],
}

COMPLAINTS = {
    "two-alignments.sto": "two alignments",
    "pairs-skani.tsv": "--similarity 100",
    "ani-triangle.txt": "--similarity 100",
    "ani-full-long-names.txt": "--similarity 100",
    "similarity-square.csv": "--similarity 1",
    "triu-zeros.csv": "--input matrix",
    "ucr-label-first.tsv --metric dtw": "--truth-column 1",
    "tracks.csv --input point-sets": "swamps",
    "vendors-header.csv": "--header yes",
    "masked-alignment.fasta --metric hamming": "hamming:ignore=N-",
}


def cluster(genielab, command, status):
    name, *flags = command.split()
    return genielab("cluster", Path(FOLDER).resolve() / name, "-k", 2, *flags, status=status)


@pytest.mark.parametrize(
    ("command", "due"), [(command, due) for due, commands in LABELS.items() for command in commands]
)
def test_the_right_clusters_come_without_a_warning(genielab, command, due):
    done = cluster(genielab, command, 0)
    assert "".join(line[-1] for line in done.stdout.splitlines()[1:]) == due
    assert "warning" not in done.stderr


@pytest.mark.parametrize("command", COMPLAINTS)
def test_a_message_names_the_cause(genielab, command):
    assert COMPLAINTS[command] in cluster(genielab, command, None).stderr
