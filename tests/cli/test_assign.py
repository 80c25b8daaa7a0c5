"""`genielab assign` puts new objects into the clusters of their nearest fitted ones."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist, squareform
from sweeping import write_lines


def write_table(path, rows, header="x,y,z"):
    write_lines(path, [header, *(",".join(map(str, row)) for row in rows)])


def labels_in(text):
    return np.array([line.split(",")[1] for line in text.splitlines()[1:]])


@pytest.fixture
def points(genielab, tmp_path):
    """Fitted and new points, whose last column is on another scale, and the fitted labels."""
    draw = np.random.default_rng(5)
    fitted, new = draw.normal(size=(300, 3)) * [1, 1, 90], draw.normal(size=(80, 3)) * [2, 1, 30]
    write_table(tmp_path / "fitted.csv", fitted)
    write_table(tmp_path / "new.csv", new)
    genielab("cluster", "fitted.csv", "-k", 12, "-o", "labels.csv")
    return fitted, new, labels_in((tmp_path / "labels.csv").read_text())


def assign(genielab, *flags, new="new.csv", to="fitted.csv", **options):
    return genielab("assign", new, "--to", to, "--labels", "labels.csv", *flags, **options)


@pytest.mark.parametrize(
    ("metric", "scipys"), [("euclidean",) * 2, ("manhattan", "cityblock"), ("cosine",) * 2]
)
def test_labels_are_those_of_the_nearest_by_scipy(genielab, points, metric, scipys):
    fitted, new, labels = points
    found = labels_in(assign(genielab, "--metric", metric).stdout)
    assert list(found) == list(labels[cdist(new, fitted, scipys).argmin(axis=1)])


def test_new_objects_are_standardized_by_the_fitted_ones(genielab, points):
    fitted, new, labels = points
    spread = fitted.std(axis=0)
    found = labels_in(assign(genielab, "--standardize").stdout)
    assert list(found) == list(labels[cdist(new / spread, fitted / spread).argmin(axis=1)])


def test_the_fitted_objects_get_their_own_labels(genielab, points, tmp_path):
    assert assign(genielab, new="fitted.csv").stdout == (tmp_path / "labels.csv").read_text()


def test_new_objects_may_lack_the_column_of_reference_labels(genielab, points, tmp_path):
    plain = assign(genielab).stdout
    write_table(tmp_path / "known.csv", [[*row, "a"] for row in points[0]], "x,y,z,class")
    assert assign(genielab, "--truth-column", "class", to="known.csv").stdout == plain


@pytest.mark.parametrize("flags", [("--metric", "precomputed"), ("--input", "matrix")])
def test_against_a_matrix_a_new_object_is_its_row_of_distances(genielab, points, tmp_path, flags):
    fitted, new, labels = points
    np.save(tmp_path / "matrix.npy", squareform(pdist(fitted)))
    np.save(tmp_path / "rows.npy", cdist(new, fitted))
    done = assign(genielab, *flags, new="rows.npy", to="matrix.npy")
    assert list(labels_in(done.stdout)) == list(labels[cdist(new, fitted).argmin(axis=1)])


def test_ids_and_names_of_classes_stay_text(genielab, tmp_path):
    write_lines(tmp_path / "known.fasta", [">a", "ACGTACGT", ">b", "TTTTGGGG"])
    write_lines(tmp_path / "labels.csv", ["id,cluster", 'b,"x, y"', "a,=SUM(1)"])
    write_lines(tmp_path / "new.fasta", [">n,1", "TTTTGGGA", ">n2", "ACGTACG"])
    done = assign(genielab, new="new.fasta", to="known.fasta")
    assert done.stdout == 'id,cluster\n"n,1","x, y"\nn2,\'=SUM(1)\n'


@pytest.mark.parametrize(
    ("header", "width", "words"),
    [("x,y", 2, "dimension 2"), ("y,x,z", 3, 'column "y" where the clustered ones have "x"')],
)
def test_other_columns_are_refused(genielab, points, tmp_path, header, width, words):
    write_table(tmp_path / "new.csv", points[1][:, :width], header)
    assert words in assign(genielab, status=2).stderr


def test_an_input_is_not_overwritten(genielab, points, tmp_path):
    before = (tmp_path / "labels.csv").read_text()
    assign(genielab, "-o", "labels.csv", status=2)
    assert (tmp_path / "labels.csv").read_text() == before


def test_under_gower_a_new_objects_cluster_does_not_depend_on_the_others(genielab, tmp_path):
    write_table(tmp_path / "fitted.csv", [(0, 0), (1, 10)], "x,y")
    write_lines(tmp_path / "labels.csv", [1, 2])
    write_table(tmp_path / "new.csv", [(0.9, 4), (100, 4)], "x,y")
    assert labels_in(assign(genielab, "--metric", "gower").stdout)[0] == "2"


def test_named_rankings_must_have_the_same_items(genielab, tmp_path):
    write_lines(tmp_path / "fitted.csv", ["B>C>D>E", "E>D>C>B", "B>D>C>E"])
    write_lines(tmp_path / "labels.csv", [1, 2, 1])
    flags = ["--metric", "kendall", "--delimiter", ">"]
    write_lines(tmp_path / "new.csv", ["E>D>B>C", "C>B>D>E", "D>E>C>B"])
    assert list(labels_in(assign(genielab, *flags).stdout)) == ["2", "1", "2"]
    write_lines(tmp_path / "new.csv", ["A>D>B>C", "C>B>D>A", "D>A>C>B"])
    assert 'ranks the item "A"' in assign(genielab, *flags, status=2).stderr


@pytest.mark.parametrize(
    ("fitted", "new", "metric"),
    [
        (["3", "4", "5more", "lots", "many"], ["4", "3"], "gower"),
        (["1.5", "2.5", "more", "lots", "many"], ["2.5", "1.5"], "gower"),
        (["3.0", "4.0", "5.0", "6.0", "7.0"], ["4", "3", "5more"], "gower:nominal=2"),
        (["3", "4", "5more", "lots", "many"], ["4.00", "3e0"], "gower"),
        (["1.50", "2.50", "more", "lots", "many"], ["2.50", "1.50"], "gower"),
        (["03", "04", "5more", "lots", "many"], ["04", "03"], "gower"),
    ],
)
def test_a_category_is_the_same_in_a_file_without_text(genielab, tmp_path, fitted, new, metric):
    write_table(tmp_path / "fitted.csv", zip([0.1, 0.9, 0.5, 0.5, 0.5], fitted), "x,doors")
    write_lines(tmp_path / "labels.csv", [1, 2, 3, 3, 3])
    write_table(tmp_path / "new.csv", zip([0.4, 0.6, 0.5], new), "x,doors")
    assert list(labels_in(assign(genielab, "--metric", metric).stdout))[:2] == ["2", "1"]
