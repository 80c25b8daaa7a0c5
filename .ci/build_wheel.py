"""Builds a manylinux wheel for this Python into dist/, and prints its path, for `./dev wheel`."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# auditwheel turns libz.so.1 into libz-0123abcd.so.1.
ADDED_DIGEST = re.compile(r"-[0-9a-f]{8}(?=\.)")
COMMON_LICENCES = Path("/usr/share/common-licenses")


def run_module(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", *arguments], check=True, stdout=sys.stderr)


def only_entry(folder: Path) -> Path:
    [entry] = folder.iterdir()
    return entry


def debian_package_of(library: str) -> str:
    owners = subprocess.check_output(["dpkg-query", "--search", f"*/{library}"], text=True)
    return owners.split(":")[0]


def add_licences(tree: Path) -> None:
    """Those of the libraries inside, with the releases whose source Debian keeps."""
    if shutil.which("dpkg-query") is None:
        print("add the licences of genielab.libs before you pass this wheel on", file=sys.stderr)
        return
    [folder] = tree.glob("*.dist-info/licenses")
    libraries = [ADDED_DIGEST.sub("", file.name) for file in (tree / "genielab.libs").iterdir()]
    packages = sorted({debian_package_of(library) for library in libraries})
    for package in packages:
        shutil.copy(f"/usr/share/doc/{package}/copyright", folder / f"{package}.copyright")
    shutil.copytree(COMMON_LICENCES, folder / COMMON_LICENCES.name)
    line = "${Package}: Debian source package ${source:Package} ${source:Version}\n"
    sources = subprocess.check_output(["dpkg-query", "--show", "--showformat", line, *packages])
    (folder / "SOURCES").write_bytes(sources)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        plain, repaired, unpacked, packed = (Path(scratch, str(step)) for step in range(4))
        run_module("pip", "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", plain, ".")
        run_module("auditwheel", "repair", "--wheel-dir", repaired, only_entry(plain))
        run_module("wheel", "unpack", "--dest", unpacked, only_entry(repaired))
        add_licences(only_entry(unpacked))
        packed.mkdir()
        run_module("wheel", "pack", "--dest-dir", packed, only_entry(unpacked))
        Path("dist").mkdir(exist_ok=True)
        print(shutil.copy(only_entry(packed), "dist"))


if __name__ == "__main__":
    main()
