"""The parameters of hamming and levenshtein for DNA, from the command line."""

import csv

import pytest
from Bio.Seq import Seq

MASKED = ["ACGTACGTACGTAAAA", "NNNNNNNN-CGTAAAA", "ACGTACGTACGTCCCC", "NNNNNNNN-CGTCCCC"]


@pytest.fixture
def cluster(genielab):
    def run(sequences, metric, *flags):
        fasta = "".join(f">s{i}\n{sequence}\n" for i, sequence in enumerate(sequences))
        return genielab("cluster", "-", "--metric", metric, *flags, input=fasta)

    return run


def distances(done):
    return sorted(float(edge["distance"]) for edge in csv.DictReader(done.stdout.splitlines()))


def test_hamming_skips_masked_positions(cluster):
    done = cluster(MASKED, "hamming:ignore=N-", "--edges", "-")
    assert distances(done) == [0, 0, 4]


def test_hamming_notices_an_ignored_letter_in_the_wrong_case(cluster):
    assert "the sequences have N" in cluster(MASKED, "hamming:ignore=n-", "-k", 2).stderr


def test_a_search_tree_is_refused_once_symbols_are_ignored(genielab):
    flags = ["-k", 1, "--metric", "hamming:ignore=N", "--mst", "vptree"]
    done = genielab("cluster", "-", *flags, input=">a\nAN\n>b\nAC\n", status=2)
    assert "triangle" in done.stderr


def test_the_other_strand_is_biopythons(cluster):
    read = "AACCGTRYKMBVDHSWNAGGC"
    pair = [read, Seq(read).reverse_complement()]
    done = cluster(pair, "levenshtein:both_strands=true", "--edges", "-")
    assert distances(done) == [0]
    assert "complement" not in done.stderr


def test_both_strands_warns_of_proteins(cluster):
    done = cluster(["MEEPQ", "MEEPL"], "levenshtein:both_strands=true", "-k", 1)
    assert "the symbol E has no complement" in done.stderr
