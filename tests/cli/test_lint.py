"""The rule that includes point one way."""

import runpy
from pathlib import Path

import pytest


@pytest.fixture
def faults(repository):
    find = runpy.run_path(repository / ".ci/include_order.py")["faults"]
    return lambda file, header: list(find(Path(file), f"// A file.\n#include {header}\n"))


@pytest.mark.parametrize(
    ("file", "header"),
    [
        ("framework/objects/a.cpp", '"host/space.hpp"'),
        ("framework/authoring/a.cpp", '"experiment/plan/plan.hpp"'),
        ("framework/report/a.cpp", "<cli/command.hpp>"),
        ("framework/cluster/a.cpp", "<boost/dll/shared_library.hpp>"),
        ("framework/include/genielab/a.hpp", "<fmt/format.h>"),
        ("framework/cli/a.cpp", "<fmt/core.h>"),
        ("plugins/mst/a/a.cpp", '"objects/objects.hpp"'),
        ("plugins/mst/a/a.cpp", '"../../../framework/objects/objects.hpp"'),
    ],
)
def test_an_include_against_the_order_is_reported_with_its_line(faults, file, header):
    [fault] = faults(file, header)
    assert fault.startswith(f"{file}:2: ")


def test_a_plugin_may_not_use_the_details_of_the_headers(faults):
    [fault] = faults("plugins/mst/a/a.cpp", "<genielab/plugin.hpp>\ndetail::call(f);")
    assert fault.startswith("plugins/mst/a/a.cpp:3: ")


def test_includes_along_the_order_pass(faults):
    assert not faults("framework/cli/a.cpp", '"objects/objects.hpp"')
    assert not faults("plugins/mst/a/a.cpp", "<genielab/plugin.hpp>")
