"""What ./dev would install and run, seen through stand-ins for the package tools and CMake."""

import os
import subprocess

import pytest


@pytest.fixture
def dev(repository, tmp_path):
    def run(verb, missing=()):
        """Returns the messages, and the commands that were run."""
        log = tmp_path / "log"
        record = f'echo "$(basename "$0") $*" >> "{log}"'
        absent = " ".join(missing)
        stand_ins = {
            "dpkg-query": f'case " {absent} " in *" $4 "*) exit 1;; esac; echo installed',
            "apt-get": record,
            "cmake": record,
            "sudo": f'{record}; exec "$@"',
        }
        for name, script in stand_ins.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
            (tmp_path / name).chmod(0o755)
        env = {**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}"}
        done = subprocess.run([repository / "dev", verb], env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stderr, log.read_text().splitlines()

    return run


def test_build_installs_only_what_it_lacks_and_says_so(dev):
    messages, commands = dev("build", missing=["libhwy-dev", "python3-scipy", "chromium"])
    [install] = [command for command in commands if command.startswith("apt-get install")]
    assert install.endswith("--no-install-recommends libhwy-dev")
    assert messages == "dev: installing libhwy-dev\n"
    assert any(command.startswith("sudo") for command in commands) == (os.geteuid() != 0)


def test_with_nothing_missing_build_only_builds_the_product(dev):
    messages, commands = dev("build")
    assert messages == ""
    assert {command.split()[0] for command in commands} == {"cmake"}
    assert commands[-1].endswith("--target genielab_product")


def test_setup_installs_the_large_optional_tools(dev):
    messages, _ = dev("setup", missing=["chromium", "openmpi-bin"])
    assert messages == "dev: installing chromium openmpi-bin\n"
