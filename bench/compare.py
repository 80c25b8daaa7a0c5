"""Prints the tables of docs/performance.md. Exits with 1 if two sides find different trees."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import from_python
import scaling_tables
import speed_tables
import strategy_tables
from catalogue import Catalogue
from program import ROOT, THREADS, Launcher, build_released
from setting import Rows, Setting

TABLES = {
    "real": speed_tables.real,
    "peers": speed_tables.peers,
    "released": speed_tables.released,
    "methods": speed_tables.methods,
    "approximate": speed_tables.approximate,
    "python": from_python.python,
    "memory": scaling_tables.memory,
    "growth": scaling_tables.growth,
    "mpi": scaling_tables.mpi,
    "auto": strategy_tables.auto,
    "hard": strategy_tables.hard,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    add = parser.add_argument
    add("tables", nargs="*", default=["real", "peers"], help=f"of {', '.join(TABLES)}")
    add("--only", type=re.compile, default="", help="run the rows whose name matches this pattern")
    add("--avx2", action="store_true", help="keep genielab and the peers from using AVX-512")
    add("--released", type=Path, help="a genielab 1.0 to use, in place of building one")
    add("--cache", type=Path, default=ROOT / "build/bench-cache", help="for data and version 1.0")
    add("--data-dir", type=Path, default=os.environ.get("GENIELAB_DATA"), help="the paper's sets")
    add("--build", type=Path, default=ROOT / "build", help="the build of genielab to time")
    add("--also-peers", type=Path, help="an environment with other builds of the peers to try")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table {unknown.pop()}; choose from {', '.join(TABLES)}")
    return arguments


def environment_for(arguments: argparse.Namespace) -> dict[str, str]:
    pools = ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"]
    environment = dict.fromkeys(pools, str(THREADS))
    if arguments.avx2:
        environment |= {
            "LD_PRELOAD": str(arguments.build.resolve() / "bench/without_avx512.so"),
            "FAISS_OPT_LEVEL": "avx2",
            "FAISS_SIMD_LEVEL": "AVX2",
            "OPENBLAS_CORETYPE": "Haswell",
            "NUMBA_CPU_NAME": "haswell",
            "NUMBA_CPU_FEATURES": "",
        }
    return environment


def print_table(rows: Rows) -> None:
    heading = next(rows)
    print(f"\n| {' | '.join(heading)} |\n{'|---' * len(heading)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def main() -> int:
    arguments = parse_arguments()
    # Builds from source are for this processor, and cannot be held to AVX2.
    other_peers = [arguments.also_peers] if arguments.also_peers and not arguments.avx2 else []
    has_avx512 = "avx512bw" in Path("/proc/cpuinfo").read_text()
    print(f"{THREADS} threads, {'with' if has_avx512 and not arguments.avx2 else 'no'} AVX-512")
    with tempfile.TemporaryDirectory() as folder:
        setting = Setting(
            build=arguments.build.resolve(),
            find_released=lambda: arguments.released or build_released(arguments.cache),
            peer_environments=[Path(sys.prefix), *other_peers],
            launcher=Launcher(Path(folder), environment_for(arguments)),
            inputs=Catalogue(arguments.cache, Path(folder), arguments.data_dir),
            only=arguments.only,
        )
        try:
            for table in arguments.tables:
                print_table(TABLES[table](setting))
        except subprocess.CalledProcessError as error:
            print(error, error.stderr or "", sep="\n", file=sys.stderr)
            return 2
    return 1 if setting.mismatches else 0


if __name__ == "__main__":
    sys.exit(main())
