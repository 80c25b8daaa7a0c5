"""The examples in the docstrings, the README and docs/python.md."""

import ast
import doctest
import re

import genielab
import pytest
from conftest import PREFIX
from genielab import _core

METHODS = [getattr(genielab.Genie, name) for name in ("cut", "medoids", "predict", "report")]
PUBLIC = [genielab, *(getattr(genielab, name) for name in genielab.__all__), *METHODS]


@pytest.mark.parametrize(
    "subject", [item for item in PUBLIC if ">>>" in item.__doc__], ids=lambda item: item.__name__
)
def test_a_docstrings_examples_give_what_they_show(subject):
    test = doctest.DocTestParser().get_doctest(subject.__doc__, {}, subject.__name__, None, 0)
    assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.newest
@pytest.mark.parametrize("name", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run_and_their_assertions_hold(name):
    page = (PREFIX / "share/doc/genielab" / name).read_text("utf-8")
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert examples
    exec("".join(examples), {"__name__": "manual"})


def test_the_stubs_name_all_that_the_module_has():
    def names_in(body):
        names = [
            node.target.id if isinstance(node, ast.AnnAssign) else getattr(node, "name", "_")
            for node in body
        ]
        return public(names)

    def public(names):
        return {name for name in names if not name.startswith("_")}

    stubs = ast.parse((PREFIX / "_core.pyi").read_text()).body
    [engine] = [node for node in stubs if isinstance(node, ast.ClassDef)]
    assert names_in(stubs) == public(dir(_core))
    assert names_in(engine.body) == public(dir(_core.Engine))
    assert (PREFIX / "py.typed").exists()
