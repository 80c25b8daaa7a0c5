"""A C++ program uses genielab from an install, and as a part of its own CMake project."""

import shutil

import pytest
from toolchain import ROOT, code_blocks, install, require, run


def write_project(folder, lines):
    (folder / "main.cpp").write_text(code_blocks("docs/cpp.md", "cpp")[0])
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.22)
        project(words LANGUAGES CXX)
        {lines}
        add_executable(words main.cpp)
        target_link_libraries(words PRIVATE genielab::genielab)
    """)


def test_the_manuals_program_runs_from_a_moved_install(genielab, tmp_path):
    install(genielab, tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    write_project(tmp_path, "find_package(genielab 1.1 REQUIRED)")
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", f"-Dgenielab_ROOT={prefix}")
    run("cmake", "--build", tmp_path / "build")
    assert run(tmp_path / "build/words", cwd="/") == code_blocks("docs/cpp.md", "text")[0]


def test_the_library_exports_its_interface_and_none_of_its_insides(genielab):
    symbols = run("nm", "-DC", "--defined-only", genielab.path.parents[1] / "lib/libgenielab.so")
    assert "::Clusterer::cut" in symbols
    assert not [word for word in ["genielab::host", "genielab::cluster"] if word in symbols]


@pytest.fixture
def fetching(tmp_path):
    """A project that fetches a copy of the sources, with only the plugins that it needs."""
    source = tmp_path / "source"
    shutil.copytree(ROOT / "framework", source / "framework")
    shutil.copytree(ROOT / "plugins", source / "plugins")
    shutil.copy(ROOT / "CMakeLists.txt", source)
    needed = {"levenshtein", "norms", "gini", "auto", "prim", "genie"}
    for folder in source.glob("plugins/*/*/"):
        if folder.is_dir() and (folder.name not in needed or folder.match("trees/auto")):
            for file in folder.glob("*.c*"):
                file.unlink()
    write_project(
        tmp_path,
        f"""include(FetchContent)
        FetchContent_Declare(genielab SOURCE_DIR "{source}")
        FetchContent_MakeAvailable(genielab)""",
    )
    return tmp_path


def test_the_manuals_program_builds_with_fetchcontent(fetching):
    require("ninja")
    # Unoptimised, the engine builds in a fraction of the time.
    run("cmake", "-S", fetching, "-B", fetching / "build", "-GNinja", "-DCMAKE_BUILD_TYPE=None")
    run("cmake", "--build", fetching / "build")
    assert run(fetching / "build/words") == code_blocks("docs/cpp.md", "text")[0]


def test_without_the_engines_libraries_only_a_project_that_links_it_fails(fetching):
    configure = ["cmake", "-S", fetching, "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON"]
    with pytest.raises(AssertionError, match="genielab::needs-fmt"):
        run(*configure, "-B", fetching / "linking")
    project = fetching / "CMakeLists.txt"
    project.write_text(project.read_text().replace("genielab::genielab", "genielab::plugin"))
    run(*configure, "-B", fetching / "plugins-only")
