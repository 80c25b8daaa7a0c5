"""The progress display, which shows only on a terminal."""

import os
import pty
import random
import re
import subprocess

import pytest
from sweeping import write_config, write_lines


@pytest.mark.parametrize(
    "arguments", [("cluster", "long.fasta", "-k", 2), ("run", "sweep.json", "--out", "out")]
)
def test_a_terminal_shows_the_progress_of_one_long_pair(genielab, arguments):
    draw = random.Random(0)
    records = [f">{name}\n" + "".join(draw.choices("ACGT", k=2_000_000)) for name in "ab"]
    write_lines(genielab.folder / "long.fasta", records)
    write_config(genielab, datasets=[{"file": "long.fasta", "k": 2}], seeds=1, scores="evaluations")
    screen, terminal = pty.openpty()
    command = genielab.command(*arguments, "--threads", 1)
    with subprocess.Popen(command, cwd=genielab.folder, env=genielab.env, stderr=terminal) as job:
        os.close(terminal)
        shown = b""
        try:
            while not re.search(rb"one long pair at \d+%", shown):
                shown += os.read(screen, 1000)  # It raises if the program has ended.
        finally:
            job.kill()
            os.close(screen)
    assert re.search(rb"\[[# ]{20}\] \d+%", shown)
