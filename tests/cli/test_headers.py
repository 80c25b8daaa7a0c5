"""The public headers compile alone, and take the sources that version 1.0 took."""

import pytest
from toolchain import HEADERS, WARNINGS, require, run

ALL = sorted(file for file in HEADERS.glob("**/*.h*"))


@pytest.fixture(params=[("gcc", "g++"), ("clang", "clang++")], ids=["gcc", "clang"])
def check(request, tmp_path):
    """Compiles each source, as C or C++ by its suffix."""
    require(*request.param)

    def compile_all(suffix, sources):
        compiler, standard = request.param[suffix == ".cpp"], {".c": "c99", ".cpp": "c++20"}[suffix]
        files = [tmp_path / f"{index}{suffix}" for index in range(len(sources))]
        for file, source in zip(files, sources, strict=True):
            file.write_text(source)
        run(compiler, f"-std={standard}", *WARNINGS, "-fsyntax-only", f"-I{HEADERS}", *files)

    return compile_all


def test_each_header_compiles_alone(check):
    check(".c", [f'#include "{file}"\n' for file in ALL if file.suffix == ".h"])
    check(".cpp", [f'#include "{file}"\n' for file in ALL if file.suffix == ".hpp"])


def test_a_struct_that_has_grown_may_still_be_initialized_by_position(check):
    check(".c", ["#include <genielab/plugin.h>\nconst genielab_metric m = {sizeof m, 1, 0};\n"])


def test_a_plugin_need_not_be_copyable(check):
    source = """
        #include <genielab/plugin.hpp>
        struct Owner {
          static constexpr auto name = "owner";
          std::vector<std::unique_ptr<int>> things;
          double operator()(genielab::Vector, genielab::Vector) const { return 0; }
        };
        GENIELAB_EXPORT(Owner)
    """
    check(".cpp", [source])


def test_the_header_for_programs_turns_off_no_warning_and_needs_none_off(check):
    source = """
        #include <genielab/genielab.hpp>
        #ifdef GENIELAB_PLUGIN_H
        #error "plugin.h turns off -Wmissing-field-initializers"
        #endif
        const genielab::Settings settings{.threads = 1};
    """
    check(".cpp", [source])
