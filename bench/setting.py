"""What every table is given: the programs, the peers, the inputs and the choice of rows."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from catalogue import Catalogue, Work
from program import Launcher, Program, Run, run_peer

Row = list[str]
Rows = Iterator[Row]  # The heading comes first.


@dataclass
class Setting:
    build: Path
    find_released: Callable[[], Path]
    peer_environments: list[Path]
    launcher: Launcher
    inputs: Catalogue
    only: re.Pattern[str]
    mismatches: int = 0

    @cached_property
    def program(self) -> Program:
        return Program("genielab", self.build / "bin/genielab", self.launcher)

    @cached_property
    def released(self) -> Program:
        return Program("genielab 1.0", self.find_released(), self.launcher)

    def peer(self, name: str, *arguments: object) -> Run:
        is_package = name not in ("r_genie", "hausdorff_loop")
        environments = self.peer_environments if is_package else self.peer_environments[:1]
        return run_peer(self.launcher, environments, name, *arguments)

    def chosen(self, works: Iterable[Work]) -> list[Work]:
        return [work for work in works if self.only.search(work.name)]

    def verdict(self, *runs: Run) -> str:
        """Whether the runs that ended found one tree. Counts it if they did not."""
        ended = [run for run in runs if math.isfinite(run.seconds)]
        if any(math.isnan(run.weight) for run in ended):
            return "no tree"
        if all(run.edges for run in ended):
            what, same = "edges", len({run.edges for run in ended}) == 1
        else:
            what = "weight"
            same = all(math.isclose(run.weight, ended[0].weight, rel_tol=1e-9) for run in ended)
        self.mismatches += not same
        return f"same {what}" if same else f"DIFFERENT {what}: {[run.weight for run in ended]}"


def seconds_text(run: Run) -> str:
    return f"{run.seconds:.3f}" if math.isfinite(run.seconds) else "slower"


def megabytes(size: float) -> str:
    return f"{size / 1e6:.0f}"
