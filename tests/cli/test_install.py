"""The installed tree, the packages, and genielab as part of a plugin's CMake project."""

import json
import re
import shutil
import subprocess

import pytest
from toolchain import ROOT, code_blocks, install, require, run, type_in, write_points


@pytest.fixture
def build_folder(genielab):
    return genielab.path.parents[1]


@pytest.fixture
def moved(genielab, build_folder, tmp_path):
    """The program of a tree that was installed in one place and then moved to another."""
    install(genielab, tmp_path / "first")
    genielab.path = (tmp_path / "first").rename(tmp_path / "moved here") / "bin/genielab"
    return genielab


@pytest.fixture
def without_checkout(build_folder, tmp_path):
    """The start of a command that sees empty folders in place of the build and the checkout."""
    require("unshare")
    hide = 'mount -t tmpfs none "$1" && mount -t tmpfs none "$2" && shift 2 && exec "$@"'
    wrapper = ["unshare", "--map-root-user", "--mount", "sh", "-c", hide, "-", build_folder, ROOT]
    hidden = subprocess.run([*wrapper, "test", "!", "-e", ROOT / "dev"], capture_output=True)
    if hidden.returncode != 0 or tmp_path.is_relative_to(ROOT):
        pytest.skip("hiding the checkout needs user namespaces, and a temporary folder outside it")
    return wrapper


def plugin_files(genielab):
    plugins = json.loads(genielab("plugins", "list", "--json").stdout)
    return {plugin["name"]: plugin["file"] for plugin in plugins}


def test_a_moved_install_serves_an_author_without_the_checkout(moved, without_checkout, tmp_path):
    groups = write_points(tmp_path)
    four_commands = code_blocks("docs/plugins.md", "sh")[0]
    assert type_in(four_commands, moved, without_checkout).endswith(groups)
    assert " -O2 " in next(tmp_path.glob("canberra/build/**/flags.make")).read_text() + " "
    type_in("genielab run demo --check --out out", moved, without_checkout)
    assert "iris" in (tmp_path / "out/results.csv").read_text()


def test_an_install_is_whole_and_does_not_refer_to_the_checkout(moved, build_folder):
    prefix = moved.path.parents[1]
    for folder in ["lib/genielab", "include/genielab", "share/genielab/configs"]:
        built = {f.relative_to(build_folder) for f in (build_folder / folder).glob("**/*.*")}
        assert built
        assert built == {f.relative_to(prefix) for f in (prefix / folder).glob("**/*.*")}
    assert (prefix / "share/doc/genielab/docs/plugins.md").exists()
    assert not [file for file in prefix.glob("**/*") if file.is_symlink()]
    # The checkout may be /genielab, with which other paths end.
    checkout = re.compile(rf"(?<![\w}}.]){re.escape(str(ROOT))}")
    for file in prefix.glob("share/cmake/genielab/*"):
        assert not checkout.search(file.read_text())
    libraries = prefix.glob("lib/**/*.so")
    assert not checkout.search(run("readelf", "--dynamic", moved.path, *libraries))


def test_removing_a_library_removes_its_plugin_and_no_other(moved):
    before = plugin_files(moved)
    (moved.path.parents[1] / "lib/genielab/plugins/cosine.so").unlink()
    assert set(before) - set(plugin_files(moved)) == {"cosine"}


def test_the_deb_and_the_tarball_hold_a_program_that_runs(genielab, build_folder, tmp_path):
    require("dpkg-deb", "dpkg-shlibdeps", "file")
    names = set(plugin_files(genielab))
    run("cpack", "--config", build_folder / "CPackConfig.cmake", "-B", tmp_path)

    [deb] = tmp_path.glob("genielab_*.deb")
    depends = run("dpkg-deb", "--field", deb, "Depends")
    assert all(library in depends for library in ["libhwy", "libcurl", "libstdc++"])
    assert "mpi" not in depends
    has_mpi = (build_folder / "lib/genielab/mpi.so").exists()
    assert len(list(tmp_path.glob("genielab-mpi_*.deb"))) == has_mpi
    run("dpkg-deb", "--extract", deb, tmp_path / "deb")

    [tarball] = tmp_path.glob("genielab-*.tar.gz")
    (tmp_path / "tar").mkdir()
    run("tar", "--extract", "--file", tarball, "--directory", tmp_path / "tar")

    groups = write_points(tmp_path)
    for prefix in [tmp_path / "deb/usr", *(tmp_path / "tar").iterdir()]:
        genielab.path = prefix / "bin/genielab"
        assert set(plugin_files(genielab)) == names
        assert genielab("cluster", "points.csv", "-k", 3).stdout == groups


def commit_copy_of_sources(repository):
    """The working tree as a repository, since the checkout may have changes or no history."""
    shutil.copytree(ROOT / "framework", repository / "framework")
    shutil.copy(ROOT / "CMakeLists.txt", repository)
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    for arguments in [["init", "-b", "main"], ["add", "."], [*identity, "commit", "-m", "Copy"]]:
        run("git", "-C", repository, *arguments)


@pytest.mark.parametrize("way", ["find_package", "add_subdirectory", "FetchContent"])
def test_a_project_in_c_builds_its_plugin_and_none_of_the_host(
    genielab, build_folder, tmp_path, way
):
    if way == "FetchContent":
        require("git")
        commit_copy_of_sources(tmp_path / "remote")
    lines = {
        "find_package": f'find_package(genielab 1.0 REQUIRED PATHS "{build_folder}")',
        "add_subdirectory": f'add_subdirectory("{ROOT}" genielab)',
        "FetchContent": f"""
            include(FetchContent)
            FetchContent_Declare(genielab GIT_REPOSITORY "file://{tmp_path}/remote" GIT_TAG main)
            FetchContent_MakeAvailable(genielab)""",
    }
    (tmp_path / "length.c").write_text(code_blocks("docs/abi.md", "c")[0])
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.22)
        project(length LANGUAGES C)
        {lines[way]}
        genielab_add_plugin(length length.c)
    """)
    build = tmp_path / "build"
    run("cmake", "-S", tmp_path, "-B", build)
    run("cmake", "--build", build)
    assert [file.name for file in build.glob("**/*.o")] == ["length.c.o"]
    assert "Boost" not in (build / "CMakeCache.txt").read_text()
    assert "metric length" in genielab("plugins", "list", "--plugin-dir", build).stdout


def test_configuring_names_every_library_that_is_missing(tmp_path):
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("hwy", "FastFloat")]
    with pytest.raises(AssertionError, match=r"(?s)hwy 1.0.3 .*libhwy-dev.*libfast-float-dev"):
        run("cmake", "-S", ROOT, "-B", tmp_path, *hidden)
