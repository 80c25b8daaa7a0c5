"""Runs clang-tidy on unity translation units, which parse each target's headers only once."""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path("build/lint")
CLANG_TIDY = ["clang-tidy-22", "--quiet", "--config-file=.clang-tidy"]
# Highway would otherwise parse each kernel once for every instruction set.
ONE_TARGET = "-DHWY_COMPILE_ONLY_STATIC"
INCLUDED_SOURCE = re.compile(r'^#include "(/.+)"', re.MULTILINE)


def sources_by_unit() -> dict[Path, set[Path]]:
    module = ["-DGENIELAB_PYTHON_MODULE=ON", f"-DPython_EXECUTABLE={sys.executable}"]
    subprocess.run(["cmake", "--preset", "lint", *module], check=True, stdout=subprocess.DEVNULL)
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    units = {Path(entry["file"]) for entry in entries}
    return {
        unit: {Path(name).resolve() for name in [unit, *INCLUDED_SOURCE.findall(unit.read_text())]}
        for unit in units
        if unit.exists()
    }


def unit_command(unit: Path) -> list[str]:
    return [*CLANG_TIDY, f"-p={BUILD}", f"--extra-arg={ONE_TARGET}", str(unit)]


def loose_command(source: Path) -> list[str]:
    """For a source that no target has, such as one that a test compiles."""
    standard = "-std=c99" if source.suffix == ".c" else "-std=c++20"
    folders = ["framework/include", "framework", "plugins", "tests"]
    includes = [f"-I{Path(folder).resolve()}" for folder in folders]
    defines = [ONE_TARGET, '-DGENIELAB_RELEASE_PLUGINS=""']  # The second is a fuzzer's.
    return [*CLANG_TIDY, str(source), "--", standard, *defines, *includes]


def run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False)


def sees_included_sources() -> bool:
    """A wrong HeaderFilterRegex would hide every finding in a unity build, so plant one."""
    planted = (BUILD / "canary/framework/planted.cpp").resolve()
    planted.parent.mkdir(parents=True, exist_ok=True)
    planted.write_text("int* planted() { return 0; }\n")
    unit = BUILD / "canary/unity.cpp"
    unit.write_text(f'#include "{planted}"\n')
    done = run(loose_command(unit))
    return done.returncode != 0 and "modernize-use-nullptr" in done.stdout


def check(files: list[Path]) -> bool:
    wanted = {file.resolve() for file in files}
    units = {unit: sources for unit, sources in sources_by_unit().items() if sources & wanted}
    if not sees_included_sources():
        print("clang-tidy missed a fault planted in an included source; see .clang-tidy")
        return False
    largest_first = sorted(units, key=lambda unit: -len(units[unit]))
    loose = sorted(wanted.difference(*units.values()))
    commands = [*map(unit_command, largest_first), *map(loose_command, loose)]
    passed = True
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for done in pool.map(run, commands):
            if done.returncode != 0:
                print(done.stdout, done.stderr, sep="", flush=True)
                passed = False
    return passed
