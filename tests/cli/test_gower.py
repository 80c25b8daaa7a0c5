"""The metric gower against its definition, on tables with text and missing values."""

import numpy as np
import pandas as pd
import pytest
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform


def by_definition(table, nominal):
    terms = []
    for name, column in table.items():
        values = pd.factorize(column)[0] if name in nominal else column.to_numpy(float)
        differences = np.abs(values[:, None] - values[None])
        term = differences > 0 if name in nominal else differences / (np.nanmax(differences) or 1)
        absent = column.isna().to_numpy()
        terms.append(np.where(absent[:, None] | absent[None], np.nan, term))
    return np.nanmean(terms, axis=0)


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("strategy", ["auto", "prim"])
def test_the_tree_is_that_of_the_definition(genielab, gaps, strategy):
    rng = np.random.default_rng(0)
    table = pd.DataFrame(
        {
            "colour": rng.choice(["red", "dark, blue", "none"], 60),
            "mass": rng.normal(size=60).round(1) * 1000,
            "code": rng.choice([1, 2, 90], 60),
            "same": 7,
            "shape": rng.choice(["round", "flat"], 60),
        }
    )
    if gaps:
        table[["mass", "shape"]] = table[["mass", "shape"]].mask(rng.random((60, 2)) < 0.2)
    table.to_csv(genielab.folder / "t.csv")
    flags = ["--metric", "gower:nominal=3", "--mst", strategy, "--edges", "edges.csv"]
    genielab("cluster", "t.csv", "-k", 2, *flags)
    due = linkage(squareform(by_definition(table, {"colour", "code", "shape"})), "single")[:, 2]
    found = sorted(pd.read_csv(genielab.folder / "edges.csv")["distance"])
    assert found == pytest.approx(due, abs=1e-14)


def test_a_transform_that_would_hide_missing_values_is_refused(genielab):
    flags = ["-k", 1, "--metric", "gower", "--standardize"]
    done = genielab("cluster", "-", *flags, input="x,y\n1,NA\n2,3\n4,5\n", status=2)
    assert "do not transform" in done.stderr


def test_a_missing_category_may_be_spelt_as_any_number(genielab):
    table = "x,y\n1.00,0.00\n-9.00,1.00\n2.00,4.00\n2.00,-9.00\n"
    flags = ["--metric", "gower:nominal=1,missing=-9", "--edges", "edges.csv"]
    genielab("cluster", "-", "-k", 2, *flags, input=table)
    assert sorted(pd.read_csv(genielab.folder / "edges.csv")["distance"]) == [0, 0.25, 0.75]
