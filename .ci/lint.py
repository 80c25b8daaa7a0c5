"""Runs every linter on the files named, or on all of the repository's. `./dev lint` calls it."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import include_order
import tidy

C_SUFFIXES = {".c", ".cpp", ".h", ".hpp"}
# Copies of released headers, which must never change.
FROZEN = [Path("tests/abi/v1"), Path("tests/abi/v1.1")]


def repository_files() -> list[Path]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, text=True).split("\0")
    return [Path(name) for name in names if Path(name).is_file()]


def is_shell_script(file: Path) -> bool:
    with file.open("rb") as stream:
        first_line = stream.readline(100).rstrip()
    return first_line.startswith(b"#!") and first_line.endswith(b"sh")


def tool(*command: str) -> Callable[[list[Path]], bool]:
    return lambda files: subprocess.run([*command, *files], check=False).returncode == 0


def main(names: list[str]) -> int:
    files = [Path(name) for name in names] or repository_files()
    editable = [f for f in files if not any(map(f.is_relative_to, FROZEN))]
    c_files = [f for f in editable if f.suffix in C_SUFFIXES]
    python = [f for f in files if f.suffix in {".py", ".pyi"}]
    typed_python = [f for f in python if not f.is_relative_to("tests")]
    linters = [
        ("clang-format", tool("clang-format", "--dry-run", "--Werror"), c_files),
        ("includes", include_order.check, c_files),
        ("shellcheck", tool("shellcheck"), [f for f in files if is_shell_script(f)]),
        ("ruff check", tool("ruff", "check", "--quiet"), python),
        ("ruff format", tool("ruff", "format", "--quiet", "--diff"), python),
        ("mypy", tool("mypy", "--strict", "--ignore-missing-imports"), typed_python),
        ("clang-tidy", tidy.check, [f for f in c_files if f.suffix in {".c", ".cpp"}]),
    ]
    failed = []
    for name, check, subjects in linters:
        if subjects:
            print(f"lint: {name} on {len(subjects)} files", flush=True)
            if not check(subjects):
                failed.append(name)
    print(f"lint: {', '.join(failed)} failed" if failed else "lint: passed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
