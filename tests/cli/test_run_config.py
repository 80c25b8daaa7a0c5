"""Bad configs, and the agreement of the loader with the published schema."""

import json
import re
import resource

import jsonschema
import pytest
from sweeping import HERE, IRIS, blobs, config, write_lines

CONFIGS = HERE.parents[1] / "configs"
SCHEMA = json.loads((CONFIGS / "schema.json").read_text())
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
FILE = {"file": "x.txt", "k": 2}
DRAWN = {"dataset": "iris", "method": "genie"}


def dataset(base=FILE, **settings):
    return config(datasets=[{**base, **settings}])


def method(name="genie", **settings):
    return config(methods=[{"name": name, **settings}])


def expected(**settings):
    return config(expected=[{"score": "fm", "values": {"iris": {"genie": 1}}, **settings}])


GOOD = [
    config(**{"$schema": "schema.json"}, title="t", description="d", seeds=2.0, scores="nca"),
    config(scores=["time"], time_trees_once=True, methods=[{"name": "ward", "threads": 2}]),
    config(methods=["genie", "ward"], exclude={"method": "w*"}, counts={"below": 1}),
    config(figures=[{"kind": "dendrogram", **DRAWN}, {"kind": "violins", "score": "ari"}]),
    config(figures={"kind": "inequity", "dataset": "iris", "methods": "genie", "index": "gini"}),
    dataset(header=False, skip=0, columns=[1], input="vectors", note="n", seeds=3),
    dataset(labels=["x.txt", {"path": "x.txt"}], noise=1, transforms="standardize"),
    dataset({"k": 2}, sweep={"file": ["x.txt"]}),
    dataset({"generate": "bits"}, n=9, noise=0.1, length=5, metric={"name": "hamming"}),
    dataset({"generate": "dna:n=9"}, edits=1, paired=[{"length": 3}, {"length": 4}]),
    method(threshold=1, inequity={"name": "gini"}, mst="prim", k=2, label="g"),
    method("kmeans", sweep={"restarts": {"from": 3, "to": 1, "step": -1}}, exclude={"restarts": 2}),
    config(methods=[{"sweep": {"name": ["ward", "single"]}}]),
    expected(rule="within", tolerance=0, source="s", decimals=2, max_seeds=5),
]

# A config, and the JSON path and the words that its refusal must have.
MALFORMED = [
    ([], "$", "must be an object"),
    ({"datasets": [IRIS], "methods": ["ward"]}, "$", '"version"'),
    ({"version": 1, "datasets": [IRIS]}, "$", '"methods"'),
    (config(version=2), "$.version", "newer"),
    (config(seed=3), "$.seed", 'mean "seeds"'),
    (config(seeds=0), "$.seeds", "from 1"),
    (config(seeds=1.5), "$.seeds", "whole"),
    (config(seeds="3"), "$.seeds", "not text"),
    (config(scores=["fm", "rai"]), "$.scores[1]", 'mean "'),
    (config(aggregate="medain"), "$.aggregate", 'mean "median"'),
    (config(datasets=[]), "$.datasets", "empty"),
    (config(datasets=[3]), "$.datasets[0]", "object"),
    (config(datasets=[{"k": 2}]), "$.datasets[0]", '"file" or "generate"'),
    (config(datasets=[{"fiel": "x.txt"}]), "$.datasets[0].fiel", 'mean "file"'),
    (config(datasets=[{"import": "a.json", "k": 2}]), "$.datasets[0].k", "unknown key"),
    (config(counts=[{"at_least": 1, "below": 2}]), "$.counts[0]", "either"),
    (config(exclude=[{"datasets": "iris"}]), "$.exclude[0].datasets", 'mean "dataset"'),
    (config(figures=[{"kind": "violin"}]), "$.figures[0].kind", 'mean "violins"'),
    (config(figures=[{"kind": "violins", "name": "../x"}]), "$.figures[0].name", "letters"),
    (config(metric="maximum"), "$.metric", 'entry of "datasets"'),
    (config(datasets=["x.txt"]), "$.datasets[0]", '{"file":'),
    (dataset(standardize=True), "$.datasets[0].standardize", '"transforms": ["standardize"]'),
    (dataset(truth="x.txt"), "$.datasets[0].truth", '"labels"'),
    (method(threshold=[0.2, 0.3]), "$.methods[0].threshold", '"sweep"'),
    (config(plugin_dir="."), "$.plugin_dir", "unknown key"),
    (dataset(metrc="maximum"), "$.datasets[0].metrc", 'mean "metric"'),
    (dataset(input="vector"), "$.datasets[0].input", 'mean "vectors"'),
    (dataset(generate="iris"), "$.datasets[0].file", "either"),
    (dataset(k=0), "$.datasets[0].k", "from 1"),
    (dataset(file={"path": "x.txt", "sha256": "12"}), "$.datasets[0].file.sha256", "64"),
    (dataset(file={"path": "x.txt", "url": "http://127.0.0.1/"}), "$.datasets[0].file", "sha256"),
    (dataset(blobs(), sigmaa=1), "$.datasets[0].sigmaa", 'mean "sigma"'),
    (dataset(blobs(), n=0), "$.datasets[0].n", "from 1"),
    (method(treshold=0.2), "$.methods[0].treshold", 'mean "threshold"'),
    (method(threshold=1.5), "$.methods[0].threshold", "from 0 to 1"),
    (method("single", threshold=0.5), "$.methods[0].threshold", "unknown key"),
    (method(sweep={"threshold": []}), "$.methods[0].sweep.threshold", "empty"),
    (method(sweep={"threshold": 0.2}), "$.methods[0].sweep.threshold", "list"),
    (method(sweep={"k": {"from": 1, "to": 2, "step": 0}}), "$.methods[0].sweep.k", "do not lead"),
    (expected(rule="within"), "$.expected[0]", '"tolerance"'),
    (expected(tolerance=0.1), "$.expected[0].tolerance", '"within"'),
]

# The same for faults that only plugins, files or other parts of the config reveal.
MISMATCHED = [
    (method("wrad"), "$.methods[0].name", 'mean "ward"'),
    (method("kmeans", restart=2), "$.methods[0].restart", 'mean "restarts"'),
    (method(sweep={"mst": ["prim", "seive"]}), "$.methods[0].sweep.mst[1]", 'mean "sieve"'),
    (method(sweep={"threshold": [0.2, 2]}), "$.methods[0].sweep.threshold[1]", "from 0 to 1"),
    (method(threshold=0.1, sweep={"threshold": [0.2]}), "$.methods[0].sweep.threshold[0]", "both"),
    (method(label="g{treshold}", sweep={"threshold": [0]}), "$.methods[0].label", '"threshold"?'),
    (method(sweep={"k": [2]}, exclude=[{"k": 3}]), "$.methods[0].exclude[0]", "matches no"),
    (method(threads=2), "$.methods[0].threads", '"time"'),
    (config(methods=["ward", "ward"]), "$.methods[1]", "is taken"),
    (config(exclude=[{"dataset": "irs"}]), "$.exclude[0].dataset", 'mean "iris"'),
    (dataset(metric="euclidian"), "$.datasets[0].metric", 'mean "euclidean"'),
    (dataset(metric="./evil.so"), "$.datasets[0].metric", "unknown metric"),
    (dataset(metric={"name": "minkowski", "q": 1}), "$.datasets[0].metric.q", "unknown key"),
    (dataset(transforms=["standardise"]), "$.datasets[0].transforms[0]", 'mean "standardize"'),
    (dataset({"generate": "blob"}), "$.datasets[0].generate", 'mean "blobs"'),
    (dataset(file="xx.txt"), "$.datasets[0].file", 'mean "x.txt"'),
    (dataset(file="*.csv"), "$.datasets[0].file", "no file"),
    (dataset(file={"path": "x.txt", "sha256": "0" * 64}), "$.datasets[0].file", "0" * 64),
    (dataset(labels="short.txt"), "$.datasets[0].labels", "short.txt"),
    (dataset(labels="habitat"), "$.datasets[0].labels", '"truth_column"'),
    (dataset(k=5), "$.datasets[0].k", "4"),
    (dataset({"file": "x.txt"}), "$.datasets[0]", '"labels"'),
    (expected(values={"irsi": {"genie": 1}}), "$.expected[0].values.irsi", 'mean "iris"'),
    (expected(score="nmi"), "$.expected[0].score", "unknown score"),
    (
        config(methods=["kmeans"], figures=[{"kind": "dendrogram", **DRAWN, "method": "kmeans"}]),
        "$.figures[0]",
        "no hierarchy",
    ),
]


def load(genielab, content, *flags, **options):
    write_lines(genielab.folder / "x.txt", [1, 2, 3, 4])
    write_lines(genielab.folder / "short.txt", [1, 2, 3])
    text = content if isinstance(content, str) else json.dumps(content)
    (genielab.folder / "c.json").write_text(text)
    return genielab("run", "c.json", *flags, **options)


def test_a_config_that_is_named_without_its_extension_is_suggested(genielab):
    (genielab.folder / "sweep.json").write_text("{}")
    assert 'mean "sweep.json"' in genielab("run", "sweep", status=2).stderr


@pytest.mark.parametrize("content", GOOD)
def test_schema_and_loader_accept_good_configs_and_what_they_resolve_to(genielab, content):
    VALIDATOR.validate(content)
    load(genielab, content)
    manifest = json.loads((genielab.folder / "results/c/manifest.json").read_text())
    VALIDATOR.validate(manifest["config"])
    assert ", 0 to run" in load(genielab, manifest["config"], "--dry-run").stdout


@pytest.mark.parametrize("content, path, words", MALFORMED + MISMATCHED)
def test_a_bad_config_is_refused_before_any_work(genielab, content, path, words):
    done = load(genielab, content, status=2)
    assert f"c.json: {path}: " in done.stderr and words in done.stderr
    assert not done.stdout and not (genielab.folder / "results").exists()


def test_the_schema_refuses_every_malformed_config():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    assert [content for content, _, _ in MALFORMED if VALIDATOR.is_valid(content)] == []


def valid_names(genielab, content):
    return set(re.search(r"Valid: (.*)", load(genielab, content, status=2).stderr)[1].split(", "))


@pytest.mark.parametrize(
    "definition, content",
    [
        (None, config(zz=1)),
        ("file_dataset", dataset(zz=1)),
        ("genie", method(zz=1)),
        ("single", method("single", zz=1)),
        ("range", method(sweep={"k": {"zz": 1}})),
        ("expected", expected(zz=1)),
        ("count", config(counts={"zz": 1})),
        ("excluded_cells", config(exclude={"zz": 1})),
        *[(k, config(figures={"kind": k, "zz": 1})) for k in ["dendrogram", "inequity", "violins"]],
    ],
)
def test_schema_and_loader_know_the_same_keys(genielab, definition, content):
    part = SCHEMA["definitions"][definition] if definition else SCHEMA
    assert valid_names(genielab, content) - {"generate"} == set(part["properties"])


def test_the_schema_knows_the_keys_of_plugins_with_and_without_a_tree(genielab):
    keys = set(SCHEMA["definitions"]["plugin_method"]["properties"])
    of_trees = {"mst", "mutual_reachability", "outliers"}
    assert valid_names(genielab, method("average", zz=1)) == keys - of_trees
    assert valid_names(genielab, method("auto", zz=1)) == keys | {"method"}


def test_schema_and_loader_know_the_same_choices(genielab):
    definitions = SCHEMA["definitions"]
    for part, content in [
        (definitions["score"], config(scores="zz")),
        (SCHEMA["properties"]["aggregate"], config(aggregate="zz")),
        (definitions["expected"]["properties"]["rule"], expected(rule="zz")),
    ]:
        assert valid_names(genielab, content) == set(part["enum"])
    keys = set()
    for generator in valid_names(genielab, dataset({"generate": "zz"})):
        keys |= valid_names(genielab, dataset({"generate": generator}, zz=1))
    assert keys - {"file"} == set(definitions["generated_dataset"]["properties"])


@pytest.mark.parametrize("file", sorted(set(CONFIGS.rglob("*.json")) - {CONFIGS / "schema.json"}))
def test_the_shipped_configs_meet_the_schema(file):
    VALIDATOR.validate(json.loads(re.sub(r"(?m)^\s*//.*", "", file.read_text())))


@pytest.mark.parametrize(
    "text, words",
    [
        ('{\n  "version": 1,\n  "seeds" 3\n}', "line 3, column 11"),
        ('{"version": 1,}', "line 1, column 15"),
        ("", "c.json"),
        ('{"version": 1e999}', "overflow"),
        ('{"seeds": 1, "seeds": 2}', "$.seeds: the key"),
    ],
)
def test_text_that_is_not_json_is_refused_with_its_place(genielab, text, words):
    assert words in load(genielab, text, status=2).stderr


WIDE = {"from": 1, "to": 1000}
OVER_A_LIMIT = {
    "nesting": "[" * 100_000,
    "size": " " * (5 << 20) + "{}",
    "range": method(sweep={"k": {"from": 1, "to": 1e15}}),
    "product": dataset({"generate": "blobs"}, sweep={"n": WIDE, "d": WIDE, "k": WIDE}),
    "cells": config(seeds=100_000, methods=[{"name": "genie", "sweep": {"k": WIDE}}]),
    "copies": dataset(IRIS, note="x" * (3 << 20), sweep={"seeds": WIDE}),
    "name": dataset(IRIS, name="{note}" * 500, note="x" * (3 << 20)),
}


@pytest.mark.parametrize("case", OVER_A_LIMIT)
def test_a_config_over_a_limit_is_refused_under_a_cap_on_memory(genielab, case):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    done = load(genielab, OVER_A_LIMIT[case], "--threads", 1, status=2, preexec_fn=cap)
    assert "limit" in done.stderr
