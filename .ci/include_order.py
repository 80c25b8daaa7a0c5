"""Checks that includes point one way, and that plugins see only the public headers."""

import re
from collections.abc import Iterator
from pathlib import Path

# Each folder of framework/ and those directly below it. A layer may include all that are below it.
BELOW = {
    "objects": [],
    "filter": [],
    "host": ["objects", "filter"],
    "cluster": ["host"],
    "io": ["objects"],
    "experiment": ["cluster", "io"],
    "report": ["experiment"],
    "authoring": ["cluster", "io"],
    "cli": ["report", "authoring"],
    "python": ["report", "authoring"],
}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def reachable(layer: str) -> set[str]:
    return {layer}.union(*(reachable(lower) for lower in BELOW[layer]))


def objection(file: Path, header: str) -> str | None:
    """Why a file of the product, named from the repository's root, may not include a header."""
    top, layer = file.parts[:2]
    folder = header.split("/")[0]
    if ".." in header.split("/"):
        return "name headers from the top of framework/ or plugins/"
    if header == "fmt/core.h":
        return "newer releases have fmt::format only in fmt/format.h"
    if top == "plugins":
        return "a plugin sees only the public headers" if folder in BELOW else None
    if layer == "include":
        is_foreign = folder != "genielab" and "." in header and not header.startswith("std")
        is_keys_sort = file.name == "edge_keys.hpp" and folder == "hwy"  # plugin.hpp leaves it out
        is_allowed = is_keys_sort or not is_foreign
        return None if is_allowed else "public headers need only the standard library"
    if layer not in BELOW:
        return f"give the layer {layer} its place in .ci/include_order.py"
    if folder in BELOW and folder not in reachable(layer):
        return f"{folder} is not below {layer}"
    if header.startswith("boost/dll") and layer != "host":
        return "only the host loads libraries"
    return None


def faults(file: Path, text: str) -> Iterator[str]:
    for number, line in enumerate(text.splitlines(), start=1):
        if (match := INCLUDE.match(line)) and (reason := objection(file, match[1])):
            yield f"{file}:{number}: includes {match[1]}; {reason}"
        if file.parts[0] == "plugins" and re.search(r"(?<![\w:])(genielab::)?detail::", line):
            yield f"{file}:{number}: uses detail::, which is not public"


def check(files: list[Path]) -> bool:
    product = [file for file in files if file.parts[0] in {"framework", "plugins"}]
    found = [fault for file in product for fault in faults(file, file.read_text())]
    for fault in found:
        print(fault)
    return not found
