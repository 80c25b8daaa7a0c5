"""Fixtures of the end-to-end tests. GENIELAB names the program, by default the release build."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Program:
    """Runs genielab in a scratch folder, away from the user's plugins, cache and data."""

    def __init__(self, folder):
        self.path = Path(os.environ.get("GENIELAB", ROOT / "build/bin/genielab")).resolve()
        self.folder = folder
        self.env = {
            **{key: value for key, value in os.environ.items() if not key.startswith("GENIELAB")},
            "XDG_DATA_HOME": str(folder / "xdg-data"),
            "XDG_CACHE_HOME": str(folder / "xdg-cache"),
        }

    def command(self, *arguments):
        return [str(self.path), *map(str, arguments)]

    def __call__(self, *arguments, status=0, env=None, **options):
        """Returns the finished process. `status` is the exit status expected, or None for any."""
        options = {"cwd": self.folder, "text": True, "timeout": 600, **options}
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            self.command(*arguments),
            env={**self.env, **(env or {})},
            stderr=subprocess.PIPE,
            check=False,
            **options,
        )
        assert status is None or done.returncode == status, done.stderr
        return done


@pytest.fixture
def genielab(tmp_path):
    return Program(tmp_path)


@pytest.fixture(scope="session")
def repository():
    return ROOT


@pytest.fixture(scope="session")
def benchmark_data():
    """The folder of the paper's benchmark sets."""
    folder = os.environ.get("GENIELAB_DATA")
    if not folder:
        pytest.skip("set GENIELAB_DATA to a clone of clustering-data-v0")
    return Path(folder).resolve()


@pytest.fixture
def mpirun(genielab):
    """Starts mpirun with these arguments."""
    if (
        not shutil.which("mpirun")
        or not (genielab.path.parents[1] / "lib/genielab/mpi.so").exists()
    ):
        pytest.skip("needs mpirun and a build with MPI")
    local = {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "OMPI_MCA_pml": "ob1",
        "OMPI_MCA_btl": "self,vader",
        "OMPI_MCA_oob_tcp_if_include": "lo",
    }
    return lambda *arguments: subprocess.Popen(
        ["mpirun", *map(str, arguments)],
        cwd=genielab.folder,
        env={**genielab.env, **local},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )
