"""Compilers and CMake, as a plugin's author runs them."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
HEADERS = ROOT / "framework/include"
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]


def require(*tools):
    for tool in tools:
        if not shutil.which(tool):
            pytest.skip(f"install {tool}")


def run(*command, **options):
    """Returns what a command printed, after checking that it succeeded."""
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def build_library(source, library, *flags, compiler=None, headers=HEADERS):
    """Builds a C or C++ source with one plain command, and returns the library's path."""
    default, standard = ("cc", "-std=c99") if source.suffix == ".c" else ("c++", "-std=c++20")
    library.parent.mkdir(parents=True, exist_ok=True)
    command = [compiler or default, standard, *WARNINGS, "-shared", "-fPIC", f"-I{headers}"]
    run(*command, source, "-o", library, *flags, "-lm")
    return library


def write_points(folder):
    """Writes points.csv, and returns the output of `cluster` that has its three groups."""
    corners = [(1, 100), (100, 1), (100, 100)]
    rows = [(x + 0.01 * i, y + 0.02 * (i % 3)) for x, y in corners for i in range(5)]
    (folder / "points.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in rows))
    return "id,cluster\n" + "".join(f"{row + 1},{row // 5 + 1}\n" for row in range(15))


def install(program, prefix):
    """Installs the build that a program belongs to, and returns the installed program's path."""
    run("cmake", "--install", program.path.parents[1], "--prefix", prefix)
    return prefix / "bin/genielab"


def type_in(script, genielab, wrapper=(), **variables):
    """Runs shell lines as a user would. PATH has only a link, which shows CMake no prefix."""
    links = genielab.folder / "links"
    if not links.exists():
        links.mkdir()
        (links / "genielab").symlink_to(genielab.path)
    env = {**genielab.env, "PATH": f"{links}:{genielab.env['PATH']}", **variables}
    return run(*wrapper, "bash", "-ec", script, cwd=genielab.folder, env=env)


def code_blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", (ROOT / page).read_text(), re.M | re.S)
