"""What the tests of `genielab run` share."""

import csv
import json
import re
import subprocess
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
IRIS = {"generate": "iris"}


def blobs(**settings):
    return {"generate": "blobs", "n": 60, "k": 3, "sigma": 2, **settings}


def config(**settings):
    return {"version": 1, "datasets": [IRIS], "methods": ["genie"], **settings}


def write_config(genielab, **settings):
    (genielab.folder / "sweep.json").write_text(json.dumps(config(**settings)))


def run(genielab, *flags, status=0, out="out", **settings):
    """Runs a config with these settings. The process gets the counts of its cells as well."""
    write_config(genielab, **settings)
    done = genielab("run", "sweep.json", "--out", out, *flags, status=status)
    if tally := re.search(r"\d+ cells: (\d+) already done, (\d+) computed", done.stderr):
        done.reused, done.computed = map(int, tally.groups())
    return done


def rows(genielab, name="results.csv", out="out"):
    with open(genielab.folder / out / name, newline="") as file:
        return list(csv.DictReader(file))


def names(genielab, column):
    return list(dict.fromkeys(row[column] for row in rows(genielab)))


def results(genielab, out="out"):
    return (genielab.folder / out / "results.csv").read_bytes()


def stored_cells(genielab, out="out"):
    return sorted((genielab.folder / out / "cells").glob("*/*.json"))


def write_lines(path, lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines))


def install_moody(genielab, power=1):
    """Builds moody_metric.c into a folder where this program finds it."""
    folder = genielab.folder / "plugins"
    folder.mkdir(exist_ok=True)
    include = HERE.parents[1] / "framework/include"
    subprocess.run(
        ["cc", "-shared", "-fPIC", f"-DMOODY_POWER={power}", f"-I{include}"]
        + [HERE / "moody_metric.c", "-o", folder / "moody.so", "-lm"],
        check=True,
    )
    genielab.env["GENIELAB_PLUGIN_PATH"] = str(folder)


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value
